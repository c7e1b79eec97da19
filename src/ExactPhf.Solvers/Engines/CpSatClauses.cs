using Google.OrTools.Sat;

namespace ExactPhf.Solvers.Engines;

/// <summary>CP-SAT as a solver of clauses. It learns nothing from one call for the next.</summary>
internal sealed class CpSatClauses(NativeCall call, string parameters, Hint? hint = null) : ISatSolver
{
    private readonly CpModel model = new();

    public void Add(int[] clause)
    {
        var literals = new BoolArgumentProto();
        foreach (int literal in clause)
        {
            while (model.Model.Variables.Count < Math.Abs(literal))
                model.Model.Variables.Add(new IntegerVariableProto { Domain = { 0, 1 } });
            // CP-SAT counts from 0, and negates variable v as -v-1.
            literals.Literals.Add(literal > 0 ? literal - 1 : literal);
        }
        model.Model.Constraints.Add(new ConstraintProto { BoolOr = literals });
    }

    public Func<int, bool>? Solve(int[] assumptions)
    {
        var constraints = model.Model.Constraints;
        int lasting = constraints.Count;
        foreach (int literal in assumptions)
            Add([literal]);
        try
        {
            return Solve();
        }
        finally
        {
            while (constraints.Count > lasting)
                constraints.RemoveAt(constraints.Count - 1);
        }
    }

    public void Dispose()
    {
        // Nothing native outlives a call.
    }

    private Func<int, bool>? Solve()
    {
        if (hint is not null)
        {
            var hinted = Enumerable.Range(0, hint.Variables);
            var values = hinted.Select(index => hint.Truths.Contains(index + 1) ? 1L : 0);
            model.Model.SolutionHint = new PartialVariableAssignment { Vars = { hinted }, Values = { values } };
        }

        using CpSolver solver = CpSat.NewSolver(parameters);
        CpSolverStatus status = call.Solve(() => solver.Solve(model), solver.StopSearch);
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            var solution = solver.Response!.Solution;
            return variable => solution[variable - 1] == 1;
        }
        call.Token.ThrowIfCancellationRequested();
        if (status != CpSolverStatus.Infeasible)
            throw new OutOfReachException($"CP-SAT gave up, with the status {status}.");
        return null;
    }
}
