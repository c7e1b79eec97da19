using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// Finds the words, on a base's rows, that could become new columns under some labelling of the base.
/// A word lets two columns of the base share a label when it completes, on the old rows, every
/// requirement that has them in different parts. The words are never all listed: the first rows run
/// through a block of bits, one bit a word, and the other rows are built one by one around it.
/// </summary>
internal sealed class CandidateSieve<T, TLanes, TBlock>
    where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T> where TBlock : struct, ILanes<TBlock, ulong>
{
    private const int InnerWords = 4096;

    private readonly Packing<T> packing;
    private readonly Heartbeat heartbeat;
    private readonly int kept, oldRows, innerRows, innerWidth;
    private readonly T[] inner;
    private readonly WordIndex<T, TLanes, TBlock> innerIndex;
    private readonly ulong[] innerAll, usable;
    private BaseTables tables = null!;
    private T[] masks = [], words = new T[Hot.Padding];
    private BitBuffer good, sharing, scratch;
    private int[] unmet = [];
    private T allowed;
    private bool needsPartner;

    public CandidateSieve(Packing<T> packing, int kept, Heartbeat heartbeat)
    {
        (this.packing, this.kept, this.heartbeat, oldRows) = (packing, kept, heartbeat, packing.Rows - 1);
        for (inner = [T.Zero]; innerRows < oldRows && inner.Length * packing.Symbols <= InnerWords; innerRows++)
            inner = [.. Enumerable.Range(0, packing.Symbols).SelectMany(symbol => inner.Select(word => word | packing.Bit(innerRows, symbol)))];
        innerWidth = WordIndex<T, TLanes, TBlock>.WidthOf(inner.Length);
        (innerIndex, Index) = (new(innerRows * packing.Symbols), new(oldRows * packing.Symbols));
        innerIndex.Build([.. inner, .. new T[Hot.Padding]], inner.Length);
        (innerAll, usable) = (new ulong[innerWidth], new ulong[innerWidth]);
        scratch.Reserve(TBlock.Count);
        Hot.FillOnes(ref innerAll[0], innerWidth, inner.Length);
    }

    /// <summary>The words that <see cref="Run"/> kept, ended by zeros.</summary>
    public T[] Words => words;

    /// <summary>An index of <see cref="Words"/>, built by <see cref="Sharing"/>.</summary>
    public WordIndex<T, TLanes, TBlock> Index { get; }

    public int Count { get; private set; }

    /// <summary>The length of a bit set over <see cref="Words"/>: whole registers.</summary>
    public int Width => WordIndex<T, TLanes, TBlock>.WidthOf(Count);

    /// <param name="tables">The tables for the base's size.</param>
    /// <param name="columns">The base, packed, with nothing in the new row.</param>
    /// <param name="allowed">The symbols that a word may use.</param>
    /// <param name="needsPartner">Whether every label goes to at least two columns.</param>
    [MethodImpl(Hot.Loop)]
    public void Run(BaseTables tables, T[] columns, T allowed, bool needsPartner)
    {
        (this.tables, this.allowed, this.needsPartner, Count) = (tables, allowed, needsPartner, 0);
        var open = tables.Open;
        Hot.Reserve(ref masks, open.Length);
        Hot.Reserve(ref unmet, (long)open.Length * (oldRows - innerRows + 1));
        good.Reserve((long)open.Length * innerWidth);
        sharing.Reserve(2 * tables.Pairs * TBlock.Count);
        for (int i = 0; i < open.Length; i++)
        {
            T taken = T.Zero, clashes = T.Zero;
            foreach (int[] part in open[i].Rivals)
            {
                T own = T.Zero;
                foreach (int column in part)
                    own |= columns.At(column);
                (clashes, taken) = (clashes | own & taken, taken | own);
            }
            foreach (int column in open[i].Own)
                clashes |= columns.At(column) & taken;
            masks[i] = allowed & ~(packing.Spread(clashes) | taken);
            unmet[i] = i;
        }
        for (int at = 0; at < innerWidth; at += TBlock.Count)
        {
            for (int i = 0; i < open.Length; i++)
                innerIndex.Meeting(masks.At(i), at).Store(ref good.At(i * innerWidth + at));
            (TBlock.Load(ref innerAll.At(at)) & ~innerIndex.Meeting(~allowed & packing.All, at)).Store(ref usable.At(at));
        }
        Build(innerRows, T.Zero, 0, open.Length);
        MaskKernel<T, TLanes>.Terminate(words, Count);
    }

    /// <summary>Puts the words that have <paramref name="bit"/> first, and returns how many there are.</summary>
    [MethodImpl(Hot.Loop)]
    public int MoveToFront(T bit)
    {
        int leading = 0;
        T[] words = this.words;
        for (int i = 0, count = Count; i < count; i++)
        {
            T word = words.At(i);
            (words.At(i), words.At(leading)) = (words.At(leading), word);
            leading += T.IsZero(word & bit) ? 0 : 1;
        }
        return leading;
    }

    /// <summary>For each pair of the base's columns, the set of <see cref="Words"/> that let it share a label.</summary>
    [MethodImpl(Hot.Loop)]
    public BitBuffer Sharing()
    {
        int width = Width;
        Index.Build(words, Count);
        sharing.Reserve((long)tables.Pairs * width);
        sharing.Slice(0, tables.Pairs * width).Fill(ulong.MaxValue);
        for (int at = 0; at < width; at += TBlock.Count)
        {
            heartbeat.Beat(tables.Open.Length);
            for (int i = 0; i < tables.Open.Length; i++)
            {
                var completes = Index.Meeting(masks.At(i), at);
                foreach (int pair in tables.CrossPairs.At(i))
                    (TBlock.Load(ref sharing.At(pair * width + at)) & completes).Store(ref sharing.At(pair * width + at));
            }
        }
        return sharing;
    }

    // Chooses the outer rows' symbols. unmet[from..to] are the requirements that they leave to the inner rows.
    [MethodImpl(Hot.Loop)]
    private void Build(int row, T outer, int from, int to)
    {
        if (row == oldRows)
        {
            for (int at = 0; at < innerWidth; at += TBlock.Count)
                SieveBlock(outer, at, from, to);
            return;
        }
        for (int symbol = 0; symbol < packing.Symbols; symbol++)
        {
            T bit = packing.Bit(row, symbol);
            if (T.IsZero(bit & allowed))
                continue;
            int end = to;
            for (int i = from; i < to; i++)
                end += T.IsZero(masks.At(unmet.At(end) = unmet.At(i)) & bit) ? 1 : 0;
            Build(row + 1, outer | bit, to, end);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SieveBlock(T outer, int at, int from, int to)
    {
        heartbeat.Beat(to - from + 16);
        var alive = TBlock.Load(ref usable.At(at));
        if (alive.NonZero == 0)
            return;
        if (kept == 1)
        {
            for (int i = from; i < to; i++)
                alive &= TBlock.Load(ref good.At(unmet.At(i) * innerWidth + at));
        }
        else
        {
            for (int pair = 0, pairs = tables.Pairs; pair < pairs; pair++)
                alive.Store(ref sharing.At(pair * TBlock.Count));
            for (int i = from; i < to; i++)
            {
                var completes = TBlock.Load(ref good.At(unmet.At(i) * innerWidth + at));
                foreach (int pair in tables.CrossPairs.At(unmet.At(i)))
                    (TBlock.Load(ref sharing.At(pair * TBlock.Count)) & completes).Store(ref sharing.At(pair * TBlock.Count));
            }
            if (needsPartner)
                alive = SomePairShares(alive, tables.Partners, tables.Columns - 1);
            alive = kept == 2 ? TwoLabelsSuffice(alive, tables.Columns, sharing) : SomePairShares(alive, tables.Cliques, kept * (kept + 1) / 2);
        }
        if (alive.NonZero == 0)
            return;
        Hot.Reserve(ref words, Count + 64 * TBlock.Count);
        alive.Store(ref scratch.At(0));
        int count = Count;
        for (int lane = 0; lane < TBlock.Count; lane++)
        {
            for (ulong rest = scratch.At(lane); rest != 0; rest &= rest - 1)
                words.At(count++) = inner.At(64 * (at + lane) + BitOperations.TrailingZeroCount(rest)) | outer;
        }
        Count = count;
    }

    // Keeps the words under which the pairs that may not share a label close no odd cycle. Each column in
    // turn is removed, and passes on to its neighbours whether their labels must then differ or agree.
    [MethodImpl(Hot.Loop)]
    private static TBlock TwoLabelsSuffice(TBlock alive, int columns, BitBuffer sharing)
    {
        int end = BaseTables.Pair(0, columns) * TBlock.Count;
        ref ulong differ = ref sharing.At(0), agree = ref sharing.At(end);
        for (int pair = 0; pair < end && alive.NonZero != 0; pair += TBlock.Count)
        {
            (~TBlock.Load(ref Unsafe.Add(ref differ, pair))).Store(ref Unsafe.Add(ref differ, pair));
            default(TBlock).Store(ref Unsafe.Add(ref agree, pair));
        }
        for (int last = columns - 1; last > 0 && alive.NonZero != 0; last--)
        {
            nint first = BaseTables.Pair(0, last) * TBlock.Count, pair = 0;
            for (nint high = first; high < first + last * TBlock.Count; high += TBlock.Count)
            {
                TBlock highDiffers = TBlock.Load(ref Unsafe.Add(ref differ, high)), highAgrees = TBlock.Load(ref Unsafe.Add(ref agree, high));
                alive &= ~(highDiffers & highAgrees);
                for (nint low = first; low < high; low += TBlock.Count, pair += TBlock.Count)
                {
                    TBlock lowDiffers = TBlock.Load(ref Unsafe.Add(ref differ, low)), lowAgrees = TBlock.Load(ref Unsafe.Add(ref agree, low));
                    (TBlock.Load(ref Unsafe.Add(ref differ, pair)) | lowDiffers & highAgrees | lowAgrees & highDiffers)
                        .Store(ref Unsafe.Add(ref differ, pair));
                    (TBlock.Load(ref Unsafe.Add(ref agree, pair)) | lowDiffers & highDiffers | lowAgrees & highAgrees)
                        .Store(ref Unsafe.Add(ref agree, pair));
                }
            }
        }
        return alive;
    }

    // Keeps the words under which, in each group of pairs, at least one may share a label.
    [MethodImpl(Hot.Inline)]
    private TBlock SomePairShares(TBlock alive, int[] pairs, int group)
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
}
