using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>A graph on some words, as each word's set of later partners, with a test for cliques in it.</summary>
internal sealed class PartnerGraph<TBlock> where TBlock : struct, ILanes<TBlock, ulong>
{
    // Each 64 words' sets are followed by an empty one, which stands for "no word" and so spares a branch.
    private const int SetsPerLane = 65;

    private BitBuffer partners, scratch;
    private int width, cliqueSize;

    /// <summary>Makes room for a graph on sets of this width, in which cliques of this size are sought.</summary>
    public void Start(int width, int cliqueSize)
    {
        this.width = width;
        this.cliqueSize = cliqueSize;
        partners.Reserve((long)SetsPerLane * width * width);
        scratch.Reserve((long)cliqueSize * width);
        for (int lane = 0; lane < width; lane++)
            partners.Slice((lane * SetsPerLane + 64) * width, width).Clear();
    }

    /// <summary>The set of a word's later partners, to be written.</summary>
    [MethodImpl(Hot.Inline)]
    public ref ulong PartnersOf(int word) => ref partners.At((word + word / 64) * width);

    [MethodImpl(Hot.Inline)]
    public bool HasCliqueIn(ref ulong set) =>
        MayHoldClique(ref set, width, cliqueSize, ref partners.At(0), ref scratch.At(0))
        && HoldsClique(ref set, width, cliqueSize, ref partners.At(0), ref scratch.At(0));

    // In a clique all but the first are later partners of one in the set, and so on.
    [MethodImpl(Hot.Loop)]
    private static bool MayHoldClique(ref ulong set, int width, int missing, ref ulong partners, ref ulong scratch)
    {
        for (; missing > 1; missing--, set = ref scratch)
        {
            int left = 0;
            for (int at = width - TBlock.Count; at >= 0; at -= TBlock.Count)
            {
                TBlock reached = default;
                for (int lane = 0; lane < at + TBlock.Count; lane++)
                {
                    // A lane gives three words a turn, and the empty set for each that it lacks.
                    ref ulong sets = ref Unsafe.Add(ref partners, lane * SetsPerLane * width + at);
                    ulong rest = Unsafe.Add(ref set, lane);
                    do
                    {
                        reached |= OfLowest(ref sets, rest, width);
                        reached |= OfLowest(ref sets, rest &= rest - 1, width);
                        reached |= OfLowest(ref sets, rest &= rest - 1, width);
                    }
                    while ((rest &= rest - 1) != 0);
                }
                (TBlock.Load(ref Unsafe.Add(ref set, at)) & reached).Store(ref Unsafe.Add(ref scratch, at));
                left += Hot.PopCount(ref Unsafe.Add(ref scratch, at), TBlock.Count);
            }
            if (left < missing - 1)
                return false;
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static TBlock OfLowest(ref ulong sets, ulong words, int width) =>
        TBlock.Load(ref Unsafe.Add(ref sets, BitOperations.TrailingZeroCount(words) * width));

    // The exact answer, for the few sets that are left.
    [MethodImpl(Hot.Loop)]
    private static bool HoldsClique(ref ulong set, int width, int missing, ref ulong partners, ref ulong scratch)
    {
        for (int lane = 0; lane < width; lane++)
        {
            for (ulong rest = Unsafe.Add(ref set, lane); rest != 0; rest &= rest - 1)
            {
                int word = lane * SetsPerLane + BitOperations.TrailingZeroCount(rest);
                ref ulong own = ref Unsafe.Add(ref partners, word * width);
                TBlock any = default;
                for (int at = 0; at < width; at += TBlock.Count)
                {
                    TBlock both = TBlock.Load(ref Unsafe.Add(ref set, at)) & TBlock.Load(ref Unsafe.Add(ref own, at));
                    both.Store(ref Unsafe.Add(ref scratch, at));
                    any |= both;
                }
                if (any.NonZero == 0)
                    continue;
                ref ulong deeper = ref Unsafe.Add(ref scratch, width);
                if (missing == 2 || HoldsClique(ref scratch, width, missing - 1, ref partners, ref deeper))
                    return true;
            }
        }
        return false;
    }
}
