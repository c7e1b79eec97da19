namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Roux's step on the first k columns only. A set with two copies of one column has fewer than w
/// originals among those, and at most w - 2 other columns. Each new row pairs a row that separates
/// the first kind with a row that separates the second.
/// </summary>
/// <remarks>The parameter is k.</remarks>
internal sealed class PartialRoux : Node
{
    public const string Name = "partial-roux";

    private readonly Node family;
    private readonly Node weaker;
    private readonly Node rest;
    private readonly int copied;

    public PartialRoux(NodeClaim claim) : base(claim, ingredients: 3, numbers: 1)
    {
        family = PerfectIngredient(0, Strength);
        weaker = PerfectIngredient(1, Strength - 1);
        rest = PerfectIngredient(2, Strength - 2);
        copied = Number(0, 1, Math.Min(family.Columns, weaker.Columns), "the number of copied columns");
        int others = family.Columns - copied;
        Require(rest.Columns >= others, $"its third ingredient needs {others} columns");

        long copies = 1 + Counting.Ceiling(Math.Max(0, Columns - family.Columns), copied);
        RequireRows(family.Rows + (long)weaker.Rows * rest.Rows);
        RequireSymbolsAtLeast(Math.Max(family.Symbols, rest.Symbols + copies * weaker.Symbols));
    }

    public override int Cell(int row, int column)
    {
        bool isNew = column >= family.Columns;
        int original = isNew ? (column - family.Columns) % copied : column;
        if (row < family.Rows)
            return family.Cell(row, original);
        var (weakerRow, restRow) = Math.DivRem(row - family.Rows, rest.Rows);
        if (original >= copied)
            return rest.Cell(restRow, original - copied);
        int copy = isNew ? 1 + (column - family.Columns) / copied : 0;
        return rest.Symbols + weaker.Symbols * copy + weaker.Cell(weakerRow, original);
    }
}
