namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Column 0 becomes x twins. In a new block of rows each twin has a symbol of its own, and the other
/// columns hold a family for what is left of a requirement once it has two twins in different parts.
/// This is repeated r times, so that a long chain is one node.
/// </summary>
/// <remarks>The parameters are x and r.</remarks>
internal sealed class ColumnIncrease : Node
{
    public const string Name = "column-increase";

    private readonly Node family;
    private readonly Node rest;
    private readonly int gain;

    public ColumnIncrease(NodeClaim claim) : base(claim, ingredients: 2, numbers: 2)
    {
        family = Ingredient(0, Types);
        rest = Ingredient(1, Types.SelectMany(TypeRules.WithoutAPair));
        int twins = Number(0, 2, DerivationLimits.Size, "the number of twins");
        long repeats = Number(1, 1, DerivationLimits.Size, "the number of repeats");
        gain = twins - 1;

        long others = ColumnsAfter(repeats - 1) - 1;
        Require(rest.Columns >= others, $"its second ingredient needs {others} columns");
        RequireRows(family.Rows + repeats * rest.Rows);
        RequireColumnsAtMost(ColumnsAfter(repeats));
        RequireSymbolsAtLeast(Math.Max(family.Symbols, (long)rest.Symbols + twins));
    }

    public override int Cell(int row, int column)
    {
        if (row < family.Rows)
            return family.Cell(row, column < family.Columns ? column : 0);
        var (block, restRow) = Math.DivRem(row - family.Rows, rest.Rows);
        long firstTwin = ColumnsAfter(block);
        // The twins of later blocks are still copies of column 0 here.
        if (column == 0 || column >= firstTwin + gain)
            return rest.Symbols;
        if (column >= firstTwin)
            return rest.Symbols + 1 + (int)(column - firstTwin);
        return rest.Cell(restRow, column - 1);
    }

    private long ColumnsAfter(long repeats) => family.Columns + repeats * gain;
}
