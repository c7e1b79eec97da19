using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// Quick signs that no labelling fits a word. The pairs of columns that a word forbids to share a label
/// form a graph, and a labelling that fits is a colouring of it. Each test takes a block of words, a bit
/// each, with the words that let each pair share, and keeps those that pass.
/// </summary>
internal static class ColouringTests<TBlock> where TBlock : struct, ILanes<TBlock, ulong>
{
    /// <summary>Keeps the words under which, in each group of pairs, at least one may share a label.</summary>
    [MethodImpl(Hot.Inline)]
    public static TBlock SomePairShares(TBlock alive, BitBuffer sharing, int[] pairs, int group)
    {
        for (int start = 0; start < pairs.Length && alive.NonZero != 0; start += group)
        {
            TBlock any = default;
            for (int i = start; i < start + group; i++)
                any |= TBlock.Load(ref sharing.At(pairs.At(i) * TBlock.Count));
            alive &= any;
        }
        return alive;
    }

    /// <summary>
    /// Keeps the words whose forbidden pairs close no odd cycle. Each column in turn is removed, and passes
    /// on to its neighbours whether their labels must then differ or agree. It overwrites
    /// <paramref name="sharing"/>, and as much again behind it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static TBlock TwoLabelsSuffice(TBlock alive, BitBuffer sharing, int columns)
    {
        int end = BaseTables.Pair(0, columns) * TBlock.Count;
        ref ulong differ = ref sharing.At(0), agree = ref sharing.At(end);
        for (int pair = 0; pair < end && alive.NonZero != 0; pair += TBlock.Count)
        {
            (~Load(ref differ, pair)).Store(ref Unsafe.Add(ref differ, pair));
            default(TBlock).Store(ref Unsafe.Add(ref agree, pair));
        }
        for (int last = columns - 1; last > 0 && alive.NonZero != 0; last--)
        {
            nint first = BaseTables.Pair(0, last) * TBlock.Count, pair = 0;
            for (nint high = first; high < first + last * TBlock.Count; high += TBlock.Count)
            {
                TBlock highDiffers = Load(ref differ, high), highAgrees = Load(ref agree, high);
                alive &= ~(highDiffers & highAgrees);
                for (nint low = first; low < high; low += TBlock.Count, pair += TBlock.Count)
                {
                    TBlock lowDiffers = Load(ref differ, low), lowAgrees = Load(ref agree, low);
                    TBlock differs = lowDiffers & highAgrees | lowAgrees & highDiffers;
                    TBlock agrees = lowDiffers & highDiffers | lowAgrees & highAgrees;
                    (Load(ref differ, pair) | differs).Store(ref Unsafe.Add(ref differ, pair));
                    (Load(ref agree, pair) | agrees).Store(ref Unsafe.Add(ref agree, pair));
                }
            }
        }
        return alive;
    }

    [MethodImpl(Hot.Inline)]
    private static TBlock Load(ref ulong sets, nint at) => TBlock.Load(ref Unsafe.Add(ref sets, at));
}
