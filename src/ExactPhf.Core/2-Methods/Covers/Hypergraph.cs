namespace ExactPhf.Covers;

/// <summary>Points, counted from 0, and edges with costs. Every point lies in an edge.</summary>
internal sealed class Hypergraph
{
    /// <summary>The most pairs of a point and an edge that holds it.</summary>
    public const int MostIncidences = 30_000_000;

    /// <param name="points">The number of points.</param>
    /// <param name="edges">Each edge's distinct points.</param>
    /// <param name="costs">Each edge's cost, not negative; 1 by default.</param>
    /// <param name="nameOf">A point's name, for the error when it lies in no edge.</param>
    public Hypergraph(int points, int[][] edges, long[]? costs = null, Func<int, string>? nameOf = null)
    {
        (Edges, Costs) = (edges, costs ?? [.. edges.Select(_ => 1L)]);
        var degrees = new int[points];
        foreach (int[] edge in edges)
        {
            foreach (int point in edge)
                degrees[point]++;
        }
        if (Array.IndexOf(degrees, 0) is var bare and >= 0)
            throw new NoCoverException($"Point {nameOf?.Invoke(bare) ?? $"{bare + 1}"} lies in no edge, so there is no cover.");
        Through = [.. degrees.Select(degree => new int[degree])];
        for (int edge = edges.Length - 1; edge >= 0; edge--)
        {
            foreach (int point in edges[edge])
                Through[point][--degrees[point]] = edge;
        }
    }

    public int[][] Edges { get; }

    public long[] Costs { get; }

    /// <summary>For each point, the edges that hold it.</summary>
    public int[][] Through { get; }

    public int Points => Through.Length;

    /// <summary>The most edges that the Lovász-Stein algorithm can take.</summary>
    public double LovaszSteinBound => (double)Edges.Length / Through.Min(edges => edges.Length) * (1 + Math.Log(Edges.Max(edge => edge.Length)));

    /// <summary>Checks a cover against the edges alone, whatever found it, and returns its cost.</summary>
    public long CheckedCost(int[] cover) => cover.SelectMany(edge => Edges[edge]).Distinct().Count() == Points
        ? cover.Sum(edge => Costs[edge])
        : throw new ContradictionException("The edges that were found do not cover every point.");
}

/// <summary>A point lies in no edge.</summary>
internal sealed class NoCoverException(string message) : ExactPhfException(message);
