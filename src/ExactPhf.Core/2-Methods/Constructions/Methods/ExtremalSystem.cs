using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>
/// Atici's least separating set system, as a family of strength 2: each column is its own number in
/// mixed radix. A row of radix r is r sets, so the radices have the least sum whose product reaches
/// the columns. That takes threes, and at most two twos.
/// </summary>
internal sealed class ExtremalSystem : IConstruction
{
    private const int MostTwos = 2;

    public string Name => "extremal";

    public Built Build(Order order)
    {
        Order.Require(order.Type.Strength == 2 && order.Symbols >= 3, "it needs strength 2 and at least 3 symbols.");
        int[] radices = Radices(order.Columns);
        order.RequireArrayWithinReach(radices.Length);

        // The most significant digit is in the first row.
        long UnitOf(int row) => radices[(row + 1)..].Aggregate(1L, (unit, radix) => unit * radix);
        long[] units = [.. Enumerable.Range(0, radices.Length).Select(UnitOf)];
        int Digit(int row, int column) => (int)(column / units[row] % radices[row]);

        var array = HashArray.Create(radices.Length, order.Columns, Digit);
        return new(order.Verify(array, Name), $"from a separating system of {radices.Sum()} sets");
    }

    private static int[] Radices(int columns)
    {
        int[] WithTwos(int twos)
        {
            int threes = Counting.Length(Counting.Ceiling(columns, 1 << twos), 3);
            return [.. Enumerable.Repeat(2, twos), .. Enumerable.Repeat(3, threes)];
        }

        return Enumerable.Range(0, MostTwos + 1).Select(WithTwos).MinBy(radices => radices.Sum())!;
    }
}
