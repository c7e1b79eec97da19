using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Equivalence;

/// <summary>
/// A leaf of the canonical search: an order of the columns, and the array that it gives once symbols are
/// named as they first appear and rows are sorted. Its buffers are reused.
/// </summary>
internal sealed class Leaf
{
    private int[] order = [], names = [], rowOrder = [];
    private ushort[] cells = [], renamed = [];
    private int depth, columns, length;

    public ReadOnlySpan<int> Order => order.AsSpan(0, columns);

    public ReadOnlySpan<ushort> Cells => cells.AsSpan(0, length);

    public int CompareTo(Leaf other) =>
        depth != other.depth ? depth - other.depth : Cells.SequenceCompareTo(other.Cells);

    /// <param name="array">The array.</param>
    /// <param name="freeRows">The first so many rows are sorted.</param>
    /// <param name="path">
    /// The columns that were singled out. They come first, so that an automorphism maps path to
    /// path.
    /// </param>
    /// <param name="byColour">All columns, in the order of their colours.</param>
    [MethodImpl(Hot.Loop)]
    public void Write(Pattern array, int freeRows, ReadOnlySpan<int> path, int[] byColour)
    {
        depth = path.Length;
        columns = array.Columns;
        length = array.Cells.Length;
        Hot.Reserve(ref order, columns);
        Hot.Reserve(ref names, Math.Max(columns, LiftingPlan.MostSymbols));
        Hot.Reserve(ref rowOrder, array.Rows);
        Hot.Reserve(ref cells, length);
        Hot.Reserve(ref renamed, length);

        path.CopyTo(order);
        for (int i = 0, place = depth; i < columns; i++)
        {
            if (depth == 0 || !path.Contains(byColour[i]))
                order[place++] = byColour[i];
        }
        for (int row = 0; row < array.Rows; row++)
        {
            Rename(array.Row(row), RenamedRow(row));
            int slot = row;
            for (; row < freeRows && slot > 0 && Exceeds(RenamedRow(rowOrder[slot - 1]), RenamedRow(row)); slot--)
                rowOrder[slot] = rowOrder[slot - 1];
            rowOrder[slot] = row;
        }
        for (int row = 0; row < array.Rows; row++)
            RenamedRow(rowOrder[row]).CopyTo(cells.AsSpan(row * columns));
    }

    [MethodImpl(Hot.Inline)]
    private static bool Exceeds(ReadOnlySpan<ushort> a, ReadOnlySpan<ushort> b) => a.SequenceCompareTo(b) > 0;

    [MethodImpl(Hot.Inline)]
    private Span<ushort> RenamedRow(int row) => renamed.AsSpan(row * columns, columns);

    [MethodImpl(Hot.Inline)]
    private void Rename(ReadOnlySpan<ushort> symbols, Span<ushort> into)
    {
        int[] names = this.names, order = this.order;
        foreach (ushort symbol in symbols)
            names[symbol] = -1;
        for (int place = 0, used = 0; place < into.Length; place++)
        {
            // Without a branch: `isNew` is all ones for a symbol that has no name yet.
            ref int name = ref names[symbols[order[place]]];
            int isNew = name >> 31;
            name += isNew & used + 1;
            used -= isNew;
            into[place] = (ushort)name;
        }
    }
}
