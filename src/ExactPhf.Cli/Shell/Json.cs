using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli;

/// <summary>The JSON of the values that several commands print.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Style = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Text(JsonObject result) => result.ToJsonString(Style);

    public static JsonArray List(IEnumerable<JsonNode?> items) => [.. items];

    public static JsonArray Numbers(IEnumerable<int> numbers) => List(numbers.Select(number => (JsonNode)number));

    public static JsonArray? Rows(Family? family) => family is null ? null : List(family.Array.Cells.Select(Numbers));

    public static JsonArray Strings(IEnumerable<string> texts) => List(texts.Select(text => (JsonNode)text));

    /// <summary>Indices as the command line names them: from 1.</summary>
    public static JsonArray FromOne(IEnumerable<int> indices) => Numbers(indices.Select(index => index + 1));

    /// <summary>One cell of a table.</summary>
    public static JsonObject Cell(Optimum optimum) => new()
    {
        ["type"] = optimum.Question.Type.ToString(),
        ["symbols"] = optimum.Question.Symbols,
        [optimum.Question.Goal == Goal.FewestRows ? "columns" : "rows"] = optimum.Question.Size,
        ["status"] = optimum.Status.Name(),
        ["lower"] = optimum.Lower,
        ["upper"] = optimum.Upper,
        ["evidence"] = optimum.Evidence.Name(),
    };
}
