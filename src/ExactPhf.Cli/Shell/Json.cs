using System.Numerics;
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
        TypeInfoResolver = new JsonRows(),
    };

    public static string Text(JsonObject result) => result.ToJsonString(Style);

    public static JsonArray List(IEnumerable<JsonNode?> items) => [.. items];

    public static JsonNode? Number(BigInteger? number) => number is null ? null : JsonNode.Parse($"{number}");

    public static JsonArray Numbers(IEnumerable<int> numbers) => List(numbers.Select(number => (JsonNode)number));

    /// <summary>Null where there is no family, or it is past the limit on cells.</summary>
    public static JsonNode? Rows(Family? family) => family is { HasArray: true } ? JsonRows.Of(family, Style) : null;

    public static JsonArray Strings(IEnumerable<string> texts) => List(texts.Select(text => (JsonNode)text));

    /// <summary>Indices as the command line names them: from 1.</summary>
    public static JsonArray FromOne(IEnumerable<int> indices) => Numbers(indices.Select(index => index + 1));

    /// <summary>One cell of a table.</summary>
    public static JsonObject Cell(Optimum optimum) => WithVariant(optimum.Question.Variant, new()
    {
        ["type"] = optimum.Question.Type.ToString(),
        ["symbols"] = optimum.Question.Symbols,
        [optimum.Question.Goal == Goal.FewestRows ? "columns" : "rows"] = optimum.Question.Size,
        ["status"] = optimum.Status.Name(),
        ["lower"] = optimum.Lower,
        ["upper"] = optimum.Upper,
        ["evidence"] = optimum.Evidence.Name(),
    });

    /// <summary>Adds the field <c>variant</c>, which the result of a plain problem does not have.</summary>
    public static JsonObject WithVariant(Variant variant, JsonObject json)
    {
        if (!variant.IsNone)
            json["variant"] = variant.ToString();
        return json;
    }

    /// <summary>The result of <c>solve</c> or <c>max</c>.</summary>
    public static JsonObject Optimum(Optimum optimum) => WithGrounds(Cell(optimum), optimum.Family, optimum.Refutation);

    /// <summary>The result of <c>exists</c>.</summary>
    public static JsonObject Answer(Problem problem, Answer answer)
    {
        var json = new JsonObject
        {
            ["status"] = answer.Status.Name(),
            ["rows"] = problem.Rows,
            ["columns"] = problem.Columns,
            ["symbols"] = problem.Symbols,
            ["type"] = problem.Type.ToString(),
            ["evidence"] = answer.Refutation?.Evidence.Name(),
        };
        return WithGrounds(WithVariant(problem.Variant, json), answer.Family, answer.Refutation);
    }

    private static JsonObject WithGrounds(JsonObject json, Family? family, Refutation? refutation)
    {
        json["reason"] = refutation?.ToString();
        json["refutedBy"] = refutation?.Source;
        json["confirmedBy"] = refutation?.ConfirmedBy;
        json["certificate"] = refutation?.CertificatePath;
        if (refutation?.CertificatePath is not null)
            json["certificateChecked"] = !refutation.IsOnlyHashMatched;
        json["foundBy"] = family?.Source;
        json["family"] = Rows(family);
        return json;
    }
}
