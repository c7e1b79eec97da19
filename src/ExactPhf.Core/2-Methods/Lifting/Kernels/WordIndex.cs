using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// The mask kernel turned sideways: which words of a list meet a mask, as a bit set, a register (block) at a
/// time. The answer for each value of each four bits (nibble) of the mask is tabled, so a query has no branch
/// to mispredict.
/// </summary>
internal sealed class WordIndex<T, TLanes, TBlock>(int wordBits)
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TBlock : struct, ILanes<TBlock, ulong>
{
    private const int NibbleBits = 4, NibbleValues = 16;

    private readonly int nibbles = (wordBits + NibbleBits - 1) / NibbleBits;
    private BitBuffer table;

    /// <summary>The length of a bit set over so many words: whole registers.</summary>
    [MethodImpl(Hot.Inline)]
    public static int WidthOf(int words) => (words + 64 * TBlock.Count - 1) / (64 * TBlock.Count) * TBlock.Count;

    /// <summary>Indexes a list that ends with zeros.</summary>
    [MethodImpl(Hot.Loop)]
    public void Build(T[] words, int count)
    {
        int width = WidthOf(count), stride = NibbleValues * nibbles;
        table.Reserve((long)width * stride);
        for (int at = 0; at < width; at += TBlock.Count)
        {
            for (int nibble = 0; nibble < nibbles; nibble++)
            {
                ref ulong entries = ref table.At(at * stride + NibbleValues * nibble * TBlock.Count);
                default(TBlock).Store(ref entries);
                for (int bit = 0; bit < NibbleBits; bit++)
                {
                    ref ulong single = ref Unsafe.Add(ref entries, TBlock.Count << bit);
                    for (int lane = 0; lane < TBlock.Count; lane++)
                        Unsafe.Add(ref single, lane) = Holders(words, count, at + lane, NibbleBits * nibble + bit);
                    for (int lower = TBlock.Count; lower < TBlock.Count << bit; lower += TBlock.Count)
                    {
                        TBlock union = TBlock.Load(ref single) | TBlock.Load(ref Unsafe.Add(ref entries, lower));
                        union.Store(ref Unsafe.Add(ref single, lower));
                    }
                }
            }
        }
    }

    /// <summary>The block, from <paramref name="at"/> on, of the set of words that meet the mask.</summary>
    [MethodImpl(Hot.Inline)]
    public TBlock Meeting(T mask, int at)
    {
        ref ulong entries = ref table.At(at * NibbleValues * nibbles);
        TBlock union = default;
        for (int left = nibbles; left > 0; left--)
        {
            int value = int.CreateTruncating(mask) & NibbleValues - 1;
            union |= TBlock.Load(ref Unsafe.Add(ref entries, value * TBlock.Count));
            mask >>= NibbleBits;
            entries = ref Unsafe.Add(ref entries, NibbleValues * TBlock.Count);
        }
        return union;
    }

    // Which of one lane's 64 words have a bit.
    [MethodImpl(Hot.Inline)]
    private static ulong Holders(T[] words, int count, int lane, int bit)
    {
        TLanes wanted = TLanes.Fill(T.One << bit);
        ulong set = 0;
        for (int i = 64 * lane, end = Math.Min(count, i + 64); i < end; i += TLanes.Count)
            set |= (TLanes.Load(ref words.At(i)) & wanted).NonZero << i;
        return set;
    }
}
