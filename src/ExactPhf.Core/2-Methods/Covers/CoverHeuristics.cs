namespace ExactPhf.Covers;

/// <summary>Covers that are quick to find, for hypergraphs that have one.</summary>
internal static class CoverHeuristics
{
    /// <summary>
    /// The Lovász-Stein algorithm, which ignores costs: for each size from the largest down, take a
    /// maximal set of disjoint edges with that many uncovered points, and remove the points.
    /// </summary>
    public static int[] LovaszStein(Hypergraph graph, CancellationToken token)
    {
        var cover = new PartialCover(graph);
        for (int size = cover.Fresh.Max(); size > 0; size = cover.Fresh.Max())
        {
            token.ThrowIfCancellationRequested();
            // An edge that meets one just taken has dropped below the size.
            for (int edge = 0; edge < graph.Edges.Length; edge++)
            {
                if (cover.Fresh[edge] == size)
                    cover.Take(edge);
            }
        }
        return [.. cover.Edges.Order()];
    }

    /// <summary>Takes the edge with the least cost for each new point, again and again.</summary>
    public static int[] Greedy(Hypergraph graph)
    {
        var cover = new PartialCover(graph);
        var queue = new PriorityQueue<int, (double Price, int Edge)>();
        double Price(int edge) => (double)graph.Costs[edge] / cover.Fresh[edge];

        for (int edge = 0; edge < graph.Edges.Length; edge++)
        {
            if (cover.Fresh[edge] > 0)
                queue.Enqueue(edge, (Price(edge), edge));
        }

        // Prices only rise, so a stale one is renewed when it comes to the front.
        while (queue.TryDequeue(out int edge, out var queued))
        {
            if (cover.Fresh[edge] == 0)
                continue;
            if (queued.Price == Price(edge))
                cover.Take(edge);
            else
                queue.Enqueue(edge, (Price(edge), edge));
        }
        return [.. cover.Edges.Order()];
    }

    /// <summary>The cheapest cover that a <see cref="CoverWalk"/> reaches within about so much work.</summary>
    public static int[] Shrink(Hypergraph graph, long work, Random random, Heartbeat heartbeat)
    {
        int[] best = Greedy(graph);
        var walk = new CoverWalk(graph, best, random, heartbeat);
        long end = heartbeat.Work + work;
        while (best.Length > 1 && walk.Reach(graph.CheckedCost(best) - 1, end - heartbeat.Work) is { } cheaper)
            best = cheaper;
        return best;
    }

    private sealed class PartialCover(Hypergraph graph)
    {
        private readonly bool[] covered = new bool[graph.Points];

        /// <summary>For each edge, the number of its points that are not yet covered.</summary>
        public int[] Fresh { get; } = [.. graph.Edges.Select(edge => edge.Length)];

        public List<int> Edges { get; } = [];

        public void Take(int edge)
        {
            Edges.Add(edge);
            foreach (int point in graph.Edges[edge].Where(point => !covered[point]))
            {
                covered[point] = true;
                foreach (int other in graph.Through[point])
                    Fresh[other]--;
            }
        }
    }
}
