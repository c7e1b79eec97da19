using ExactPhf.Equivalence;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// How one array maps onto another of the same size: cell (r, c) goes to (Rows[r], Columns[c]), its
/// symbol renamed by Symbols[r]. Canonical forms decide equivalence, and give the map of the
/// columns. Then one auction matches two rows' symbols, for the most cells in common, and another
/// matches the rows.
/// </summary>
public sealed class Difference
{
    private const int MostRows = 1024;
    private const int MostColumns = 4096;
    private const int MostSymbols = 1024;

    private Difference(long distance, int[] rows, int[] columns, int[][] symbols)
    {
        Distance = distance;
        Rows = rows;
        Columns = columns;
        Symbols = symbols;
    }

    /// <summary>The cells that differ after the map: 0 exactly for equivalent arrays.</summary>
    public long Distance { get; }

    /// <summary>Each row's image.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>Each column's image. Unless the arrays are equivalent, columns stay in place.</summary>
    public IReadOnlyList<int> Columns { get; }

    /// <summary>For each row of the first array, each symbol's image.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Symbols { get; }

    /// <summary>Finds the map between two arrays that leaves the fewest cells to change.</summary>
    /// <exception cref="ExactPhfException">Their sizes differ, or are past a limit.</exception>
    public static Difference Between(HashArray first, HashArray second, CancellationToken cancellationToken = default)
    {
        int symbols = Math.Max(first.Symbols, second.Symbols);
        if (first.Rows != second.Rows || first.Columns != second.Columns)
            throw new ExactPhfException("Arrays of different sizes have no map between them.");
        if (first.Rows > MostRows || first.Columns > MostColumns || symbols > MostSymbols)
        {
            throw new ExactPhfException(
                $"diff takes at most {MostRows:N0} rows, {MostColumns:N0} columns and {MostSymbols:N0} symbols.");
        }

        int[] columns = MatchColumns(first, second, cancellationToken);
        Renaming Rename(int from, int to) =>
            MatchSymbols(first.Cells[from], second.Cells[to], columns, symbols, cancellationToken);
        int[] CellsInCommon(int from) => [.. Enumerable.Range(0, second.Rows).Select(to => Rename(from, to).Common)];

        int[] rows = Auction.Match([.. Enumerable.Range(0, first.Rows).Select(CellsInCommon)], cancellationToken);
        Renaming[] renamings = [.. rows.Select((to, from) => Rename(from, to))];
        long distance = renamings.Sum(renaming => (long)first.Columns - renaming.Common);
        return new(distance, rows, columns, [.. renamings.Select(renaming => renaming.Images)]);
    }

    /// <summary>The array with each row's symbols named as they first appear.</summary>
    internal static Pattern ToPattern(HashArray array) =>
        new(array.Rows, array.Columns, [.. array.Cells.SelectMany(FirstAppearance).Select(symbol => (ushort)symbol)]);

    internal static int[] FirstAppearance(int[] row)
    {
        var names = new Dictionary<int, int>();
        foreach (int symbol in row)
            names.TryAdd(symbol, names.Count);
        return [.. row.Select(symbol => names[symbol])];
    }

    // In equivalent arrays, the columns that come to the same place of the canonical form correspond.
    private static int[] MatchColumns(HashArray first, HashArray second, CancellationToken token)
    {
        var canonizer = new Canonizer(new Heartbeat(null, token));
        Pattern firstForm = canonizer.Canonical(ToPattern(first));
        int[] firstOrder = [.. canonizer.Order];
        Pattern secondForm = canonizer.Canonical(ToPattern(second));
        int[] secondOrder = [.. canonizer.Order];

        int[] images = [.. Enumerable.Range(0, first.Columns)];
        if (!firstForm.Equals(secondForm))
            return images;
        for (int place = 0; place < images.Length; place++)
            images[firstOrder[place]] = secondOrder[place];
        return images;
    }

    private static Renaming MatchSymbols(int[] from, int[] to, int[] columns, int symbols, CancellationToken token)
    {
        int[][] together = [.. Enumerable.Range(0, symbols).Select(_ => new int[symbols])];
        for (int column = 0; column < columns.Length; column++)
            together[from[column]][to[columns[column]]]++;
        int[] images = Auction.Match(together, token);
        return new(images, images.Select((image, symbol) => together[symbol][image]).Sum());
    }

    private sealed record Renaming(int[] Images, int Common);
}
