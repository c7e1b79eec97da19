using Microsoft.VisualBasic.FileIO;

namespace ExactPhf.Formats;

/// <summary>A CSV file whose first line names its columns.</summary>
internal static class CsvFile
{
    /// <summary>Reads each line with a function from a column's name to its text, null where that is absent or empty.</summary>
    public static List<T> Read<T>(string text, Func<Func<string, string?>, T> read)
    {
        string first = text.Split('\n').FirstOrDefault(line => line.Trim() is not ("" or ['#', ..]))
            ?? throw new ExactPhfException("The file is empty.");
        using var parser = new TextFieldParser(new StringReader(text))
        {
            CommentTokens = ["#"],
            Delimiters = [$"{"\t;,".FirstOrDefault(first.Contains, ',')}"]
        };
        var (entries, line) = (new List<T>(), 1L);
        try
        {
            string[] names = [.. parser.ReadFields()!.Select(name => name.ToLowerInvariant())];
            while ((line = parser.LineNumber) > 0 && parser.ReadFields() is { } fields)
            {
                if (fields.Skip(names.Length).Any(field => field.Length > 0))
                    throw new ExactPhfException("there are more fields than the first line names; write a type as 1 2, or in quotes.");
                if (fields.Any(field => field.Length > 0))
                    entries.Add(read(name => fields.ElementAtOrDefault(Array.IndexOf(names, name)) is { Length: > 0 } field ? field : null));
            }
            return entries;
        }
        catch (Exception failure) when (failure is ExactPhfException or MalformedLineException)
        {
            throw InputText.Fault((int)line, failure is ExactPhfException ? failure.Message : "a quotation mark is out of place.");
        }
    }

    /// <summary>A field that a spreadsheet shows as text, and never runs as a formula.</summary>
    public static string Quote(string text) =>
        $"\"{(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
