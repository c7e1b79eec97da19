using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// Adds the new columns to a labelled base. It branches on the scarcest symbol that must still be used:
/// either a candidate with it is taken, or that candidate is dropped together with all that differ from
/// it only in symbols that no column has yet, since renaming those turns one into another.
/// </summary>
internal sealed class Extender<T, TLanes>(
    Packing<T> packing,
    int[][] types,
    RowBalance<T, TLanes> balance,
    RepeatFilter<T> filter,
    T[] chosen,
    Heartbeat heartbeat,
    Func<bool> found)
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly PartialRequirements<T, TLanes> partials = new(packing, types);

    // For each number of chosen columns, the candidates for the next.
    private readonly T[][] lists = [.. Enumerable.Repeat(Array.Empty<T>(), chosen.Length + 1)];
    private int columns;
    private bool repeats;

    /// <summary>The buffer for the candidates of <see cref="Run"/>.</summary>
    public T[] Candidates(int size, long count)
    {
        Hot.Reserve(ref lists[size], count);
        return lists[size];
    }

    /// <summary>Extends the chosen columns in every way. False if the search was stopped.</summary>
    /// <param name="size">The columns that are chosen already.</param>
    /// <param name="candidates">How many candidates there are.</param>
    /// <param name="columns">The columns to reach.</param>
    /// <param name="repeats">Whether there are too few columns for any requirement, so that they may be equal.</param>
    [MethodImpl(Hot.Loop)]
    public bool Run(int size, int candidates, int columns, bool repeats)
    {
        this.columns = columns;
        this.repeats = repeats;
        MaskKernel<T, TLanes>.Terminate(lists[size], candidates);
        partials.Forget(0);
        T seen = T.Zero;
        foreach (T column in chosen.AsSpan(0, size))
            seen |= column;
        return Extend(size, candidates, seen);
    }

    [MethodImpl(Hot.Inline)]
    private bool AreEnough(int candidates, int missing) => candidates >= (repeats ? 1 : missing);

    [MethodImpl(Hot.Loop)]
    private bool Extend(int size, int count, T seen)
    {
        int missing = columns - size;
        T[] list = lists[size];
        heartbeat.Beat(32 + count);
        if (!balance.TryAllow(packing.Rows, missing, out T allowed))
            return true;

        // In each row, any unused symbol could be renamed to the lowest one.
        T unused = packing.All & ~seen;
        T renamings = unused & ~packing.LowestOfEach(unused);
        if (missing == 1)
            return Finish(list, MaskKernel<T, TLanes>.DropMeeting(list, count, ~allowed | renamings));
        if (allowed != packing.All)
            count = MaskKernel<T, TLanes>.DropMeeting(list, count, ~allowed);
        if (!AreEnough(count, missing) || !repeats && !balance.Assess(packing.Rows, list, count, missing))
            return true;

        var (bits, least) = repeats ? (packing.All, 1) : balance.Scarcest(count, missing);
        Hot.Reserve(ref lists[size + 1], count);
        while (MaskKernel<T, TLanes>.CountMeeting(list, count, bits) >= least)
        {
            int index = MaskKernel<T, TLanes>.FirstMeeting(list, bits);
            T pick = list[index];
            if (!repeats)
            {
                list[index] = list[--count];
                list[count] = T.Zero;
            }
            if (!Take(pick, size, count, seen))
                return false;
            if (repeats || !T.IsZero(packing.Spread(pick & unused) & renamings))
                count = MaskKernel<T, TLanes>.DropAgreeing(list, count, pick, seen);
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private bool Take(T pick, int size, int count, T seen)
    {
        chosen[size] = pick;
        int masks = partials.Open(chosen, size);
        int left = MaskKernel<T, TLanes>.Filter(lists[size], count, partials.Masks, masks, lists[size + 1]);
        heartbeat.Beat(8 + masks / 8 * (1 + count / 16));
        if (!AreEnough(left, columns - size - 1) || !filter.Enter(size + 1))
            return true;
        balance.Tally(pick, 1);
        bool goOn = Extend(size + 1, left, seen | pick);
        balance.Tally(pick, -1);
        filter.Leave(size + 1);
        return goOn;
    }

    private bool Finish(T[] list, int count)
    {
        for (int i = 0; i < count; i++)
        {
            chosen[columns - 1] = list[i];
            if (!found())
                return false;
        }
        return true;
    }
}
