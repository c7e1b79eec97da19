using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ExactPhf.Formats;

/// <summary>What a cell's text can be.</summary>
internal static class Cell
{
    public static readonly SearchValues<byte> Alphanumerics =
        SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8);

    private const int MostSafeDigits = 9;

    /// <summary>A whole number, also as a spreadsheet or NumPy writes it: 2.0, or 2.000e+00.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int? Number(ReadOnlySpan<byte> cell)
    {
        if (cell.Length is 0 or > MostSafeDigits)
            return UnusualNumber(cell);
        int value = 0;
        foreach (byte digit in cell)
        {
            if (!char.IsAsciiDigit((char)digit))
                return UnusualNumber(cell);
            value = 10 * value + digit - '0';
        }
        return value;
    }

    /// <inheritdoc cref="Number(ReadOnlySpan{byte})"/>
    public static int? Number(string cell) => Number(Encoding.UTF8.GetBytes(cell));

    public static bool IsNumber(string cell) => Number(cell) is not null;

    public static bool IsDigits(ReadOnlySpan<byte> cell) => !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    public static bool IsLetter(ReadOnlySpan<byte> cell) => cell is [var only] && char.IsAsciiLetter((char)only);

    public static bool IsLetter(string cell) => cell is [var only] && char.IsAsciiLetter(only);

    /// <summary>Whether it could be a codeword: several symbols run together.</summary>
    public static bool IsWord(string cell) => cell.Length > 1 && cell.All(char.IsAsciiLetterOrDigit);

    /// <summary>Whether these read 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public static bool AreNumbering(IEnumerable<string> cells)
    {
        int? first = Number(cells.FirstOrDefault(""));
        return first is 0 or 1 && cells.Index().All(cell => Number(cell.Item) == first + cell.Index);
    }

    private static int? UnusualNumber(ReadOnlySpan<byte> cell)
    {
        if (int.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole))
            return whole;
        bool mayBeThousands = cell.Length > 5 && cell[0] != '0' && cell.EndsWith(".000"u8);
        if (mayBeThousands || !cell.ContainsAny(".+"u8))
            return null;
        if (!double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double real))
            return null;
        return Math.Abs(real) <= int.MaxValue && real == Math.Floor(real) ? (int)real : null;
    }
}
