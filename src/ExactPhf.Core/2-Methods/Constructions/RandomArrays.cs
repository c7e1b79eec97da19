using System.Numerics;

namespace ExactPhf.Constructions;

/// <summary>What the constructions behind the probabilistic bounds share.</summary>
internal static class RandomArrays
{
    // Without a time limit, a method below its bound gives up after about so many steps: a few seconds.
    private const double StepsBeforeGivingUp = 5e8;
    private const int FewestTries = 10;

    // What a try costs beside its verification.
    private const double StepsToDrawACell = 50;
    private const double StepsToStartATry = 2000;

    public static HashArray Draw(int rows, int columns, int symbols, Random random) =>
        HashArray.Create(rows, columns, (_, _) => random.Next(symbols));

    /// <summary>A random method is worth trying once the search has stalled, if its bound promises a gain.</summary>
    public static bool Promises(Prospect prospect, Func<ExistenceBounds, BigInteger> bound) =>
        prospect.Effort == Effort.Thorough && bound(prospect.Bounds) <= prospect.RowsToBeat;

    /// <summary>The rows at which a method runs: those of its bound, or fewer if the order asks.</summary>
    /// <exception cref="OutOfReachException">The array is too large.</exception>
    public static int RowsFor(Order order, BigInteger bound)
    {
        var rows = order.MostRows is { } most ? BigInteger.Min(bound, most) : bound;
        order.RequireArrayWithinReach((double)rows);
        return (int)rows;
    }

    /// <summary>At its bound a method is sure to succeed. Below that it may never, so something must stop it.</summary>
    public static long TriesFor(Order order, int rows, BigInteger bound)
    {
        if (order.IsTimed || rows == bound)
            return long.MaxValue;
        double steps = VerifyingCost.Of(rows, order.Columns, order.Type)
            + StepsToDrawACell * rows * order.Columns
            + StepsToStartATry;
        return FewestTries + (long)(StepsBeforeGivingUp / steps);
    }
}
