using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// The mask kernel turned sideways: which words of a list meet a mask, as a bit set, a register (block) at a
/// time. The answer for each value of each four bits of the mask is tabled, so a query has no branch to mispredict.
/// </summary>
internal sealed class WordIndex<T, TLanes, TBlock>(int wordBits)
    where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T> where TBlock : struct, ILanes<TBlock, ulong>
{
    private readonly int nibbles = (wordBits + 3) / 4;
    private BitBuffer table;

    /// <summary>The length of a bit set over so many words: whole registers.</summary>
    [MethodImpl(Hot.Inline)]
    public static int WidthOf(int words) => (words + 64 * TBlock.Count - 1) / (64 * TBlock.Count) * TBlock.Count;

    /// <summary>Indexes a list that ends with zeros.</summary>
    [MethodImpl(Hot.Loop)]
    public void Build(T[] words, int count)
    {
        int width = WidthOf(count), stride = 16 * nibbles;
        table.Reserve((long)width * stride);
        for (int at = 0; at < width; at += TBlock.Count)
        {
            for (int nibble = 0; nibble < nibbles; nibble++)
            {
                ref ulong entries = ref table.At(at * stride + 16 * nibble * TBlock.Count);
                default(TBlock).Store(ref entries);
                for (int bit = 0; bit < 4; bit++)
                {
                    ref ulong single = ref Unsafe.Add(ref entries, TBlock.Count << bit);
                    var wanted = TLanes.Fill(T.One << 4 * nibble + bit);
                    for (int lane = 0; lane < TBlock.Count; lane++)
                    {
                        ulong set = 0;
                        for (int i = 64 * (at + lane), end = Math.Min(count, i + 64); i < end; i += TLanes.Count)
                            set |= (TLanes.Load(ref words.At(i)) & wanted).NonZero << i;
                        Unsafe.Add(ref single, lane) = set;
                    }
                    for (int lower = 1; lower < 1 << bit; lower++)
                    {
                        (TBlock.Load(ref single) | TBlock.Load(ref Unsafe.Add(ref entries, lower * TBlock.Count)))
                            .Store(ref Unsafe.Add(ref single, lower * TBlock.Count));
                    }
                }
            }
        }
    }

    /// <summary>The block, from <paramref name="at"/> on, of the set of words that meet the mask.</summary>
    [MethodImpl(Hot.Inline)]
    public TBlock Meeting(T mask, int at)
    {
        ref ulong entries = ref table.At(at * 16 * nibbles);
        TBlock union = default;
        for (int left = nibbles; left > 0; left--, mask >>= 4, entries = ref Unsafe.Add(ref entries, 16 * TBlock.Count))
            union |= TBlock.Load(ref Unsafe.Add(ref entries, (int.CreateTruncating(mask) & 15) * TBlock.Count));
        return union;
    }
}
