using System.Numerics;
using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Covers;

/// <summary>
/// A family as a set cover: the points are the requirements, and the edges are the rows, as set
/// partitions. A row with a symbol to spare is dominated by one that splits a class, and is left out.
/// </summary>
internal sealed class RowCover
{
    public const int MostRows = 400_000;

    // Past this the exact count of the rows is slow, and far too large.
    private const int MostColumnsCounted = 2000;
    private const long MostShownInFull = 1_000_000_000_000_000;

    /// <exception cref="OutOfReachException">There are too many rows to list.</exception>
    public RowCover(int columns, int symbols, FamilyType type, CancellationToken token)
    {
        if (Obstacle(columns, symbols, type) is { } obstacle)
            throw new OutOfReachException(obstacle);
        Points = [.. Requirements.All(columns, type.Types)];
        Rows = [.. Partitions(new int[columns], 0, 0, Math.Min(symbols, columns))];
        Graph = new Hypergraph(Points.Length, Rows.Select(row => SeparatedBy(row, token)));
    }

    /// <summary>Each point's requirement.</summary>
    public int[][][] Points { get; }

    /// <summary>Each edge's row, with its symbols in order of first appearance.</summary>
    public int[][] Rows { get; }

    public Hypergraph Graph { get; }

    /// <summary>The rows that use all the symbols they can: a Stirling number. Null if it is vast.</summary>
    public static BigInteger? CountRows(int columns, int symbols)
    {
        if (symbols >= columns)
            return BigInteger.One;
        if (columns > MostColumnsCounted)
            return null;

        // Inclusion and exclusion over the symbols that are missing.
        BigInteger onto = 0;
        BigInteger signedChoices = 1;
        for (int missing = 0; missing < symbols; missing++)
        {
            onto += signedChoices * BigInteger.Pow(symbols - missing, columns);
            signedChoices = -signedChoices * (symbols - missing) / (missing + 1);
        }
        return onto / Requirements.Falling(symbols, symbols);
    }

    /// <summary>Why the cover cannot be listed; null if it can.</summary>
    public static string? Obstacle(int columns, int symbols, FamilyType type)
    {
        string rowLimit = $"rows to choose from, and at most {MostRows:N0} can be listed.";
        if (CountRows(columns, symbols) is not { } rows)
            return $"The set cover on {columns:N0} columns has more than a million {rowLimit}";
        if (rows > MostRows)
            return $"The set cover has {Show(rows)} {rowLimit}";

        BigInteger points = Requirements.Count(columns, type.Types);
        if (points > Hypergraph.MostSize)
            return $"The set cover has {Show(points)} requirements, and the limit is {Hypergraph.MostSize:N0}.";
        if (rows * points > Hypergraph.MostIncidences)
        {
            return $"The set cover has {Show(rows)} rows by {Show(points)} requirements, "
                + $"and at most {Hypergraph.MostIncidences:N0} pairs can be listed.";
        }
        return null;
    }

    public HashArray ToArray(IEnumerable<int> cover) => new(cover.Select(edge => Rows[edge]));

    /// <summary>The sizes of an edge's classes, largest first.</summary>
    public string ShapeOf(int edge) =>
        string.Join(',', Rows[edge].CountBy(symbol => symbol).Select(count => count.Value).OrderDescending());

    /// <summary>An edge that separates all that a row does, which has no more symbols than an edge.</summary>
    public int EdgeRefining(int[] row) =>
        Array.FindIndex(Rows, finer => finer.Zip(row).Distinct().Count() == finer.Max() + 1);

    private static string Show(BigInteger count) =>
        count < MostShownInFull ? $"{count:N0}" : $"about 10^{BigInteger.Log10(count):F0}";

    // Every way to finish a row that has used some of its classes before this column.
    private static IEnumerable<int[]> Partitions(int[] row, int column, int used, int classes)
    {
        int unused = classes - used;
        if (unused == row.Length - column)
        {
            yield return [.. row[..column], .. Enumerable.Range(used, unused)];
            yield break;
        }
        for (int symbol = 0; symbol < Math.Min(classes, used + 1); symbol++)
        {
            row[column] = symbol;
            foreach (int[] finished in Partitions(row, column + 1, Math.Max(used, symbol + 1), classes))
                yield return finished;
        }
    }

    private IEnumerable<int> SeparatedBy(int[] row, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return Enumerable.Range(0, Points.Length).Where(point => Unseparated.Separates(row, Points[point]));
    }
}
