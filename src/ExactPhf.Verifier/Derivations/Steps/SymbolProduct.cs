namespace ExactPhf.Verifier.Derivations;

/// <summary>Copies of a perfect family side by side, each with symbols of its own.</summary>
internal sealed class SymbolProduct : Node
{
    public const string Name = "symbol-product";

    private readonly Node family;

    public SymbolProduct(NodeClaim claim) : base(claim, ingredients: 1, numbers: 0)
    {
        family = PerfectIngredient(0, Strength);
        long copies = Counting.Ceiling(Columns, family.Columns);
        RequireRows(family.Rows);
        RequireSymbolsAtLeast(copies * family.Symbols);
    }

    public override int Cell(int row, int column) =>
        family.Cell(row, column % family.Columns) + family.Symbols * (column / family.Columns);
}
