using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// Adds the new columns to a labelled base. It branches on the scarcest symbol that must still be used:
/// either a candidate with it is taken, or that candidate is dropped together with all that differ from
/// it only in symbols that no column has yet, since renaming those turns one into another.
/// </summary>
internal sealed class Extender<T, TLanes>(Packing<T> packing, int[][] types, RowBalance<T, TLanes> balance,
    T[] chosen, Heartbeat heartbeat, Func<bool> found)
    where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T>
{
    private readonly PartialRequirements<T, TLanes> partials = new(packing, types);
    private readonly T[][] lists = [.. Enumerable.Range(0, chosen.Length + 1).Select(_ => Array.Empty<T>())];
    private int columns;
    private bool repeats;

    /// <summary>The buffer for the candidates of <see cref="Run"/>.</summary>
    public T[] Candidates(int size, long count)
    {
        Hot.Reserve(ref lists[size], count);
        return lists[size];
    }

    /// <summary>Extends the first <paramref name="size"/> chosen columns in every way. False if the search was stopped.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Run(int size, int candidates, int columns, bool repeats)
    {
        (this.columns, this.repeats) = (columns, repeats);
        MaskKernel<T, TLanes>.Terminate(lists[size], candidates);
        partials.Forget(0);
        T seen = T.Zero;
        foreach (T column in chosen.AsSpan(0, size))
            seen |= column;
        return Extend(size, candidates, seen);
    }

    [MethodImpl(Hot.Loop)]
    private bool Extend(int size, int count, T seen)
    {
        int missing = columns - size;
        T[] list = lists[size];
        heartbeat.Beat(32 + count);
        if (!balance.TryAllow(packing.Rows, missing, out T allowed))
            return true;
        T unused = packing.All & ~seen, renamings = unused & ~packing.LowestOfEach(unused);
        if (missing == 1)
            return Finish(list, MaskKernel<T, TLanes>.DropMeeting(list, count, ~allowed | renamings));
        if (allowed != packing.All && (count = MaskKernel<T, TLanes>.DropMeeting(list, count, ~allowed)) < (repeats ? 1 : missing))
            return true;

        T bits = packing.All;
        int least = 1;
        if (!repeats && !balance.Assess(packing.Rows, list, count, missing, mostWanted: false, out bits, out least))
            return true;

        Hot.Reserve(ref lists[size + 1], count);
        T[] next = lists[size + 1];
        while (MaskKernel<T, TLanes>.CountMeeting(list, count, bits) >= least)
        {
            int index = MaskKernel<T, TLanes>.FirstMeeting(list, bits);
            T pick = chosen[size] = list[index];
            if (!repeats)
                (list[index], list[--count]) = (list[count], T.Zero);
            int masks = partials.Open(chosen, size);
            int left = MaskKernel<T, TLanes>.Filter(list, count, partials.Masks, masks, next);
            heartbeat.Beat(8 + masks / 8 * (1 + count / 16));
            if (left >= (repeats ? 1 : missing - 1))
            {
                balance.Tally(pick, 1);
                bool goOn = Extend(size + 1, left, seen | pick);
                balance.Tally(pick, -1);
                if (!goOn)
                    return false;
            }
            if (repeats || !T.IsZero(packing.Spread(pick & unused) & renamings))
                count = MaskKernel<T, TLanes>.DropAgreeing(list, count, pick, seen);
        }
        return true;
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
