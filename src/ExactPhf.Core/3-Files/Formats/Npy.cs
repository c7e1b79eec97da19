using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>
/// NumPy's .npy files, for two-dimensional arrays of whole numbers: a magic word, a version, the
/// length of a header, that header as a Python dictionary, and then the entries.
/// </summary>
internal static partial class Npy
{
    private const int VersionAt = 6;
    private const int LengthAt = 8;

    // The entries then begin at byte 128, aligned as NumPy asks.
    private const int WrittenHeaderLength = 118;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static int[][] Read(byte[] bytes, bool transposed)
    {
        var (header, dataAt) = ReadHeader(bytes);
        Match kind = Kind().Match(header);
        Match shape = Shape().Match(header);
        if (!kind.Success || !shape.Success)
            throw new ExactPhfException("The .npy file does not hold a two-dimensional array of integers or floats.");

        int rows = Number(shape.Groups["rows"]);
        int columns = Number(shape.Groups["columns"]);
        var entry =
            new Entry(kind.Groups["code"].Value[0], Number(kind.Groups["size"]), kind.Groups["order"].Value == ">");
        int present = bytes.Length - dataAt;
        if (present == 0 || (long)rows * columns * entry.Size != present)
        {
            throw new ExactPhfException(
                $"The .npy header says {rows} by {columns} entries of {entry.Size} bytes, but {present} bytes follow.");
        }

        bool byColumn = FortranOrder().IsMatch(header);
        int[][] cells = transposed ? SymbolReader.NewCells(columns, rows) : SymbolReader.NewCells(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                int place = byColumn ? column * rows + row : row * columns + column;
                double value = entry.ValueOf(bytes.AsSpan(dataAt + place * entry.Size, entry.Size));
                if (value is not (>= 0 and < Limits.Size) || value != Math.Floor(value))
                    throw new ExactPhfException($"Row {row + 1}, column {column + 1}: {value} is not a symbol.");
                if (transposed)
                    cells[column][row] = (int)value;
                else
                    cells[row][column] = (int)value;
            }
        }
        return cells;
    }

    public static void Write(Stream stream, CellSource cells, CancellationToken token)
    {
        string fields = $"{{'descr': '<i4', 'fortran_order': False, 'shape': ({cells.Rows}, {cells.Columns}), }}";
        string header = fields.PadRight(WrittenHeaderLength - 1) + '\n';
        stream.Write([.. Magic, 1, 0, WrittenHeaderLength, 0, .. Encoding.ASCII.GetBytes(header)]);

        var block = new byte[1 << 14];
        int used = 0;
        for (int row = 0; row < cells.Rows; row++)
        {
            for (int column = 0; column < cells.Columns; column++)
            {
                BinaryPrimitives.WriteInt32LittleEndian(block.AsSpan(used), cells.Cell(row, column));
                used += sizeof(int);
                if (used < block.Length)
                    continue;
                token.ThrowIfCancellationRequested();
                stream.Write(block);
                used = 0;
            }
        }
        stream.Write(block, 0, used);
    }

    private static (string Header, int DataAt) ReadHeader(byte[] bytes)
    {
        if (bytes.Length >= LengthAt + sizeof(uint))
        {
            // Version 1 gives the length in two bytes, and later versions in four.
            bool isShort = bytes[VersionAt] == 1;
            int start = LengthAt + (isShort ? sizeof(ushort) : sizeof(uint));
            long length = isShort
                ? BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(LengthAt))
                : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(LengthAt));
            if (start + length <= bytes.Length)
                return (Encoding.Latin1.GetString(bytes, start, (int)length), start + (int)length);
        }
        throw new ExactPhfException("The .npy file is cut short within its header.");
    }

    private static int Number(Group group) => int.Parse(group.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"'descr':\s*'(?<order>[<>|=]?)(?<code>[iubf])(?<size>[1248])'")]
    private static partial Regex Kind();

    [GeneratedRegex(@"'shape':\s*\((?<rows>[0-9]{1,9})L?,\s*(?<columns>[0-9]{1,9})L?,?\s*\)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex FortranOrder();

    /// <summary>
    /// How an entry is stored. The code is i for signed, u for unsigned, b for Boolean or f for
    /// floating.
    /// </summary>
    private readonly record struct Entry(char Code, int Size, bool BigEndian)
    {
        public double ValueOf(ReadOnlySpan<byte> bytes)
        {
            ulong bits = 0;
            for (int index = 0; index < Size; index++)
                bits = bits << 8 | bytes[BigEndian ? index : Size - 1 - index];
            int unused = 64 - 8 * Size;
            return (Code, Size) switch
            {
                ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
                ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
                ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
                ('i', _) => (long)(bits << unused) >> unused,
                _ => bits,
            };
        }
    }
}
