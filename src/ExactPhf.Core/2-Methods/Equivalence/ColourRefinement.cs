using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Equivalence;

/// <summary>
/// Colours the columns, symbols and rows of an array by hashes that permutations leave unchanged.
/// A collision only makes the colouring coarser, which costs time and never an answer.
/// </summary>
internal sealed class ColourRefinement
{
    private const ulong Odd = 0xD6E8FEB86659FD93;

    private ushort[] cells = [], agreements = [];
    private ulong[] symbolColours = [], rowColours = [];
    private int rows, columns, symbols, freeRows;

    /// <summary>After <see cref="Round"/>.</summary>
    public ulong RowColour(int row) => rowColours[row];

    /// <summary>After <see cref="Round"/>.</summary>
    public ulong SymbolColour(int row, int symbol) => symbolColours[row * symbols + symbol];

    /// <summary>Takes an array whose last rows may not move, and colours each column by how often it agrees with each other one.</summary>
    [MethodImpl(Hot.Loop)]
    public void Start(Pattern array, int fixedRows, Span<ulong> colours)
    {
        (rows, columns, freeRows, symbols) = (array.Rows, array.Columns, array.Rows - fixedRows, 0);
        Hot.Reserve(ref cells, array.Cells.Length);
        Hot.Reserve(ref agreements, columns);
        array.Cells.CopyTo(cells, 0);
        foreach (ushort symbol in array.Cells)
            symbols = Math.Max(symbols, symbol + 1);
        Hot.Reserve(ref symbolColours, rows * symbols);
        Hot.Reserve(ref rowColours, rows);
        for (int column = 0; column < columns; column++)
        {
            for (int start = 0; start < columns; start += Vector<ushort>.Count)
            {
                var sum = Vector<ushort>.Zero;
                for (int at = 0; at < rows * columns; at += columns)
                    sum -= Vector.Equals(Vector.LoadUnsafe(ref cells.At(at + start)), new Vector<ushort>(cells.At(at + column)));
                sum.StoreUnsafe(ref agreements.At(start));
            }
            ulong colour = 1;
            for (int other = 0; other < columns; other++)
                colour += BitOperations.RotateLeft(Odd, 7 * agreements.At(other));
            colours[column] = Hot.Mix(colour);
        }
    }

    /// <summary>Passes the columns' colours to the symbols and rows that hold them, and back.</summary>
    [MethodImpl(Hot.Loop)]
    public void Round(Span<ulong> colours)
    {
        symbolColours.AsSpan(0, rows * symbols).Clear();
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < colours.Length; column++)
                symbolColours.At(row * symbols + cells.At(row * columns + column)) += colours[column];
            var own = symbolColours.AsSpan(row * symbols, symbols);
            ulong colour = row < freeRows ? 0 : (ulong)(row + 1) * Odd;
            foreach (ulong sum in own)
                colour += Hot.Mix(sum);
            rowColours[row] = colour;
            foreach (ref ulong sum in own)
                sum = Hot.Mix(sum + colour * Odd);
        }
        for (int column = 0; column < colours.Length; column++)
        {
            ulong colour = colours[column] * Odd;
            for (int row = 0; row < rows; row++)
                colour += symbolColours.At(row * symbols + cells.At(row * columns + column));
            colours[column] = Hot.Mix(colour);
        }
    }
}
