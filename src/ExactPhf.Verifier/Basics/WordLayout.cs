using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Verifier;

/// <summary>
/// Packs a column into a <i>word</i>: an integer with a bit for each row and symbol, set where the
/// column has that symbol in that row. All of lifting's tricks on such integers are here.
/// </summary>
/// <typeparam name="T">An integer with room for the bits of all rows.</typeparam>
internal sealed class WordLayout<T> where T : struct, IBinaryInteger<T>
{
    private readonly T highBits; // the last bit of each row
    private readonly T lowBits; // the others

    public WordLayout(int rows, int symbols)
    {
        Symbols = symbols;
        for (int row = 0; row < rows; row++)
        {
            highBits |= Bit(row, symbols - 1);
            lowBits |= Bit(row, symbols - 1) - Bit(row, 0);
        }
        HeldBytes = typeof(T) == typeof(BigInteger) ? 32 + rows * symbols / 8 : 0;
    }

    /// <summary>How many masks <see cref="KeepMeeting"/> takes at once.</summary>
    public static int Batch => Vector512<T>.IsSupported ? Vector512<T>.Count : 4;

    public int Symbols { get; }

    /// <summary>The memory that a word takes outside an array of words.</summary>
    public int HeldBytes { get; }

    /// <summary>The place of the lowest bit of a word that is not zero.</summary>
    public static int Lowest(T word) => int.CreateTruncating(T.TrailingZeroCount(word));

    public static T WithoutLowest(T word) => word & (word - T.One);

    public static bool Meets(T word, T mask) => (word & mask) != T.Zero;

    /// <summary>The number of rows in which two columns have the same symbol.</summary>
    public static int Agreement(T a, T b) => int.CreateTruncating(T.PopCount(a & b));

    /// <summary>Moves the words that meet all of <see cref="Batch"/> masks to the front, and counts them.</summary>
    public static int KeepMeeting(Span<T> words, ReadOnlySpan<T> masks)
    {
        int kept = 0;
        if (Vector512<T>.IsSupported)
        {
            var all = Vector512.Create(masks);
            foreach (T word in words)
            {
                words[kept] = word;
                kept += Vector512.EqualsAny(all & Vector512.Create(word), Vector512<T>.Zero) ? 0 : 1;
            }
            return kept;
        }
        foreach (T word in words)
        {
            if (Meets(word, masks[0]) && Meets(word, masks[1]) && Meets(word, masks[2]) && Meets(word, masks[3]))
                words[kept++] = word;
        }
        return kept;
    }

    /// <summary>For each place of a bit, counts the words that have it, but stops at 255.</summary>
    public static void CountHolders(ReadOnlySpan<T> words, Span<int> counts)
    {
        // Lane j of the selector picks bit j of each byte, so byte i of lane j counts bit 8 i + j.
        const ulong Ones = 0x0101010101010101;
        var selector = Vector512.Create(
            Ones, Ones << 1, Ones << 2, Ones << 3, Ones << 4, Ones << 5, Ones << 6, Ones << 7);
        for (int start = 0; start < counts.Length; start += 64)
        {
            var sums = Vector512<byte>.Zero;
            foreach (T word in words)
            {
                var picked = selector & Vector512.Create(ulong.CreateTruncating(word >> start));
                sums = Vector512.AddSaturate(sums, Vector512.Min(picked.AsByte(), Vector512<byte>.One));
            }
            for (int bit = 0; bit < Math.Min(64, counts.Length - start); bit++)
                counts[start + bit] = sums[8 * (bit & 7) + (bit >> 3)];
        }
    }

    public T Bit(int row, int symbol) => T.One << (row * Symbols + symbol);

    /// <summary>All bits of the rows before this one, which is a row of the layout.</summary>
    public T RowsBefore(int row) => Bit(row, 0) - T.One;

    /// <summary>The symbol of a column in a row where it has one.</summary>
    public int SymbolOf(T word, int row) => Lowest(word >> (row * Symbols));

    /// <summary>All bits of each row in which <paramref name="marks"/> has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RowsWithout(T marks)
    {
        // Adding all of a row's low bits carries into its high bit exactly when one of them is marked.
        T marked = ((marks & lowBits) + lowBits) | marks;
        T cleanHighBits = ~marked & highBits;
        T cleanLowBits = cleanHighBits - (cleanHighBits >> (Symbols - 1));
        return cleanHighBits | cleanLowBits;
    }

    public T[] Pack(Pattern array)
    {
        var words = new T[array.Columns];
        for (int row = 0; row < array.Rows; row++)
        {
            for (int column = 0; column < array.Columns; column++)
            {
                int symbol = array.Row(row)[column];
                ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(symbol, Symbols);
                words[column] |= Bit(row, symbol);
            }
        }
        return words;
    }

    public Pattern Unpack(ReadOnlySpan<T> words, int rows)
    {
        var cells = new ushort[rows * words.Length];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < words.Length; column++)
                cells[row * words.Length + column] = (ushort)SymbolOf(words[column], row);
        }
        return new Pattern(rows, words.Length, cells);
    }
}
