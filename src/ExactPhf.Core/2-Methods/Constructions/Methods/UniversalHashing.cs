using System.Numerics;
using ExactPhf.LocalSearch;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>
/// Rows x to Ax over GF(2), where x is the column's number and the symbol is read off bit by bit.
/// Each row is the best of a few random matrices on the requirements that are left.
/// </summary>
internal sealed class UniversalHashing : IConstruction
{
    private const int MatricesForARow = 16;

    // A matrix is judged on a sample, which ranks it well enough.
    private const int RequirementsSampled = 5000;

    // Some requirements no linear map separates, and only failure shows it.
    private const int MostMisses = 500;

    public string Name => "universal";

    /// <summary>The symbol Ax. Each row of the matrix is a mask over the key's bits, and gives one bit.</summary>
    public static int Apply(int[] matrix, int key) =>
        matrix.Select((mask, bit) => (BitOperations.PopCount((uint)(mask & key)) & 1) << bit).Sum();

    public bool IsWorthTrying(Prospect prospect) => prospect.AllowsLongShots;

    public Built Build(Order order)
    {
        Order.Require(BitOperations.IsPow2(order.Symbols), "it needs a power of two symbols.");
        order.RequireArrayWithinReach(Odds.RowsLeaving(1, order.Columns, order.Symbols, order.Type));
        var rows = ChooseRows(order, order.NewRandom());

        int keyBits = Counting.Length(order.Columns, 2);
        int[] BitsOf(int mask) => [.. Enumerable.Range(0, keyBits).Select(bit => mask >> bit & 1)];
        return new(order.Verify(new HashArray(rows.Select(row => row.Cells)), Name))
        {
            Matrices = rows.ConvertAll(row => Array.ConvertAll(row.Matrix, BitsOf)),
        };
    }

    private static List<LinearRow> ChooseRows(Order order, Random random)
    {
        IEnumerable<LinearRow> Draw(int count) => Enumerable.Range(0, count).Select(_ => DrawRow(order, random));

        var rows = Draw(ConditionalGreedy.BlindRows(order.Columns, order.Symbols, order.Type)).ToList();
        var cells = rows.ConvertAll(row => row.Cells);
        var left = Unseparated.Of(cells, order.Columns, order.Symbols, order.Type, order.Token);
        int misses = 0;
        while (left.Count > 0)
        {
            var best = Draw(MatricesForARow).MaxBy(row => left.Take(RequirementsSampled).Count(row.Separates))!;
            if (left.RemoveAll(best.Separates) > 0)
            {
                rows.Add(best);
                misses = 0;
            }
            else if (++misses == MostMisses)
            {
                throw new OutOfReachException(
                    $"none of {MatricesForARow * MostMisses:N0} linear maps "
                    + $"separates columns {Family.Describe(left[0])}.");
            }
        }
        return rows;
    }

    private static LinearRow DrawRow(Order order, Random random)
    {
        order.Token.ThrowIfCancellationRequested();
        int keys = (int)BitOperations.RoundUpToPowerOf2((uint)order.Columns);
        int[] matrix = [.. Enumerable.Range(0, BitOperations.Log2((uint)order.Symbols)).Select(_ => random.Next(keys))];
        return new(matrix, [.. Enumerable.Range(0, order.Columns).Select(key => Apply(matrix, key))]);
    }

    private sealed record LinearRow(int[] Matrix, int[] Cells)
    {
        public bool Separates(int[][] parts) => Unseparated.Separates(Cells, parts);
    }
}
