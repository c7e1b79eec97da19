using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Finds the words, on a base's rows, that could become new columns under some labelling of the base.
/// A word lets two columns of the base share a label when it completes, on the old rows, every
/// requirement that has them in different parts. The words are never all listed: the first (inner) rows
/// run through a block of bits, one bit a word, and the other (outer) rows are built one by one around it.
/// </summary>
internal sealed class CandidateSieve<T, TLanes, TBlock>
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TBlock : struct, ILanes<TBlock, ulong>
{
    // More inner words than this push their sets out of the cache, and fewer leave registers half empty.
    private const int MostInnerWords = 4096;

    // While no more words than this have passed the count, labelling them costs less than testing them further.
    private const int FewWords = 512;

    private readonly Packing<T> packing;
    private readonly Heartbeat heartbeat;
    private readonly int kept, oldRows, innerRows, innerWidth;
    private readonly T[] inner = [T.Zero];
    private readonly WordIndex<T, TLanes, TBlock> innerIndex;
    private readonly ulong[] innerAll, innerAllowed;
    private BaseTables tables = null!;
    private T[] masks = [], words = new T[Hot.Padding];
    private T allowed;
    private bool needsPartner;

    // For each requirement, the inner words that complete it. For each pair, the words that let it share.
    private BitBuffer completing, sharing, scratch;

    // For each outer row in turn, the requirements that it and those before it leave incomplete.
    private int[] unmet = [];

    public CandidateSieve(Packing<T> packing, int kept, Heartbeat heartbeat)
    {
        this.packing = packing;
        this.kept = kept;
        this.heartbeat = heartbeat;
        oldRows = packing.Rows - 1;
        for (; innerRows < oldRows && inner.Length * packing.Symbols <= MostInnerWords; innerRows++)
            inner = WithRow(inner, innerRows);
        innerWidth = WordIndex<T, TLanes, TBlock>.WidthOf(inner.Length);
        innerIndex = new(innerRows * packing.Symbols);
        innerIndex.Build([.. inner, .. new T[Hot.Padding]], inner.Length);
        innerAll = new ulong[innerWidth];
        innerAllowed = new ulong[innerWidth];
        Hot.FillOnes(ref innerAll[0], innerWidth, inner.Length);
        Index = new(oldRows * packing.Symbols);
        scratch.Reserve(TBlock.Count);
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
        this.tables = tables;
        this.allowed = allowed;
        this.needsPartner = needsPartner;
        Count = 0;
        int requirements = tables.Open.Length;
        Hot.Reserve(ref masks, requirements);
        Hot.Reserve(ref unmet, (long)requirements * (oldRows - innerRows + 1));
        completing.Reserve((long)requirements * innerWidth);
        sharing.Reserve(2 * tables.Pairs * TBlock.Count);
        for (int i = 0; i < requirements; i++)
        {
            masks.At(i) = allowed & MaskOf(tables.Open.At(i), columns);
            unmet.At(i) = i;
        }
        for (int at = 0; at < innerWidth; at += TBlock.Count)
        {
            for (int i = 0; i < requirements; i++)
                innerIndex.Meeting(masks.At(i), at).Store(ref completing.At(i * innerWidth + at));
            TBlock barred = innerIndex.Meeting(~allowed & packing.All, at);
            (TBlock.Load(ref innerAll.At(at)) & ~barred).Store(ref innerAllowed.At(at));
        }
        ChooseOuter(innerRows, T.Zero, 0, requirements);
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

    /// <summary>
    /// For each pair of the base's columns, the set of <see cref="Words"/> that let it share a
    /// label.
    /// </summary>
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
                TBlock completes = Index.Meeting(masks.At(i), at);
                foreach (int pair in tables.CrossPairs.At(i))
                    Narrow(ref sharing.At(pair * width + at), completes);
            }
        }
        return sharing;
    }

    [MethodImpl(Hot.Inline)]
    private static void Narrow(ref ulong set, TBlock to) => (TBlock.Load(ref set) & to).Store(ref set);

    private T[] WithRow(T[] shorter, int row)
    {
        var longer = new T[shorter.Length * packing.Symbols];
        for (int i = 0; i < longer.Length; i++)
            longer[i] = shorter[i % shorter.Length] | packing.Bit(row, i / shorter.Length);
        return longer;
    }

    // The rows where a requirement's columns are separated, less the symbols of the rival parts.
    [MethodImpl(Hot.Inline)]
    private T MaskOf(OpenRequirement requirement, T[] columns)
    {
        T taken = T.Zero, clashes = T.Zero;
        foreach (int[] part in requirement.Rivals)
        {
            T own = T.Zero;
            foreach (int column in part)
                own |= columns.At(column);
            clashes |= own & taken;
            taken |= own;
        }
        foreach (int column in requirement.Own)
            clashes |= columns.At(column) & taken;
        return ~(packing.Spread(clashes) | taken);
    }

    // unmet[from..to] are the requirements that the outer rows so far leave incomplete.
    [MethodImpl(Hot.Loop)]
    private void ChooseOuter(int row, T outer, int from, int to)
    {
        if (row == oldRows)
        {
            for (int at = 0; at < innerWidth; at += TBlock.Count)
                SieveBlock(outer, at, unmet.AsSpan(from..to));
            return;
        }
        for (int symbol = 0; symbol < packing.Symbols; symbol++)
        {
            T bit = packing.Bit(row, symbol);
            if (T.IsZero(bit & allowed))
                continue;
            int end = to;
            for (int i = from; i < to; i++)
            {
                int requirement = unmet.At(end) = unmet.At(i);
                end += T.IsZero(masks.At(requirement) & bit) ? 1 : 0;
            }
            ChooseOuter(row + 1, outer | bit, to, end);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SieveBlock(T outer, int at, ReadOnlySpan<int> requirements)
    {
        heartbeat.Beat(requirements.Length + 16);
        TBlock alive = TBlock.Load(ref innerAllowed.At(at));
        if (alive.NonZero == 0)
            return;
        if (kept == 1)
        {
            foreach (int requirement in requirements)
                alive &= TBlock.Load(ref completing.At(requirement * innerWidth + at));
        }
        else if (CountingPays(requirements.Length))
        {
            int mostMisses = (int)tables.MostLeftToNewRow;
            alive = MissCounter<TBlock>.AtMost(alive, ref completing.At(at), innerWidth, requirements, mostMisses);
            if (Count > FewWords && alive.NonZero != 0)
                alive = Colourable(alive, at, requirements);
        }
        else
        {
            alive = Colourable(alive, at, requirements);
        }
        if (alive.NonZero != 0)
            Keep(alive, outer, at);
    }

    // Counting misses is far cheaper than looking for cliques, and enough where the new row can make up for few.
    [MethodImpl(Hot.Inline)]
    private bool CountingPays(int requirements) =>
        kept > 2 && tables.MostLeftToNewRow <= Math.Min(MissCounter<TBlock>.MostMisses, requirements / 3);

    [MethodImpl(Hot.Inline)]
    private TBlock Colourable(TBlock alive, int at, ReadOnlySpan<int> requirements)
    {
        BitBuffer sharing = this.sharing;
        int[][] crossPairs = tables.CrossPairs;
        for (int pair = 0, pairs = tables.Pairs; pair < pairs; pair++)
            alive.Store(ref sharing.At(pair * TBlock.Count));
        foreach (int requirement in requirements)
        {
            TBlock completes = TBlock.Load(ref completing.At(requirement * innerWidth + at));
            foreach (int pair in crossPairs.At(requirement))
                Narrow(ref sharing.At(pair * TBlock.Count), completes);
        }
        if (needsPartner)
            alive = ColouringTests<TBlock>.SomePairShares(alive, sharing, tables.Partners, tables.Columns - 1);
        return kept == 2
            ? ColouringTests<TBlock>.TwoLabelsSuffice(alive, sharing, tables.Columns)
            : ColouringTests<TBlock>.SomePairShares(alive, sharing, tables.Cliques, BaseTables.Pair(0, kept + 1));
    }

    [MethodImpl(Hot.Inline)]
    private void Keep(TBlock alive, T outer, int at)
    {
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
}
