using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Rejects labellings cheaply. Some number of the new columns share their symbol in the new row, and
/// have words from a known list: the <i>witnesses</i>. So that many witnesses must fit the labels.
/// The new row separates no two of them, so they must also be <i>partners</i>: the old rows separate
/// each requirement that has the two in different parts and its other columns in the base.
/// </summary>
internal sealed class Screen<T>(LiftingTools<T> tools, int baseRows) where T : struct, IBinaryInteger<T>
{
    // The table of partners grows with the square of the witnesses.
    private const int MostPartnered = 8192;

    private readonly WordTable<T> witnesses = new(tools, baseRows);
    private readonly T[] chosen = new T[tools.Plan.Top.Columns]; // the base without labels, then a witness
    private readonly BlockBuffer fitting = new(tools.Memory); // a set for each labelled column, then each partner
    private readonly BlockBuffer partners = new(tools.Memory); // a set for each witness
    private bool[] hasPartners = [];
    private int baseColumns;
    private int blocks;
    private int needed;

    /// <summary>Lets every labelling pass.</summary>
    public void SwitchOff()
    {
        blocks = 0;
        needed = 0;
    }

    /// <param name="basis">The base, with nothing in the new row.</param>
    /// <param name="words">The witnesses.</param>
    /// <param name="needed">How many distinct ones share a new symbol in every lift; at least 1.</param>
    public void Start(ReadOnlySpan<T> basis, ReadOnlySpan<T> words, int needed)
    {
        this.needed = needed;
        baseColumns = basis.Length;
        basis.CopyTo(chosen);
        witnesses.Load(words);
        witnesses.FindAllowing(basis);
        blocks = witnesses.Blocks;
        fitting.Reserve((baseColumns + needed + 1L) * blocks);
        for (int block = 0; block < blocks; block++)
            Fitting(0)[block] = witnesses.AllOf(block);

        int partnered = Math.Min(words.Length, MostPartnered);
        tools.Memory.Reserve(ref hasPartners, partnered);
        Array.Clear(hasPartners, 0, partnered);
    }

    /// <summary>Whether enough witnesses still fit once the next column has the label of these earlier ones.</summary>
    public bool EnoughWitnesses(int column, ReadOnlySpan<int> mates)
    {
        var allowing = witnesses.Allowing[(WordTable<T>.Pair(0, column) * blocks)..];
        var before = Fitting(column);
        var after = Fitting(column + 1);
        int count = 0;
        for (int block = 0; block < before.Length; block++)
        {
            var set = before[block];
            foreach (int mate in mates)
                set &= allowing[mate * before.Length + block];
            after[block] = set;
            count += set.Count;
        }
        return count >= needed;
    }

    /// <summary>Whether, of the witnesses that fit a whole labelling, enough are partners two by two.</summary>
    public bool EnoughPartners()
    {
        if (needed < 2 || witnesses.Count > MostPartnered)
            return true;
        partners.Reserve((long)witnesses.Count * blocks);
        int count = 0;
        foreach (var set in Fitting(baseColumns))
            count += set.Count;
        return HoldsPartners(baseColumns, count, needed);
    }

    // Uses up the set at this depth, by trying each member with those that follow it.
    private bool HoldsPartners(int depth, int members, int missing)
    {
        tools.Token.ThrowIfCancellationRequested();
        var set = Fitting(depth);
        var next = Fitting(depth + 1);
        for (int block = 0; block < set.Length; block++)
        {
            for (; members >= missing && !set[block].IsEmpty; members--)
            {
                int place = set[block].Lowest;
                set[block] &= ~Block.Only(place);
                int count = Intersect(set, PartnersOf(block, place), next);
                if (count >= missing - 1 && (missing == 2 || HoldsPartners(depth + 1, count, missing - 1)))
                    return true;
            }
        }
        return false;
    }

    private static int Intersect(ReadOnlySpan<Block> a, ReadOnlySpan<Block> b, Span<Block> both)
    {
        int count = 0;
        for (int block = 0; block < a.Length; block++)
        {
            var common = a[block] & b[block];
            both[block] = common;
            count += common.Count;
        }
        return count;
    }

    private Span<Block> PartnersOf(int block, int place)
    {
        int witness = block * Block.Size + place;
        var set = partners.All.Slice(witness * blocks, blocks);
        if (!hasPartners[witness])
        {
            FindPartners(witnesses.Word(block, place), set);
            hasPartners[witness] = true;
        }
        return set;
    }

    private void FindPartners(T word, Span<Block> set)
    {
        tools.Token.ThrowIfCancellationRequested();
        chosen[baseColumns] = word;
        Block.Fill(set, Block.All);
        foreach (var gap in tools.Open.AsRival(baseColumns))
        {
            T mask = gap.Mask<T>(tools.Layout, chosen);
            for (int block = 0; block < set.Length; block++)
                set[block] &= witnesses.Meeting(mask, block);
        }
    }

    private Span<Block> Fitting(int depth) => fitting.All.Slice(depth * blocks, blocks);
}
