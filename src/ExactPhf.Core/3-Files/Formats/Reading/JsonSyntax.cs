using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>
/// A JSON object that holds a family, such as the output of <c>--json</c>. The JSON reader checks the
/// syntax and finds the fields, and the array itself is then read like any other nested list.
/// </summary>
internal sealed partial class JsonSyntax(Memory<byte> text)
{
    private const int LongestPreamble = 1 << 14;

    private static readonly string[] RowNames = ["family", "array", "matrix", "rows"];
    private static readonly string[] WordNames = ["words", "codewords", "code", "columns"];

    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = ListSyntax.MostDepth,
    };

    // Where each field's value stands in the text. Only names of one letter keep their case, as N and n differ.
    private readonly Dictionary<string, Range> fields = [];

    public static bool Matches(ReadOnlySpan<byte> text) =>
        ObjectStart().IsMatch(FamilyText.Latin1(text[..Math.Min(text.Length, LongestPreamble)]));

    public static Source Read(Memory<byte> text) => new JsonSyntax(text).Read();

    private Source Read()
    {
        FindFields();
        string[] names = [.. RowNames, .. WordNames];
        string name = Array.Find(names, IsArray) ?? throw new ExactPhfException(
            $"The JSON object holds no array under any of the names {string.Join(", ", names)}.");

        var (from, length) = fields[name].GetOffsetAndLength(text.Length);
        if (text.Span.Slice(from, length).Contains((byte)'/'))
            FamilyText.Blank(text.Span.Slice(from, length), Comment());
        var (lines, _) = new ListSyntax(text, from).Read(from, from + length);
        var shape = text.Span.Slice(from + 1, length - 1).Contains((byte)'[') ? Shape.Nested : Shape.OneList;

        var header = new Header(1, Size("rows", "N"), Size("columns", "n"), Size("symbols", "m"), ReadType());
        return new(lines, shape, [header], WordNames.Contains(name) ? LineLayout.Words : null)
        {
            Variant = DeclaredVariant.Parse(Text(DeclaredVariant.Key)),
        };
    }

    private void FindFields()
    {
        try
        {
            var reader = new Utf8JsonReader(text.Span, Lenient);
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                string name = reader.GetString()!.Trim();
                reader.Read();
                int start = (int)reader.TokenStartIndex;
                bool isNull = reader.TokenType == JsonTokenType.Null;
                reader.Skip();
                string key = name.Length > 1 ? name.ToLowerInvariant() : name;
                if (!isNull && !fields.TryAdd(key, start..(int)reader.BytesConsumed))
                    throw new ExactPhfException($"The JSON object has the field {InputText.Excerpt(name)} twice.");
            }
            // Throws if anything follows the object.
            reader.Read();
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            int line = 1 + (int)((failure as JsonException)?.LineNumber ?? 0);
            throw InputText.Fault(line, $"the JSON is malformed. {failure.Message.Split(" LineNumber")[0]}");
        }
    }

    private bool IsArray(string name) => fields.TryGetValue(name, out Range value) && text.Span[value][0] == '[';

    private string? Text(string name) => fields.TryGetValue(name, out Range value)
        ? Encoding.UTF8.GetString(text.Span[value]).Trim('"', '[', ']', ' ', '\n')
        : null;

    private int? Size(string name, string letter)
    {
        string? present = Array.Find([name, letter], key => fields.ContainsKey(key) && !IsArray(key));
        if (present is null)
            return null;
        string value = Text(present)!;
        return Cell.Number(value)
            ?? throw new ExactPhfException($"The field '{present}' is {InputText.Excerpt(value)}, not a whole number.");
    }

    private FamilyType? ReadType()
    {
        if (Text("type") is { } parts)
            return FamilyType.Parse(Unescape(parts));
        return Size("strength", "w") is { } strength ? FamilyType.Perfect(strength) : null;
    }

    // Some writers escape a plus sign, and the parts in a list may be strings.
    private static string Unescape(string type) => type
        .Replace("\"", "", StringComparison.Ordinal)
        .Replace(@"\u002B", "+", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\A(?>\s*//[^\n]*\n)*\s*\{(?>\s*//[^\n]*\n|\s*/\*.*?\*/)*\s*""[^""\n]*""\s*:")]
    private static partial Regex ObjectStart();

    [GeneratedRegex(@"//[^\n]*|/\*.*?(?:\*/|\z)", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
