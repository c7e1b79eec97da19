using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>Lifts bases to one number of rows. For one thread.</summary>
internal interface ILifter
{
    /// <summary>
    /// Meets, up to the names of symbols and the order of new columns, every family of these columns whose
    /// last row is a best one and keeps this base. False if it was stopped.
    /// </summary>
    /// <param name="basis">The base.</param>
    /// <param name="columns">The columns of the lifts.</param>
    /// <param name="upToSymmetry">Whether lifts that an automorphism of the base relates may be met just once.</param>
    /// <param name="meet">Gets each lift, in an array that is reused. Returns false to stop.</param>
    bool Lift(Pattern basis, int columns, bool upToSymmetry, Func<Pattern, bool> meet);
}

/// <summary>One lift in three stages: sieve the words, label the base, add the columns.</summary>
internal sealed class Lifter<T, TLanes, TBlock> : ILifter
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TBlock : struct, ILanes<TBlock, ulong>
{
    // With fewer words, labelling column by column runs out of them early; with more, their pairs are too many.
    private const int FewestScreened = 200, MostScreened = 8000;

    private readonly LiftingContext context;
    private readonly Packing<T> packing;
    private readonly RowBalance<T, TLanes> balance;
    private readonly CandidateSieve<T, TLanes, TBlock> sieve;
    private readonly Labeller<TBlock> labeller;
    private readonly LabellingScreen<T, TLanes, TBlock>? screen;
    private readonly BaseSymmetry symmetry;
    private readonly RepeatFilter<T> filter;
    private readonly Extender<T, TLanes> extender;
    private readonly T[] chosen;
    private readonly int kept, newRow, leastStrength;
    private Pattern lifted = Patterns.Blank(0, 0);
    private Func<Pattern, bool> meet = null!;
    private int size, columns;
    private bool upToSymmetry;

    public Lifter(LiftingContext context, int rows, Heartbeat heartbeat)
    {
        Sizes top = context.Plan.Top;
        this.context = context;
        kept = context.Plan.Kept;
        newRow = rows - 1;
        leastStrength = top.Types.Min(parts => parts.Sum());
        chosen = new T[top.Columns];
        packing = new(rows, top.Symbols);
        balance = new(packing, kept);
        sieve = new(packing, kept, heartbeat);
        labeller = new(kept, heartbeat, Labelled);
        symmetry = new(kept, heartbeat);
        filter = new(packing, chosen, heartbeat);
        extender = new(packing, top.Types, balance, filter, chosen, heartbeat, Meet);
        bool isTernaryPerfect = kept == 2 && top.Strength == 3 && top.Symbols == 3;
        if (isTernaryPerfect)
            screen = new(packing, top.Types, heartbeat, Labelled);
    }

    // The symbols of the new row that are no label.
    private int Fresh => packing.Symbols - kept;

    private int Missing => columns - size;

    [MethodImpl(Hot.Loop)]
    public bool Lift(Pattern basis, int columns, bool upToSymmetry, Func<Pattern, bool> meet)
    {
        size = basis.Columns;
        this.columns = columns;
        this.upToSymmetry = upToSymmetry;
        this.meet = meet;
        packing.Pack(basis, chosen);
        balance.Start(size, columns, context.Plan.Floor(packing.Rows, columns));
        foreach (T column in chosen.AsSpan(0, size))
            balance.Tally(column, 1);
        if (!balance.TryAllow(newRow, Missing, out T allowed))
            return true;

        symmetry.Start(basis);
        filter.Start(size, columns, upToSymmetry);
        if (Missing == 0)
            return labeller.RunWithoutWords(size);

        sieve.Run(context.Tables(size), chosen, allowed & ~SurplusSymbols(), needsPartner: balance.LowestLevel > 1);
        return sieve.Count < LeastWords() || Label();
    }

    // The new columns can use no more of a row's unused symbols than there are new columns.
    [MethodImpl(Hot.Inline)]
    private T SurplusSymbols()
    {
        T unused = packing.Below(newRow);
        foreach (T column in chosen.AsSpan(0, size))
            unused &= ~column;
        for (int i = 0; i < Missing; i++)
            unused &= ~packing.LowestOfEach(unused);
        return unused;
    }

    // Two new columns can agree on all old rows only if each is alone on its symbol in the new row.
    private int LeastWords()
    {
        if (columns < leastStrength || Missing <= Fresh)
            return 1;
        return leastStrength == 2 ? balance.LowestLevel : Math.Min(Missing, Missing - Fresh + 2);
    }

    [MethodImpl(Hot.Loop)]
    private bool Label()
    {
        if (kept == 1)
            return labeller.RunWithOneLabel(size, sieve.Count, sieve.Width);

        // A word serves as many columns as there are fresh symbols, or any number while columns may be equal.
        int uses = columns < leastStrength ? Missing : Fresh;
        if (!balance.Assess(newRow, sieve.Words, sieve.Count, Missing, uses))
            return true;
        if (ScreenTable() is { } table && balance.MostWanted(newRow) is (T bit, > 1 and int least))
            return screen!.Run(table, chosen.AsSpan(0, size), sieve, bit, least);

        BitBuffer sharing = sieve.Sharing();
        DemandWantedSymbols();
        return labeller.Run(size, sharing, sieve.Count, sieve.Width, balance.LowestLevel, LeastWords());
    }

    private LabellingTable? ScreenTable()
    {
        bool pays = screen is not null && sieve.Count is > FewestScreened and < MostScreened && Missing > 2;
        return pays ? context.Labellings(size, balance.LowestLevel) : null;
    }

    [MethodImpl(Hot.Loop)]
    private void DemandWantedSymbols()
    {
        int bits = newRow * packing.Symbols;
        int mostRepeats = Missing - LeastWords();
        labeller.Demands.Start(sieve.Width, bits);
        for (int bit = 0; bit < bits; bit++)
        {
            if (balance.Wanted(bit) > 0)
                labeller.Demands.Add(sieve.Index, T.One << bit, Math.Max(1, balance.Wanted(bit) - mostRepeats));
        }
    }

    [MethodImpl(Hot.Loop)]
    private bool Labelled(ReadOnlySpan<int> labels, ReadOnlySpan<ulong> words)
    {
        if (upToSymmetry && symmetry.HasLesserImage(labels))
            return true;
        for (int column = 0; column < size; column++)
        {
            T label = packing.Bit(newRow, labels[column]);
            chosen[column] = chosen[column] & packing.Below(newRow) | label;
            balance.Tally(label, 1);
        }
        bool goOn = Missing > 0 ? Extend(words) : !balance.TryAllow(packing.Rows, 0, out _) || Meet();
        foreach (int label in labels)
            balance.Tally(packing.Bit(newRow, label), -1);
        return goOn;
    }

    [MethodImpl(Hot.Loop)]
    private bool Extend(ReadOnlySpan<ulong> words)
    {
        if (!filter.Enter(size))
            return true;
        int fresh = Math.Min(Fresh, Missing);
        int count = 0;
        T[] list = extender.Candidates(size, (long)sieve.Count * fresh);
        for (int block = 0; block < words.Length; block++)
        {
            for (ulong rest = words[block]; rest != 0; rest &= rest - 1)
            {
                T word = sieve.Words[64 * block + BitOperations.TrailingZeroCount(rest)];
                for (int symbol = kept; symbol < kept + fresh; symbol++)
                    list[count++] = word | packing.Bit(newRow, symbol);
            }
        }
        bool goOn = extender.Run(size, count, columns, repeats: columns < leastStrength);
        filter.Leave(size);
        return goOn;
    }

    private bool Meet()
    {
        if (lifted.Columns != columns)
            lifted = Patterns.Blank(packing.Rows, columns);
        return meet(packing.Unpack(chosen, lifted));
    }
}
