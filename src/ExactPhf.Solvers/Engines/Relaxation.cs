using ExactPhf.Covers;
using Lp = Google.OrTools.LinearSolver.Solver;

namespace ExactPhf.Solvers.Engines;

/// <summary>
/// The linear relaxation of a set cover, on GLOP. Its objective is no safe bound, since it scales the
/// costs and has tolerances; only its duals are used, as the prices of an exact <see cref="DualBound"/>.
/// </summary>
internal static class Relaxation
{
    /// <summary>Null if it was stopped, or GLOP failed.</summary>
    public static DualBound? Bound(Hypergraph graph, CancellationToken token)
    {
        try
        {
            double[]? prices = NativeCall.Run(call => Duals(graph, call), token);
            return prices is null ? null : new DualBound(graph, prices);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static double[]? Duals(Hypergraph graph, NativeCall call)
    {
        using var solver = Lp.CreateSolver("GLOP");
        var objective = solver.Objective();
        var constraints = graph.Through.Select(_ => solver.MakeConstraint(1, double.PositiveInfinity)).ToArray();
        foreach (var (edge, points) in graph.Edges.Index().Where(edge => edge.Item.Length > 0))
        {
            call.Token.ThrowIfCancellationRequested();
            var share = solver.MakeNumVar(0, double.PositiveInfinity, "");
            objective.SetCoefficient(share, graph.Costs[edge]);
            foreach (int point in points)
                constraints[point].SetCoefficient(share, 1);
        }

        if (call.Solve(solver.Solve, () => solver.InterruptSolve()) != Lp.ResultStatus.OPTIMAL)
            return null;
        return [.. constraints.Select(constraint => constraint.DualValue())];
    }
}
