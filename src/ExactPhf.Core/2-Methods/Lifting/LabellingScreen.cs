using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// Tries every labelling of a base where few can be cut short: a perfect family on three symbols, with
/// many words. It looks only at the words with one symbol that an old row must still gain several times.
/// Those that fit each labelling come from a table, without a branch; and as the new row cannot tell new
/// columns apart, enough of them must be separated, two by two, on the old rows. Hardly any labelling passes.
/// </summary>
internal sealed class LabellingScreen<T, TLanes, TBlock>(Packing<T> packing, int[][] types, int kept, Heartbeat heartbeat, LabellingFound found)
    where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T> where TBlock : struct, ILanes<TBlock, ulong>
{
    private const int MostColumns = Verifier.LiftingPlan.MostColumns, RowsPerLane = 65;

    private readonly PartialRequirements<T, TLanes> partials = new(packing, types);
    private readonly T[] chosen = new T[MostColumns];
    private readonly int[] labels = new int[MostColumns];
    private BitBuffer sets, fitting, partners, scratch;
    private int[] promising = [];

    /// <param name="table">The labellings.</param>
    /// <param name="basis">The base, with nothing in the new row.</param>
    /// <param name="sieve">The words.</param>
    /// <param name="bit">The symbol that must be gained.</param>
    /// <param name="least">How many new columns must have it.</param>
    [MethodImpl(Hot.Loop)]
    public bool Run(LabellingTable table, ReadOnlySpan<T> basis, CandidateSieve<T, TLanes, TBlock> sieve, T bit, int least)
    {
        int leading = sieve.MoveToFront(bit), width = WordIndex<T, TLanes, TBlock>.WidthOf(leading), labellings = table.Labellings.Length / kept;
        BitBuffer sharing = sieve.Sharing();
        basis.CopyTo(chosen);
        partials.Forget(0);
        partners.Reserve((long)RowsPerLane * width * width);
        sets.Reserve((long)table.Recipes.Length / 3 * width);
        fitting.Reserve(Math.Max(sieve.Width, (long)labellings * width));
        scratch.Reserve((long)least * width);
        Hot.Reserve(ref promising, labellings);
        heartbeat.Beat(labellings * (4 + width));

        ref ulong graph = ref partners.At(0), spare = ref scratch.At(0);
        FindPartners(sieve, basis.Length, leading, width, ref graph);
        Hot.FillOnes(ref sets.At(0), width, leading);
        FillSets(table.Recipes, ref sets.At(0), width, ref sharing.At(0), sieve.Width);
        int count = FindPromising(table.Labellings, kept, ref sets.At(0), width, least, ref fitting.At(0), promising), passed = 0;
        for (int i = 0; i < count; i++)
        {
            promising[passed] = promising[i];
            ref ulong words = ref fitting.At(i * width);
            passed += MayHoldClique(ref words, width, least, ref graph, ref spare)
                && HoldsClique(ref words, width, least, ref graph, ref spare) ? 1 : 0;
        }
        foreach (int labelling in promising.AsSpan(0, passed))
        {
            if (!PassOn(table, labelling, basis.Length, sieve, sharing))
                return false;
        }
        return true;
    }

    // For each set of columns, the words that let all of them share a label.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private static void FillSets(int[] recipes, ref ulong sets, int width, ref ulong sharing, int sharingWidth)
    {
        ref ulong into = ref Unsafe.Add(ref sets, width);
        for (int i = 3; i < recipes.Length; i += 3, into = ref Unsafe.Add(ref into, width))
        {
            nint a = recipes.At(i) * width, b = recipes.At(i + 1) * width, pair = recipes.At(i + 2) * sharingWidth;
            for (nint at = 0; at < width; at += TBlock.Count)
            {
                (TBlock.Load(ref Unsafe.Add(ref sets, a + at)) & TBlock.Load(ref Unsafe.Add(ref sets, b + at)) & TBlock.Load(
                    ref Unsafe.Add(ref sharing, pair + at))).Store(ref Unsafe.Add(ref into, at));
            }
        }
    }

    // Lists the labellings that enough words fit, and those words.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private static int FindPromising(int[] labellings, int kept, ref ulong sets, int width, int least, ref ulong fitting, int[] promising)
    {
        int found = 0;
        for (int start = 0; start < labellings.Length; start += kept)
        {
            int count = 0;
            for (int at = 0; at < width; at += TBlock.Count)
            {
                var words = TBlock.Load(ref Unsafe.Add(ref sets, labellings.At(start) * width + at));
                for (int label = 1; label < kept; label++)
                    words &= TBlock.Load(ref Unsafe.Add(ref sets, labellings.At(start + label) * width + at));
                words.Store(ref Unsafe.Add(ref fitting, found * width + at));
                count += Hot.PopCount(ref Unsafe.Add(ref fitting, found * width + at), TBlock.Count);
            }
            promising.At(found) = start;
            found += count >= least ? 1 : 0;
        }
        return found;
    }

    // For each leading word, the later ones that the old rows separate from it and any columns of the base.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void FindPartners(CandidateSieve<T, TLanes, TBlock> sieve, int size, int leading, int width, ref ulong partners)
    {
        var index = sieve.Index;
        Hot.FillOnes(ref fitting.At(0), width, leading);
        for (int lane = 0; lane < width; lane++)
            Hot.FillOnes(ref Unsafe.Add(ref partners, (lane * RowsPerLane + 64) * width), width, 0);
        for (int i = 0; i < leading; i++)
        {
            chosen[size] = sieve.Words.At(i);
            fitting.At(i >> 6) ^= 1UL << i;
            int count = partials.Open(chosen, size);
            T[] masks = partials.Masks;
            heartbeat.Beat(count);
            for (int at = 0; at < width; at += TBlock.Count)
            {
                var set = TBlock.Load(ref fitting.At(at));
                for (int mask = 0; mask < count; mask++)
                    set &= index.Meeting(masks.At(mask), at);
                set.Store(ref Unsafe.Add(ref partners, (i + i / 64) * width + at));
            }
        }
    }

    // Whether a set may hold `missing` words that are all partners: then all but the first are later partners of one
    // in the set, and so on. A lane gives three words a turn, and a row of zeros for each that it lacks, to spare branches.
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
                    ref ulong rows = ref Unsafe.Add(ref partners, lane * RowsPerLane * width + at);
                    ulong rest = Unsafe.Add(ref set, lane);
                    do
                    {
                        reached |= TBlock.Load(ref Unsafe.Add(ref rows, BitOperations.TrailingZeroCount(rest) * width));
                        reached |= TBlock.Load(ref Unsafe.Add(ref rows, BitOperations.TrailingZeroCount(rest &= rest - 1) * width));
                        reached |= TBlock.Load(ref Unsafe.Add(ref rows, BitOperations.TrailingZeroCount(rest &= rest - 1) * width));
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

    // The exact answer, for the few sets that are left.
    [MethodImpl(Hot.Loop)]
    private static bool HoldsClique(ref ulong set, int width, int missing, ref ulong partners, ref ulong scratch)
    {
        for (int lane = 0; lane < width; lane++)
        {
            for (ulong rest = Unsafe.Add(ref set, lane); rest != 0; rest &= rest - 1)
            {
                ref ulong own = ref Unsafe.Add(ref partners, (lane * RowsPerLane + BitOperations.TrailingZeroCount(rest)) * width);
                TBlock any = default;
                for (int at = 0; at < width; at += TBlock.Count)
                {
                    var both = TBlock.Load(ref Unsafe.Add(ref set, at)) & TBlock.Load(ref Unsafe.Add(ref own, at));
                    both.Store(ref Unsafe.Add(ref scratch, at));
                    any |= both;
                }
                if (any.NonZero != 0 && (missing == 2
                    || HoldsClique(ref scratch, width, missing - 1, ref partners, ref Unsafe.Add(ref scratch, width))))
                {
                    return true;
                }
            }
        }
        return false;
    }

    [MethodImpl(Hot.Loop)]
    private bool PassOn(LabellingTable table, int labelling, int size, CandidateSieve<T, TLanes, TBlock> sieve, BitBuffer sharing)
    {
        int width = sieve.Width;
        Hot.FillOnes(ref fitting.At(0), width, sieve.Count);
        for (int label = 0; label < kept; label++)
        {
            for (ulong rest = table.Columns(table.Labellings[labelling + label]); rest != 0; rest &= rest - 1)
            {
                int low = BitOperations.TrailingZeroCount(rest);
                labels[low] = label;
                for (ulong others = rest & rest - 1; others != 0; others &= others - 1)
                {
                    int row = BaseTables.Pair(low, BitOperations.TrailingZeroCount(others)) * width;
                    for (int at = 0; at < width; at += TBlock.Count)
                        (TBlock.Load(ref fitting.At(at)) & TBlock.Load(ref sharing.At(row + at))).Store(ref fitting.At(at));
                }
            }
        }
        return found(labels.AsSpan(0, size), fitting.Slice(0, width));
    }
}
