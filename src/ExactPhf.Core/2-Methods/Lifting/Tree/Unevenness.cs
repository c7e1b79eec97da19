using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// A family whose rows are all as balanced as can be has many bases, and they cannot all be balanced too.
/// By averaging, one of them has rows that are uneven by at least a quota. So of the bases with the fewest
/// columns, which are nearly all of the last level, only those that meet the quota need their last lift.
/// docs/lifting.md proves the two quotas. Another measure might admit another base of the same family, so it
/// would need new versions of campaigns and checkpoints, whose parts different releases may run.
/// </summary>
internal sealed class Unevenness
{
    private readonly int rows, symbols, kept;

    // What a symbol adds to the unevenness, by the number of its columns. It is convex.
    private readonly int[] costs;

    /// <param name="top">The problem, within the limits of lifting, with more symbols than are kept.</param>
    public Unevenness(Sizes top)
    {
        rows = top.Rows;
        symbols = top.Symbols;
        kept = top.KeptSymbols;
        BaseColumns = Theorems.KeptColumns(top.Columns, symbols, kept);

        // A balanced row has `large` symbols on `size` columns each, and the others on one fewer.
        int size = (int)DivideUp(top.Columns, symbols);
        int large = top.Columns - symbols * (size - 1);
        IEnumerable<int> counts = Enumerable.Range(0, top.Columns + 1);
        if (large < kept)
        {
            costs = [.. counts.Select(count => Math.Max(0, size - 1 - count))];
            Quota = LeastShortfall(top.Columns, small: symbols - large, size - 1);
        }
        else
        {
            costs = [.. counts.Select(count => (int)Pairs(count))];
            Quota = large > kept ? LeastAgreements(large, size) : 0;
        }
    }

    /// <summary>The fewest columns that a base can have. The quota says nothing about larger ones.</summary>
    public int BaseColumns { get; }

    public long Quota { get; }

    /// <summary>Whether a class with one row fewer than the problem needs its last lift.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Admits(Pattern basis)
    {
        if (basis.Columns != BaseColumns)
            return true;
        Span<int> counts = stackalloc int[symbols];
        long total = 0;
        for (int row = 0; row < basis.Rows; row++)
        {
            counts.Clear();
            foreach (ushort symbol in basis.Row(row))
                counts[symbol]++;
            foreach (int count in counts)
                total += costs[count];
        }
        return total >= Quota;
    }

    /// <summary>False if no class of these columns is admitted whose rows weigh at most so much.</summary>
    public bool MayAdmit(int columns, int weight) => columns != BaseColumns || (rows - 1) * MostInARow(weight) >= Quota;

    private static long Pairs(long count) => count * (count - 1) / 2;

    private static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    // The fewest pairs that share a box, which is when the boxes are filled evenly.
    private static long FewestPairs(long items, int boxes)
    {
        var (each, extra) = Math.DivRem(items, boxes);
        return boxes * Pairs(each) + extra * each;
    }

    // A base drops small symbols, and a dropped column that is on a small symbol in another row leaves that short.
    private long LeastShortfall(int columns, int small, int size)
    {
        long smallCells = (long)rows * small * size;
        long orderedPairsInAColumn = 2 * FewestPairs(smallCells, columns);
        return DivideUp((symbols - kept) * orderedPairsInAColumn, (long)small * rows);
    }

    // A base keeps some large symbols, and with them a share of the pairs of columns that agree in another row.
    private long LeastAgreements(int large, int size)
    {
        long amongAll = FewestPairs(large * size, symbols);
        long withinOneSymbol = large * FewestPairs(size, symbols);
        long weighted = kept * ((kept - 1) * amongAll + (large - kept) * withinOneSymbol);
        return DivideUp((rows - 1) * weighted, large * (large - 1));
    }

    // For each count of the rarest kept symbol, the most uneven row puts all that it may on its commonest.
    private long MostInARow(int weight)
    {
        long most = 0;
        for (int level = 0; level <= weight / kept; level++)
        {
            int commonest = weight - (kept - 1) * level;
            long cost = costs[commonest];
            int left = BaseColumns - commonest;
            for (int other = 1; other < symbols; other++)
            {
                int count = Math.Min(level, left);
                cost += costs[count];
                left -= count;
            }
            if (left == 0)
                most = Math.Max(most, cost);
        }
        return most;
    }
}
