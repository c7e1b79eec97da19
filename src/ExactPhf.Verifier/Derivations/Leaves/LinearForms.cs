namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A column is a point of GF(q)^d, whose coordinates are the column's base-q digits, and a row is a
/// linear form. The forms must pass <see cref="LinearTest"/>.
/// </summary>
/// <remarks>The parameters are q, d, and the d coefficients of each form.</remarks>
internal sealed class LinearForms : Node
{
    public const string Name = "linear";

    private readonly GaloisField field;
    private readonly int[][] forms;

    public LinearForms(NodeClaim claim, CancellationToken token)
        : base(claim, ingredients: 0, numbers: Any)
    {
        field = new GaloisField(Number(0, 2, LinearTest.LargestOrder, "the field's order"));
        int dimension = Number(1, 1, ReedSolomon.MostDimensions, "the dimension");
        int[] coefficients = claim.Numbers[2..];
        Require(coefficients.Length == (long)Rows * dimension, "it needs one form for each row");
        Require(coefficients.Max() < field.Order, "a coefficient is not in the field");
        Require(Strength <= LinearTest.MostPoints, $"the step is limited to strength {LinearTest.MostPoints}");
        Require(Columns >= Strength, "it has fewer columns than its strength");
        RequireColumnsAtMost(Counting.Power(field.Order, dimension));
        RequireSymbolsAtLeast(field.Order);

        forms = [.. coefficients.Chunk(dimension)];
        foreach (int[] parts in Types.Where(parts => parts.Length > 1))
        {
            var test = new LinearTest(field, dimension, parts, token);
            Require(test.FindFailure(forms) is null, "the forms fail the linear test");
        }
    }

    public override long TableSize => 2 * this.field.Order + 8L * Claim.Numbers.Length;

    public override int Cell(int row, int column)
    {
        int value = 0;
        foreach (int coefficient in forms[row])
        {
            value = field.Add(value, field.Multiply(coefficient, column % field.Order));
            column /= field.Order;
        }
        return value;
    }
}
