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
internal sealed class RowBalance<T, TLanes>(Packing<T> packing, int kept) where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T>
{
    private readonly int symbols = packing.Symbols;
    private readonly int[] held = new int[packing.Rows * packing.Symbols], offered = new int[packing.Symbols], wanted = new int[packing.Symbols];
    private int size, highestLevel, floor;

    /// <summary>The least count that the rarest kept symbol of any row can end with.</summary>
    public int LowestLevel { get; private set; }

    public void Start(int size, int columns, int floor)
    {
        (this.size, this.floor, highestLevel) = (size, floor, size / kept);
        LowestLevel = (columns - size + symbols - kept - 1) / (symbols - kept);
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
            int cap = -1, used = 0;
            for (int level = highestLevel; level >= LowestLevel; level--)
            {
                int spare = size - kept * level;
                for (int bit = start; bit < start + symbols; bit++)
                    spare -= Positive(held.At(bit) - level);
                cap = Math.Max(cap, spare > 0 ? int.MaxValue : spare == 0 ? level : -1);
            }
            for (int bit = start; floor > missing - 1 && bit < start + symbols; bit++)
                used += held.At(bit) > 0 ? 1 : 0;
            if (cap < 0 || used + missing < floor)
                return false;
            if (used + missing == floor)
                cap = Math.Min(cap, 1);
            for (int bit = start; bit < start + symbols; bit++)
                union |= (held.At(bit) < cap ? T.One : T.Zero) << bit;
        }
        allowed = union;
        return true;
    }

    /// <summary>
    /// False if these distinct candidates cannot supply one of the first rows with the missing columns. Else at least
    /// <paramref name="least"/> missing columns meet <paramref name="bits"/>, chosen to leave the fewest branches,
    /// or with <paramref name="mostWanted"/> to be the one symbol for which <paramref name="least"/> is greatest.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool Assess(int rows, T[] list, int count, int missing, bool mostWanted, out T bits, out int least)
    {
        int[] held = this.held, offered = this.offered, wanted = this.wanted;
        int weight = mostWanted ? count : 1, slack = mostWanted ? 0 : count - missing, symbols = this.symbols;
        (bits, least) = (packing.All, mostWanted ? 0 : missing);
        for (int start = (rows - 1) * symbols; start >= 0; start -= symbols)
        {
            for (int symbol = 0; symbol < symbols; symbol++)
                offered.At(symbol) = MaskKernel<T, TLanes>.CountMeeting(list, count, T.One << start + symbol);
            bool feasible = false;
            for (int level = highestLevel; level >= LowestLevel; level--)
            {
                int spare = size - kept * level, supply = 0;
                for (int bit = start; bit < start + symbols; bit++)
                {
                    spare -= Positive(held.At(bit) - level);
                    supply += Least(Positive(level - held.At(bit)), offered.At(bit - start));
                }
                int surplus = supply + spare - missing;
                if (spare < 0 || surplus < 0)
                    continue;
                for (int symbol = 0; symbol < symbols; symbol++)
                {
                    int need = Least(Positive(level - held.At(start + symbol)), offered.At(symbol)) - surplus;
                    wanted.At(symbol) = feasible ? Least(wanted.At(symbol), need) : need;
                }
                feasible = true;
            }
            if (!feasible)
                return false;
            for (int symbol = 0; symbol < symbols; symbol++)
            {
                if (wanted.At(symbol) > 0 && offered.At(symbol) - weight * wanted.At(symbol) < slack)
                    (slack, least, bits) = (offered.At(symbol) - weight * wanted.At(symbol), wanted.At(symbol), T.One << start + symbol);
            }
        }
        return true;
    }

    // Without branches, which the processor could not predict here.
    [MethodImpl(Hot.Inline)]
    private static int Positive(int value) => value & ~(value >> 31);

    [MethodImpl(Hot.Inline)]
    private static int Least(int a, int b) => a - Positive(a - b);
}
