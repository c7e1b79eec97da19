using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Equivalence;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>Lifts bases to one number of rows. For one thread.</summary>
internal interface ILifter
{
    /// <summary>
    /// Meets, up to the names of symbols and the order of new columns, every family of <paramref name="columns"/> columns
    /// whose last row is a best one and keeps this base. The array passed to <paramref name="meet"/> is reused; it
    /// returns false to stop, and then so does this. With <paramref name="upToSymmetry"/>, labellings that an
    /// automorphism of the base maps to each other may be met just once.
    /// </summary>
    bool Lift(Pattern basis, int columns, bool upToSymmetry, Func<Pattern, bool> meet);
}

/// <summary>One lift in three stages: sieve the words, label the base, add the columns.</summary>
internal sealed class Lifter<T, TLanes, TBlock> : ILifter
    where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T> where TBlock : struct, ILanes<TBlock, ulong>
{
    // Comparing labellings pays only where extending one costs more than a canonical form.
    private const int WorthComparing = 4000;

    // With fewer words, labelling column by column runs out of them early; with more, their pairs are too many.
    private const int FewestScreened = 200, MostScreened = 8000;

    private readonly LiftingContext context;
    private readonly Heartbeat heartbeat;
    private readonly Packing<T> packing;
    private readonly RowBalance<T, TLanes> balance;
    private readonly CandidateSieve<T, TLanes, TBlock> sieve;
    private readonly Labeller<TBlock> labeller;
    private readonly LabellingScreen<T, TLanes, TBlock>? screen;
    private readonly Extender<T, TLanes> extender;
    private readonly Canonizer canonizer;
    private readonly HashSet<Pattern> labellingsSeen = [];
    private readonly T[] chosen;
    private readonly int kept, newRow, leastStrength;
    private Pattern lifted = new(0, 0, []);
    private Func<Pattern, bool> meet = null!;
    private int size, columns;
    private long extensionWork, extensions;
    private bool upToSymmetry;

    public Lifter(LiftingContext context, int rows, Heartbeat heartbeat)
    {
        var top = context.Plan.Top;
        (this.context, this.heartbeat, kept, newRow) = (context, heartbeat, context.Plan.Kept, rows - 1);
        leastStrength = top.Types.Min(parts => parts.Sum());
        chosen = new T[top.Columns];
        packing = new(rows, top.Symbols);
        balance = new(packing, kept);
        sieve = new(packing, kept, heartbeat);
        labeller = new(kept, heartbeat, Labelled);
        screen = (kept, top.Strength, top.Symbols) == (2, 3, 3) ? new(packing, top.Types, kept, heartbeat, Labelled) : null;
        extender = new(packing, top.Types, balance, chosen, heartbeat, () => meet(Unpack(lifted)));
        canonizer = new(heartbeat);
    }

    [MethodImpl(Hot.Loop)]
    public bool Lift(Pattern basis, int columns, bool upToSymmetry, Func<Pattern, bool> meet)
    {
        (size, this.columns, this.upToSymmetry, this.meet) = (basis.Columns, columns, upToSymmetry, meet);
        int missing = columns - size;
        balance.Start(size, columns, context.Plan.Floor(packing.Rows, columns));
        T unused = packing.Below(newRow);
        for (int column = 0; column < size; column++)
        {
            T word = T.Zero;
            for (int row = 0; row < newRow; row++)
                word |= packing.Bit(row, basis.Cells[row * size + column]);
            balance.Tally(chosen[column] = word, 1);
            unused &= ~word;
        }
        if (!balance.TryAllow(newRow, missing, out T allowed))
            return true;
        if (lifted.Columns != columns)
            lifted = new Pattern(packing.Rows, columns, new ushort[packing.Rows * columns]);
        labellingsSeen.Clear();
        extensionWork = extensions = 0;
        if (missing == 0)
            return labeller.Run(size, default, 0, 0, 0, 0);

        // The new columns can use no more fresh symbols in a row than there are of them.
        for (int i = 0; i < missing; i++)
            unused &= ~packing.LowestOfEach(unused);
        sieve.Run(context.Tables(size), chosen, allowed & ~unused, needsPartner: balance.LowestLevel > 1);
        int leastWords = LeastWords(missing);
        if (sieve.Count < leastWords)
            return true;
        if (screen is not null && sieve.Count is > FewestScreened and < MostScreened && missing > 2
            && context.Labellings(size, balance.LowestLevel) is { } table)
        {
            if (!balance.Assess(newRow, sieve.Words, sieve.Count, missing, mostWanted: true, out T bit, out int least))
                return true;
            if (least > 1)
                return screen.Run(table, chosen.AsSpan(0, size), sieve, bit, least);
        }
        return labeller.Run(size, kept == 1 ? default : sieve.Sharing(), sieve.Count, sieve.Width, balance.LowestLevel, leastWords);
    }

    // Two new columns can agree on all old rows only if each is alone on its symbol in the new row.
    private int LeastWords(int missing)
    {
        int fresh = packing.Symbols - kept;
        return columns < leastStrength || missing <= fresh ? 1
            : leastStrength == 2 ? balance.LowestLevel
            : Math.Min(missing, missing - fresh + 2);
    }

    [MethodImpl(Hot.Loop)]
    private bool Labelled(ReadOnlySpan<int> labels, ReadOnlySpan<ulong> words)
    {
        for (int column = 0; column < size; column++)
        {
            T label = packing.Bit(newRow, labels[column]);
            chosen[column] = chosen[column] & packing.Below(newRow) | label;
            balance.Tally(label, 1);
        }
        bool goOn = size == columns ? !balance.TryAllow(packing.Rows, 0, out _) || meet(Unpack(lifted)) : IsRepeat() || Extend(words);
        foreach (int label in labels)
            balance.Tally(packing.Bit(newRow, label), -1);
        return goOn;
    }

    private bool IsRepeat() => upToSymmetry && extensionWork > WorthComparing * extensions
        && !labellingsSeen.Add(canonizer.Canonical(Unpack(new Pattern(packing.Rows, size, new ushort[packing.Rows * size])), fixedRows: 1));

    [MethodImpl(Hot.Loop)]
    private bool Extend(ReadOnlySpan<ulong> words)
    {
        int fresh = Math.Min(packing.Symbols - kept, columns - size), count = 0;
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
        long before = heartbeat.Work;
        bool goOn = extender.Run(size, count, columns, repeats: columns < leastStrength);
        (extensionWork, extensions) = (extensionWork + heartbeat.Work - before, extensions + 1);
        return goOn;
    }

    [MethodImpl(Hot.Loop)]
    private Pattern Unpack(Pattern into)
    {
        for (int column = 0; column < into.Columns; column++)
        {
            T rest = chosen[column];
            for (int row = 0; row < into.Rows; row++, rest &= rest - T.One)
                into.Cells[row * into.Columns + column] = (ushort)(Hot.LowestBit(rest) - row * packing.Symbols);
        }
        return into;
    }
}
