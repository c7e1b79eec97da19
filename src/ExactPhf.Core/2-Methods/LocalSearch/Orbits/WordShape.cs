using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// Packs a word, which is a column of the array, into 64 bits, with a field for each row. A set of
/// rows is then the top bits of their fields.
/// </summary>
internal readonly struct WordShape
{
    private readonly int bits;

    // Every field's bits but the top one.
    private readonly ulong lowBits;

    public WordShape(int rows, int symbols)
    {
        Rows = rows;
        Symbols = symbols;
        bits = BitsFor(symbols);
        ulong top = 1UL << (bits - 1);
        for (int row = 0; row < rows; row++)
        {
            AllRows |= top << (row * bits);
            lowBits |= (top - 1) << (row * bits);
        }
    }

    public int Rows { get; }

    public int Symbols { get; }

    public ulong AllRows { get; }

    public static bool CanPack(int rows, int symbols) => (long)rows * BitsFor(symbols) <= 64;

    /// <summary>The word with this symbol in one row, and zero elsewhere.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong Pack(int row, int symbol) => (ulong)symbol << (row * bits);

    [MethodImpl(Hot.Inline)]
    public int SymbolOf(ulong word, int row) => (int)(word >> (row * bits)) & ((1 << bits) - 1);

    /// <summary>
    /// Has the top bit of a row's field where two words differ; its other bits mean nothing. Adding
    /// all ones to a field's low bits carries into its top bit unless they are zero.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public ulong Differ(ulong a, ulong b) => (((a ^ b) & lowBits) + lowBits) | (a ^ b);

    /// <summary>The same for several pairs at once.</summary>
    [MethodImpl(Hot.Inline)]
    public Vector512<ulong> Differ(Vector512<ulong> a, Vector512<ulong> b)
    {
        var low = Vector512.Create(lowBits);
        return (((a ^ b) & low) + low) | (a ^ b);
    }

    public HashArray ToArray(IReadOnlyList<ulong> words)
    {
        var shape = this;
        return HashArray.Create(Rows, words.Count, (row, column) => shape.SymbolOf(words[column], row));
    }

    private static int BitsFor(int symbols) => BitOperations.Log2((uint)symbols - 1) + 1;
}
