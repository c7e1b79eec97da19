using System.Numerics;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// The chance that a random row separates a requirement, as an exact fraction. Of several types, the
/// hardest counts.
/// </summary>
internal readonly record struct Odds(BigInteger Separating, BigInteger Rows)
{
    // Below this, a difference of logarithms has lost its digits, and ln(1 - p) is -p.
    private const double SlightChance = 1e-8;

    public BigInteger Failing => Rows - Separating;

    public double Chance => Math.Exp(BigInteger.Log(Separating) - BigInteger.Log(Rows));

    /// <summary>The natural logarithm of the chance to fail.</summary>
    public double LogFailing => Chance < SlightChance ? -Chance : BigInteger.Log(Failing) - BigInteger.Log(Rows);

    public static Odds Of(int symbols, FamilyType type)
    {
        // All types are counted on as many columns as the largest has.
        BigInteger Separating(int[] parts) =>
            Colourings(symbols, parts) * BigInteger.Pow(symbols, type.Strength - parts.Sum());
        return new(type.Types.Min(Separating), BigInteger.Pow(symbols, type.Strength));
    }

    /// <summary>The rows at which a random array is expected to leave about so many requirements unseparated.</summary>
    public static double RowsLeaving(double unseparated, int columns, int symbols, FamilyType type)
    {
        double logOfShare = Math.Log(unseparated) - BigInteger.Log(Requirements.Count(columns, type.Types));
        return Math.Max(1, Math.Ceiling(logOfShare / Of(symbols, type).LogFailing));
    }

    // The chromatic polynomial of the complete multipartite graph. ways[k] counts the splits of the
    // columns into k classes, none across two parts; each class then takes a symbol of its own.
    private static BigInteger Colourings(int symbols, int[] parts)
    {
        BigInteger[] ways = [1];
        foreach (int size in parts)
            ways = Convolve(ways, Splits(size));
        var colourings = ways.Select((count, classes) => count * Requirements.Falling(symbols, classes));
        return colourings.Aggregate(BigInteger.Add);
    }

    // For each k, the splits of so many columns into k classes: a column starts a class or joins one.
    private static BigInteger[] Splits(int columns)
    {
        var splits = new BigInteger[columns + 1];
        splits[0] = 1;
        for (int column = 1; column <= columns; column++)
        {
            for (int classes = column; classes > 0; classes--)
                splits[classes] = splits[classes - 1] + classes * splits[classes];
            splits[0] = 0;
        }
        return splits;
    }

    private static BigInteger[] Convolve(BigInteger[] a, BigInteger[] b)
    {
        var product = new BigInteger[a.Length + b.Length - 1];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
                product[i + j] += a[i] * b[j];
        }
        return product;
    }
}
