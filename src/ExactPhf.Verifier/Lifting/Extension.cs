using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Adds the new columns to a labelled base, by backtracking. The <i>candidates</i> are the columns
/// that complete every requirement whose other columns are chosen. Either a candidate comes next, or
/// neither it nor any renaming of its unused symbols comes at all.
/// </summary>
/// <param name="tools">The plan and its tables.</param>
/// <param name="rows">The rows of the lifts.</param>
/// <param name="balance">Holds the counts of the labelled base when <see cref="Run"/> is called.</param>
/// <param name="inOrder">Whether to meet the lifts in the order of a certificate, or in a quicker one.</param>
internal sealed class Extension<T>(LiftingTools<T> tools, int rows, RowBalance<T> balance, bool inOrder)
    where T : struct, IBinaryInteger<T>
{
    private readonly T[] chosen = new T[tools.Plan.Top.Columns];
    private readonly T[][] candidatesAt = NewLists(tools); // by the number of chosen columns
    private readonly T[][] lastWordsAt = NewLists(tools);
    private readonly T[] masks = new T[WordLayout<T>.Batch];
    private readonly int[] offered = new int[rows * tools.Layout.Symbols];
    private Action<ReadOnlySpan<T>> meet = _ => { };
    private int columns;
    private bool mayRepeat;
    private int leastLastWords;

    /// <summary>Whether lifts that no last row can complete may be left out. See <see cref="LookAhead"/>.</summary>
    public bool LooksAhead { get; } = !inOrder && tools.Plan.Kept == 1 && rows == tools.Plan.Top.Rows - 1;

    /// <param name="labelled">The base, with its labels in the new row.</param>
    /// <param name="words">The words that fit the labels, in order.</param>
    /// <param name="columns">The columns of the lifts.</param>
    /// <param name="meet">Receives each lift.</param>
    public void Run(ReadOnlySpan<T> labelled, ReadOnlySpan<T> words, int columns, Action<ReadOnlySpan<T>> meet)
    {
        this.columns = columns;
        this.meet = meet;
        mayRepeat = tools.MayRepeat(columns);
        int count = labelled.Length;
        labelled.CopyTo(chosen);
        T seen = T.Zero;
        foreach (T column in labelled)
            seen |= column;

        leastLastWords = LooksAhead ? tools.SharingASymbol(tools.Plan.Top.Columns - columns) : 0;
        var lastWords = LooksAhead ? WithNewSymbols(words, 0, ref lastWordsAt[count]) : [];
        var candidates = WithNewSymbols(words, tools.Plan.Kept, ref candidatesAt[count]);
        Extend(count, seen, Unbarred(candidates, count, default, ref candidatesAt[count]), lastWords);
    }

    private static T[][] NewLists(LiftingTools<T> tools) =>
        [.. Enumerable.Repeat(Array.Empty<T>(), tools.Plan.Top.Columns + 1)];

    // `seen` has the symbols of the `count` chosen columns.
    private void Extend(int count, T seen, Span<T> candidates, ReadOnlySpan<T> lastWords)
    {
        if (count == columns)
        {
            if (balance.CanReachFloor(rows, 0) && balance.CanBalance(rows, 0, offered, out _))
                meet(chosen.AsSpan(0, columns));
            return;
        }
        while (TryPick(candidates, columns - count, out T pick))
        {
            tools.Token.ThrowIfCancellationRequested();
            chosen[count] = pick;
            balance.Tally(pick, 1);
            if (Filter(count, candidates, out var next) && LookAhead(count, lastWords, out var nextLastWords))
                Extend(count + 1, seen | pick, next, nextLastWords);
            balance.Tally(pick, -1);
            candidates = DropRenamings(candidates, pick, seen);
        }
    }

    // The candidate to try next; false if the missing columns cannot all be found.
    private bool TryPick(ReadOnlySpan<T> candidates, int missing, out T pick)
    {
        pick = default;
        if (candidates.Length < LeastCandidates(missing))
            return false;
        pick = candidates[0];
        if (missing == 1)
            return true;

        if (mayRepeat)
            Array.Fill(offered, missing);
        else
            WordLayout<T>.CountHolders(candidates, offered);
        if (!balance.CanBalance(rows, missing, offered, out int scarce) || !balance.CanReachFloor(rows, missing))
            return false;
        if (!inOrder && scarce >= 0)
            pick = FirstMeeting(candidates, T.One << scarce);
        return true;
    }

    private int LeastCandidates(int missing) => mayRepeat ? 1 : missing;

    private static T FirstMeeting(ReadOnlySpan<T> candidates, T mask)
    {
        foreach (T candidate in candidates)
        {
            if (WordLayout<T>.Meets(candidate, mask))
                return candidate;
        }
        return candidates[0];
    }

    // The candidates that are left once the newest column is chosen; false if they are too few.
    private bool Filter(int newest, ReadOnlySpan<T> candidates, out Span<T> left)
    {
        left = [];
        int missing = columns - newest - 1;
        if (missing == 0)
            return true;
        T used = mayRepeat ? T.Zero : chosen[newest];
        left = Unbarred(candidates, newest + 1, used, ref candidatesAt[newest + 1]);
        return KeepCompleting(ref left, tools.Open.EndingAt(newest), LeastCandidates(missing));
    }

    // With one label, the last row will separate no two columns of this lift. So each column that it
    // adds has a word that completes, on these rows, every requirement with chosen columns in two parts.
    private bool LookAhead(int newest, ReadOnlySpan<T> lastWords, out Span<T> left)
    {
        left = [];
        if (leastLastWords == 0)
            return true;
        tools.Reserve(ref lastWordsAt[newest + 1], lastWords.Length);
        left = lastWordsAt[newest + 1].AsSpan(0, lastWords.Length);
        lastWords.CopyTo(left);
        return KeepCompleting(ref left, tools.Open.WithCrossPair(newest), leastLastWords);
    }

    // Keeps the words that complete all these requirements; false as soon as too few are left.
    private bool KeepCompleting(ref Span<T> words, Gap[] gaps, int least)
    {
        for (int start = 0; start < gaps.Length && words.Length >= least; start += masks.Length)
        {
            tools.Token.ThrowIfCancellationRequested();
            int count = Math.Min(masks.Length, gaps.Length - start);
            for (int index = 0; index < count; index++)
                masks[index] = gaps[start + index].Mask<T>(tools.Layout, chosen);
            masks.AsSpan(count).Fill(masks[0]);
            words = words[..WordLayout<T>.KeepMeeting(words, masks)];
        }
        return words.Length >= least;
    }

    // Drops the pick, and all that differ from it only in symbols that no chosen column has.
    private static Span<T> DropRenamings(Span<T> candidates, T pick, T seen)
    {
        int left = 0;
        foreach (T candidate in candidates)
        {
            candidates[left] = candidate;
            left += (candidate & seen) != (pick & seen) ? 1 : 0;
        }
        return candidates[..left];
    }

    // Copies the candidates, but for `used` and those with a symbol that no missing column can have.
    private Span<T> Unbarred(ReadOnlySpan<T> candidates, int count, T used, ref T[] list)
    {
        T barred = balance.BarredSymbols(rows, columns - count);
        tools.Reserve(ref list, candidates.Length);
        Span<T> into = list;
        int left = 0;
        foreach (T candidate in candidates)
        {
            into[left] = candidate;
            left += !WordLayout<T>.Meets(candidate, barred) & candidate != used ? 1 : 0;
        }
        return into[..left];
    }

    // Each word with each symbol from `first` up in the new row, ordered by that symbol.
    private Span<T> WithNewSymbols(ReadOnlySpan<T> words, int first, ref T[] list)
    {
        tools.Reserve(ref list, (long)words.Length * (tools.Layout.Symbols - first));
        int count = 0;
        for (int symbol = first; symbol < tools.Layout.Symbols; symbol++)
        {
            tools.Token.ThrowIfCancellationRequested();
            T bit = tools.Layout.Bit(rows - 1, symbol);
            foreach (T word in words)
                list[count++] = word | bit;
        }
        return list.AsSpan(0, count);
    }
}
