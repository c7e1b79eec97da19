using System.Text;
using System.Text.Json;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Reporting;

/// <summary>A <see cref="Volume"/> as the script that hands it to the page.</summary>
internal sealed record VolumeScript(FamilyType Type, int[] Alphabets, string Text)
{
    public string FileName => Type.IsPerfect
        ? $"phf-{Type.Strength}.js"
        : $"shf-{Type.ToString().Replace(',', '-').Replace('+', '_')}.js";

    public static VolumeScript Of(Volume volume, string storeFolder) => new(
        volume.Type,
        [.. volume.Curves.Select(curve => curve.Symbols)],
        $"addVolume({new VolumeJson(volume, storeFolder)});\n");
}

/// <summary>
/// The fields that docs/report.md lists. Each text and each node is written once and named by its
/// place. The serializer escapes the marks of HTML, so a store's text cannot end the script.
/// </summary>
internal sealed class VolumeJson(Volume volume, string storeFolder)
{
    private const string Base36 = "0123456789abcdefghijklmnopqrstuvwxyz";

    // The page has no rule for a derivation's cells, so those of the smallest families are written out.
    private const int CellsOfAStoredCurve = 60_000;
    private const int CellsOfAnotherCurve = 6_000;

    private const int MostCellsOfAnArray = 1_000_000;

    private readonly Dictionary<string, int> texts = [];
    private readonly Dictionary<Node, int> idOfNode = [];
    private readonly Dictionary<string, int> idOfJson = [];
    private readonly Dictionary<string, string?> hashes = [];

    public override string ToString()
    {
        string curves = JsonSerializer.Serialize(volume.Curves.Select(CurveOf));
        string nodes = string.Join(",\n", idOfJson.OrderBy(node => node.Value).Select(node => node.Key));
        string allTexts = JsonSerializer.Serialize(texts.OrderBy(text => text.Value).Select(text => text.Key));
        return $$"""
            {"type":"{{volume.Type}}","tableRows":{{volume.TableRows}},
            "texts":{{allTexts}},
            "curves":{{curves}},
            "nodes":[{{nodes}}]}
            """;
    }

    private static string Pack(Node node)
    {
        int width = 1;
        for (int rest = (node.Symbols - 1) / Base36.Length; rest > 0; rest /= Base36.Length)
            width++;
        var packed = new StringBuilder();
        var digits = new char[width];
        for (int place = 0; place < node.Rows * node.Columns; place++)
        {
            int symbol = node.Cell(place / node.Columns, place % node.Columns);
            for (int digit = width - 1; digit >= 0; digit--, symbol /= Base36.Length)
                digits[digit] = Base36[symbol % Base36.Length];
            packed.Append(digits);
        }
        return packed.ToString();
    }

    private static long CellsOf(Node node) => (long)node.Rows * node.Columns;

    private object CurveOf(Curve curve) => new
    {
        symbols = curve.Symbols,
        families = FamiliesOf(curve),
        refutations = curve.Refutations.Select(RefutationOf),
        published = curve.Published.Select(value =>
            new int?[] { value.Question.Size, value.AtLeast, value.AtMost, PlaceOf(value.Source) }),
        existence = curve.Existence.Select(point => new[] { point.Rows, point.Columns }),
        greedy = curve.Greedy.Select(point => new[] { point.Rows, point.Columns }),
    };

    private IEnumerable<object[]> FamiliesOf(Curve curve)
    {
        long room = volume.IsInStore(curve.Symbols) ? CellsOfAStoredCurve : CellsOfAnotherCurve;
        foreach (var (root, usesAtlas) in curve.Families)
        {
            object[] family = [root.Rows, root.Columns, IdOf(root), usesAtlas ? 1 : 0];
            bool needsCells = root is not ExplicitArray;
            room -= needsCells ? CellsOf(root) : 0;
            yield return needsCells && room >= 0 ? [.. family, Pack(root)] : family;
        }
    }

    private int?[] RefutationOf(Refutation refutation)
    {
        string? file = null;
        string? hash = null;
        if (refutation.CertificatePath is { } path)
        {
            file = Path.GetRelativePath(storeFolder, path).Replace(Path.DirectorySeparatorChar, '/');
            if (!hashes.TryGetValue(path, out hash))
                hashes[path] = hash = Digest.OfFile(path);
        }
        var problem = refutation.Problem;
        string?[] words = [refutation.Evidence.Name(), refutation.Reason, file, hash, refutation.ConfirmedBy];
        return [problem.Rows, problem.Columns, problem.Symbols, .. words.Select(PlaceOf)];
    }

    // Ingredients get their places first. Equal nodes that were accepted apart share one.
    private int IdOf(Node node)
    {
        if (idOfNode.TryGetValue(node, out int known))
            return known;
        var claim = node.Claim;
        int[] from = [.. claim.From.Select(IdOf)];
        object?[] parameters = node is ExplicitArray
            ? [CellsOf(node) <= MostCellsOfAnArray ? Pack(node) : null, PlaceOf(volume.SourceOf(claim.Sizes))]
            : [claim.Numbers];
        int? type = PlaceOf(Derivation.TextOf(node.Types));
        object?[] fields = [PlaceOf(claim.Step), node.Rows, node.Columns, node.Symbols, type, from, .. parameters];

        string json = JsonSerializer.Serialize(fields);
        idOfJson.TryAdd(json, idOfJson.Count);
        return idOfNode[node] = idOfJson[json];
    }

    private int? PlaceOf(string? text)
    {
        if (text is null)
            return null;
        texts.TryAdd(text, texts.Count);
        return texts[text];
    }
}
