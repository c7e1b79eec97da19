using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// The rule that no row beats the new one, turned into pruning. A row's commonest `kept` symbols hold at
/// most `size` columns exactly when, for some level, kept * level plus the counts' excess over that level
/// is at most `size`. So each level caps the symbols, and the caps say how many more columns the
/// candidates can supply, which symbols are full, and which must still be used.
/// </summary>
internal sealed class RowBalance<T, TLanes>(Packing<T> packing, int kept)
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int Lost = -1, Uncapped = int.MaxValue;

    private readonly int symbols = packing.Symbols;

    // For each row and symbol: the chosen columns that have it, the candidates that do, and the
    // columns that must still get it.
    private readonly int[] held = new int[packing.Rows * packing.Symbols];
    private readonly int[] offered = new int[packing.Rows * packing.Symbols];
    private readonly int[] wanted = new int[packing.Rows * packing.Symbols];
    private int size, highestLevel, floor;

    /// <summary>The least count that the rarest kept symbol of any row can end with.</summary>
    public int LowestLevel { get; private set; }

    public void Start(int size, int columns, int floor)
    {
        this.size = size;
        this.floor = floor;
        int fresh = symbols - kept;
        highestLevel = size / kept;
        LowestLevel = (columns - size + fresh - 1) / fresh;
        Array.Clear(held);
    }

    [MethodImpl(Hot.Inline)]
    public void Tally(T word, int change)
    {
        for (; !T.IsZero(word); word &= word - T.One)
            held.At(Hot.LowestBit(word)) += change;
    }

    /// <summary>The symbols that one more column may take in the first rows. False if a row is lost already.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryAllow(int rows, int missing, out T allowed)
    {
        T union = allowed = T.Zero;
        for (int start = 0; start < rows * symbols; start += symbols)
        {
            int cap = Math.Min(CapByWeight(start), CapByFloor(start, missing));
            if (cap == Lost)
                return false;
            for (int bit = start; bit < start + symbols; bit++)
                union |= (held.At(bit) < cap ? T.One : T.Zero) << bit;
        }
        allowed = union;
        return true;
    }

    /// <summary>
    /// False if these candidates, each used at most <paramref name="uses"/> times, cannot supply one of the
    /// first rows with the missing columns. Else <see cref="Wanted"/> is up to date for those rows.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool Assess(int rows, T[] list, int count, int missing, int uses = 1)
    {
        for (int start = (rows - 1) * symbols; start >= 0; start -= symbols)
        {
            int others = count;
            for (int bit = start + 1; bit < start + symbols; bit++)
            {
                int holders = MaskKernel<T, TLanes>.CountMeeting(list, count, T.One << bit);
                offered.At(bit) = uses * holders;
                others -= holders;
            }
            offered.At(start) = uses * others;
            if (!CanSupply(start, missing))
                return false;
        }
        return true;
    }

    /// <summary>How many of the missing columns must have a symbol; perhaps less than none.</summary>
    public int Wanted(int bit) => wanted[bit];

    /// <summary>
    /// After <see cref="Assess"/>: at least <c>Least</c> of the missing columns meet <c>Bits</c>, which
    /// are chosen to leave the fewest branches.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public (T Bits, int Least) Scarcest(int count, int missing)
    {
        (T Bits, int Least) best = (packing.All, missing);
        int slack = count - missing;
        for (int bit = wanted.Length - 1; bit >= 0; bit--)
        {
            if (wanted.At(bit) <= 0 || offered.At(bit) - wanted.At(bit) >= slack)
                continue;
            slack = offered.At(bit) - wanted.At(bit);
            best = (T.One << bit, wanted.At(bit));
        }
        return best;
    }

    /// <summary>
    /// After <see cref="Assess"/>: the symbol of the first rows that is wanted most, and of those
    /// the rarest.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public (T Bit, int Least) MostWanted(int rows)
    {
        int best = rows * symbols - 1;
        for (int bit = best - 1; bit >= 0; bit--)
        {
            if (wanted[bit] > wanted[best] || wanted[bit] == wanted[best] && offered[bit] < offered[best])
                best = bit;
        }
        return (T.One << best, wanted[best]);
    }

    // A level with nothing to spare caps every symbol, unless another level has something.
    [MethodImpl(Hot.Inline)]
    private int CapByWeight(int start)
    {
        int cap = Lost;
        for (int level = highestLevel; level >= LowestLevel; level--)
        {
            int spare = size - kept * level;
            for (int bit = start; bit < start + symbols; bit++)
                spare -= Hot.Positive(held.At(bit) - level);
            if (spare > 0)
                return Uncapped;
            cap = Math.Max(cap, spare == 0 ? level : Lost);
        }
        return cap;
    }

    // Where a row can only just reach its floor, each missing column must bring a new symbol.
    [MethodImpl(Hot.Inline)]
    private int CapByFloor(int start, int missing)
    {
        if (missing > floor)
            return Uncapped;
        int reachable = missing;
        for (int bit = start; bit < start + symbols; bit++)
            reachable += held.At(bit) > 0 ? 1 : 0;
        if (reachable < floor)
            return Lost;
        return reachable == floor ? 1 : Uncapped;
    }

    // A symbol is wanted as often as it is at the level that wants it least.
    [MethodImpl(Hot.Inline)]
    private bool CanSupply(int start, int missing)
    {
        int[] held = this.held, offered = this.offered, wanted = this.wanted;
        int end = start + symbols;
        bool feasible = false;
        for (int level = highestLevel; level >= LowestLevel; level--)
        {
            int spare = size - kept * level, supply = 0;
            for (int bit = start; bit < end; bit++)
            {
                spare -= Hot.Positive(held.At(bit) - level);
                supply += Hot.Least(Hot.Positive(level - held.At(bit)), offered.At(bit));
            }
            int surplus = supply + spare - missing;
            if (spare < 0 || surplus < 0)
                continue;
            for (int bit = start; bit < end; bit++)
            {
                int need = Hot.Least(Hot.Positive(level - held.At(bit)), offered.At(bit)) - surplus;
                wanted.At(bit) = feasible ? Hot.Least(wanted.At(bit), need) : need;
            }
            feasible = true;
        }
        return feasible;
    }
}
