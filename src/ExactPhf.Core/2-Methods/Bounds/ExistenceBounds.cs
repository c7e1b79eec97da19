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
    private const int TermsOfEuler = 60;
    private const int Bisections = 100;
    private const int BitsOfActivity = 60;

    // Larger exponents cannot tie, and exact powers of them are costly.
    private const int MostRowsInATie = 2000;

    // e lies between Euler / EulerScale and (Euler + 1) / EulerScale.
    private static readonly BigInteger EulerScale = Factorial(TermsOfEuler);
    private static readonly BigInteger Euler =
        Sum(Enumerable.Range(0, TermsOfEuler + 1).Select(k => Falling(TermsOfEuler, k)));

    private readonly Odds odds = Odds.Of(symbols, type);
    private readonly int strength = type.Strength;
    private readonly BigInteger requirements = Count(columns, type.Types);
    private readonly BigInteger perSet = Count(type.Strength, type.Types);

    public BigInteger Union() => RowsFor(requirements, 1, strictly: true);

    public BigInteger LovaszStein()
    {
        var logOfE = Log2(Euler, above: false) - Log2(EulerScale, above: true);
        return (logOfE + Log2(requirements, above: true)) * odds.Rows / (logOfE * odds.Separating);
    }

    public BigInteger LocalLemma()
    {
        var meetingSets = Binomial(columns, strength) - Binomial(columns - strength, strength);
        return RowsFor((Euler + 1) * perSet * meetingSets, EulerScale);
    }

    /// <summary>For two parts the published formula counts ordered pairs of sets, equal parts or not.</summary>
    public BigInteger Expurgation()
    {
        long twice = 2L * columns;
        var onTwice = type.Types is [[_, > 1] parts] ? Ordered(twice, parts) : Count(twice, type.Types);
        return RowsFor(onTwice, columns);
    }

    /// <summary>Null unless there is one type, of two parts.</summary>
    public BigInteger? StinsonZaverucha()
    {
        if (type.Types is not [[int small, int large]])
            return null;
        var constant = Factorial(small) * Factorial(large) * (small == large ? 2 : 1);
        return RowsFor(BigInteger.Pow(columns * constant, strength - 1), BigInteger.Pow(constant - 1, strength - 1));
    }

    /// <summary>
    /// Any activity mu gives a valid bound, so the best is found in floating point and the bound is then
    /// evaluated exactly at that mu.
    /// </summary>
    public BigInteger ClusterExpansion()
    {
        var counts = DisjointNeighbours();
        int degree = counts.Count - 1;
        if (degree == 1)
            return RowsFor(perSet * counts[1], 1, strictly: true); // the supremum is not attained

        double logOfMu = LogOfBestActivity(counts);
        int shift = BitsOfActivity - (int)Math.Floor(logOfMu / Math.Log(2));
        var mu = new BigInteger(Math.Exp(logOfMu + shift * Math.Log(2))); // in units of 2^-shift
        var polynomial = Sum(counts.Select((count, k) => (count * BigInteger.Pow(mu, k)) << (shift * (degree - k))));
        return RowsFor(perSet * polynomial, mu << (shift * (degree - 1)));
    }

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Add);

    // The polynomial over mu is least where the sum of (k - 1) counts[k] mu^k changes sign.
    private static double LogOfBestActivity(List<BigInteger> counts)
    {
        const double Margin = 5;
        const double MostExponent = 600; // keeps the terms finite
        double[] logs = [.. counts.Select(count => BigInteger.Log(count))];
        double low = -logs[1] - Margin;
        double high = Margin;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (low + high) / 2;
            double slope = logs.Select((log, k) => (k - 1) * Math.Exp(Math.Min(MostExponent, log + k * middle))).Sum();
            if (slope < 0)
                low = middle;
            else
                high = middle;
        }
        return low;
    }

    // For each k, the sets of k disjoint w-sets that all meet a given one.
    private List<BigInteger> DisjointNeighbours()
    {
        var counts = new List<BigInteger> { 1 };
        var ways = new BigInteger[strength + 1];
        ways[0] = 1;
        for (int sets = 0; sets < Math.Min(strength, columns / strength); sets++)
        {
            ways = WithOneMoreNeighbour(ways, sets);
            counts.Add(Sum(ways) / Factorial(sets + 1));
        }
        return counts;
    }

    // ways[j] counts the sequences of so many neighbours that use j columns of the given set.
    private BigInteger[] WithOneMoreNeighbour(BigInteger[] ways, int sets)
    {
        var next = new BigInteger[strength + 1];
        for (int used = 0; used < strength; used++)
        {
            if (ways[used].IsZero)
                continue;
            int freeInside = strength - used;
            int freeOutside = columns - strength - (sets * strength - used);
            for (int inside = 1; inside <= freeInside; inside++)
            {
                var choices = Binomial(freeInside, inside) * Binomial(freeOutside, strength - inside);
                next[used + inside] += ways[used] * choices;
            }
        }
        return next;
    }

    // The least N >= 1 with numerator / denominator * q^N <= 1, or < 1.
    private BigInteger RowsFor(BigInteger numerator, BigInteger denominator, bool strictly = false)
    {
        var logToCancel = Log2(numerator, above: true) - Log2(denominator, above: false);
        var logOfEachRow = Log2(odds.Rows, above: false) - Log2(odds.Failing, above: true);
        var rows = logToCancel / logOfEachRow + 1;
        if (rows <= 1)
            return 1;
        if (strictly || rows >= MostRowsInATie)
            return rows;

        // Only exact powers tell a tie.
        int fewer = (int)rows - 1;
        bool ties = numerator * BigInteger.Pow(odds.Failing, fewer) <= denominator * BigInteger.Pow(odds.Rows, fewer);
        return ties ? fewer : rows;
    }
}
