using Google.OrTools.Sat;

namespace ExactPhf.Solvers.Engines;

/// <summary>At least so many of these edges are taken.</summary>
internal sealed record Demand(int[] Edges, int Least);

/// <summary>How a <see cref="CoverProgram"/> ended.</summary>
/// <param name="Cover">The best cover found, if any.</param>
/// <param name="Lower">No cover costs fewer units, on the solver's word.</param>
/// <param name="IsInfeasible">Whether the solver says that there is no cover.</param>
internal sealed record CoverOutcome(int[]? Cover, long Lower, bool IsInfeasible);

/// <summary>
/// The set-cover integer program, on CP-SAT with its full linear relaxation, which beats SCIP on
/// these programs and computes in integers.
/// </summary>
internal sealed record CoverProgram(Hypergraph Graph)
{
    /// <summary>A cover to start from.</summary>
    public int[]? Start { get; init; }

    /// <summary>The edges that may be taken.</summary>
    public Func<int, bool> Allows { get; init; } = _ => true;

    /// <summary>Further demands, beside that every point is covered.</summary>
    public IReadOnlyList<Demand> Demands { get; init; } = [];

    /// <summary>If set, any cover of at most this cost will do, and no dearer one.</summary>
    public long? Budget { get; init; }

    /// <summary>Cancellation gives the best so far.</summary>
    public CoverOutcome Solve(SearchSettings settings, CancellationToken token)
    {
        try
        {
            return NativeCall.Run(call => Solve(call, settings), token);
        }
        catch (OperationCanceledException)
        {
            return new CoverOutcome(null, 0, IsInfeasible: false);
        }
    }

    private CoverOutcome Solve(NativeCall call, SearchSettings settings)
    {
        var model = new CpModel();
        Dictionary<int, BoolVar> taken = Build(model, call.Token);
        string stopEarly = Budget is null ? "" : "stop_after_first_solution:true";
        using CpSolver solver =
            CpSat.NewSolver($"linearization_level:2 {stopEarly} {CpSat.Workers(settings, "max_lp", "core")}");

        CpSolverStatus status = call.Solve(() => solver.Solve(model), solver.StopSearch);
        bool isInfeasible = status == CpSolverStatus.Infeasible && !call.Token.IsCancellationRequested;
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return new CoverOutcome(null, 0, isInfeasible);

        // The bound on the integer sum itself; BestObjectiveBound is a double that has been scaled.
        int[] cover = [.. taken.Keys.Where(edge => solver.BooleanValue(taken[edge]))];
        return new CoverOutcome(cover, solver.Response!.InnerObjectiveLowerBound, IsInfeasible: false);
    }

    private Dictionary<int, BoolVar> Build(CpModel model, CancellationToken token)
    {
        var taken = Enumerable.Range(0, Graph.Edges.Length)
            .Where(edge => Graph.Edges[edge].Length > 0 && Allows(edge))
            .ToDictionary(edge => edge, _ => model.NewBoolVar(""));
        foreach (Demand demand in Graph.Through.Select(edges => new Demand(edges, 1)).Concat(Demands))
        {
            token.ThrowIfCancellationRequested();
            var choices = demand.Edges.Where(taken.ContainsKey).Select(edge => taken[edge]);
            model.Add(LinearExpr.Sum(choices) >= demand.Least);
        }

        var cost = LinearExpr.WeightedSum(taken.Values, taken.Keys.Select(edge => Graph.Costs[edge]));
        model.Minimize(cost);
        if (Budget is { } most)
            model.Add(cost <= most);
        if (Start?.ToHashSet() is { } start)
        {
            foreach (var (edge, variable) in taken)
                model.AddHint(variable, start.Contains(edge));
        }
        return taken;
    }
}
