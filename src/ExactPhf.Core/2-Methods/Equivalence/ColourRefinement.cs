using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Equivalence;

/// <summary>
/// Colours the columns, symbols and rows of an array by hashes that permutations leave unchanged.
/// A collision only makes the colouring coarser, which costs time and never an answer. The hashes
/// shape the tree of classes that campaigns rest on, so their values must not change.
/// </summary>
internal sealed class ColourRefinement
{
    private const ulong Odd = 0xD6E8FEB86659FD93;

    // Odd, so that each number of agreements below 64 turns the constant differently.
    private const int TurnPerAgreement = 7;

    private ushort[] cells = [], agreements = [];
    private ulong[] symbolColours = [], rowColours = [];
    private int rows, columns, symbols, freeRows;

    /// <summary>After <see cref="Round"/>.</summary>
    public ulong RowColour(int row) => rowColours[row];

    /// <summary>After <see cref="Round"/>.</summary>
    public ulong SymbolColour(int row, int symbol) => symbolColours[row * symbols + symbol];

    /// <summary>
    /// Takes an array whose last rows may not move, and colours each column by how often it agrees with each
    /// other one.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Start(Pattern array, int fixedRows, Span<ulong> colours)
    {
        rows = array.Rows;
        columns = array.Columns;
        freeRows = array.Rows - fixedRows;
        int largest = 0;
        foreach (ushort symbol in array.Cells)
            largest += Hot.Positive(symbol - largest);
        symbols = largest + 1;
        Hot.Reserve(ref cells, array.Cells.Length);
        Hot.Reserve(ref agreements, columns);
        Hot.Reserve(ref symbolColours, rows * symbols);
        Hot.Reserve(ref rowColours, rows);
        array.Cells.CopyTo(cells, 0);

        for (int column = 0; column < colours.Length; column++)
        {
            CountAgreements(column);
            ulong colour = 1;
            foreach (ushort count in agreements.AsSpan(0, colours.Length))
                colour += BitOperations.RotateLeft(Odd, TurnPerAgreement * count);
            colours[column] = Hot.Mix(colour);
        }
    }

    /// <summary>Passes the columns' colours to the symbols and rows that hold them, and back.</summary>
    [MethodImpl(Hot.Loop)]
    public void Round(Span<ulong> colours)
    {
        int rows = this.rows, symbols = this.symbols;
        ushort[] cells = this.cells;
        ulong[] symbolColours = this.symbolColours;
        symbolColours.AsSpan(0, rows * symbols).Clear();

        // Column by column, since neighbours in a row often add to one sum and would wait for each other.
        for (int column = 0; column < colours.Length; column++)
        {
            ulong colour = colours[column];
            for (int start = 0, cell = column; start < rows * symbols; start += symbols, cell += colours.Length)
                symbolColours.At(start + cells.At(cell)) += colour;
        }
        for (int row = 0; row < rows; row++)
        {
            Span<ulong> own = symbolColours.AsSpan(row * symbols, symbols);
            ulong colour = row < freeRows ? 0 : (ulong)(row + 1) * Odd;
            foreach (ulong sum in own)
                colour += Hot.Mix(sum);
            rowColours[row] = colour;
            colour *= Odd;
            foreach (ref ulong sum in own)
                sum = Hot.Mix(sum + colour);
        }
        for (int column = 0; column < colours.Length; column++)
        {
            ulong colour = colours[column] * Odd;
            for (int start = 0, cell = column; start < rows * symbols; start += symbols, cell += colours.Length)
                colour += symbolColours.At(start + cells.At(cell));
            colours[column] = Hot.Mix(colour);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void CountAgreements(int column)
    {
        int columns = this.columns, length = rows * columns;
        ushort[] cells = this.cells;
        for (int start = 0; start < columns; start += Vector<ushort>.Count)
        {
            // Equal lanes are all ones, which is minus one.
            Vector<ushort> sum = Vector<ushort>.Zero;
            for (int row = 0; row < length; row += columns)
                sum -= Vector.Equals(Vector.LoadUnsafe(ref cells.At(row + start)), new(cells.At(row + column)));
            sum.StoreUnsafe(ref agreements.At(start));
        }
    }
}
