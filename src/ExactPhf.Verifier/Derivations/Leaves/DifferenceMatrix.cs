namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Orthogonal Latin squares from a difference matrix: the columns are all translates of some base
/// columns over an abelian group. If the differences between any two rows are distinct, two columns
/// agree in at most one row. A base column may hold infinity, which translation fixes, once; so may
/// a row. There is then one last column, of infinities alone.
/// </summary>
/// <remarks>The parameters are the group, and then the base columns. Infinity is the group's order.</remarks>
internal sealed class DifferenceMatrix : Node
{
    public const string Name = "difference-matrix";

    public const int MostRows = 1000;

    private readonly AbelianGroup group;
    private readonly int[] entries;
    private readonly int baseColumns;

    public DifferenceMatrix(NodeClaim claim, CancellationToken token)
        : base(claim, ingredients: 0, numbers: Any)
    {
        group = AbelianGroup.Read(claim.Numbers, out entries);
        Require(Rows is >= 2 and <= MostRows, $"the step gives 2 to {MostRows:N0} rows");
        Require(entries.Length % Rows == 0, "each base column needs an entry for each row");
        Require(entries.All(entry => entry <= Infinity), "an entry is not in the group");
        baseColumns = entries.Length / Rows;

        int infinities = entries.Contains(Infinity) ? 1 : 0;
        RequireColumnsAtMost((long)group.Order * baseColumns + infinities);
        RequireSymbolsAtLeast(group.Order + infinities);
        RequireMoreRowsThanPairsSpoil();
        foreach (int[] column in entries.Chunk(Rows))
            Require(column.Count(entry => entry == Infinity) <= 1, "a base column holds infinity twice");
        for (int row = 0; row < Rows; row++)
        {
            token.ThrowIfCancellationRequested();
            Require(Row(row).Count(entry => entry == Infinity) <= 1, "a row holds infinity twice");
            for (int other = 0; other < row; other++)
                RequireDistinctDifferences(other, row);
        }
    }

    public override int Agreement => 1;

    public override long TableSize => entries.Length;

    private int Infinity => group.Order;

    public override int Cell(int row, int column)
    {
        int place = column / group.Order;
        int entry = place == baseColumns ? Infinity : entries[place * Rows + row];
        return entry == Infinity ? Infinity : group.Add(entry, column % group.Order);
    }

    private IEnumerable<int> Row(int row) =>
        Enumerable.Range(0, baseColumns).Select(place => entries[place * Rows + row]);

    private void RequireDistinctDifferences(int row, int other)
    {
        var seen = new HashSet<int>();
        foreach (var (a, b) in Row(row).Zip(Row(other)))
        {
            if (a != Infinity && b != Infinity && !seen.Add(group.Subtract(a, b)))
                throw new RejectedException($"rows {row} and {other} repeat a difference");
        }
    }
}
