using System.Collections.Concurrent;
using System.Numerics;
using static ExactPhf.Verifier.Requirements;

namespace ExactPhf.Verifier;

/// <summary>Lower bounds on the rows of a family, in exact arithmetic. docs/bounds.md proves each.</summary>
internal static class Theorems
{
    /// <summary>The refutation of every family with fewer symbols than parts.</summary>
    public const string TooFewSymbols = "too-few-symbols";

    /// <summary>Logarithms are in units of 2^-LogBits.</summary>
    public const int LogBits = 192;

    // Each takes the columns, the symbols and one type's parts, and gives 0 where it does not apply.
    private static readonly (string Name, Func<int, int, int[], BigInteger> Rows)[] Table =
    [
        ("pigeonhole", (columns, symbols, _) => Enumerable.Range(1, 31).First(rows => BigInteger.Pow(symbols, rows) >= columns)),
        ("counting", Counting),
        ("fredman-komlos", (columns, symbols, parts) => FredmanKomlos(columns, symbols, parts.Length)),
        ("symbol-deletion", SymbolDeletion),
        ("unique-patterns", (columns, symbols, parts) => UniquePatterns(columns, symbols, parts.Sum() - parts[0])),
        ("parity", Parity),
    ];

    private static readonly ConcurrentDictionary<(int Columns, int Symbols, string Type), BigInteger> Counted = new();

    public static IEnumerable<string> Names => Table.Select(theorem => theorem.Name);

    /// <summary>The least rows that a theorem allows. There must be at least as many symbols as parts.</summary>
    public static BigInteger LeastRows(string name, int columns, int symbols, int[][] types) =>
        types.Max(parts => Table.First(theorem => theorem.Name == name).Rows(columns, symbols, parts));

    public static bool Refutes(string name, Sizes sizes) => sizes.Types.Any(parts => parts.Length > sizes.Symbols)
        ? name == TooFewSymbols
        : Names.Contains(name) && sizes.Rows < LeastRows(name, sizes.Columns, sizes.Symbols, sizes.Types);

    /// <summary>The fewest columns that the <paramref name="kept"/> commonest symbols of a row can hold.</summary>
    public static int KeptColumns(int columns, int symbols, int kept) =>
        (int)Math.Min(columns, (long)kept * (columns / symbols) + Math.Min(columns % symbols, kept));

    /// <summary>A bound on log2 of a positive integer, from above or below, by squaring with directed rounding.</summary>
    public static BigInteger Log2(BigInteger value, bool above)
    {
        BigInteger exponent = 0;
        for (int step = 0; step < LogBits; step++)
        {
            int excess = (int)Math.Max(0, value.GetBitLength() - 2 * LogBits);
            value = BigInteger.Pow(above ? ((value - 1) >> excess) + 1 : value >> excess, 2);
            exponent = 2 * (exponent + excess);
        }
        return exponent + value.GetBitLength() - (above ? 0 : 1);
    }

    public static BigInteger Ceiling(BigInteger numerator, BigInteger denominator) => (numerator + denominator - 1) / denominator;

    // The sets of this size on which a balanced row is injective; no row has more.
    private static BigInteger Injective(int columns, int symbols, int size) =>
        Enumerable.Range(0, size + 1).Aggregate(BigInteger.Zero, (sum, large) =>
        sum + Binomial(columns % symbols, large) * BigInteger.Pow(columns / symbols + 1, large)
            * Binomial(symbols - columns % symbols, size - large) * BigInteger.Pow(columns / symbols, size - large));

    private static BigInteger Counting(int columns, int symbols, int[] parts)
    {
        var perfect = Ceiling(Binomial(columns, parts.Length), Injective(columns, symbols, parts.Length));
        double states = parts.Aggregate(1.0, (product, size) => product * (size + 1));
        if (parts[^1] == 1 || states > 64 && (states > 1024 || parts.Sum() > 18))
            return perfect;
        // Every shape of row is tried, so count on fewer columns where there are too many shapes.
        int used = Math.Min(columns, Math.Max(parts.Sum(), states > 64 ? 18 : symbols <= 3 ? 120 : 30));
        var ways = new BigInteger[(int)states];
        ways[0] = 1;
        var binomials = Enumerable.Range(0, used + 1)
            .Select(size => Enumerable.Range(0, parts[^1] + 1).Select(i => Binomial(size, i)).ToArray()).ToArray();
        return BigInteger.Max(perfect, Counted.GetOrAdd(
            (used, symbols, string.Join(',', parts)), _ => Ceiling(Ordered(used, parts), MostSeparated(ways, used, used, Math.Min(symbols, used)))));

        // ways[state] counts the choices so far, a state being how full each part is, in mixed radix.
        BigInteger MostSeparated(BigInteger[] ways, int left, int largest, int classes)
        {
            BigInteger most = left == 0 ? ways[^1] : 0;
            for (int size = Math.Min(largest, left - classes + 1); size > 0 && size * classes >= left && left > 0; size--)
            {
                var next = (BigInteger[])ways.Clone();
                for (int state = 0; state < ways.Length; state++)
                {
                    for (int part = 0, unit = 1; part < parts.Length && !ways[state].IsZero; unit *= parts[part++] + 1)
                    {
                        for (int taken = 1; taken + state / unit % (parts[part] + 1) <= parts[part]; taken++)
                            next[state + taken * unit] += ways[state] * binomials[size][taken];
                    }
                }
                most = BigInteger.Max(most, MostSeparated(next, left - size, size, classes - 1));
            }
            return most;
        }
    }

    private static BigInteger FredmanKomlos(int columns, int symbols, int strength) => Ceiling(
        Binomial(columns, strength - 1) * Log2(columns - strength + 2, above: false),
        Injective(columns, symbols, strength - 1) * Log2(symbols - strength + 2, above: true));

    private static BigInteger SymbolDeletion(int columns, int symbols, int[] parts) =>
        columns < parts.Sum() ? 0 : 1 + SymbolDeletion(KeptColumns(columns, symbols, parts.Length - 1), symbols, parts);

    private static BigInteger UniquePatterns(int columns, int symbols, int groups) => Enumerable.Range(1, 32 * groups).First(rows =>
        Enumerable.Range(0, groups).Select(group => BigInteger.Pow(symbols, (rows + group) / groups))
            .Sum(patterns => patterns >= columns ? columns : (long)patterns - 1) >= columns);

    private static BigInteger Parity(int columns, int symbols, int[] parts) => parts.Length == symbols && symbols % 2 == 0 && columns > symbols
        ? Ceiling(Binomial(columns, symbols) * (symbols + 2), Injective(columns, symbols, symbols) * (symbols + 1))
        : 0;
}
