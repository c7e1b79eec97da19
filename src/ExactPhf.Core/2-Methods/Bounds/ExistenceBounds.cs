using System.Numerics;
using static ExactPhf.Verifier.Requirements;
using static ExactPhf.Verifier.Theorems;

namespace ExactPhf;

/// <summary>
/// The rows at which the probabilistic method guarantees a family. Logarithms carry 192 bits and are
/// rounded towards more rows, since at high strength the answer alone has more digits than a double.
/// </summary>
internal sealed class ExistenceBounds(int columns, int symbols, FamilyType type)
{
    // e lies between Euler / EulerScale and (Euler + 1) / EulerScale.
    private static readonly BigInteger EulerScale = Falling(60, 60),
        Euler = Enumerable.Range(0, 61).Select(k => Falling(60, k)).Aggregate(BigInteger.Add);

    private readonly Odds odds = Odds.Of(symbols, type);
    private readonly int strength = type.Strength;
    private readonly BigInteger requirements = Count(columns, type.Types), perSet = Count(type.Strength, type.Types);

    public BigInteger Union() => RowsFor(requirements, 1, strictly: true);

    public BigInteger LovaszStein()
    {
        var logOfE = Log2(Euler, above: false) - Log2(EulerScale, above: true);
        return (logOfE + Log2(requirements, above: true)) * odds.Rows / (logOfE * odds.Separating);
    }

    public BigInteger LocalLemma() =>
        RowsFor((Euler + 1) * perSet * (Binomial(columns, strength) - Binomial(columns - strength, strength)), EulerScale);

    /// <summary>For two parts the published formula counts ordered pairs of sets, equal parts or not.</summary>
    public BigInteger Expurgation() =>
        RowsFor(type.Types is [[_, > 1] parts] ? Ordered(2L * columns, parts) : Count(2L * columns, type.Types), columns);

    /// <summary>Null unless there is one type, of two parts.</summary>
    public BigInteger? StinsonZaverucha()
    {
        if (type.Types is not [[int small, int large]])
            return null;
        var constant = Falling(small, small) * Falling(large, large) * (small == large ? 2 : 1);
        return RowsFor(BigInteger.Pow(columns * constant, strength - 1), BigInteger.Pow(constant - 1, strength - 1));
    }

    /// <summary>
    /// Any activity mu gives a valid bound, so the best is found in floating point and the bound is then
    /// evaluated exactly at that mu.
    /// </summary>
    public BigInteger ClusterExpansion()
    {
        var counts = DisjointNeighbours();
        if (counts.Length == 2)
            return RowsFor(perSet * counts[1], 1, strictly: true); // the supremum is not attained

        double[] logs = [.. counts.Select(count => BigInteger.Log(count))];
        double low = -logs[1] - 5, high = 5;
        for (int step = 0; step < 100; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = logs.Select((log, k) => (k - 1) * Math.Exp(Math.Min(600, log + k * middle))).Sum() < 0 ? (middle, high) : (low, middle);
        }
        int shift = 60 - (int)Math.Floor(low / Math.Log(2)), degree = counts.Length - 1;
        var mu = new BigInteger(Math.Exp(low + shift * Math.Log(2))); // in units of 2^-shift
        var sum = counts.Select((count, k) => count * BigInteger.Pow(mu, k) << shift * (degree - k)).Aggregate(BigInteger.Add);
        return RowsFor(perSet * sum, mu << shift * (degree - 1));
    }

    // For each k, the sets of k disjoint w-sets that all meet a given one. ways[j] counts sequences that use j of its columns.
    private BigInteger[] DisjointNeighbours()
    {
        var counts = new List<BigInteger> { 1 };
        var ways = new BigInteger[strength + 1];
        ways[0] = 1;
        for (int k = 0; k < Math.Min(strength, columns / strength); k++)
        {
            var next = new BigInteger[strength + 1];
            for (int used = 0; used < strength; used++)
            {
                for (int inside = 1; used + inside <= strength && !ways[used].IsZero; inside++)
                {
                    next[used + inside] += ways[used] * Binomial(strength - used,
                        inside) * Binomial(columns - strength - (k * strength - used), strength - inside);
                }
            }
            counts.Add((ways = next).Aggregate(BigInteger.Add) / Falling(k + 1, k + 1));
        }
        return [.. counts];
    }

    // The least N >= 1 with numerator / denominator * q^N <= 1, or < 1.
    private BigInteger RowsFor(BigInteger numerator, BigInteger denominator, bool strictly = false)
    {
        var rows = (Log2(numerator, above: true) - Log2(denominator, above: false)) / (Log2(odds.Rows,
            above: false) - Log2(odds.Failing, above: true)) + 1;
        // Only exact powers tell a tie, and only small exponents can tie.
        bool tie = !strictly && rows > 1 && rows < 2000
            && numerator * BigInteger.Pow(odds.Failing, (int)rows - 1) <= denominator * BigInteger.Pow(odds.Rows, (int)rows - 1);
        return BigInteger.Max(1, tie ? rows - 1 : rows);
    }
}
