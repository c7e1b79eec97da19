namespace ExactPhf.Verifier.Derivations;

/// <summary>Strength 2: a column is its own number in base m, most significant digit first.</summary>
internal sealed class Digits : Node
{
    public const string Name = "digits";

    public Digits(NodeClaim claim) : base(claim, ingredients: 0, numbers: 0)
    {
        Require(Strength <= 2, "the step gives strength 2");
        RequireColumnsAtMost(Counting.Power(Symbols, Rows));
    }

    public override int Cell(int row, int column) => Counting.Digit(column, Symbols, Rows - 1 - row);
}
