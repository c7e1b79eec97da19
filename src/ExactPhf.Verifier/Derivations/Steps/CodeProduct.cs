namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// MacNeish's product, as for orthogonal Latin squares: a column is a pair of columns, and a symbol
/// the pair of their symbols. Two columns agree in no more rows than in one of the factors.
/// </summary>
internal sealed class CodeProduct : Node
{
    public const string Name = "code-product";

    private readonly Node first;
    private readonly Node second;

    public CodeProduct(NodeClaim claim) : base(claim, ingredients: 2, numbers: 0)
    {
        first = claim.From[0];
        second = claim.From[1];
        Agreement = Math.Max(first.Agreement, second.Agreement);
        Require(Rows <= Math.Min(first.Rows, second.Rows), "a factor has too few rows");
        RequireColumnsAtMost((long)first.Columns * second.Columns);
        RequireSymbolsAtLeast((long)first.Symbols * second.Symbols);
        RequireMoreRowsThanPairsSpoil();
    }

    public override int Agreement { get; }

    protected override long IngredientCost => first.CellCost + second.CellCost;

    public override int Cell(int row, int column) =>
        first.Cell(row, column % first.Columns) + first.Symbols * second.Cell(row, column / first.Columns);
}
