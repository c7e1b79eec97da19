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
        ("pigeonhole", Pigeonhole),
        ("counting", Counting),
        ("fredman-komlos", FredmanKomlos),
        ("symbol-deletion", SymbolDeletion),
        ("unique-patterns", UniquePatterns),
        ("parity", Parity),
    ];

    public static IEnumerable<string> Names => Table.Select(theorem => theorem.Name);

    /// <summary>The least rows that a theorem allows. There must be at least as many symbols as parts.</summary>
    public static BigInteger LeastRows(string name, int columns, int symbols, int[][] types)
    {
        var rows = Table.First(theorem => theorem.Name == name).Rows;
        return types.Max(parts => rows(columns, symbols, parts));
    }

    public static bool Refutes(string name, Sizes sizes) => Refutes(name, sizes, CancellationToken.None);

    public static bool Refutes(string name, Sizes sizes, CancellationToken token)
    {
        if (sizes.Restrictions is not null)
            return VariantTheorems.Refutes(name, sizes, token);
        if (sizes.Types.Any(parts => parts.Length > sizes.Symbols))
            return name == TooFewSymbols;
        if (!Names.Contains(name))
            return false;
        foreach (int[] parts in sizes.Types)
        {
            token.ThrowIfCancellationRequested();
            if (sizes.Rows < LeastRows(name, sizes.Columns, sizes.Symbols, [parts]))
                return true;
        }
        return false;
    }

    /// <summary>The fewest columns that the <paramref name="kept"/> commonest symbols of a row can hold.</summary>
    public static int KeptColumns(int columns, int symbols, int kept)
    {
        var (each, extra) = Math.DivRem(columns, symbols);
        return (int)Math.Min(columns, (long)kept * each + Math.Min(extra, kept));
    }

    /// <summary>
    /// A bound on log2 of a positive integer, from above or below, by squaring with directed rounding.
    /// </summary>
    public static BigInteger Log2(BigInteger value, bool above)
    {
        // After each step, value 2^exponent bounds the argument raised to 2^steps.
        BigInteger exponent = 0;
        for (int step = 0; step < LogBits; step++)
        {
            int excess = (int)Math.Max(0, value.GetBitLength() - 2 * LogBits);
            var rounded = above ? ((value - 1) >> excess) + 1 : value >> excess;
            value = rounded * rounded;
            exponent = 2 * (exponent + excess);
        }
        return exponent + value.GetBitLength() - (above ? 0 : 1);
    }

    public static BigInteger Ceiling(BigInteger numerator, BigInteger denominator) =>
        (numerator + denominator - 1) / denominator;

    private static BigInteger Pigeonhole(int columns, int symbols, int[] parts)
    {
        int rows = 1;
        while (BigInteger.Pow(symbols, rows) < columns)
            rows++;
        return rows;
    }

    private static BigInteger Counting(int columns, int symbols, int[] parts)
    {
        var asPerfect = Ceiling(Binomial(columns, parts.Length), Injective(columns, symbols, parts.Length));
        bool isPerfect = parts[^1] == 1;
        return isPerfect ? asPerfect : BigInteger.Max(asPerfect, RowShapes.LeastRows(columns, symbols, parts));
    }

    private static BigInteger FredmanKomlos(int columns, int symbols, int[] parts)
    {
        int strength = parts.Length;
        var needed = Binomial(columns, strength - 1) * Log2(columns - strength + 2, above: false);
        var eachRow = Injective(columns, symbols, strength - 1) * Log2(symbols - strength + 2, above: true);
        return Ceiling(needed, eachRow);
    }

    private static BigInteger SymbolDeletion(int columns, int symbols, int[] parts)
    {
        int rows = 0;
        for (int left = columns; left >= parts.Sum(); left = KeptColumns(left, symbols, parts.Length - 1))
            rows++;
        return rows;
    }

    private static BigInteger UniquePatterns(int columns, int symbols, int[] parts)
    {
        int groups = parts.Sum() - parts[0];
        int rows = 1;
        while (MostUnique(rows) < columns)
            rows++;
        return rows;

        // The most columns that are unique on some group, with the rows split evenly.
        long MostUnique(int rows)
        {
            long unique = 0;
            for (int group = 0; group < groups; group++)
            {
                var patterns = BigInteger.Pow(symbols, (rows + group) / groups);
                unique += patterns >= columns ? columns : (long)patterns - 1;
            }
            return unique;
        }
    }

    private static BigInteger Parity(int columns, int symbols, int[] parts)
    {
        if (parts.Length != symbols || symbols % 2 != 0 || columns <= symbols)
            return 0;
        var needed = Binomial(columns, symbols) * (symbols + 2);
        var eachRow = Injective(columns, symbols, symbols) * (symbols + 1);
        return Ceiling(needed, eachRow);
    }

    /// <summary>The sets of this size on which a balanced row is injective; no row has more.</summary>
    public static BigInteger Injective(int columns, int symbols, int size)
    {
        var (each, largeSymbols) = Math.DivRem(columns, symbols);
        BigInteger sets = 0;
        for (int large = 0; large <= size; large++)
        {
            var fromLarge = Binomial(largeSymbols, large) * BigInteger.Pow(each + 1, large);
            var fromSmall = Binomial(symbols - largeSymbols, size - large) * BigInteger.Pow(each, size - large);
            sets += fromLarge * fromSmall;
        }
        return sets;
    }
}
