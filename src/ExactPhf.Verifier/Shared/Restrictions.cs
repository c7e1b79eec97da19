using System.Security.Cryptography;
using System.Text;

namespace ExactPhf.Verifier;

/// <summary>What a variant asks of a family, beyond its sizes and types. docs/variants.md defines each.</summary>
/// <param name="Index">Every requirement is separated by at least so many rows.</param>
/// <param name="Alphabets">The number of symbols of each row; null where every row has them all.</param>
/// <param name="Fixed">The top left corner: a rectangle of symbols and <see cref="Free"/>, perhaps empty.</param>
internal sealed record Restrictions(int Index, int[]? Alphabets, int[][] Fixed)
{
    public const int Free = -1;
    public const int MostAlphabets = 100_000;
    public const int MostFixedCells = 1_000_000;

    private const int MostCellsShown = 40;
    private const int DigitsOfDigest = 32;

    /// <summary>Those of a plain family.</summary>
    public static Restrictions None { get; } = new(1, null, []);

    public int FixedColumns => Fixed.Length == 0 ? 0 : Fixed[0].Length;

    /// <summary>The largest symbol that is fixed anywhere, or <see cref="Free"/>.</summary>
    public int LargestFixed => Fixed.Length == 0 ? Free : Fixed.Max(row => row.Max());

    /// <summary>With fewer rows the variant makes no sense.</summary>
    public int LeastRows => Math.Max(Index, Alphabets?.Length ?? Fixed.Length);

    /// <summary>In full, such as <c>alphabets 4,3,3; index 2; fixed 0,1,*/1,1,0</c>.</summary>
    public string Text => Describe(CellsText);

    private string CellsText => string.Join('/', Fixed.Select(row => string.Join(',', row.Select(Show))));

    public static string Show(int cell) => cell == Free ? "*" : $"{cell}";

    public int AlphabetOf(int row, int symbols) => Alphabets?[row] ?? symbols;

    /// <summary>The symbol that a cell must hold, or <see cref="Free"/>.</summary>
    public int FixedAt(int row, int column) =>
        row < Fixed.Length && column < FixedColumns ? Fixed[row][column] : Free;

    /// <summary>The symbols that are fixed anywhere in a row.</summary>
    public HashSet<int> FixedSymbolsOf(int row) =>
        row < Fixed.Length ? [.. Fixed[row].Where(cell => cell != Free)] : [];

    /// <summary>Two rows may be exchanged exactly when these are equal.</summary>
    public (int Alphabet, string Fixed) KindOfRow(int row, int symbols) =>
        (AlphabetOf(row, symbols), string.Join(',', Enumerable.Range(0, FixedColumns).Select(at => FixedAt(row, at))));

    /// <summary>Two columns may be exchanged exactly when these are equal.</summary>
    public string KindOfColumn(int column) =>
        string.Join(',', Enumerable.Range(0, Fixed.Length).Select(row => FixedAt(row, column)));

    /// <summary>The first cell that lies outside its row's alphabet, or is not what was fixed.</summary>
    public (int Row, int Column)? FindMisplaced(int[][] array, int symbols)
    {
        for (int row = 0; row < array.Length; row++)
        {
            for (int column = 0; column < array[row].Length; column++)
            {
                int symbol = array[row][column];
                int wanted = FixedAt(row, column);
                if (symbol >= AlphabetOf(row, symbols) || (wanted != Free && symbol != wanted))
                    return (row, column);
            }
        }
        return null;
    }

    /// <summary>As <see cref="Text"/>, but a large corner is named by its size and its hash.</summary>
    public override string ToString()
    {
        if (Fixed.Length * FixedColumns <= MostCellsShown)
            return Text;
        string digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(CellsText)));
        return Describe($"{Fixed.Length}x{FixedColumns} sha256:{digest[..DigitsOfDigest]}");
    }

    private string Describe(string cells)
    {
        var clauses = new List<string>();
        if (Alphabets is not null)
            clauses.Add($"alphabets {string.Join(',', Alphabets)}");
        if (Index > 1)
            clauses.Add($"index {Index}");
        if (Fixed.Length > 0)
            clauses.Add($"fixed {cells}");
        return string.Join("; ", clauses);
    }
}
