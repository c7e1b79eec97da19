namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Orthogonal Latin squares from a difference matrix: the columns are all translates of some base
/// columns over an abelian group. If the differences between any two rows are distinct, two columns
/// agree in at most one row. There may be u further symbols, which translation fixes: at most one in
/// a base column, and each at most once in a row. The last columns are then a Reed-Solomon code of
/// dimension 2 on those symbols alone.
/// </summary>
/// <remarks>The parameters are the group, u, and the base columns. The fixed symbols follow the group's.</remarks>
internal sealed class DifferenceMatrix : Node
{
    public const string Name = "difference-matrix";

    public const int MostRows = 1000;

    private const int MostFixedSymbols = 1000;

    private readonly AbelianGroup group;
    private readonly int[] entries;
    private readonly int baseColumns;
    private readonly Node? hole;

    public DifferenceMatrix(NodeClaim claim, CancellationToken token)
        : base(claim, ingredients: 0, numbers: Any)
    {
        group = AbelianGroup.Read(claim.Numbers, out int[] rest);
        int afterGroup = claim.Numbers.Length - rest.Length;
        int fixedSymbols = Number(afterGroup, 0, MostFixedSymbols, "the number of fixed symbols");
        entries = rest[1..];
        Require(Rows is >= 2 and <= MostRows, $"the step gives 2 to {MostRows:N0} rows");
        Require(entries.Length % Rows == 0, "each base column needs an entry for each row");
        Require(entries.All(entry => entry < group.Order + fixedSymbols), "an entry is no symbol");
        baseColumns = entries.Length / Rows;
        if (fixedSymbols > 0)
        {
            var sizes = new Sizes(Rows, fixedSymbols * fixedSymbols, fixedSymbols, [[1, 1]]);
            hole = Accept(new NodeClaim(ReedSolomon.Name, sizes, [], [fixedSymbols, 2]), threads: 1, token);
        }

        RequireColumnsAtMost((long)group.Order * baseColumns + fixedSymbols * fixedSymbols);
        RequireSymbolsAtLeast(group.Order + fixedSymbols);
        RequireMoreRowsThanPairsSpoil();
        foreach (int[] column in entries.Chunk(Rows))
            Require(column.Count(IsFixed) <= 1, "a base column holds two fixed symbols");
        for (int row = 0; row < Rows; row++)
        {
            token.ThrowIfCancellationRequested();
            int[] held = [.. Row(row).Where(IsFixed)];
            Require(held.Distinct().Count() == held.Length, "a row holds a fixed symbol twice");
            for (int other = 0; other < row; other++)
                RequireDistinctDifferences(other, row);
        }
    }

    public override int Agreement => 1;

    public override long TableSize => entries.Length + (hole?.TableSize ?? 0);

    public override int Cell(int row, int column)
    {
        var (place, shift) = Math.DivRem(column, group.Order);
        if (place >= baseColumns)
            return group.Order + hole!.Cell(row, column - baseColumns * group.Order);
        int entry = entries[place * Rows + row];
        return IsFixed(entry) ? entry : group.Add(entry, shift);
    }

    private bool IsFixed(int entry) => entry >= group.Order;

    private IEnumerable<int> Row(int row) =>
        Enumerable.Range(0, baseColumns).Select(place => entries[place * Rows + row]);

    private void RequireDistinctDifferences(int row, int other)
    {
        var seen = new HashSet<int>();
        foreach (var (a, b) in Row(row).Zip(Row(other)))
        {
            if (!IsFixed(a) && !IsFixed(b) && !seen.Add(group.Subtract(a, b)))
                throw new RejectedException($"rows {row} and {other} repeat a difference");
        }
    }
}
