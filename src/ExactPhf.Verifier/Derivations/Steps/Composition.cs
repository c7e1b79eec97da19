namespace ExactPhf.Verifier.Derivations;

/// <summary>Each symbol of an outer family is replaced by a column of an inner one.</summary>
internal sealed class Composition : Node
{
    public const string Name = "composition";

    private readonly Node outer;
    private readonly Node inner;

    public Composition(NodeClaim claim) : base(claim, ingredients: 2, numbers: 0)
    {
        outer = Ingredient(0, Types);
        inner = Ingredient(1, Types);
        Require(inner.Columns >= outer.Symbols, "the inner family needs a column for each outer symbol");
        RequireRows((long)outer.Rows * inner.Rows);
        RequireColumnsAtMost(outer.Columns);
        RequireSymbolsAtLeast(inner.Symbols);
    }

    protected override long IngredientCost => outer.CellCost + inner.CellCost;

    public override int Cell(int row, int column) =>
        inner.Cell(row % inner.Rows, outer.Cell(row / inner.Rows, column));
}
