using System.Collections.Concurrent;
using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// The counting bound of a separating type: its requirements over the most that one row separates. That
/// depends only on the row's <i>shape</i>, the numbers of columns with each symbol, and every shape is
/// tried. A <i>state</i> says how full each part is, in mixed radix.
/// </summary>
internal sealed class RowShapes
{
    // Where there are too many shapes or states, the bound is taken on fewer columns. Certificates rest on these.
    private const int FewStates = 64;
    private const int MostStates = 1024;
    private const int FewSymbols = 3;
    private const int ColumnsWithFewSymbols = 120;
    private const int ColumnsWithFewStates = 30;
    private const int ColumnsWithManyStates = 18;

    private static readonly ConcurrentDictionary<(int Columns, int Symbols, string Type), BigInteger> Known = new();

    private readonly int[] parts;
    private readonly BigInteger[,] binomials;

    private RowShapes(int columns, int[] parts)
    {
        this.parts = parts;
        binomials = new BigInteger[columns + 1, parts[^1] + 1];
        for (int size = 0; size <= columns; size++)
        {
            for (int taken = 0; taken <= parts[^1]; taken++)
                binomials[size, taken] = Requirements.Binomial(size, taken);
        }
    }

    /// <summary>The bound, or 0 where the type is too large to try shapes.</summary>
    public static BigInteger LeastRows(int columns, int symbols, int[] parts)
    {
        long states = parts.Aggregate(1L, (product, size) => product * (size + 1));
        if (states > MostStates || (states > FewStates && parts.Sum() > ColumnsWithManyStates))
            return 0;
        int used = Math.Min(columns, Math.Max(parts.Sum(), MostColumns(states, symbols)));
        int usedSymbols = Math.Min(symbols, used);
        return Known.GetOrAdd((used, usedSymbols, string.Join(',', parts)), _ =>
        {
            var ways = new BigInteger[states];
            ways[0] = 1;
            var most = new RowShapes(used, parts).MostSeparated(ways, used, used, usedSymbols);
            return Theorems.Ceiling(Requirements.Ordered(used, parts), most);
        });
    }

    private static int MostColumns(long states, int symbols)
    {
        if (states > FewStates)
            return ColumnsWithManyStates;
        return symbols <= FewSymbols ? ColumnsWithFewSymbols : ColumnsWithFewStates;
    }

    // Shares out the columns that are left among exactly so many more symbols, the commonest first. Splitting
    // a symbol loses nothing, so a best row uses them all. `ways` counts the choices so far that reach each state.
    private BigInteger MostSeparated(BigInteger[] ways, int columnsLeft, int largest, int symbolsLeft)
    {
        if (columnsLeft == 0)
            return ways[^1];
        BigInteger most = 0;
        for (int size = Math.Min(largest, columnsLeft - symbolsLeft + 1); size * symbolsLeft >= columnsLeft; size--)
        {
            var separated = MostSeparated(WithSymbol(ways, size), columnsLeft - size, size, symbolsLeft - 1);
            most = BigInteger.Max(most, separated);
        }
        return most;
    }

    // One more symbol, on so many columns, serves one part or none.
    private BigInteger[] WithSymbol(BigInteger[] ways, int size)
    {
        BigInteger[] next = [.. ways];
        for (int state = 0; state < ways.Length; state++)
        {
            if (ways[state].IsZero)
                continue;
            int unit = 1;
            foreach (int part in parts)
            {
                int filled = state / unit % (part + 1);
                for (int taken = 1; filled + taken <= part; taken++)
                    next[state + taken * unit] += ways[state] * binomials[size, taken];
                unit *= part + 1;
            }
        }
        return next;
    }
}
