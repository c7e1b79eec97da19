using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Tries every labelling of a base where few can be cut short: a perfect family on three symbols, with many
/// words. It looks only at the leading words, those with one symbol that an old row must still gain several
/// times. Those that fit each labelling come from a table, without a branch; and as the new row cannot tell
/// new columns apart, enough of them must be partners: separated, two by two, on the old rows. Hardly any
/// labelling passes.
/// </summary>
internal sealed class LabellingScreen<T, TLanes, TBlock>(
    Packing<T> packing, int[][] types, Heartbeat heartbeat, LabellingFound found)
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TBlock : struct, ILanes<TBlock, ulong>
{
    private readonly PartialRequirements<T, TLanes> partials = new(packing, types);
    private readonly PartnerGraph<TBlock> graph = new();
    private readonly T[] chosen = new T[LiftingPlan.MostColumns];
    private readonly int[] labels = new int[LiftingPlan.MostColumns];
    private BitBuffer sets, fitting;
    private int[] promising = [];

    /// <param name="table">The labellings.</param>
    /// <param name="basis">The base, with nothing in the new row.</param>
    /// <param name="sieve">The words.</param>
    /// <param name="bit">The symbol that must be gained.</param>
    /// <param name="least">How many new columns must have it.</param>
    [MethodImpl(Hot.Loop)]
    public bool Run(
        LabellingTable table, ReadOnlySpan<T> basis, CandidateSieve<T, TLanes, TBlock> sieve, T bit, int least)
    {
        int leading = sieve.MoveToFront(bit);
        int width = WordIndex<T, TLanes, TBlock>.WidthOf(leading);
        int labellings = table.Labellings.Length;
        BitBuffer sharing = sieve.Sharing();
        sets.Reserve((long)table.Recipes.Length * width);
        fitting.Reserve(Math.Max(sieve.Width, (long)labellings * width));
        Hot.Reserve(ref promising, labellings);
        heartbeat.Beat(labellings * (4 + width));

        graph.Start(width, least);
        FindPartners(basis, sieve, leading, width);
        Hot.FillOnes(ref sets.At(0), width, leading);
        FillSets(table.Recipes, ref sets.At(0), width, ref sharing.At(0), sieve.Width);
        int count = FindPromising(table.Labellings, ref sets.At(0), width, least, ref fitting.At(0), promising);
        int passed = 0;
        for (int i = 0; i < count; i++)
        {
            promising[passed] = promising[i];
            passed += graph.HasCliqueIn(ref fitting.At(i * width)) ? 1 : 0;
        }

        foreach (int labelling in promising.AsSpan(0, passed))
        {
            Hot.FillOnes(ref fitting.At(0), sieve.Width, sieve.Count);
            Label(table.Columns(table.Labellings[labelling].First), 0, sharing, sieve.Width);
            Label(table.Columns(table.Labellings[labelling].Second), 1, sharing, sieve.Width);
            if (!found(labels.AsSpan(0, basis.Length), fitting.Slice(0, sieve.Width)))
                return false;
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static TBlock Load(ref ulong sets, nint at) => TBlock.Load(ref Unsafe.Add(ref sets, at));

    // For each set of columns, the words that let all of them share a label.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private static void FillSets(
        LabellingTable.Recipe[] recipes, ref ulong sets, int width, ref ulong sharing, int sharingWidth)
    {
        ref ulong into = ref Unsafe.Add(ref sets, width);
        for (int set = 1; set < recipes.Length; set++, into = ref Unsafe.Add(ref into, width))
        {
            LabellingTable.Recipe recipe = recipes[set];
            nint a = recipe.WithoutHigh * width, b = recipe.WithoutLow * width, pair = recipe.Pair * sharingWidth;
            for (nint at = 0; at < width; at += TBlock.Count)
            {
                TBlock words = Load(ref sets, a + at) & Load(ref sets, b + at) & Load(ref sharing, pair + at);
                words.Store(ref Unsafe.Add(ref into, at));
            }
        }
    }

    // Lists the labellings that enough words fit, and those words.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private static int FindPromising(
        (int First, int Second)[] labellings, ref ulong sets, int width, int least, ref ulong fitting, int[] promising)
    {
        int found = 0;
        for (int labelling = 0; labelling < labellings.Length; labelling++)
        {
            var (first, second) = labellings[labelling];
            int count = 0;
            for (int at = 0; at < width; at += TBlock.Count)
            {
                ref ulong into = ref Unsafe.Add(ref fitting, found * width + at);
                (Load(ref sets, first * width + at) & Load(ref sets, second * width + at)).Store(ref into);
                count += Hot.PopCount(ref into, TBlock.Count);
            }
            promising.At(found) = labelling;
            found += count >= least ? 1 : 0;
        }
        return found;
    }

    // For each leading word, the later ones that the old rows separate from it and any column of the base.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void FindPartners(ReadOnlySpan<T> basis, CandidateSieve<T, TLanes, TBlock> sieve, int leading, int width)
    {
        WordIndex<T, TLanes, TBlock> index = sieve.Index;
        basis.CopyTo(chosen);
        partials.Forget(0);
        ref ulong later = ref fitting.At(0);
        Hot.FillOnes(ref later, width, leading);
        for (int word = 0; word < leading; word++)
        {
            chosen[basis.Length] = sieve.Words.At(word);
            Unsafe.Add(ref later, word / 64) ^= 1UL << word;
            int count = partials.Open(chosen, basis.Length);
            T[] masks = partials.Masks;
            heartbeat.Beat(count);
            for (int at = 0; at < width; at += TBlock.Count)
            {
                TBlock set = Load(ref later, at);
                bool holdsLaterWords = 64 * (at + TBlock.Count) > word;
                for (int mask = 0; holdsLaterWords && mask < count; mask++)
                    set &= index.Meeting(masks.At(mask), at);
                set.Store(ref Unsafe.Add(ref graph.PartnersOf(word), at));
            }
        }
    }

    // Gives some columns a label, and keeps the words that let them share it.
    [MethodImpl(Hot.Loop)]
    private void Label(ulong columns, int label, BitBuffer sharing, int width)
    {
        for (ulong rest = columns; rest != 0; rest &= rest - 1)
        {
            int low = BitOperations.TrailingZeroCount(rest);
            labels[low] = label;
            for (ulong others = rest & rest - 1; others != 0; others &= others - 1)
            {
                int pair = BaseTables.Pair(low, BitOperations.TrailingZeroCount(others)) * width;
                for (int at = 0; at < width; at += TBlock.Count)
                    (Load(ref fitting.At(0), at) & Load(ref sharing.At(pair), at)).Store(ref fitting.At(at));
            }
        }
    }
}
