using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Counts the symbols of a growing lift, whose rows must end with their floor of symbols and weigh at
/// most k, the columns of the base. The <i>level</i> of a finished row is its κ-th greatest count.
/// Its weight is κ times the level, plus what all counts have above the level; with any other number
/// for the level, that sum is no smaller.
/// </summary>
internal sealed class RowBalance<T>(LiftingTools<T> tools) where T : struct, IBinaryInteger<T>
{
    private readonly int symbols = tools.Layout.Symbols;
    private readonly int kept = tools.Plan.Kept;
    private readonly int[] held = new int[tools.Plan.Top.Rows * tools.Layout.Symbols]; // by bit
    private int mostWeight;
    private int floor;
    private int highestLevel;
    private int mostOfASymbol;
    private int leastOfASymbol;

    /// <summary>
    /// At least n' - k columns lie outside the κ commonest symbols, and none of those counts is above
    /// the level.
    /// </summary>
    public int LowestLevel { get; private set; }

    public void Start(int baseColumns, int columns, int floor)
    {
        Array.Clear(held);
        this.floor = floor;
        mostWeight = baseColumns;
        LowestLevel = tools.SharingASymbol(columns - baseColumns);
        highestLevel = mostWeight / kept;
        mostOfASymbol = mostWeight - (kept - 1) * LowestLevel;
        leastOfASymbol = columns - mostWeight - (tools.NewSymbols - 1) * highestLevel;
    }

    /// <summary>Counts the bits of a word in, with a change of 1, or out, with -1.</summary>
    public void Tally(T word, int change)
    {
        for (T rest = word; rest != T.Zero; rest = WordLayout<T>.WithoutLowest(rest))
            held[WordLayout<T>.Lowest(rest)] += change;
    }

    /// <summary>The symbols of these rows that none of the missing columns can have.</summary>
    public T BarredSymbols(int rows, int missing)
    {
        T barred = T.Zero;
        for (int row = 0; row < rows; row++)
        {
            var counts = held.AsSpan(row * symbols, symbols);
            int lacking = 0;
            foreach (int count in counts)
                lacking += Positive(leastOfASymbol - count);
            int enough = lacking >= missing ? leastOfASymbol : mostOfASymbol;
            for (int symbol = 0; symbol < counts.Length; symbol++)
                barred |= T.CreateTruncating(counts[symbol] >= enough ? 1 : 0) << (row * symbols + symbol);
        }
        return barred;
    }

    /// <summary>The bit in these rows that most of the missing columns must have, and how many must.</summary>
    public (T Bit, int Columns) MostWanted(int rows)
    {
        int rarest = 0;
        for (int bit = 1; bit < rows * symbols; bit++)
        {
            if (held[bit] < held[rarest])
                rarest = bit;
        }
        return (T.One << rarest, rows == 0 ? 0 : Positive(leastOfASymbol - held[rarest]));
    }

    /// <summary>Whether each of these rows can still reach its floor of symbols.</summary>
    public bool CanReachFloor(int rows, int missing)
    {
        for (int row = 0; row < rows && missing < floor; row++)
        {
            int used = 0;
            foreach (int count in held.AsSpan(row * symbols, symbols))
                used += count > 0 ? 1 : 0;
            if (used + missing < floor)
                return false;
        }
        return true;
    }

    /// <summary>Whether each of these rows can take the missing columns and weigh at most k.</summary>
    /// <param name="rows">How many rows, from the first.</param>
    /// <param name="missing">With none missing, the answer is exact.</param>
    /// <param name="offered">For each bit, at least as many as the missing columns that have it.</param>
    /// <param name="scarce">A bit in short supply, or -1: a hint on where to branch, on which nothing rests.</param>
    public bool CanBalance(int rows, int missing, ReadOnlySpan<int> offered, out int scarce)
    {
        scarce = -1;
        int leastSlack = int.MaxValue;
        for (int start = 0; start < rows * symbols; start += symbols)
        {
            ReadOnlySpan<int> counts = held.AsSpan(start, symbols);
            var supply = offered.Slice(start, symbols);
            var (room, level) = MostRoom(counts, supply);
            if (room < missing)
                return false;
            for (int symbol = 0; symbol < counts.Length && missing > 0; symbol++)
            {
                int wanted = Math.Min(level - counts[symbol], supply[symbol]) - (room - missing);
                if (wanted > 0 && supply[symbol] - wanted < leastSlack)
                {
                    leastSlack = supply[symbol] - wanted;
                    scarce = start + symbol;
                }
            }
        }
        return true;
    }

    // Without a branch, which the processor could not predict.
    private static int Positive(int number) => number & ~(number >> 31);

    // The most columns that a row can still take, and at which level; -1 if it is too heavy already.
    // Up to the level a symbol's columns are free, and each one above it uses up spare weight.
    private (int Room, int Level) MostRoom(ReadOnlySpan<int> counts, ReadOnlySpan<int> supply)
    {
        var best = (Room: -1, Level: 0);
        for (int level = LowestLevel; level <= highestLevel; level++)
        {
            int spare = mostWeight - kept * level;
            int free = 0;
            for (int symbol = 0; symbol < counts.Length; symbol++)
            {
                int below = Positive(level - counts[symbol]);
                spare -= Positive(counts[symbol] - level);
                free += below - Positive(below - supply[symbol]); // the lesser of the two
            }
            if (spare >= 0 && spare + free > best.Room)
                best = (spare + free, level);
        }
        return best;
    }
}
