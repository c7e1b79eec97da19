namespace ExactPhf.Variants;

/// <summary>
/// A plain family that is laid into rows of smaller alphabets. Row by row, only the columns with as
/// many of the commonest symbols as the row allows are kept, and those symbols are renamed. Dropping
/// columns spoils no requirement among the rest.
/// </summary>
internal sealed class Thinning
{
    public const string Name = "thinning";

    private readonly Family plain;
    private readonly Dictionary<int, (int PlainRow, Dictionary<int, int> Names)> byRow = [];
    private int[] kept;

    /// <param name="plain">The family.</param>
    /// <param name="columns">How many of its columns to start from.</param>
    /// <param name="rows">The rows that take its own, in turn and perhaps several times over.</param>
    /// <param name="token">Abandons it.</param>
    public Thinning(Family plain, int columns, IEnumerable<(int Row, int Alphabet)> rows, CancellationToken token)
    {
        this.plain = plain;
        kept = [.. Enumerable.Range(0, columns)];
        foreach (var (place, (row, alphabet)) in rows.Index())
        {
            token.ThrowIfCancellationRequested();
            int plainRow = place % plain.Problem.Rows;
            byRow[row] = (plainRow, KeepCommonest(plainRow, alphabet));
        }
    }

    /// <summary>The columns that are left.</summary>
    public int Columns => kept.Length;

    /// <summary>Null in a row that has taken nothing.</summary>
    public int? Cell(int row, int column) =>
        byRow.TryGetValue(row, out var taken) ? taken.Names[plain[taken.PlainRow, kept[column]]] : null;

    // Returns the new name of each symbol that stays.
    private Dictionary<int, int> KeepCommonest(int plainRow, int alphabet)
    {
        var commonest = kept.CountBy(column => plain[plainRow, column]).OrderByDescending(count => count.Value);
        var names = commonest.Take(alphabet).Index().ToDictionary(count => count.Item.Key, count => count.Index);
        kept = Array.FindAll(kept, column => names.ContainsKey(plain[plainRow, column]));
        return names;
    }
}
