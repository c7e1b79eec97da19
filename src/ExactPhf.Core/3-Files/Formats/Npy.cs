using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>NumPy's .npy files, for two-dimensional arrays of whole numbers.</summary>
internal static partial class Npy
{
    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static int[][] Read(byte[] bytes)
    {
        int start = bytes.ElementAtOrDefault(6) == 1 ? 10 : 12;
        long end = bytes.Length < 12 ? long.MaxValue : start + (start == 10
            ? BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8))
            : (long)BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8)));
        if (end > bytes.Length)
            throw new ExactPhfException("The .npy file is cut short within its header.");
        string header = Encoding.Latin1.GetString(bytes, start, (int)end - start);
        if (Kind().Match(header) is not { Success: true } kind || Shape().Match(header) is not { Success: true } shape)
            throw new ExactPhfException("The .npy file does not hold a two-dimensional array of integers or floats.");
        int Number(Group group) => int.Parse(group.Value, CultureInfo.InvariantCulture);
        var (rows, columns, size, code) = (Number(shape.Groups[1]), Number(shape.Groups[2]), Number(kind.Groups[3]), kind.Groups[2].Value[0]);
        if (rows == 0 || columns == 0 || (long)rows * columns * size != bytes.Length - end)
            throw new ExactPhfException($"The .npy header says {rows} by {columns} entries of {size} bytes, but {bytes.Length - end} bytes follow.");
        bool byColumn = FortranOrder().IsMatch(header), bigEndian = kind.Groups[1].Value == ">";
        return HashArray.Create(rows, columns, (row, column) =>
        {
            var raw = new BigInteger(bytes.AsSpan((int)end + size * (byColumn ? column * rows + row : row * columns + column), size),
                isUnsigned: code is 'u' or 'b', bigEndian);
            double value = code != 'f' ? (double)raw : size == 8 ? BitConverter.Int64BitsToDouble((long)raw) : size == 4
                ? BitConverter.Int32BitsToSingle((int)raw) : (double)BitConverter.Int16BitsToHalf((short)raw);
            return value is >= 0 and < Limits.Size && value == Math.Floor(value)
                ? (int)value
                : throw new ExactPhfException($"Row {row + 1}, column {column + 1}: {value} is not a symbol.");
        }).Cells;
    }

    public static void Write(Stream stream, HashArray array)
    {
        string header = $"{{'descr': '<i4', 'fortran_order': False, 'shape': ({array.Rows}, {array.Columns}), }}".PadRight(117) + '\n';
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write([.. Magic, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
        foreach (int symbol in array.Cells.SelectMany(row => row))
            writer.Write(symbol);
    }

    [GeneratedRegex(@"'descr':\s*'([<>|=]?)([iubf])([1248])'")]
    private static partial Regex Kind();

    [GeneratedRegex(@"'shape':\s*\(([0-9]{1,9})L?,\s*([0-9]{1,9})L?,?\s*\)")]
    private static partial Regex Shape();

    [GeneratedRegex(@"'fortran_order':\s*True")]
    private static partial Regex FortranOrder();
}
