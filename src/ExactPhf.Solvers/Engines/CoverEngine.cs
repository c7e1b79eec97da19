using ExactPhf.Covers;
using ExactPhf.Variants;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Engines;

/// <summary>
/// A family as a cover of its requirements by rows. It branches on the first shape of row that occurs:
/// any row of that shape can be taken to be a fixed one, and earlier shapes are then left out.
/// </summary>
internal sealed class CoverEngine : IEngine
{
    // The program is quick where counting nearly suffices, and each row of slack costs this much more.
    private const double SecondsPerEdge = 1e-3;
    private const double SlowdownPerSpareRow = 100;

    // A few milliseconds.
    private const long WalkWork = 2_000_000;

    public string Name => "cover";

    public string? Obstacle(Problem problem) => problem.Variant.IsNone
        ? RowCover.Obstacle(problem.Columns, problem.Symbols, problem.Type)
        : VariantCover.Obstacle(problem);

    public double EstimateSeconds(Problem problem, CancellationToken token)
    {
        double edges = (double)RowCover.CountRows(problem.Columns, problem.Symbols)!.Value;
        double counted = (double)Theorems.LeastRows("counting", problem.Columns, problem.Symbols, problem.Type.Types);
        return SecondsPerEdge * edges * Math.Pow(SlowdownPerSpareRow, Math.Max(0, problem.Rows - counted));
    }

    public Answer Decide(Problem problem, SearchSettings settings, CancellationToken token)
    {
        try
        {
            settings.Report?.Invoke("listing the rows");
            if (!problem.Variant.IsNone)
                return DecideVariant(problem, settings, token);
            var cover = new RowCover(problem.Columns, problem.Symbols, problem.Type, token);
            DualBound bound = LowerBound(cover.Graph, problem, token);
            settings.Note?.Invoke($"set cover for {problem}: {cover.Graph.Points:N0} requirements, "
                + $"{cover.Rows.Length:N0} rows, LP bound {bound.Value:0.###}");

            if (problem.Rows >= bound.Ceiling && FindCover(cover, problem, settings, token) is { } edges)
            {
                HashArray array = cover.ToArray(edges);
                var family = Family.Verify(array, problem.Symbols, problem.Type, Name, settings.Threads, token);
                return Answer.Yes(family.FitTo(problem, token));
            }
            string reason = $"the set-cover program has no solution (its LP bound is {bound.Value:0.###})";
            return Answer.No(new Refutation(problem, Evidence.Solver, Name, reason));
        }
        catch (OperationCanceledException)
        {
            return Answer.Unknown;
        }
    }

    private Answer DecideVariant(Problem problem, SearchSettings settings, CancellationToken token) =>
        VariantCoverProgram.Solve(problem, settings, token) is { } array
            ? Answer.Yes(Family.Verify(array, problem, Name, settings, token))
            : Answer.No(new Refutation(problem, Evidence.Solver, Name, "the set-cover program has no solution"));

    private static DualBound LowerBound(Hypergraph graph, Problem problem, CancellationToken token)
    {
        // All requirements of one type are alike, so the best prices are even ones.
        double evenPrice = 1.0 / graph.Edges.Max(edge => edge.Length);
        DualBound? relaxed = problem.Type.Types.Length == 1 ? null : Relaxation.Bound(graph, token);
        token.ThrowIfCancellationRequested();
        return relaxed ?? new DualBound(graph, Enumerable.Repeat(evenPrice, graph.Points));
    }

    private static int[]? FindCover(
        RowCover cover, Problem problem, SearchSettings settings, CancellationToken token) =>
        FromWarmStart(cover, problem, settings.WarmStart)
        ?? Walk(cover.Graph, problem.Rows, settings.Seed, token)
        ?? Branch(cover, problem, settings, token);

    private static int[]? Walk(Hypergraph graph, int rows, int seed, CancellationToken token) =>
        new CoverWalk(graph, CoverHeuristics.Greedy(graph), new Random(seed), new Heartbeat(null, token))
            .Reach(rows, WalkWork);

    private static int[]? FromWarmStart(RowCover cover, Problem problem, HashArray? start)
    {
        if (start is null || start.Columns < problem.Columns)
            return null;
        if (start.Rows > problem.Rows || start.Symbols > problem.Symbols)
            return null;
        int[] edges = [.. start.Cells.Select(cover.EdgeRefining)];
        return cover.Graph.IsCover(edges) ? edges : null;
    }

    private static int[]? Branch(RowCover cover, Problem problem, SearchSettings settings, CancellationToken token)
    {
        var program = new CoverProgram(cover.Graph) { Budget = problem.Rows, Demands = ParityCuts(cover, problem) };
        if (!settings.BreakSymmetry)
            return Finish(program, problem, settings, token);

        int SizeOf(int edge) => cover.Graph.Edges[edge].Length;
        HashSet<int> allowed = [.. Enumerable.Range(0, cover.Rows.Length)];
        var shapes = allowed.GroupBy(cover.ShapeOf).OrderByDescending(shape => SizeOf(shape.First())).ToList();
        foreach (var shape in shapes)
        {
            // No later shape separates more.
            if ((long)problem.Rows * SizeOf(shape.First()) < cover.Graph.Points)
                break;
            settings.Report?.Invoke($"the program is running with a first row of shape {shape.Key}");
            var fixedRow = new Demand([shape.First()], 1);
            var branch = program with { Allows = allowed.Contains, Demands = [.. program.Demands, fixedRow] };
            if (Finish(branch, problem, settings, token) is { } edges)
                return edges;
            allowed.ExceptWith(shape);
        }
        return null;
    }

    // A cover, or null where the solver says that there is none.
    private static int[]? Finish(
        CoverProgram program, Problem problem, SearchSettings settings, CancellationToken token)
    {
        CoverOutcome outcome = program.Solve(settings, token);
        if (outcome.Cover is not null || outcome.IsInfeasible)
            return outcome.Cover;
        token.ThrowIfCancellationRequested();
        throw new OutOfReachException($"CP-SAT gave up on the set cover for {problem}.");
    }

    // With m = w, a row separates none or two of the w-sets in w + 1 columns; for even w, halving rounds up.
    private static List<Demand> ParityCuts(RowCover cover, Problem problem)
    {
        int strength = problem.Type.Strength;
        if (!problem.Type.IsPerfect || problem.Symbols != strength || strength % 2 == 1)
            return [];

        var cuts = new List<Demand>();
        foreach (int[][] set in Requirements.All(problem.Columns, [[.. Enumerable.Repeat(1, strength + 1)]]))
        {
            bool SeparatesTwo(int edge) => set.DistinctBy(part => cover.Rows[edge][part[0]]).Count() == strength;
            cuts.Add(new Demand([.. Enumerable.Range(0, cover.Rows.Length).Where(SeparatesTwo)], strength / 2 + 1));
        }
        return cuts;
    }
}
