using System.Runtime.InteropServices;

namespace ExactPhf.Verifier;

/// <summary>A small array, row by row, compared by its contents.</summary>
internal sealed class Pattern(int rows, int columns, ushort[] cells) : IEquatable<Pattern>
{
    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public ushort[] Cells { get; } = cells;

    /// <summary>About the memory that a pattern takes as a member of a list and a set.</summary>
    public static int BytesInASet(int rows, int columns) => 120 + sizeof(ushort) * rows * columns;

    public ReadOnlySpan<ushort> Row(int row) => Cells.AsSpan(row * Columns, Columns);

    /// <summary>
    /// An equivalent array: the columns in this order, each row's symbols renamed as they first appear,
    /// and the rows sorted. For an array within the limits of a <see cref="LiftingPlan"/>.
    /// </summary>
    public Pattern Rearranged(int[] order)
    {
        var result = new Pattern(Rows, Columns, new ushort[Cells.Length]);
        Span<ushort> renamed = stackalloc ushort[Columns];
        for (int row = 0; row < Rows; row++)
        {
            Rename(Row(row), order, renamed);
            result.InsertSorted(renamed, sortedRows: row);
        }
        return result;
    }

    public bool Equals(Pattern? other) => Columns == other?.Columns && Cells.AsSpan().SequenceEqual(other.Cells);

    public override bool Equals(object? obj) => Equals(obj as Pattern);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(Cells.AsSpan()));
        return hash.ToHashCode();
    }

    private static void Rename(ReadOnlySpan<ushort> row, int[] order, Span<ushort> renamed)
    {
        Span<byte> arrivals = stackalloc byte[256]; // for each symbol, 1 + its new name; 0 until it appears
        byte seen = 0;
        for (int place = 0; place < row.Length; place++)
        {
            ushort symbol = row[order[place]];
            if (arrivals[symbol] == 0)
                arrivals[symbol] = ++seen;
            renamed[place] = (ushort)(arrivals[symbol] - 1);
        }
    }

    private void InsertSorted(ReadOnlySpan<ushort> row, int sortedRows)
    {
        int place = sortedRows;
        while (place > 0 && Row(place - 1).SequenceCompareTo(row) > 0)
            place--;
        var later = Cells.AsSpan(place * Columns, (sortedRows - place) * Columns);
        later.CopyTo(Cells.AsSpan((place + 1) * Columns));
        row.CopyTo(Cells.AsSpan(place * Columns));
    }
}
