using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>Packs a column one-hot into a word: a field of one bit a symbol for each row, row 0 lowest.</summary>
internal sealed class Packing<T> where T : struct, IBinaryInteger<T>
{
    public Packing(int rows, int symbols)
    {
        (Rows, Symbols) = (rows, symbols);
        for (int row = 0; row < rows; row++)
            (High, Low) = (High | Bit(row, symbols - 1), Low | Bit(row, symbols - 1) - Bit(row, 0));
        All = High | Low;
    }

    public int Rows { get; }

    public int Symbols { get; }

    /// <summary>The top bit of each field.</summary>
    public T High { get; }

    /// <summary>All other bits of each field.</summary>
    public T Low { get; }

    public T All { get; }

    [MethodImpl(Hot.Inline)]
    public T Bit(int row, int symbol) => T.One << row * Symbols + symbol;

    /// <summary>The fields of the rows below <paramref name="row"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public T Below(int row) => Bit(row, 0) - T.One;

    /// <summary>The whole field of each row in which <paramref name="word"/> has a bit: adding <see cref="Low"/> carries into the top bit.</summary>
    [MethodImpl(Hot.Inline)]
    public T Spread(T word)
    {
        T top = ((word & Low) + Low | word) & High;
        return top - (top >> Symbols - 1) | top;
    }

    /// <summary>The lowest bit of each field that has one.</summary>
    [MethodImpl(Hot.Inline)]
    public T LowestOfEach(T word)
    {
        T guarded = word | High;
        return word & ~(guarded - (High >> Symbols - 1));
    }
}
