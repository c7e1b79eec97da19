using System.Numerics;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>The chance that a random row separates a requirement, as an exact fraction. Of several types, the hardest counts.</summary>
internal readonly record struct Odds(BigInteger Separating, BigInteger Rows)
{
    public BigInteger Failing => Rows - Separating;

    public double Chance => Math.Exp(BigInteger.Log(Separating) - BigInteger.Log(Rows));

    /// <summary>The natural logarithm of the chance to fail.</summary>
    public double LogFailing => Chance < 1e-8 ? -Chance : BigInteger.Log(Failing) - BigInteger.Log(Rows);

    public static Odds Of(int symbols, FamilyType type) => new(
        type.Types.Min(parts => Colourings(symbols, parts) * BigInteger.Pow(symbols, type.Strength - parts.Sum())),
        BigInteger.Pow(symbols, type.Strength));

    /// <summary>The rows at which a random array is expected to leave about so many requirements unseparated.</summary>
    public static double RowsLeaving(double unseparated, int columns, int symbols, FamilyType type) =>
        Math.Max(1, Math.Ceiling((Math.Log(unseparated) - BigInteger.Log(Requirements.Count(columns, type.Types))) / Of(symbols, type).LogFailing));

    // The chromatic polynomial of the complete multipartite graph. ways[k] counts the splits into k classes,
    // none across two parts: a column starts a class or joins one of its own part's.
    private static BigInteger Colourings(int symbols, int[] parts)
    {
        BigInteger[] ways = [1];
        foreach (int size in parts)
        {
            BigInteger[] own = [1];
            for (int column = 0; column < size; column++)
                own = [.. Enumerable.Range(0, column + 2).Select(k => k * own.ElementAtOrDefault(k) + own.ElementAtOrDefault(k - 1))];
            ways = [.. Enumerable.Range(0, ways.Length + size)
                .Select(k => own.Select((count, i) => count * ways.ElementAtOrDefault(k - i)).Aggregate(BigInteger.Add))];
        }
        return ways.Select((count, classes) => count * Requirements.Falling(symbols, classes)).Aggregate(BigInteger.Add);
    }
}
