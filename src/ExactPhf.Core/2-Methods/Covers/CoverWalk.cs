namespace ExactPhf.Covers;

/// <summary>
/// A local search for a cheap cover. It holds a set of edges that is cheaper than the best cover so
/// far, and in each step adds the best edge through a bare point and drops the edges that are missed
/// least. A point gains weight while it is bare, so the hard points come to be covered first.
/// </summary>
internal sealed class CoverWalk
{
    private readonly Hypergraph graph;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly List<int> chosen = [];
    private readonly HashSet<int> bare;

    // By point: its weight, the chosen edges through it, and their xor, which names a lone one.
    private readonly long[] weights;
    private readonly int[] holders;
    private readonly int[] xorOfHolders;

    // By edge: the weight that adding it gains or dropping it loses, and the step of its last move.
    private readonly long[] scores;
    private readonly long[] movedAt;

    private long step = 1;
    private long cost;

    /// <summary>Starts from some edges, which need not be a cover. Every cost must be positive.</summary>
    public CoverWalk(Hypergraph graph, int[] start, Random random, Heartbeat heartbeat)
    {
        this.graph = graph;
        this.random = random;
        this.heartbeat = heartbeat;
        bare = [.. Enumerable.Range(0, graph.Points)];
        weights = [.. Enumerable.Repeat(1L, graph.Points)];
        holders = new int[graph.Points];
        xorOfHolders = new int[graph.Points];
        scores = [.. graph.Edges.Select(edge => (long)edge.Length)];
        movedAt = new long[graph.Edges.Length];
        Array.ForEach(start, Add);
    }

    /// <summary>The latest of the sets within the last budget that left the fewest points bare.</summary>
    public int[] Closest { get; private set; } = [];

    /// <summary>A cover of at most this cost, or null if none is met within about so much work.</summary>
    public int[]? Reach(long budget, long work)
    {
        long end = heartbeat.Work + work;
        int fewestBare = int.MaxValue;
        while (heartbeat.Work < end)
        {
            step++;
            heartbeat.Beat(chosen.Count + 1);
            while (cost > budget)
                Drop(LeastMissed());
            if (bare.Count <= fewestBare)
            {
                fewestBare = bare.Count;
                Closest = [.. chosen];
            }
            if (bare.Count == 0)
                return [.. chosen.Order()];
            RaiseBareWeights();
            step++;
            Add(BestThrough(bare.ElementAt(random.Next(bare.Count))));
        }
        return null;
    }

    private int LeastMissed() => chosen.MinBy(edge => (JustMoved(edge), Worth(edge), movedAt[edge]));

    private int BestThrough(int point) =>
        graph.Through[point].MaxBy(edge => (!JustMoved(edge), Worth(edge), -movedAt[edge]));

    private bool JustMoved(int edge) => movedAt[edge] == step - 1;

    private double Worth(int edge) => (double)scores[edge] / graph.Costs[edge];

    private void Add(int edge)
    {
        foreach (int point in graph.Edges[edge])
        {
            if (holders[point] == 0)
            {
                bare.Remove(point);
                ShiftOthers(point, edge, -weights[point]);
            }
            else if (holders[point] == 1)
            {
                scores[xorOfHolders[point]] -= weights[point];
            }
            holders[point]++;
            xorOfHolders[point] ^= edge;
        }
        chosen.Add(edge);
        cost += graph.Costs[edge];
        Stamp(edge);
    }

    private void Drop(int edge)
    {
        foreach (int point in graph.Edges[edge])
        {
            holders[point]--;
            xorOfHolders[point] ^= edge;
            if (holders[point] == 0)
            {
                bare.Add(point);
                ShiftOthers(point, edge, weights[point]);
            }
            else if (holders[point] == 1)
            {
                scores[xorOfHolders[point]] += weights[point];
            }
        }
        chosen.Remove(edge);
        cost -= graph.Costs[edge];
        Stamp(edge);
    }

    private void Stamp(int edge)
    {
        movedAt[edge] = step;
        heartbeat.Beat(graph.Edges[edge].Length);
    }

    // The moved edge keeps its score: what it gained when added is what it loses when dropped.
    private void ShiftOthers(int point, int moved, long change)
    {
        foreach (int edge in graph.Through[point])
            scores[edge] += change;
        scores[moved] -= change;
        heartbeat.Beat(graph.Through[point].Length / 2);
    }

    private void RaiseBareWeights()
    {
        foreach (int point in bare)
        {
            weights[point]++;
            foreach (int edge in graph.Through[point])
                scores[edge]++;
        }
    }
}
