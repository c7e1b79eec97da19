namespace ExactPhf.Verifier.Derivations;

/// <summary>A family also serves for more rows, fewer columns, more symbols or an easier type.</summary>
internal sealed class Weakening : Node
{
    public const string Name = "weakening";

    private readonly Node family;

    public Weakening(NodeClaim claim) : base(claim, ingredients: 1, numbers: 0)
    {
        family = Ingredient(0, Types);
        Require(Rows >= family.Rows, $"the step gives at least {family.Rows} rows");
        RequireColumnsAtMost(family.Columns);
        RequireSymbolsAtLeast(family.Symbols);
    }

    public override int Cell(int row, int column) => family.Cell(row % family.Rows, column);
}
