namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A column is a pair (x, y). If the y of a set all differ, the last family separates it. If not,
/// there are fewer than w of them, so a row f of the middle family separates those, and then the
/// first family separates the pairs (x, f(y)).
/// </summary>
internal sealed class Kronecker : Node
{
    public const string Name = "kronecker";

    private readonly Node first;
    private readonly Node middle;
    private readonly Node last;
    private readonly int width;

    public Kronecker(NodeClaim claim) : base(claim, ingredients: 3, numbers: 0)
    {
        first = PerfectIngredient(0, Strength);
        middle = PerfectIngredient(1, Strength - 1);
        last = PerfectIngredient(2, Strength);
        width = Math.Min(middle.Columns, last.Columns);
        RequireRows(last.Rows + (long)first.Rows * middle.Rows);
        RequireColumnsAtMost((long)width * (first.Columns / middle.Symbols));
        RequireSymbolsAtLeast(Math.Max(first.Symbols, last.Symbols));
    }

    protected override long IngredientCost => Math.Max(last.CellCost, first.CellCost + middle.CellCost);

    public override int Cell(int row, int column)
    {
        var (x, y) = Math.DivRem(column, width);
        if (row < last.Rows)
            return last.Cell(row, y);
        var (middleRow, firstRow) = Math.DivRem(row - last.Rows, first.Rows);
        return first.Cell(firstRow, x * middle.Symbols + middle.Cell(middleRow, y));
    }
}
