namespace ExactPhf.Verifier.Derivations;

/// <summary>One row does where each column can have its own symbol, or nothing is to be separated.</summary>
internal sealed class OneRow : Node
{
    public const string Name = "one-row";

    public OneRow(NodeClaim claim) : base(claim, ingredients: 0, numbers: 0)
    {
        RequireRows(1);
        if (Types.Any(parts => parts.Length > 1))
            RequireColumnsAtMost(Symbols);
    }

    public override int Cell(int row, int column) => column % Symbols;
}
