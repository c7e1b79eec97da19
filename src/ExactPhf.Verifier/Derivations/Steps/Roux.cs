namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Copies of a perfect family side by side. A set with two copies of one column has fewer than w
/// originals, so below them goes a family of strength w - 1, with symbols of its own for each copy.
/// </summary>
internal sealed class Roux : Node
{
    public const string Name = "roux";

    private readonly Node family;
    private readonly Node weaker;
    private readonly int originals;

    public Roux(NodeClaim claim) : base(claim, ingredients: 2, numbers: 0)
    {
        family = PerfectIngredient(0, Strength);
        weaker = PerfectIngredient(1, Strength - 1);
        originals = Math.Min(family.Columns, weaker.Columns);
        long copies = Counting.Ceiling(Columns, originals);
        RequireRows((long)family.Rows + weaker.Rows);
        RequireSymbolsAtLeast(Math.Max(family.Symbols, copies * weaker.Symbols));
    }

    public override int Cell(int row, int column)
    {
        var (copy, original) = Math.DivRem(column, originals);
        if (row < family.Rows)
            return family.Cell(row, original);
        return weaker.Cell(row - family.Rows, original) + weaker.Symbols * copy;
    }
}
