namespace ExactPhf;

/// <summary>Points and edges, both counted from 0. An edge is a set of points with a cost.</summary>
public sealed class Hypergraph
{
    /// <summary>The most pairs of a point and an edge that holds it.</summary>
    internal const int MostIncidences = 30_000_000;

    /// <summary>The most points, and the most edges.</summary>
    internal const int MostSize = 5_000_000;

    internal const int MostCost = 1_000_000_000;
    internal const int MostDecimals = 6;

    // The solvers report costs as doubles, which tell whole numbers apart only this far.
    private const long MostTotalUnits = 1L << 53;

    // A decimal that is divided by this loses its trailing zeros.
    private const decimal StripsZeros = 1.000000000000000000000000000m;

    /// <summary>Copies the edges.</summary>
    /// <param name="points">The number of points.</param>
    /// <param name="edges">Each edge's points.</param>
    /// <param name="costs">From 0 to 10^9, with at most six decimals. Each is 1 by default.</param>
    /// <exception cref="ExactPhfException">A point, a cost or a size is out of range.</exception>
    public Hypergraph(int points, IEnumerable<IEnumerable<int>> edges, IEnumerable<decimal>? costs = null)
    {
        Limits.InRange(points, 1, MostSize, "The number of points");
        Edges = [.. edges.Select(edge => edge.Distinct().ToArray())];
        Limits.InRange(Edges.Length, 0, MostSize, "The number of edges");
        if (Edges.Sum(edge => (long)edge.Length) > MostIncidences)
            throw new ExactPhfException($"The edges hold more than the limit of {MostIncidences:N0} points in all.");

        Through = Transpose(Edges, points);
        decimal[] given = [.. costs ?? Enumerable.Repeat(1m, Edges.Length)];
        Unit = UnitOf(given);
        Costs = [.. given.Select(cost => (long)(cost / Unit))];
    }

    /// <summary>The number of points.</summary>
    public int Points => Through.Length;

    /// <summary>The number of edges.</summary>
    public int EdgeCount => Edges.Length;

    internal int[][] Edges { get; }

    /// <summary>For each point, the edges that hold it.</summary>
    internal int[][] Through { get; }

    /// <summary>Each edge's cost, as a whole number of <see cref="Unit"/>s.</summary>
    internal long[] Costs { get; }

    /// <summary>The power of ten that makes every cost whole.</summary>
    internal decimal Unit { get; }

    /// <summary>The most edges that the Lovász-Stein algorithm can take, if there is a cover.</summary>
    internal double LovaszSteinBound
    {
        get
        {
            int leastDegree = Through.Min(edges => edges.Length);
            int largestEdge = Edges.Max(edge => edge.Length);
            return (double)Edges.Length / leastDegree * (1 + Math.Log(largestEdge));
        }
    }

    /// <summary>The points of an edge.</summary>
    public IReadOnlyList<int> PointsOf(int edge) => Edges[edge].AsReadOnly();

    /// <summary>The cost of an edge.</summary>
    public decimal CostOf(int edge) => ToCost(Costs[edge]);

    /// <summary>A number of units as a cost, to six decimals.</summary>
    internal decimal ToCost(decimal units) => decimal.Round(units * Unit, MostDecimals) / StripsZeros;

    internal bool IsCover(IEnumerable<int> cover) =>
        cover.SelectMany(edge => Edges[edge]).Distinct().Count() == Points;

    /// <summary>Checks a cover against the edges alone, whatever found it, and returns its units.</summary>
    internal long CheckedCost(int[] cover) => IsCover(cover)
        ? cover.Sum(edge => Costs[edge])
        : throw new ContradictionException("The edges that were found do not cover every point.");

    /// <summary>For each number below <paramref name="count"/>, the lists that hold it.</summary>
    internal static int[][] Transpose(IReadOnlyList<int[]> lists, int count)
    {
        var degrees = new int[count];
        foreach (int[] list in lists)
        {
            foreach (int member in list)
                degrees[Limits.InRange(member, 0, count - 1, "A point")]++;
        }

        int[][] holders = [.. degrees.Select(degree => degree == 0 ? [] : new int[degree])];
        for (int list = lists.Count - 1; list >= 0; list--)
        {
            foreach (int member in lists[list])
                holders[member][--degrees[member]] = list;
        }
        return holders;
    }

    internal static bool IsCost(decimal cost) =>
        cost is >= 0 and <= MostCost && decimal.Round(cost, MostDecimals) == cost;

    private decimal UnitOf(decimal[] costs)
    {
        if (costs.Length != Edges.Length)
            throw new ExactPhfException($"There are {costs.Length} costs for {Edges.Length} edges.");
        decimal unit = 1;
        foreach (decimal cost in costs)
        {
            if (!IsCost(cost))
            {
                throw new ExactPhfException(
                    $"A cost must be from 0 to {MostCost:N0} with at most {MostDecimals} decimals, not {cost}.");
            }
            while (cost % unit != 0)
                unit /= 10;
        }
        if (costs.Sum() / unit > MostTotalUnits)
            throw new ExactPhfException($"The costs add up to more than the limit of 2^53 steps of {unit}.");
        return unit;
    }
}
