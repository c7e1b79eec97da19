using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// The balance of the old rows, for the quadrant search. The base and the inner quadrant make a lift in
/// which no row weighs more than the base. So there each symbol of an old row occurs at least as often as
/// the inner quadrant has columns, and what the base lacks of that, the inner quadrant must bring.
/// </summary>
internal sealed class HalfBalance<T, TLanes, TBlock>(int oldRows)
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TBlock : struct, ILanes<TBlock, ulong>
{
    private readonly int bits = 2 * oldRows;

    // For each old row and symbol: the inner columns that must still get it, and the candidates that have it.
    private readonly int[] wanted = new int[2 * oldRows];
    private BitBuffer holders;
    private int width, lanes;

    /// <summary>The set of all candidates.</summary>
    public ref ulong Everything => ref holders.At(bits * width);

    /// <param name="index">The candidates.</param>
    /// <param name="width">The length of a set of them.</param>
    /// <param name="lanes">How much of that, from the start, is the inner quadrant's.</param>
    [MethodImpl(Hot.Loop)]
    public void Index(WordIndex<T, TLanes, TBlock> index, int width, int lanes)
    {
        this.width = width;
        this.lanes = lanes;
        holders.Reserve((bits + 1L) * width);
        holders.Slice(bits * width, width).Fill(ulong.MaxValue);
        for (int bit = 0; bit < bits; bit++)
        {
            for (int at = 0; at < width; at += TBlock.Count)
                index.Meeting(T.One << bit, at).Store(ref holders.At(bit * width + at));
        }
    }

    public void Start(Pattern basis, int inner)
    {
        for (int bit = 0; bit < bits; bit++)
            wanted[bit] = inner - basis.Row(bit / 2).Count((ushort)(bit % 2));
    }

    [MethodImpl(Hot.Inline)]
    public void Tally(T column, int change)
    {
        for (T rest = column & (T.One << bits) - T.One; !T.IsZero(rest); rest &= rest - T.One)
            wanted.At(Hot.LowestBit(rest)) -= change;
    }

    /// <summary>Drops the inner candidates that lack a symbol which every missing inner column must have.</summary>
    [MethodImpl(Hot.Inline)]
    public void Narrow(ref ulong set, int missing)
    {
        for (int bit = 0; bit < bits; bit++)
        {
            if (wanted.At(bit) != missing)
                continue;
            for (int lane = 0; lane < lanes; lane++)
                Unsafe.Add(ref set, lane) &= holders.At(bit * width + lane);
        }
    }

    /// <summary>
    /// The holders of the wanted symbol that leaves the fewest branches, if that is fewer than
    /// <paramref name="branches"/>, which it then becomes. Else <see cref="Everything"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public ref ulong Scarcest(ref ulong set, ref int branches)
    {
        int scarcest = bits;
        for (int bit = 0; bit < bits; bit++)
        {
            if (wanted.At(bit) <= 0)
                continue;
            int own = 1 - wanted.At(bit);
            for (int lane = 0; lane < lanes; lane++)
                own += BitOperations.PopCount(Unsafe.Add(ref set, lane) & holders.At(bit * width + lane));
            if (own >= branches)
                continue;
            branches = own;
            scarcest = bit;
        }
        return ref holders.At(scarcest * width);
    }
}
