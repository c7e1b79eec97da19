namespace ExactPhf.Verifier.Derivations;

/// <summary>Each further symbol gives a further column, which holds that symbol in every row.</summary>
internal sealed class SymbolIncrease : Node
{
    public const string Name = "symbol-increase";

    private readonly Node family;

    public SymbolIncrease(NodeClaim claim) : base(claim, ingredients: 1, numbers: 0)
    {
        family = Ingredient(0, Types);
        RequireRows(family.Rows);
        RequireSymbolsAtLeast(family.Symbols);
        RequireColumnsAtMost((long)family.Columns + Symbols - family.Symbols);
    }

    public override int Cell(int row, int column) =>
        column < family.Columns ? family.Cell(row, column) : family.Symbols + (column - family.Columns);
}
