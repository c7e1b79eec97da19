using ExactPhf.Verifier;

namespace ExactPhf.Equivalence;

/// <summary>How one array maps onto another of the same size: cell (r, c) goes to (Rows[r], Columns[c]), its symbol renamed by Symbols[r].</summary>
/// <param name="Distance">The cells that then still differ: 0 for equivalent arrays.</param>
/// <param name="Rows">Each row's image.</param>
/// <param name="Columns">Each column's image. Unless the arrays are equivalent, columns stay in place.</param>
/// <param name="Symbols">For each row of the first array, each symbol's image.</param>
internal sealed record Difference(long Distance, int[] Rows, int[] Columns, int[][] Symbols)
{
    public const int MostColumns = 4096, MostRows = 1024, MostSymbols = 1024;

    public static Difference Between(HashArray first, HashArray second, CancellationToken token)
    {
        int symbols = Math.Max(first.Symbols, second.Symbols);
        if (first.Columns > MostColumns || first.Rows > MostRows || symbols > MostSymbols)
            throw new ExactPhfException($"diff takes at most {MostRows:N0} rows, {MostColumns:N0} columns and {MostSymbols:N0} symbols.");
        var canonizer = new Canonizer(new Heartbeat(null, token));
        (Pattern Form, int[] Order) Canonical(HashArray array) => (canonizer.Canonical(ToPattern(array)), canonizer.Order.ToArray());
        var (a, b) = (Canonical(first), Canonical(second));
        int[] columns = a.Form.Equals(b.Form)
            ? [.. a.Order.Zip(b.Order).OrderBy(pair => pair.First).Select(pair => pair.Second)]
            : [.. Enumerable.Range(0, first.Columns)];

        // One auction matches two rows' symbols, for the most cells in common; another matches the rows.
        (int[] Map, int Common) Rename(int from, int to)
        {
            int[][] together = [.. Enumerable.Range(0, symbols).Select(_ => new int[symbols])];
            for (int column = 0; column < columns.Length; column++)
                together[first[from, column]][second[to, columns[column]]]++;
            int[] map = Auction.Match(together, token);
            return (map, map.Select((image, symbol) => together[symbol][image]).Sum());
        }
        int[] rows = Auction.Match([.. Enumerable.Range(0, first.Rows)
            .Select(from => Enumerable.Range(0, first.Rows).Select(to => Rename(from, to).Common).ToArray())], token);
        var renamings = rows.Select((to, from) => Rename(from, to)).ToArray();
        return new(renamings.Sum(renaming => (long)columns.Length - renaming.Common), rows, columns, [.. renamings.Select(renaming => renaming.Map)]);
    }

    /// <summary>The array with each row's symbols named as they first appear.</summary>
    public static Pattern ToPattern(HashArray array) =>
        new(array.Rows, array.Columns, [.. array.Cells.SelectMany(FirstAppearance).Select(symbol => (ushort)symbol)]);

    public static int[] FirstAppearance(int[] row)
    {
        var names = new Dictionary<int, int>();
        return [.. row.Select(symbol => names.TryAdd(symbol, names.Count) ? names.Count - 1 : names[symbol])];
    }
}
