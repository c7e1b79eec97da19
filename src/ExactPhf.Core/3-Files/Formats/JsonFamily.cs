using System.Text.Json;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>Reads a JSON object that holds a family, such as the output of <c>--json</c>.</summary>
internal static partial class JsonFamily
{
    private static readonly string[] Names = ["family", "array", "matrix", "rows", "words", "codewords", "code"];

    public static bool IsObject(string text) => ObjectStart().IsMatch(text);

    public static (List<CellLine> Lines, int? Symbols, FamilyType? Type, int? Rows, int? Columns) Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, new()
            {
                AllowTrailingCommas = true,
                AllowDuplicateProperties = false,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = TextLines.MostDepth,
            });
            var fields = document.RootElement.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null).ToArray();
            JsonElement? Field(string name) => fields.Where(field =>
                string.Equals(field.Name.Trim(), name, name.Length > 1 ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal))
                .Select(field => (JsonElement?)field.Value).FirstOrDefault();
            int? Size(string name, string letter) => (Field(name) ?? Field(letter)) is { ValueKind: not JsonValueKind.Array } value
                ? Cell.Number(value.ToString().Trim())
                ?? throw new ExactPhfException($"The field '{name}' is {InputText.Excerpt(value.ToString())}, not a whole number.")
                : null;

            var array = Names.Select(Field).FirstOrDefault(value => value?.ValueKind == JsonValueKind.Array)
                ?? throw new ExactPhfException($"The JSON object holds no array under any of the names {string.Join(", ", Names)}.");
            static string[] Cells(JsonElement list) => [.. list.EnumerateArray().Select(cell => cell.ToString().Trim())];
            // JSON keeps no line numbers, so a row's number stands in for its line.
            List<CellLine> lines = array.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Array)
                ? [.. array.EnumerateArray().Select((row, index) => new CellLine(index + 1, Cells(row)))]
                : [new CellLine(1, Cells(array))];
            var type = Field("type") is { } parts
                ? FamilyType.Parse(parts.ValueKind == JsonValueKind.Array ? string.Join(',', Cells(parts)) : parts.ToString())
                : Size("strength", "w") is { } strength ? FamilyType.Perfect(strength) : null;
            return (lines, Size("symbols", "m"), type, Size("rows", "N"), Size("columns", "n"));
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw InputText.Fault((int)((failure as JsonException)?.LineNumber ?? 0) + 1,
                $"the JSON is malformed. {failure.Message.Split(" LineNumber")[0]}");
        }
    }

    [GeneratedRegex(@"\A(?:\s*//[^\n]*\n)*\s*\{(?:\s*//[^\n]*\n|\s*/\*.*?\*/)*\s*""[^""\n]*""\s*:")]
    private static partial Regex ObjectStart();
}
