using System.Text;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;

namespace ExactPhf.Formats;

/// <summary>
/// A CSV file of sizes, in which one line names the fields. That line is the first with two
/// names that we know, so titles and Excel's <c>sep=</c> line may stand above it. It also shows
/// the delimiter.
/// </summary>
internal static partial class CsvFile
{
    private const int MostTitleLines = 100;

    private static readonly char[] Delimiters = ['\t', ';', ',', '|'];

    private static readonly string[] NumberFields =
        ["rows", "columns", "symbols", "strength", "seconds", "columns_at_least", "columns_at_most"];

    /// <summary>
    /// Reads each line with a function from a field's name to its text, null where that is absent
    /// or empty.
    /// </summary>
    public static List<T> Read<T>(string text, Func<Func<string, string?>, T> read) =>
        Read(text, isLegacy: false, read);

    /// <inheritdoc cref="Read{T}(string, Func{Func{string, string?}, T})"/>
    public static List<T> ReadFile<T>(string path, Func<Func<string, string?>, T> read)
    {
        byte[] bytes = InputText.Bytes(path);
        try
        {
            return Read(InputText.Decode(bytes), InputText.IsLegacy(bytes), read);
        }
        catch (ExactPhfException failure)
        {
            throw new ExactPhfException($"{path}: {failure.Message}");
        }
    }

    /// <summary>A field that a spreadsheet shows as text, and never runs as a formula.</summary>
    public static string Quote(string text)
    {
        string guard = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" : "";
        return $"\"{guard}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private static List<T> Read<T>(string text, bool isLegacy, Func<Func<string, string?>, T> read)
    {
        using var lines = new StringReader(text);
        var (namesLine, delimiter, names) = FindNames(lines);
        using var parser = new TextFieldParser(lines) { CommentTokens = ["#", "```"], Delimiters = [$"{delimiter}"] };
        var entries = new List<T>();
        int lastLine = text.AsSpan().TrimEnd().Count('\n') + 1;
        while (!parser.EndOfData)
        {
            try
            {
                string[] fields = parser.ReadFields() ?? [];
                if (fields.Skip(names.Length).Any(field => field.Length > 0))
                    throw new ExactPhfException("there are more fields than names; write a type as 1 2, or in quotes.");
                string? Field(string name) => fields.ElementAtOrDefault(Array.IndexOf(names, name));
                if (fields.Any(field => field.Length > 0))
                    entries.Add(read(name => Value(name, Field(name), isLegacy)));
            }
            catch (MalformedLineException failure)
            {
                throw InputText.Fault(namesLine + (int)failure.LineNumber, "a quotation mark is out of place.");
            }
            catch (ExactPhfException failure)
            {
                // The parser stands at the next line, or at -1 after the last.
                int line = parser.LineNumber < 0 ? lastLine : namesLine + (int)parser.LineNumber - 1;
                throw InputText.Fault(line, failure.Message);
            }
        }
        return entries;
    }

    private static (int Line, char Delimiter, string[] Names) FindNames(StringReader lines)
    {
        bool empty = true;
        for (int number = 1; number <= MostTitleLines && lines.ReadLine() is { } line; number++)
        {
            empty &= string.IsNullOrWhiteSpace(line);
            if (line.TrimStart().StartsWith('#'))
                continue;
            foreach (char delimiter in Delimiters)
            {
                string[] names = [.. line.Split(delimiter).Select(StandardName)];
                string[] known = [.. names.Where(name => name is "type" or "variant" || NumberFields.Contains(name))];
                if (known.Length < 2)
                    continue;
                if (known.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
                    throw InputText.Fault(number, $"two fields both give '{repeated}'.");
                return (number, delimiter, names);
            }
        }
        throw new ExactPhfException(empty
            ? "The file is empty."
            : "No line names the fields. Begin the file with one such as type,symbols,rows or N,m,w.");
    }

    // The letters are those of PHF(N;n,m,w), and of PHF(N;k,v,t) as the covering-array literature writes it.
    private static string StandardName(string written)
    {
        string name = written.Trim(' ', '\t', '"', '\'');
        if (name == "N")
            return "rows";
        return name.ToLowerInvariant().Replace(' ', '_').Replace('-', '_') switch
        {
            "n" or "k" => "columns",
            "m" or "v" => "symbols",
            "w" or "t" => "strength",
            var other => other,
        };
    }

    private static string? Value(string name, string? field, bool isLegacy)
    {
        if (string.IsNullOrEmpty(field))
            return null;
        if (isLegacy && !Ascii.IsValid(field))
        {
            throw new ExactPhfException(
                $"the field '{name}' is in a legacy code page, and nothing tells which. Save the file as CSV UTF-8.");
        }
        if (!NumberFields.Contains(name))
            return field;
        if (WholeWithDecimals().Match(field) is { Success: true } whole)
            return whole.Groups[1].Value;
        return name == "seconds" ? DecimalComma().Replace(field, ".") : field;
    }

    // 3.0 and 3,00 are 3. With three zeros it could be three thousand.
    [GeneratedRegex(@"^([0-9]+)[.,](?:0{1,2}|0{4,})$")]
    private static partial Regex WholeWithDecimals();

    [GeneratedRegex(@"(?<=^[0-9]+),(?=[0-9]{1,2}$)")]
    private static partial Regex DecimalComma();
}
