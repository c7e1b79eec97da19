using ExactPhf.Variants;
using Google.OrTools.Sat;

namespace ExactPhf.Solvers.Engines;

/// <summary>The integer program of a <see cref="VariantCover"/>, on CP-SAT with its full linear relaxation.</summary>
internal static class VariantCoverProgram
{
    /// <summary>The array of a solution, not yet verified, or null if the solver says that there is none.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    /// <exception cref="OutOfReachException">The cover is too large, or the solver gave up.</exception>
    public static HashArray? Solve(Problem problem, SearchSettings settings, CancellationToken token)
    {
        var cover = new VariantCover(problem, token);
        settings.Report?.Invoke($"the program is running on {cover.Candidates.Count:N0} rows");
        return NativeCall.Run(call => Solve(cover, problem.Variant.Index, settings, call), token);
    }

    private static HashArray? Solve(VariantCover cover, int index, SearchSettings settings, NativeCall call)
    {
        var model = new CpModel();
        var times = new IntVar[cover.Candidates.Count];
        LinearExpr Sum(int[] candidates) => LinearExpr.Sum(candidates.Select(candidate => times[candidate]));

        foreach (RowKind kind in cover.Kinds)
        {
            foreach (int candidate in kind.Candidates)
                times[candidate] = model.NewIntVar(0, kind.Rows.Length, "");
            model.Add(Sum(kind.Candidates) == kind.Rows.Length);
        }
        foreach (int[] separating in cover.Through)
        {
            call.Token.ThrowIfCancellationRequested();
            model.Add(Sum(separating) >= index);
        }
        if (settings.BreakSymmetry && cover.Representatives is { } representatives)
            model.Add(Sum(representatives) >= 1);

        using CpSolver solver = CpSat.NewSolver($"linearization_level:2 {CpSat.Workers(settings, "max_lp", "no_lp")}");
        CpSolverStatus status = call.Solve(() => solver.Solve(model), solver.StopSearch);
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            return cover.ToArray(candidate => (int)solver.Value(times[candidate]));
        call.Token.ThrowIfCancellationRequested();
        return status == CpSolverStatus.Infeasible
            ? null
            : throw new OutOfReachException($"CP-SAT gave up on the set cover, with the status {status}.");
    }
}
