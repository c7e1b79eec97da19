using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>Takes a base through the last two lifts at once. For one thread.</summary>
internal interface IFinisher
{
    /// <summary>False if it gave up, and the base must be lifted a row at a time.</summary>
    /// <param name="basis">A base with two rows fewer than the problem.</param>
    /// <param name="family">A family, if one descends from the base. It may also be one that does not.</param>
    bool TryFinish(Pattern basis, out Pattern? family);
}

/// <summary>
/// The last two lifts of a binary family, as one search. The two new rows split the columns into four
/// quadrants, of which the base is one, and the same words serve the other three. Filling all three side
/// by side ends a branch as soon as any of them runs short, which is long before the first of the two
/// lifts would be complete. So the widest level of the tree is never listed.
/// </summary>
internal sealed class QuadrantSearch<T, TLanes, TBlock> : IFinisher
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TBlock : struct, ILanes<TBlock, ulong>
{
    private const int Quadrants = 3;

    // A base that more words fit is small or has equal rows. Then it has many automorphisms, of which only
    // a lift by one row makes use, so this search gets no more than a short try.
    private const int MostWordsUnlimited = 256, MostWordsTried = 2048, StepsOfATry = 50_000;

    private readonly LiftingContext context;
    private readonly Heartbeat heartbeat;
    private readonly Packing<T> packing;
    private readonly CandidateSieve<T, TLanes, TBlock> sieve;
    private readonly WordIndex<T, TLanes, TBlock> index;
    private readonly HalfBalance<T, TLanes, TBlock> balance;
    private readonly int columns;

    // The requirements with one new column, on the base and a candidate; and, for each size of base,
    // those with more, on the chosen columns.
    private readonly PartialRequirements<T, TLanes> withOne;
    private readonly PartialRequirements<T, TLanes>?[] withSeveral;
    private readonly T[] baseAndOne, chosen;

    // Each quadrant's candidates take whole lanes of a bit set, so that they are quick to count.
    private T[] candidates = [];
    private int lanes, width, size;
    private long mostWork;

    // For each depth, the candidates left. For each candidate, those that fit it and the base.
    private BitBuffer left, partners;
    private bool[] hasPartners = [];

    public QuadrantSearch(LiftingContext context, Heartbeat heartbeat)
    {
        Sizes top = context.Plan.Top;
        this.context = context;
        this.heartbeat = heartbeat;
        columns = top.Columns;
        packing = new(top.Rows, top.Symbols);
        sieve = new(new Packing<T>(top.Rows - 1, top.Symbols), kept: 1, heartbeat);
        index = new(top.Rows * top.Symbols);
        balance = new(top.Rows - 2);
        withOne = new(packing, top.Types);
        withSeveral = new PartialRequirements<T, TLanes>[columns + 1];
        baseAndOne = new T[columns];
        chosen = new T[columns];
    }

    private bool HasGivenUp => heartbeat.Work > mostWork;

    [MethodImpl(Hot.Loop)]
    public bool TryFinish(Pattern basis, out Pattern? family)
    {
        family = null;
        size = basis.Columns;
        packing.Pack(basis, chosen);
        sieve.Run(context.Tables(size), chosen, packing.Below(basis.Rows), needsPartner: false);
        if (Quadrants * sieve.Count < columns - size)
            return true;
        if (sieve.Count > MostWordsTried)
            return false;

        mostWork = sieve.Count <= MostWordsUnlimited ? long.MaxValue : heartbeat.Work + StepsOfATry;
        PlaceBase();
        ListCandidates();
        foreach (int middle in context.Targets(basis))
        {
            OfferAll();
            balance.Start(basis, middle - size);
            if (!Fill(size, QuadrantNeeds.Of(size, middle, columns)))
                continue;
            family = packing.Unpack(chosen, Patterns.Blank(packing.Rows, columns));
            return true;
        }
        return !HasGivenUp;
    }

    private T NewRows(int lastButOne, int last) =>
        packing.Bit(packing.Rows - 2, lastButOne) | packing.Bit(packing.Rows - 1, last);

    private void PlaceBase()
    {
        for (int column = 0; column < size; column++)
            baseAndOne[column] = chosen[column] |= NewRows(0, 0);
        withOne.Forget(0);
        withSeveral[size] ??= new(packing, context.Plan.Top.Types, skipped: size);
        withSeveral[size]!.Forget(0);
    }

    [MethodImpl(Hot.Loop)]
    private void ListCandidates()
    {
        lanes = Math.Max(1, (sieve.Count + 63) / 64);
        int count = Quadrants * lanes * 64;
        width = WordIndex<T, TLanes, TBlock>.WidthOf(count);
        Hot.Reserve(ref candidates, count);
        Hot.Reserve(ref hasPartners, count);
        left.Reserve((columns + 1L) * width);
        partners.Reserve((long)count * width);
        Array.Clear(candidates, 0, count + Hot.Padding);
        Array.Clear(hasPartners, 0, count);

        ReadOnlySpan<T> quadrants = [NewRows(1, 0), NewRows(0, 1), NewRows(1, 1)];
        for (int quadrant = 0; quadrant < Quadrants; quadrant++)
        {
            for (int word = 0; word < sieve.Count; word++)
                candidates.At(quadrant * lanes * 64 + word) = sieve.Words.At(word) | quadrants[quadrant];
        }
        index.Build(candidates, count);
        balance.Index(index, width, lanes);
    }

    private void OfferAll()
    {
        left.Slice(size * width, width).Clear();
        for (int quadrant = 0; quadrant < Quadrants; quadrant++)
            Hot.FillOnes(ref left.At(size * width + quadrant * lanes), lanes, sieve.Count);
    }

    // Branches where candidates are scarcest: each in turn is taken, and then dropped for good.
    [MethodImpl(Hot.Loop)]
    private bool Fill(int depth, QuadrantNeeds needs)
    {
        if (depth == columns)
            return true;
        ref ulong own = ref left.At(depth * width);
        balance.Narrow(ref own, needs.Inner);
        QuadrantCounts offered = Offered(ref own);
        if (!needs.AreMetBy(offered) || HasGivenUp)
            return false;

        var (first, branches) = needs.Scarcest(offered);
        ref ulong among = ref balance.Scarcest(ref own, ref branches);
        int lane = Unsafe.AreSame(ref among, ref balance.Everything) ? first * lanes : 0;
        heartbeat.Beat(16 + Hot.Positive(branches) * width);
        for (; branches > 0; branches--)
        {
            ulong picks;
            while ((picks = Unsafe.Add(ref own, lane) & Unsafe.Add(ref among, lane)) == 0)
                lane++;
            int pick = 64 * lane + BitOperations.TrailingZeroCount(picks);
            Unsafe.Add(ref own, lane) ^= 1UL << pick;
            int quadrant = (lane >= lanes ? 1 : 0) + (lane >= 2 * lanes ? 1 : 0);
            if (Take(pick, quadrant, depth, needs.AfterTaking(quadrant)))
                return true;
        }
        return false;
    }

    [MethodImpl(Hot.Inline)]
    private bool Take(int pick, int quadrant, int depth, QuadrantNeeds rest)
    {
        // Most picks fail on their partners alone, before any mask is made.
        ref ulong own = ref left.At(depth * width), next = ref left.At((depth + 1) * width);
        ref ulong fitting = ref PartnersOf(pick);
        for (int at = 0; at < width; at += TBlock.Count)
        {
            TBlock both = TBlock.Load(ref Unsafe.Add(ref own, at)) & TBlock.Load(ref Unsafe.Add(ref fitting, at));
            both.Store(ref Unsafe.Add(ref next, at));
        }
        if (!rest.AreMetBy(Offered(ref next)))
            return false;

        T column = chosen[depth] = candidates.At(pick);
        KeepCompleting(ref next, withSeveral[size]!, chosen, depth);
        if (!rest.AreMetBy(Offered(ref next)))
            return false;
        if (quadrant != QuadrantNeeds.InnerQuadrant)
            return Fill(depth + 1, rest);

        balance.Tally(column, 1);
        bool isFull = Fill(depth + 1, rest);
        balance.Tally(column, -1);
        return isFull;
    }

    [MethodImpl(Hot.Inline)]
    private QuadrantCounts Offered(ref ulong set)
    {
        int inner = 0, beside = 0, opposite = 0;
        for (int lane = 0; lane < lanes; lane++)
        {
            inner += BitOperations.PopCount(Unsafe.Add(ref set, lane));
            beside += BitOperations.PopCount(Unsafe.Add(ref set, lanes + lane));
            opposite += BitOperations.PopCount(Unsafe.Add(ref set, 2 * lanes + lane));
        }
        return new(inner, beside, opposite);
    }

    [MethodImpl(Hot.Inline)]
    private ref ulong PartnersOf(int candidate)
    {
        if (!hasPartners.At(candidate))
            FindPartners(candidate);
        return ref partners.At(candidate * width);
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void FindPartners(int candidate)
    {
        hasPartners[candidate] = true;
        baseAndOne[size] = candidates[candidate];
        partners.Slice(candidate * width, width).Fill(ulong.MaxValue);
        KeepCompleting(ref partners.At(candidate * width), withOne, baseAndOne, size);
    }

    // Keeps the candidates that complete the requirements which the newest column opens.
    [MethodImpl(Hot.Inline)]
    private void KeepCompleting(ref ulong set, PartialRequirements<T, TLanes> partials, T[] columns, int newest)
    {
        int count = partials.Open(columns, newest);
        T[] masks = partials.Masks;
        heartbeat.Beat(count * width / 4);
        for (int at = 0; at < width; at += TBlock.Count)
        {
            TBlock alive = TBlock.Load(ref Unsafe.Add(ref set, at));
            for (int mask = 0; mask < count; mask++)
                alive &= index.Meeting(masks.At(mask), at);
            alive.Store(ref Unsafe.Add(ref set, at));
        }
    }
}
