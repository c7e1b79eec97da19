using System.Numerics;
using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Covers;

/// <summary>
/// A family as a set cover: the points are the requirements, and the edges are the rows, as set partitions. A row with a symbol
/// to spare is dominated by one that splits a class, and is left out.
/// </summary>
internal sealed class RowCover
{
    public const int MostRows = 400_000;

    /// <exception cref="OutOfReachException">There are too many rows to list.</exception>
    public RowCover(int columns, int symbols, FamilyType type, CancellationToken token)
    {
        if (Obstacle(columns, symbols, type) is { } obstacle)
            throw new OutOfReachException(obstacle);
        Points = [.. Requirements.All(columns, type.Types)];
        Rows = [.. Partitions(new int[columns], 0, 0, Math.Min(symbols, columns))];
        Graph = new Hypergraph(Points.Length, [.. Rows.Select(row =>
        {
            token.ThrowIfCancellationRequested();
            return Enumerable.Range(0, Points.Length).Where(point => Unseparated.Separates(row, Points[point])).ToArray();
        })]);
    }

    public int[][][] Points { get; }

    /// <summary>Each edge's row, with its symbols in order of first appearance.</summary>
    public int[][] Rows { get; }

    public Hypergraph Graph { get; }

    /// <summary>The rows that use all the symbols they can: a Stirling number. Null past 2,000 columns, unless it is one.</summary>
    public static BigInteger? CountRows(int columns, int symbols)
    {
        if (symbols >= columns || columns > 2000)
            return symbols >= columns ? BigInteger.One : null;
        var binomial = BigInteger.One;
        return Enumerable.Range(0, symbols).Aggregate(BigInteger.Zero, (sum, missing) =>
            sum + (binomial = missing == 0 ? 1 : -binomial * (symbols - missing + 1) / missing) * BigInteger.Pow(symbols - missing,
                columns)) / Requirements.Falling(symbols, symbols);
    }

    public static string? Obstacle(int columns, int symbols, FamilyType type)
    {
        static string Show(BigInteger count) => count < 1_000_000_000_000_000 ? $"{count:N0}" : $"about 10^{BigInteger.Log10(count):F0}";
        var (rows, points) = (CountRows(columns, symbols), Requirements.Count(columns, type.Types));
        return rows is not { } count
            ? $"The set cover on {columns:N0} columns has more than a million rows to choose from, and at most {MostRows:N0} can be listed."
            : count > MostRows ? $"The set cover has {Show(count)} rows to choose from, and at most {MostRows:N0} can be listed."
            : count * points > Hypergraph.MostIncidences || points > Unseparated.Most
                ? $"The set cover has {Show(count)} rows by {Show(points)} requirements, and at most {Hypergraph.MostIncidences:N0} pairs can be listed."
            : null;
    }

    public HashArray ToArray(IEnumerable<int> cover) => new(cover.Select(edge => Rows[edge]));

    /// <summary>The sizes of an edge's classes, largest first.</summary>
    public string ShapeOf(int edge) => string.Join(',', Rows[edge].CountBy(symbol => symbol).Select(count => count.Value).OrderDescending());

    private static IEnumerable<int[]> Partitions(int[] row, int column, int used, int classes)
    {
        if (classes - used == row.Length - column)
            return [[.. row[..column], .. Enumerable.Range(used, classes - used)]];
        return Enumerable.Range(0, Math.Min(classes, used + 1)).SelectMany(symbol =>
        {
            row[column] = symbol;
            return Partitions(row, column + 1, Math.Max(used, symbol + 1), classes);
        });
    }
}
