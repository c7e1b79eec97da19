using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Equivalence;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Gives every class one parent, so that the classes form a tree and no level need be stored. The parent is
/// the base kept by the best row and its commonest symbols, with ties broken first by colours and then by
/// the canonical form. A lift is accepted only from its class's parent. The shards of a campaign may be run
/// by different releases, so this rule, the colours and the canonical form must not change. For one thread.
/// </summary>
internal sealed class ParentRule(int symbols, int kept, Heartbeat heartbeat)
{
    private readonly Canonizer canonizer = new(heartbeat);
    private readonly int[] counts = new int[symbols];
    private readonly RankedSymbol[] ranking = new RankedSymbol[symbols];

    private enum Standing { Beaten, Tied, Best }

    /// <summary>
    /// The canonical form of a lift, if it is a child of this base and not yet
    /// <paramref name="seen"/>.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public Pattern? Accept(Pattern lift, Pattern basis, HashSet<Pattern> seen)
    {
        canonizer.Load(lift);
        Standing row = StandingOfNewRow(lift, basis.Columns);
        if (row == Standing.Beaten)
            return null;
        Standing labels = basis.Columns < lift.Columns ? StandingOfLabels(lift) : Standing.Best;
        if (labels == Standing.Beaten)
            return null;

        Pattern child = canonizer.Finish();
        if (!seen.Add(child))
            return null;
        bool isTied = row == Standing.Tied || labels == Standing.Tied;
        return !isTied || ParentOf(child, basis.Columns).Equals(basis) ? child : null;
    }

    /// <summary>The ways to pick a row of this weight, and the columns that it keeps.</summary>
    public BigInteger BasesOf(Pattern array, int weight)
    {
        BigInteger ways = 0;
        for (int row = 0; row < array.Rows; row++)
        {
            if (Weight(array, row) != weight)
                continue;
            int rarestKept = counts[^kept];
            int equals = counts.AsSpan().Count(rarestKept);
            int keptEquals = counts.AsSpan(^kept).Count(rarestKept);
            ways += rarestKept == 0 || equals == keptEquals ? 1 : Requirements.Binomial(equals, keptEquals);
        }
        return ways;
    }

    [MethodImpl(Hot.Inline)]
    private Standing StandingOfNewRow(Pattern lift, int weight)
    {
        int newRow = lift.Rows - 1;
        ulong own = canonizer.Colours.RowColour(newRow);
        Standing standing = Standing.Best;
        for (int row = 0; row < newRow; row++)
        {
            ulong colour = canonizer.Colours.RowColour(row);
            if (colour < own || Weight(lift, row) < weight)
                continue;
            if (colour > own)
                return Standing.Beaten;
            standing = Standing.Tied;
        }
        return standing;
    }

    // Equals rank by symbol, and the labels are the lowest symbols.
    [MethodImpl(Hot.Inline)]
    private Standing StandingOfLabels(Pattern lift)
    {
        Rank(lift, lift.Rows - 1);
        for (int place = 0; place < kept; place++)
        {
            if (ranking[place].Symbol >= kept)
                return Standing.Beaten;
        }
        return ranking[kept - 1].Outranks(ranking[kept]) ? Standing.Best : Standing.Tied;
    }

    // Leaves the row's counts in `counts`, ascending.
    [MethodImpl(Hot.Loop)]
    private int Weight(Pattern array, int row)
    {
        Count(array, row);
        int[] counts = this.counts;
        for (int next = 1; next < counts.Length; next++)
        {
            int count = counts[next], place = next;
            for (; place > 0 && counts[place - 1] > count; place--)
                counts[place] = counts[place - 1];
            counts[place] = count;
        }
        int sum = 0;
        foreach (int count in counts.AsSpan(symbols - kept))
            sum += count;
        return sum;
    }

    [MethodImpl(Hot.Inline)]
    private void Count(Pattern array, int row)
    {
        counts.AsSpan().Clear();
        foreach (ushort symbol in array.Row(row))
            counts[symbol]++;
    }

    [MethodImpl(Hot.Loop)]
    private void Rank(Pattern array, int row)
    {
        Count(array, row);
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            ulong colour = counts[symbol] == 0 ? 0 : canonizer.Colours.SymbolColour(row, symbol);
            var entry = new RankedSymbol(symbol, counts[symbol], colour);
            int place = symbol;
            for (; place > 0 && entry.Outranks(ranking[place - 1]); place--)
                ranking[place] = ranking[place - 1];
            ranking[place] = entry;
        }
    }

    [MethodImpl(Hot.Loop)]
    private Pattern ParentOf(Pattern canonical, int weight)
    {
        canonizer.Load(canonical);
        int best = BestRow(canonical, weight);
        Rank(canonical, best);
        Span<bool> isKept = stackalloc bool[symbols];
        foreach (RankedSymbol entry in ranking.AsSpan(0, kept))
            isKept[entry.Symbol] = true;

        Pattern parent = Patterns.Blank(canonical.Rows - 1, weight);
        for (int row = 0, at = 0; row < canonical.Rows; row++)
        {
            for (int column = 0; row != best && column < canonical.Columns; column++)
            {
                if (isKept[canonical.Row(best)[column]])
                    parent.Cells[at++] = canonical.Row(row)[column];
            }
        }
        return canonizer.Canonical(parent);
    }

    // Of the rows of this weight, the first with the greatest colour.
    private int BestRow(Pattern array, int weight)
    {
        int best = -1;
        for (int row = 0; row < array.Rows; row++)
        {
            bool isGreater = best < 0 || canonizer.Colours.RowColour(row) > canonizer.Colours.RowColour(best);
            if (isGreater && Weight(array, row) == weight)
                best = row;
        }
        return best;
    }

    private readonly record struct RankedSymbol(int Symbol, int Count, ulong Colour)
    {
        public bool Outranks(RankedSymbol other) =>
            Count > other.Count || Count == other.Count && Colour > other.Colour;
    }
}
