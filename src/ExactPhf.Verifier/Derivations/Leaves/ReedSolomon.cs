namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A column is a polynomial of degree below k over GF(q), whose coefficients are the column's
/// base-q digits. Row r is its value at r, and row q its top coefficient. Two columns agree in at
/// most k - 1 rows, and in at most k - 2 of the first q if they share their top coefficient.
/// </summary>
/// <remarks>The parameters are q and k.</remarks>
internal sealed class ReedSolomon : Node
{
    public const string Name = "reed-solomon";

    public const int MostDimensions = 30;

    private readonly GaloisField field;
    private readonly int dimension;

    public ReedSolomon(NodeClaim claim) : base(claim, ingredients: 0, numbers: 2)
    {
        field = new GaloisField(claim.Numbers[0]);
        dimension = Number(1, 2, MostDimensions, "the dimension");
        RequireColumnsAtMost(Counting.Power(field.Order, dimension));
        RequireSymbolsAtLeast(field.Order);
        Require(Rows <= field.Order + 1, $"the step gives at most {field.Order + 1} rows");

        int tops = Counting.Ceiling(Columns, Counting.Power(field.Order, dimension - 1));
        if (Rows > field.Order)
            RequireMoreRowsThanPairsSpoil();
        else
            Require(Rows >= RowsFor(Types, dimension, tops), "a requirement could spoil every row");
    }

    public override int Agreement => dimension - 1;

    public override long TableSize => 2 * this.field.Order;

    /// <summary>The rows that suffice where the columns have only so many top coefficients.</summary>
    public static int RowsFor(int[][] types, int dimension, int tops) =>
        1 + types.Max(parts => TypeRules.CrossPairs(parts) * (dimension - 1) - PairsAlike(parts.Length, tops));

    public override int Cell(int row, int column)
    {
        if (row == field.Order)
            return Counting.Digit(column, field.Order, dimension - 1);
        int value = 0;
        for (int power = 1; column > 0; column /= field.Order)
        {
            value = field.Add(value, field.Multiply(column % field.Order, power));
            power = field.Multiply(power, row);
        }
        return value;
    }

    // The fewest pairs that share a class when so many things fall into so many classes.
    private static int PairsAlike(int things, int classes) =>
        Enumerable.Range(0, things).Sum(thing => thing / classes);
}
