namespace ExactPhf.Covers;

/// <summary>Covers that are quick to find.</summary>
internal static class CoverHeuristics
{
    /// <summary>
    /// The Lovász-Stein algorithm, which ignores costs: for each size from the largest down, take a
    /// maximal set of disjoint edges with that many uncovered points, and remove the points.
    /// </summary>
    public static int[] LovaszStein(Hypergraph graph, CancellationToken token)
    {
        var progress = new Progress(graph);
        for (int size; (size = progress.Fresh.Max()) > 0; token.ThrowIfCancellationRequested())
        {
            // An edge that meets one just taken has dropped below the size.
            for (int edge = 0; edge < graph.Edges.Length; edge++)
            {
                if (progress.Fresh[edge] == size)
                    progress.Take(edge);
            }
        }
        return [.. progress.Cover.Order()];
    }

    /// <summary>Takes the edge with the least cost for each new point, again and again.</summary>
    public static int[] Greedy(Hypergraph graph, CancellationToken token)
    {
        var progress = new Progress(graph);
        (double, int) Price(int edge) => ((double)graph.Costs[edge] / progress.Fresh[edge], edge);
        var queue = new PriorityQueue<int, (double, int)>(
            Enumerable.Range(0, graph.Edges.Length).Where(edge => progress.Fresh[edge] > 0).Select(edge => (edge, Price(edge))));
        while (queue.TryDequeue(out int edge, out var price))
        {
            token.ThrowIfCancellationRequested();
            if (progress.Fresh[edge] > 0 && price == Price(edge))
                progress.Take(edge);
            else if (progress.Fresh[edge] > 0)
                queue.Enqueue(edge, Price(edge));
        }
        return [.. progress.Cover.Order()];
    }

    /// <summary>The fewest edges that a weighted local search reaches within about so much work, costs aside.</summary>
    public static int[] Shrink(Hypergraph graph, long work, Random random, Heartbeat heartbeat)
    {
        int[] best = Greedy(graph, CancellationToken.None), times = new int[graph.Points];
        long[] weight = [.. times.Select(_ => 1L)], changed = new long[graph.Edges.Length];
        long[] score = [.. graph.Edges.Select(edge => (long)edge.Length)]; // the gain of adding an edge, or the loss of dropping it
        var owners = new int[graph.Points]; // the xor of the chosen edges through a point: the edge itself, where there is one
        var (chosen, bare) = (new List<int>(), Enumerable.Range(0, graph.Points).ToHashSet());
        void Toggle(int edge, int sign, long step)
        {
            foreach (int point in graph.Edges[edge])
            {
                int others = sign > 0 ? times[point]++ : --times[point], owner = sign > 0 ? owners[point] : owners[point] ^ edge;
                owners[point] ^= edge;
                if (others == 1)
                    score[owner] -= sign * weight[point];
                if (others != 0 || !(sign > 0 ? bare.Remove(point) : bare.Add(point)))
                    continue;
                foreach (int other in graph.Through[point])
                    score[other] -= other == edge ? 0 : sign * weight[point];
                heartbeat.Beat(graph.Through[point].Length / 2);
            }
            heartbeat.Beat(graph.Edges[edge].Length);
            changed[edge] = step;
            if (sign > 0)
                chosen.Add(edge);
            else
                chosen.Remove(edge);
        }

        Array.ForEach(best, edge => Toggle(edge, 1, 0));
        for (long step = 2, end = heartbeat.Work + work; heartbeat.Work < end && chosen.Count > 1; step++)
        {
            int dropped = chosen.MinBy(edge => (changed[edge] == step - 1 ? long.MaxValue : score[edge], changed[edge]));
            bool wasCover = bare.Count == 0;
            best = wasCover ? [.. chosen.Order()] : best;
            Toggle(dropped, -1, step);
            if (wasCover || bare.Count == 0)
                continue;
            Toggle(graph.Through[bare.ElementAt(random.Next(bare.Count))].MaxBy(edge =>
                (edge == dropped ? -1 : score[edge], -changed[edge])), 1, step);
            foreach (int point in bare)
            {
                weight[point]++;
                Array.ForEach(graph.Through[point], edge => score[edge]++);
            }
        }
        return best;
    }

    private sealed class Progress(Hypergraph graph)
    {
        private readonly bool[] covered = new bool[graph.Points];

        /// <summary>For each edge, its points that are not yet covered.</summary>
        public int[] Fresh { get; } = [.. graph.Edges.Select(edge => edge.Length)];

        public List<int> Cover { get; } = [];

        public void Take(int edge)
        {
            Cover.Add(edge);
            foreach (int point in graph.Edges[edge].Where(point => !covered[point]))
            {
                covered[point] = true;
                foreach (int other in graph.Through[point])
                    Fresh[other]--;
            }
        }
    }
}
