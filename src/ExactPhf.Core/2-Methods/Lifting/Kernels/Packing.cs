using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>Packs a column one-hot into a word: a field of one bit a symbol for each row, row 0 lowest.</summary>
internal sealed class Packing<T> where T : struct, IBinaryInteger<T>
{
    public Packing(int rows, int symbols)
    {
        Rows = rows;
        Symbols = symbols;
        for (int row = 0; row < rows; row++)
        {
            High |= Bit(row, symbols - 1);
            Low |= Bit(row, symbols - 1) - Bit(row, 0);
        }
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

    /// <summary>Packs an array's columns. Any further rows are left empty.</summary>
    [MethodImpl(Hot.Loop)]
    public void Pack(Pattern array, T[] into)
    {
        for (int column = 0; column < array.Columns; column++)
        {
            T word = T.Zero;
            for (int row = 0; row < array.Rows; row++)
                word |= Bit(row, array.Cells[row * array.Columns + column]);
            into[column] = word;
        }
    }

    /// <summary>Fills the first rows of an array from the first of some packed columns.</summary>
    [MethodImpl(Hot.Loop)]
    public Pattern Unpack(T[] columns, Pattern into)
    {
        for (int column = 0; column < into.Columns; column++)
        {
            T rest = columns[column];
            for (int row = 0; row < Rows; row++, rest &= rest - T.One)
                into.Cells[row * into.Columns + column] = (ushort)(Hot.LowestBit(rest) - row * Symbols);
        }
        return into;
    }

    /// <summary>The fields of the rows below <paramref name="row"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public T Below(int row) => Bit(row, 0) - T.One;

    /// <summary>
    /// The whole field of each row in which <paramref name="word"/> has a bit: adding <see cref="Low"/>
    /// carries into the top bit.
    /// </summary>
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
