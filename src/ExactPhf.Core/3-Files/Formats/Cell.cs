using System.Globalization;

namespace ExactPhf.Formats;

/// <summary>The cells of one line of a table, or of one innermost list.</summary>
internal sealed record CellLine(int Number, string[] Cells)
{
    /// <summary>The cells that are not empty.</summary>
    public string[] Filled => Array.FindAll(Cells, cell => cell.Length > 0);

    /// <summary>The header <c>N n m w</c>, if the line is four numbers.</summary>
    public Header? AsHeader() => Filled.Select(Cell.Number).ToArray() is [int rows, int columns, int symbols, int strength]
        ? Header.Of(Number, rows, columns, symbols, strength)
        : null;
}

/// <summary>What a cell's text can be.</summary>
internal static class Cell
{
    /// <summary>A whole number, also as a spreadsheet or NumPy writes it: 2.0, or 2.000e+00.</summary>
    public static int? Number(string cell)
    {
        if (int.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole))
            return whole;
        bool mayBeThousands = cell is [not '0', _, .., '.', '0', '0', '0'];
        return cell.AsSpan().ContainsAny(".+") && !mayBeThousands
            && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double real)
            && Math.Abs(real) <= int.MaxValue && real == Math.Floor(real) ? (int)real : null;
    }

    public static bool IsNumber(string cell) => Number(cell) is not null;

    public static bool IsLetter(string cell) => cell is [var only] && char.IsAsciiLetter(only);

    /// <summary>Whether it could be a codeword: several symbols run together.</summary>
    public static bool IsWord(string cell) => cell.Length > 1 && cell.All(char.IsAsciiLetterOrDigit);

    /// <summary>Whether these read 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public static bool AreNumbering(IEnumerable<string> cells) =>
        cells.Select((cell, index) => Number(cell) - index).Distinct().ToArray() is [0 or 1];
}
