using System.Globalization;
using ExactPhf.Covers;

namespace ExactPhf.Formats;

/// <summary>The two forms of a set-cover file.</summary>
internal enum HypergraphFormat
{
    /// <summary>OR-Library's: the numbers of points and edges, each edge's cost, then for each point a count and its edges.</summary>
    Orlib,

    /// <summary>One edge a line, as the names of its points.</summary>
    Edges,
}

/// <summary>Reads a hypergraph to cover.</summary>
internal static class HypergraphFile
{
    private const int MostCost = 1_000_000_000;
    private const string Hint = "For one edge a line, give --format edges.";

    /// <param name="text">The file.</param>
    /// <param name="format">By default OR-Library's if the file begins like one of those and has the room for it.</param>
    /// <param name="points">For edges, that the points are 1 to this, so that one in no edge is noticed.</param>
    public static (Hypergraph Graph, HypergraphFormat Format) Read(string text, HypergraphFormat? format, int? points)
    {
        List<CellLine> lines = [.. text.Split('\n')
            .Select((line, index) => new CellLine(index + 1,
                line.Split('#')[0].Split([' ', '\t', ',', ';', '{', '}', '[', ']', '"'], StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => line.Cells.Length > 0)];
        if (lines.Count == 0)
            throw new ExactPhfException("The file holds no edge.");
        if (format == HypergraphFormat.Orlib)
            return (Orlib(lines), HypergraphFormat.Orlib);
        if (format is null && points is null && lines[0].Cells.Length == 2 && lines.Count > 2)
        {
            try
            {
                return (Orlib(lines), HypergraphFormat.Orlib);
            }
            // An edge never names a point twice, as a line of costs does; so this is a damaged OR-Library file, not a list of edges.
            catch (ExactPhfException failure) when (failure is not NoCoverException
                && lines.All(line => line.Cells.Distinct().Count() == line.Cells.Length))
            {
                return (Edges(lines, points), HypergraphFormat.Edges);
            }
        }
        return (Edges(lines, points), HypergraphFormat.Edges);
    }

    private static Hypergraph Edges(List<CellLine> lines, int? points)
    {
        var numbers = Enumerable.Range(0, Limits.InRange(points ?? 0, 0, Hypergraph.MostIncidences / 10, "--points"))
            .ToDictionary(point => $"{point + 1}");
        int[][] edges = [.. lines.Select(line => line.Cells.Distinct().Select(name => numbers.TryGetValue(name, out int point) ? point
            : points is null ? numbers[name] = numbers.Count
            : throw InputText.Fault(line.Number, $"{InputText.Excerpt(name)} is not a point from 1 to {points}.")).ToArray())];
        return new Hypergraph(numbers.Count, edges);
    }

    private static Hypergraph Orlib(List<CellLine> lines)
    {
        int total = lines.Sum(line => line.Cells.Length);
        using var tokens = lines.SelectMany(line => line.Cells.Select(cell => (line.Number, cell))).GetEnumerator();
        int Next(int least, int most, string what) =>
            !tokens.MoveNext() ? throw InputText.Fault(lines[^1].Number, $"the OR-Library file ends before {what}.")
            : int.TryParse(tokens.Current.cell, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value
            : throw InputText.Fault(tokens.Current.Number,
                $"in an OR-Library file {what} must be from {least} to {most}, not {InputText.Excerpt(tokens.Current.cell)}. {Hint}");

        int points = Next(1, int.MaxValue, "the number of points"), count = Next(1, int.MaxValue, "the number of edges");
        long[] costs = [.. Enumerable.Range(0, Math.Min(count, total)).Select(edge => (long)Next(0, MostCost, $"the cost of edge {edge + 1}"))];
        HashSet<int>[] edges = [.. costs.Select(_ => new HashSet<int>())];
        for (int point = 0; point < points; point++)
        {
            for (int left = Next(0, count, $"the count of edges through point {point + 1}"); left > 0; left--)
                edges[Next(1, count, $"an edge through point {point + 1}") - 1].Add(point);
        }
        return tokens.MoveNext()
            ? throw InputText.Fault(tokens.Current.Number, $"the OR-Library file goes on after its last point. {Hint}")
            : new Hypergraph(points, [.. edges.Select(edge => edge.ToArray())], costs);
    }
}
