using System.Text.Json;
using System.Text.RegularExpressions;
using ExactPhf.Formats;

namespace ExactPhf.Hypergraphs;

/// <summary>
/// A hypergraph in JSON: a list of edges, an object from names to edges, or an object that has either
/// as <c>edges</c>, with <c>costs</c> and <c>points</c>. A field that is not known might change the
/// question, so it is refused.
/// </summary>
internal static partial class JsonEdges
{
    private static readonly string[] Fields = ["edges", "costs", "points", "name", "comment"];

    // Those of a described hypergraph, which must not pass for the names of edges.
    private static readonly string[] Descriptive =
        ["edges", "costs", "points", "sets", "subsets", "hyperedges", "weights", "universe", "vertices", "nodes"];

    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Whether the text is meant as JSON.</summary>
    public static bool Recognises(string text) => Opening().IsMatch(text);

    public static Hypergraph Read(string text, int? points)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return Read(document.RootElement, new PointNames(points));
        }
        catch (JsonException failure)
        {
            throw InputText.Fault((int)(failure.LineNumber ?? 0) + 1, "the JSON is malformed, or repeats a name.");
        }
        catch (InvalidOperationException)
        {
            throw new ExactPhfException("A string in the JSON is not valid Unicode.");
        }
    }

    private static Hypergraph Read(JsonElement root, PointNames names)
    {
        JsonElement edges = root;
        decimal[]? costs = null;
        if (IsDescribed(root))
        {
            edges = root.GetProperty("edges");
            if (root.TryGetProperty("points", out JsonElement points))
                names = ReadPoints(points);
            if (root.TryGetProperty("costs", out JsonElement listed))
                costs = [.. Items(listed, "the costs").Select(ReadCost)];
        }

        IEnumerable<JsonElement> each = edges.ValueKind == JsonValueKind.Object
            ? edges.EnumerateObject().Select(named => named.Value)
            : Items(edges, "the edges");
        List<int[]> numbered = [.. each.Select((edge, index) => ReadEdge(edge, index, names))];
        return new Hypergraph(names.Count, numbered, costs);
    }

    private static bool IsDescribed(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
            return false;
        string[] names = [.. root.EnumerateObject().Select(field => field.Name)];
        if (!names.Intersect(Descriptive, StringComparer.OrdinalIgnoreCase).Any())
            return false;
        if (names.Except(Fields).FirstOrDefault() is { } unknown)
        {
            throw new ExactPhfException(
                $"The JSON has the field {InputText.Excerpt(unknown)}; only edges, costs and points are read.");
        }
        return names.Contains("edges") ? true : throw new ExactPhfException("The JSON has no field 'edges'.");
    }

    private static PointNames ReadPoints(JsonElement points) =>
        points.ValueKind == JsonValueKind.Number && points.TryGetInt32(out int count)
            ? new PointNames(count)
            : PointNames.Listed(Items(points, "the points").Select(NameOf));

    private static int[] ReadEdge(JsonElement edge, int index, PointNames names)
    {
        int[] points = [.. Items(edge, $"edge {index + 1}").Select(point => names.NumberOf(NameOf(point)))];
        if (points.Distinct().Count() < points.Length)
            throw new ExactPhfException($"Edge {index + 1} names a point twice. {EdgeList.NoMatrix}");
        return points;
    }

    private static decimal ReadCost(JsonElement cost) =>
        cost.ValueKind == JsonValueKind.Number && SourceLine.AsNumber(cost.GetRawText()) is { } value
            ? value
            : throw new ExactPhfException($"{InputText.Excerpt(cost.GetRawText())} is not a cost.");

    private static string NameOf(JsonElement point) => point.ValueKind switch
    {
        JsonValueKind.String => point.GetString()!,
        JsonValueKind.Number => point.GetRawText(),
        _ => throw new ExactPhfException(
            $"A point is a number or a string, not {InputText.Excerpt(point.GetRawText())}."),
    };

    private static JsonElement.ArrayEnumerator Items(JsonElement list, string what) =>
        list.ValueKind == JsonValueKind.Array
            ? list.EnumerateArray()
            : throw new ExactPhfException(
                $"In the JSON, {what} must be a list, not {InputText.Excerpt(list.GetRawText())}.");

    // An object with a quoted name, or a list of lists or of objects.
    [GeneratedRegex("""\A\s*(?:(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*\[\s*(?:"|-?[0-9]+\s*[,\]]))""")]
    private static partial Regex Opening();
}
