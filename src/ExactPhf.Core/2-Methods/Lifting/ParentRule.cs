using System.Runtime.CompilerServices;
using ExactPhf.Equivalence;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Gives every class one parent, so that the classes form a tree and no level need be stored. The
/// parent is the base kept by the best row and its commonest symbols, with ties broken first by
/// colours and then by the canonical form. A lift is accepted only from its class's parent. For one thread.
/// </summary>
internal sealed class ParentRule(int symbols, int kept, Heartbeat heartbeat)
{
    private readonly Canonizer canonizer = new(heartbeat);
    private readonly int[] counts = new int[symbols];
    private readonly (int Count, ulong Colour, int Symbol)[] ranking = new (int, ulong, int)[symbols];

    /// <summary>The canonical form of a lift, if it is a child of this base that <paramref name="seen"/> does not hold yet.</summary>
    [MethodImpl(Hot.Loop)]
    public Pattern? Accept(Pattern lift, Pattern basis, HashSet<Pattern> seen)
    {
        canonizer.Load(lift);
        int newRow = lift.Rows - 1;
        bool tied = false;
        ulong own = canonizer.Colours.RowColour(newRow);
        for (int row = 0; row < newRow; row++)
        {
            ulong colour = canonizer.Colours.RowColour(row);
            if (colour < own || Commonest(lift, row) < basis.Columns)
                continue;
            if (colour > own)
                return null;
            tied = true;
        }
        if (basis.Columns < lift.Columns)
        {
            // Equals rank by symbol, and the kept symbols are the lowest.
            Rank(lift, newRow);
            for (int place = 0; place < kept; place++)
            {
                if (ranking[place].Symbol >= kept)
                    return null;
            }
            tied |= (ranking[kept].Count, ranking[kept].Colour) == (ranking[kept - 1].Count, ranking[kept - 1].Colour);
        }
        var child = canonizer.Finish();
        return seen.Add(child) && (!tied || ParentOf(child, basis.Columns).Equals(basis)) ? child : null;
    }

    /// <summary>The columns that the row's commonest kept symbols hold. Leaves all its counts, ascending, in <see cref="Counts"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public int Commonest(Pattern array, int row)
    {
        Count(array, row);
        counts.AsSpan().Sort();
        int sum = 0;
        foreach (int count in counts.AsSpan(symbols - kept))
            sum += count;
        return sum;
    }

    public ReadOnlySpan<int> Counts => counts;

    private void Count(Pattern array, int row)
    {
        Array.Clear(counts);
        foreach (ushort symbol in array.Row(row))
            counts[symbol]++;
    }

    [MethodImpl(Hot.Loop)]
    private void Rank(Pattern array, int row)
    {
        Count(array, row);
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            int count = counts[symbol], place = symbol;
            ulong colour = count == 0 ? 0 : canonizer.Colours.SymbolColour(row, symbol);
            for (; place > 0 && (ranking[place - 1].Count < count
                || ranking[place - 1].Count == count && ranking[place - 1].Colour < colour); place--)
            {
                ranking[place] = ranking[place - 1];
            }

            ranking[place] = (count, colour, symbol);
        }
    }

    [MethodImpl(Hot.Loop)]
    private Pattern ParentOf(Pattern canonical, int size)
    {
        canonizer.Load(canonical);
        int best = -1;
        for (int row = 0; row < canonical.Rows; row++)
        {
            if ((best < 0 || canonizer.Colours.RowColour(row) > canonizer.Colours.RowColour(best)) && Commonest(canonical, row) == size)
                best = row;
        }
        Rank(canonical, best);
        Span<bool> isKept = stackalloc bool[symbols];
        foreach (var entry in ranking.AsSpan(0, kept))
            isKept[entry.Symbol] = true;
        var cells = new ushort[(canonical.Rows - 1) * size];
        for (int row = 0, at = 0; row < canonical.Rows; row++)
        {
            for (int column = 0; row != best && column < canonical.Columns; column++)
            {
                if (isKept[canonical.Row(best)[column]])
                    cells[at++] = canonical.Row(row)[column];
            }
        }
        return canonizer.Canonical(new Pattern(canonical.Rows - 1, size, cells));
    }
}
