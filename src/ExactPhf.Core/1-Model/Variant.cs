using System.Text.RegularExpressions;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// What a problem asks beyond its sizes and type: an index, an alphabet for each row, fixed cells, or
/// several of those. A fact about one variant says nothing about another.
/// </summary>
public sealed partial record Variant
{
    private readonly string text;

    /// <summary>Copies its arguments.</summary>
    /// <param name="index">Every requirement must be separated by at least so many rows.</param>
    /// <param name="alphabets">The number of symbols of each row.</param>
    /// <param name="fixedCells">The rows of the top left corner, with null for a free cell.</param>
    /// <exception cref="ExactPhfException">A number is out of range, or the corner is ragged.</exception>
    public Variant(int index = 1, IEnumerable<int>? alphabets = null, IEnumerable<IEnumerable<int?>>? fixedCells = null)
        : this(new Restrictions(
            Limits.InRange(index, 1, Limits.Size, "The index"),
            alphabets is null ? null : Validated([.. alphabets]),
            Trimmed(CornerOf(fixedCells ?? []))))
    {
    }

    private Variant(Restrictions restrictions)
    {
        Restrictions = restrictions;
        text = restrictions.Text;
    }

    /// <summary>The variant of a plain problem, which asks nothing more.</summary>
    public static Variant None { get; } = new();

    /// <summary>Whether it equals <see cref="None"/>.</summary>
    public bool IsNone => text.Length == 0;

    /// <summary>λ: the least number of rows that separate each requirement.</summary>
    public int Index => Restrictions.Index;

    /// <summary>The number of symbols of each row. A problem has null here if they are all equal.</summary>
    public IReadOnlyList<int>? Alphabets => Restrictions.Alphabets?.AsReadOnly();

    /// <summary>The least top left corner that holds every fixed cell, with null for a free cell.</summary>
    public IReadOnlyList<IReadOnlyList<int?>> FixedCells =>
        [.. Restrictions.Fixed.Select(row => row.Select(SymbolOrNull).ToArray())];

    /// <summary>The same in the verifier's terms.</summary>
    internal Restrictions Restrictions { get; }

    /// <summary>What follows the name of a problem or a question, such as <c>[index 2]</c>.</summary>
    internal string Suffix => IsNone ? "" : $"[{Restrictions}]";

    /// <summary>Reads what <see cref="ToString"/> writes. Spaces may stand for its commas and semicolons.</summary>
    /// <exception cref="ExactPhfException">The text is no variant.</exception>
    public static Variant Parse(string text)
    {
        string[] pieces = Keyword().Split(text);
        var clauses = new Dictionary<string, string>();
        bool isSound = Words(pieces[0]).Length == 0;
        for (int at = 1; at < pieces.Length; at += 2)
            isSound &= clauses.TryAdd(pieces[at].ToLowerInvariant(), pieces[at + 1]);
        if (!isSound)
        {
            throw new ExactPhfException(
                $"{Notation.Excerpt(text)} is not a variant such as 'alphabets 4,3,3; index 2; fixed 0,1/1,*'.");
        }

        string index = string.Join(' ', Words(clauses.GetValueOrDefault("index", "1")));
        return new Variant(
            Notation.ParseNumber(index, "The index"),
            clauses.TryGetValue("alphabets", out string? alphabets) ? Words(alphabets).Select(ParseAlphabet) : null,
            clauses.GetValueOrDefault("fixed")?.Split('/').Select(row => Words(row).Select(ParseCell)));
    }

    /// <inheritdoc/>
    public bool Equals(Variant? other) => text == other?.text;

    /// <inheritdoc/>
    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    /// <summary>Such as <c>alphabets 4,3,3; index 2; fixed 0,1,*/1,1,0</c>. Empty for <see cref="None"/>.</summary>
    public override string ToString() => text;

    /// <summary>Keeps a variant away from a job that would take it for the plain problem.</summary>
    /// <param name="subject">The problem or the question.</param>
    /// <exception cref="OutOfReachException">This is not <see cref="None"/>.</exception>
    internal void RequireNone(object subject)
    {
        if (!IsNone)
            throw new OutOfReachException($"{subject} is a variant, and this job takes plain families only.");
    }

    /// <summary>The same without the fixed cells, which a file that holds the family need not repeat.</summary>
    internal Variant WithoutFixedCells() => new(Restrictions with { Fixed = [] });

    /// <summary>The one form that this variant has at some sizes: equal alphabets are no variant.</summary>
    /// <exception cref="ExactPhfException">It makes no sense at those sizes.</exception>
    internal Variant FittedTo(int rows, int columns, int symbols)
    {
        if (IsNone)
            return None;
        var (index, alphabets, corner) = Restrictions;
        if (alphabets is not null && alphabets.Length != rows)
            throw new ExactPhfException($"There are {alphabets.Length} alphabets for {rows} rows.");
        if (alphabets is not null && alphabets.Max() != symbols)
            throw new ExactPhfException($"The largest alphabet has {alphabets.Max()} symbols, not {symbols}.");
        if (index > rows)
            throw new ExactPhfException($"The index {index} exceeds the {rows} rows.");
        if (corner.Length > rows || Restrictions.FixedColumns > columns)
        {
            throw new ExactPhfException($"The fixed cells span {corner.Length} rows and {Restrictions.FixedColumns} "
                + $"columns, and the family has {rows} rows and {columns} columns.");
        }
        for (int row = 0; row < corner.Length; row++)
            RequireInAlphabet(row, corner[row], Restrictions.AlphabetOf(row, symbols));
        return alphabets?.Min() == symbols ? new Variant(Restrictions with { Alphabets = null }) : this;
    }

    private static void RequireInAlphabet(int row, int[] cells, int alphabet)
    {
        int column = Array.FindIndex(cells, cell => cell >= alphabet);
        if (column < 0)
            return;
        throw new ExactPhfException($"The fixed symbol {cells[column]} in row {row + 1}, column {column + 1} "
            + $"is outside that row's alphabet, 0..{alphabet - 1}.");
    }

    private static int[] Validated(int[] alphabets)
    {
        Limits.InRange(alphabets.Length, 1, Restrictions.MostAlphabets, "The number of alphabets");
        foreach (int alphabet in alphabets)
            Limits.InRange(alphabet, 2, Limits.Size, "An alphabet's size");
        return alphabets;
    }

    private static int[][] CornerOf(IEnumerable<IEnumerable<int?>> rows)
    {
        static int CellOf(int? cell) =>
            cell is { } symbol ? Limits.InRange(symbol, 0, Limits.Size - 1, "A fixed symbol") : Restrictions.Free;

        int[][] corner = [.. rows.Select(row => row.Select(CellOf).ToArray())];
        int ragged = Array.FindIndex(corner, row => row.Length != corner[0].Length);
        if (ragged >= 0)
        {
            throw new ExactPhfException(
                $"Row {ragged + 1} of the fixed cells has {corner[ragged].Length} entries, "
                + $"and row 1 has {corner[0].Length}.");
        }
        if (corner.Sum(row => (long)row.Length) > Restrictions.MostFixedCells)
            throw new ExactPhfException($"The corner is past the limit of {Restrictions.MostFixedCells:N0} cells.");
        return corner;
    }

    // Free rows below and free columns to the right say nothing.
    private static int[][] Trimmed(int[][] corner)
    {
        static int WidthOf(int[] row) => Array.FindLastIndex(row, cell => cell != Restrictions.Free) + 1;

        int rows = Array.FindLastIndex(corner, row => WidthOf(row) > 0) + 1;
        int columns = corner.Select(WidthOf).DefaultIfEmpty().Max();
        return [.. corner[..rows].Select(row => row[..columns])];
    }

    private static int? SymbolOrNull(int cell) => cell == Restrictions.Free ? null : cell;

    private static string[] Words(string text) =>
        text.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static int ParseAlphabet(string word) => Notation.ParseNumber(word, "An alphabet's size");

    private static int? ParseCell(string word) => word == "*" ? null : Notation.ParseNumber(word, "A fixed cell");

    [GeneratedRegex(@"\b(alphabets|index|fixed)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
