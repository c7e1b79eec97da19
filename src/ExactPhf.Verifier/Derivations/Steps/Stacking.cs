namespace ExactPhf.Verifier.Derivations;

/// <summary>Several types at once: a family for each, in the types' order, one above the other.</summary>
internal sealed class Stacking : Node
{
    public const string Name = "stacking";

    private readonly Node[] layers;

    public Stacking(NodeClaim claim) : base(claim, ingredients: claim.Sizes.Types.Length, numbers: 0)
    {
        layers = [.. Types.Select((parts, place) => Ingredient(place, [parts]))];
        RequireRows(layers.Sum(layer => (long)layer.Rows));
        RequireColumnsAtMost(layers.Min(layer => layer.Columns));
        RequireSymbolsAtLeast(layers.Max(layer => layer.Symbols));
    }

    public override int Cell(int row, int column)
    {
        int place = 0;
        for (; row >= layers[place].Rows; place++)
            row -= layers[place].Rows;
        return layers[place].Cell(row, column);
    }
}
