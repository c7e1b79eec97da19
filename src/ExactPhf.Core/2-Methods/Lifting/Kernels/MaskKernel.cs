using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// The inner loops over lists of packed columns. A mask holds the rows that separate a requirement's
/// chosen columns, less the symbols of the rival parts; a candidate completes the requirement exactly
/// when it meets the mask. A list of candidates is followed by a register of zeros.
/// </summary>
internal static class MaskKernel<T, TLanes>
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    // The masks between two looks at whether any lane is left: one word dies far sooner than a full register.
    private const int ScalarStride = 4, VectorStride = 24;

    [MethodImpl(Hot.Inline)]
    public static void Terminate(T[] list, int count) => default(TLanes).Store(ref list.At(count));

    /// <summary>One bit for each of these candidates that meets every mask.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Survivors(TLanes words, T[] masks, int maskCount)
    {
        var least = words;
        for (int i = 0; i < maskCount && least.NonZero != 0;)
        {
            int stride = TLanes.Count == 1 ? ScalarStride : VectorStride;
            for (int end = Math.Min(maskCount, i + stride); i < end; i++)
                least = TLanes.Min(least, words & TLanes.Fill(masks.At(i)));
        }
        return least.NonZero;
    }

    /// <summary>Copies the candidates that meet every mask, and returns how many.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Filter(T[] list, int count, T[] masks, int maskCount, T[] into)
    {
        int kept = 0;
        for (int start = 0; start < count; start += TLanes.Count)
        {
            ulong alive = Survivors(TLanes.Load(ref list.At(start)), masks, maskCount);
            for (; alive != 0; alive &= alive - 1)
                into.At(kept++) = list.At(start + BitOperations.TrailingZeroCount(alive));
        }
        Terminate(into, kept);
        return kept;
    }

    /// <summary>Drops, in place, the candidates that agree with a word on all of some bits.</summary>
    [MethodImpl(Hot.Loop)]
    public static int DropAgreeing(T[] list, int count, T word, T bits)
    {
        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            T candidate = list.At(kept) = list.At(i);
            kept += T.IsZero((candidate ^ word) & bits) ? 0 : 1;
        }
        Terminate(list, kept);
        return kept;
    }

    /// <summary>Drops, in place, the candidates that have any of <paramref name="bits"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public static int DropMeeting(T[] list, int count, T bits)
    {
        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            T candidate = list.At(kept) = list.At(i);
            kept += T.IsZero(candidate & bits) ? 1 : 0;
        }
        Terminate(list, kept);
        return kept;
    }

    [MethodImpl(Hot.Inline)]
    public static int CountMeeting(T[] list, int count, T bits)
    {
        int total = 0;
        var wanted = TLanes.Fill(bits);
        for (int start = 0; start < count; start += TLanes.Count)
            total += BitOperations.PopCount((TLanes.Load(ref list.At(start)) & wanted).NonZero);
        return total;
    }

    /// <summary>The index of the first candidate that has any of some bits. There must be one.</summary>
    [MethodImpl(Hot.Inline)]
    public static int FirstMeeting(T[] list, T bits)
    {
        for (int start = 0; ; start += TLanes.Count)
        {
            ulong found = (TLanes.Load(ref list.At(start)) & TLanes.Fill(bits)).NonZero;
            if (found != 0)
                return start + BitOperations.TrailingZeroCount(found);
        }
    }

    /// <summary>
    /// Adds a column to many partial requirements: rows survive where the column meets the mask of the
    /// part that it joins, and each carried mask also loses <paramref name="barred"/>. It may write a
    /// register past the end.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static void Extend(
        Packing<T> packing, T column, T barred, ref T joined, ref T carried, int count, ref T into)
    {
        TLanes word = TLanes.Fill(column), keep = TLanes.Fill(packing.All & ~barred);
        TLanes low = TLanes.Fill(packing.Low), high = TLanes.Fill(packing.High);
        for (int start = 0; start < count; start += TLanes.Count)
        {
            // As Packing.Spread, for a word with at most one bit in each row.
            TLanes top = (TLanes.Load(ref Unsafe.Add(ref joined, start)) & word) + low & high;
            TLanes surviving = top - (top >>> packing.Symbols - 1) | top;
            TLanes masks = TLanes.Load(ref Unsafe.Add(ref carried, start)) & keep & surviving;
            masks.Store(ref Unsafe.Add(ref into, start));
        }
    }
}
