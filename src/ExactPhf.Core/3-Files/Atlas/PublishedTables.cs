using ExactPhf.Reports;

namespace ExactPhf.Storage;

/// <summary>
/// The published sizes of instances/. They are the yardstick that <c>known</c> shows beside its
/// answer, and nothing is built from them.
/// </summary>
internal static class PublishedTables
{
    private const string TablesSource = "Walker and Colbourn's tables (2007)";

    private static readonly Lazy<List<PublishedValue>> Values = new(() =>
    [
        .. PublishedValues.BuiltIn.Entries,
        .. Tables().Select(entry => entry.Value),
        .. Later(),
    ]);

    public static IReadOnlyList<PublishedValue> All => Values.Value;

    /// <summary>Each entry, with the last step of its published derivation and whether that lacks a proof.</summary>
    public static IEnumerable<(PublishedValue Value, string LastStep, bool IsUnproved)> Tables()
    {
        var types = new Dictionary<string, FamilyType>();
        var lines = Resources.Text("phftables.csv")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        // The fields are strength, symbols, rows, columns, last_step and unproved, and none is quoted.
        foreach (string[] fields in lines.Skip(1).Select(line => line.Split(',')))
        {
            int Number(int place) => Notation.ParseNumber(fields[place], "A size");
            if (!types.TryGetValue(fields[0], out var type))
                types[fields[0]] = type = FamilyType.Perfect(Number(0));
            bool isUnproved = fields[5] == "yes";
            string source = isUnproved ? $"{TablesSource}, by a step of which we have no proof" : TablesSource;
            var question = Question.MostColumns(rows: Number(2), symbols: Number(1), type);
            yield return (new PublishedValue(question, Number(3), AtMost: null, source), fields[4], isUnproved);
        }
    }

    public static IReadOnlyList<PublishedValue> Later() =>
        PublishedValues.Parse(Resources.Text("later-values.csv")).Entries;
}
