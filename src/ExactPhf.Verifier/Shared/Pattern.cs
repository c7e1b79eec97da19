using System.Runtime.InteropServices;

namespace ExactPhf.Verifier;

/// <summary>A small array, row by row, compared by its contents.</summary>
internal sealed class Pattern(int rows, int columns, ushort[] cells) : IEquatable<Pattern>
{
    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public ushort[] Cells { get; } = cells;

    public ReadOnlySpan<ushort> Row(int row) => Cells.AsSpan(row * Columns, Columns);

    /// <summary>An equivalent array: the columns in this order, each row's symbols renamed as they first appear, and the rows sorted.</summary>
    public Pattern Rearranged(int[] order)
    {
        var renamed = new ushort[Rows][];
        for (int row = 0; row < Rows; row++)
        {
            var seen = new List<ushort>();
            renamed[row] = new ushort[Columns];
            for (int place = 0; place < Columns; place++)
            {
                ushort symbol = Row(row)[order[place]];
                if (!seen.Contains(symbol))
                    seen.Add(symbol);
                renamed[row][place] = (ushort)seen.IndexOf(symbol);
            }
        }
        Array.Sort(renamed, (a, b) => a.AsSpan().SequenceCompareTo(b));
        return new Pattern(Rows, Columns, [.. renamed.SelectMany(row => row)]);
    }

    public bool Equals(Pattern? other) => Columns == other?.Columns && Cells.AsSpan().SequenceEqual(other.Cells);

    public override bool Equals(object? obj) => Equals(obj as Pattern);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(Cells.AsSpan()));
        return hash.ToHashCode();
    }
}
