using ExactPhf.Covers;

namespace ExactPhf.Tests.Engines;

public class CoverTests
{
    private const int Billion = 1_000_000_000;

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    [Theory]
    [InlineData(1, 1, 1, 400)]
    [InlineData(0, 9, 1, 400)]
    [InlineData(1, 999, 100, 200)]
    [InlineData(Billion - 5, Billion, 1, 1000)]
    [InlineData(1, Billion, 1, 200)]
    public void The_program_agrees_with_brute_force(int cheapest, int dearest, int divisor, int trials)
    {
        var random = new Random(dearest - cheapest);
        for (int trial = 0; trial < trials; trial++)
        {
            Hypergraph graph = Draw(random, () => (decimal)random.Next(cheapest, dearest + 1) / divisor);
            decimal least = LeastCost(graph);
            CoverResult result = SetCover.Solve(graph, CoverMethod.Ilp, OneThread);
            Assert.Equal((OptimumStatus.Optimal, least, least), (result.Status, result.Cost, result.Lower));
            Assert.Equal(least, CostIfCover(graph, result.Edges));
            Assert.True(result.LpBound <= least);
        }
    }

    [Theory]
    [InlineData(CoverMethod.Greedy)]
    [InlineData(CoverMethod.LovaszStein)]
    public void A_heuristic_covers_and_brackets_the_optimum(CoverMethod method)
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100; trial++)
        {
            Hypergraph graph = Draw(random, () => Billion - random.Next(5));
            CoverResult result = SetCover.Solve(graph, method, OneThread);
            Assert.Equal(result.Cost, CostIfCover(graph, result.Edges));
            Assert.InRange(LeastCost(graph), result.Lower!.Value, result.Cost!.Value);
            Assert.True(method != CoverMethod.LovaszStein || result.Edges.Count <= result.LovaszSteinBound);
        }
    }

    [Fact]
    public void Any_prices_give_a_true_bound()
    {
        var random = new Random(4);
        double[] wild = [double.NaN, double.PositiveInfinity, -3, 0, 0.5, 1, 2.25, 7, 1e300];
        for (int trial = 0; trial < 500; trial++)
        {
            Hypergraph graph = Draw(random, () => random.Next(1, 9));
            Assert.InRange(new DualBound(graph, random.GetItems(wild, graph.Points)).Ceiling, 0, LeastCost(graph));
        }
    }

    [Fact]
    public void The_LP_bound_of_a_triangle_is_one_and_a_half() =>
        Assert.Equal(1.5m, SetCover.Solve(new Hypergraph(3, [[0, 1], [1, 2], [0, 2]])).LpBound);

    [Fact]
    public void The_walk_reaches_the_optimum_and_nothing_below()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 100; trial++)
        {
            Hypergraph graph = Draw(random, () => random.Next(1, 3));
            long least = (long)LeastCost(graph);
            int[]? Reach(long budget) =>
                new CoverWalk(graph, [], random, new Heartbeat(null, default)).Reach(budget, 20_000);
            Assert.Equal(least, CostIfCover(graph, Reach(least)!));
            Assert.Null(Reach(least - 1));
        }
    }

    [Fact]
    public void A_stopped_program_gives_a_cover_and_claims_nothing()
    {
        var graph = new Hypergraph(3, [[0, 1], [1, 2], [0, 2]]);
        CoverResult result = SetCover.Solve(graph, cancellationToken: new CancellationToken(canceled: true));
        Assert.Equal((OptimumStatus.Open, 2, 0), (result.Status, result.Cost, result.Lower));
    }

    private static Hypergraph Draw(Random random, Func<decimal> cost)
    {
        int points = random.Next(3, 10);
        int[] edges = [.. Enumerable.Range(0, random.Next(4, 10))];
        int[][] through = [.. Enumerable.Range(0, points).Select(_ => random.GetItems(edges, random.Next(2, 5)))];
        IEnumerable<int> PointsOf(int edge) =>
            Enumerable.Range(0, points).Where(point => through[point].Contains(edge));
        return new Hypergraph(points, edges.Select(PointsOf), edges.Select(_ => cost()));
    }

    // By the set of points covered, an edge at a time.
    private static decimal LeastCost(Hypergraph graph)
    {
        var least = new Dictionary<int, decimal> { [0] = 0 };
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            int points = graph.PointsOf(edge).Sum(point => 1 << point);
            foreach (var (covered, cost) in least.ToList())
            {
                decimal before = least.GetValueOrDefault(covered | points, decimal.MaxValue);
                least[covered | points] = Math.Min(before, cost + graph.CostOf(edge));
            }
        }
        return least[(1 << graph.Points) - 1];
    }

    private static decimal? CostIfCover(Hypergraph graph, IReadOnlyList<int> edges) =>
        edges.SelectMany(graph.PointsOf).Distinct().Count() == graph.Points ? edges.Sum(graph.CostOf) : null;
}
