using ExactPhf.Covers;
using ExactPhf.Solvers.Engines;

namespace ExactPhf;

/// <summary>How a cover is found.</summary>
public enum CoverMethod
{
    /// <summary>The integer program, which finds the cheapest.</summary>
    Ilp,

    /// <summary>Maximal sets of disjoint edges, from the largest down. It ignores costs.</summary>
    LovaszStein,

    /// <summary>The edge with the least cost for each new point, again and again.</summary>
    Greedy,
}

/// <summary>A cover that has been checked against the edges, and how far it may be from the cheapest.</summary>
public sealed record CoverResult
{
    internal CoverResult() { }

    /// <summary>Optimal where <see cref="Lower"/> is the cost, and impossible where a point lies in no edge.</summary>
    public OptimumStatus Status { get; internal init; }

    /// <summary>The edges taken, ascending from 0.</summary>
    public IReadOnlyList<int> Edges { get; internal init; } = [];

    /// <summary>Their cost. Like the bounds, it is null where there is no cover.</summary>
    public decimal? Cost { get; internal init; }

    /// <summary>No cover costs less: by <see cref="LpBound"/>, or beyond that on CP-SAT's word.</summary>
    public decimal? Lower { get; internal init; }

    /// <summary>The linear relaxation's bound on the cost, to six decimals. Null if time ran out first.</summary>
    public decimal? LpBound { get; internal init; }

    /// <summary>The most edges that <see cref="CoverMethod.LovaszStein"/> can take.</summary>
    public double? LovaszSteinBound { get; internal init; }

    /// <summary>The first point, from 0, that lies in no edge, if any does.</summary>
    public int? BarePoint { get; internal init; }
}

/// <summary>Covers the points of any hypergraph with edges, at the least cost.</summary>
public static class SetCover
{
    /// <summary>Finds a cover. Cancellation gives the best so far, with an interval for the least cost.</summary>
    /// <exception cref="OperationCanceledException">Lovász-Stein was stopped before it had a cover.</exception>
    public static CoverResult Solve(
        Hypergraph graph,
        CoverMethod method = CoverMethod.Ilp,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        SearchSettings settings = (options ?? new RunOptions()).ToSettings();
        int bare = Array.FindIndex(graph.Through, edges => edges.Length == 0);
        if (bare >= 0)
            return new CoverResult { Status = OptimumStatus.Impossible, BarePoint = bare };

        int[] cover = method == CoverMethod.LovaszStein
            ? CoverHeuristics.LovaszStein(graph, cancellationToken)
            : CoverHeuristics.Greedy(graph);
        long cost = graph.CheckedCost(cover);
        DualBound? relaxed = Relaxation.Bound(graph, cancellationToken);
        long lower = relaxed?.Ceiling ?? 0;

        if (method == CoverMethod.Ilp && lower < cost)
        {
            settings.Report?.Invoke(
                $"the cost is in {graph.ToCost(lower)}..{graph.ToCost(cost)}; the program is running");
            CoverOutcome outcome = new CoverProgram(graph) { Start = cover }.Solve(settings, cancellationToken);
            lower = Math.Max(lower, outcome.Lower);
            if (outcome.Cover is { } found && graph.CheckedCost(found) < cost)
                cover = found;
        }
        return Result(graph, cover, lower, relaxed);
    }

    private static CoverResult Result(Hypergraph graph, int[] cover, long lower, DualBound? relaxed)
    {
        long cost = graph.CheckedCost(cover);
        if (lower > cost)
            throw new ContradictionException($"Contradiction: a bound exceeds the cost {graph.ToCost(cost)}.");
        return new CoverResult
        {
            Status = lower == cost ? OptimumStatus.Optimal : OptimumStatus.Open,
            Edges = [.. cover.Order()],
            Cost = graph.ToCost(cost),
            Lower = graph.ToCost(lower),
            LpBound = relaxed is { } bound ? graph.ToCost(bound.Value) : null,
            LovaszSteinBound = graph.LovaszSteinBound,
        };
    }
}
