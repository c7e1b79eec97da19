using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Engines;

/// <summary>An engine that hands the cell model's clauses to a solver.</summary>
internal abstract class CellEngine : IEngine
{
    /// <summary>A solver keeps about a hundred bytes for each.</summary>
    public const double MostLiterals = 1e7;

    // Fitted to the ladder: a refutation takes ten times longer for so many more bits in the array.
    private const double BitsPerTenfold = 25;
    private const double SecondsAtNoBits = 3e-4;

    public abstract string Name { get; }

    /// <summary>The solver's own name.</summary>
    protected abstract string Title { get; }

    public virtual string? Obstacle(Problem problem) => CellModel.Obstacle(problem, MostLiterals);

    public virtual double EstimateSeconds(Problem problem, CancellationToken token)
    {
        double bits = (double)problem.Rows * problem.Columns * Math.Log2(problem.Symbols);
        return SecondsAtNoBits * Math.Pow(10, bits / BitsPerTenfold);
    }

    public Answer Decide(Problem problem, SearchSettings settings, CancellationToken token)
    {
        if (Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        try
        {
            settings.Report?.Invoke($"{Title} is running");
            if (NativeCall.Run(call => SolveWhole(problem, call, settings), token) is { } array)
                return Answer.Yes(Family.Verify(array, problem.Symbols, problem.Type, Name, settings.Threads, token));
            return Answer.No(new Refutation(problem, Evidence.Solver, Name, $"{Title} finds the cell model unsatisfiable"));
        }
        catch (OperationCanceledException)
        {
            return Answer.Unknown;
        }
    }

    protected abstract ISatSolver NewSolver(NativeCall call, SearchSettings settings, Hint? hint);

    private HashArray? SolveWhole(Problem problem, NativeCall call, SearchSettings settings)
    {
        var formula = new CellFormula(problem.Sizes, settings.BreakSymmetry);
        Hint? hint = settings.WarmStart is { } start ? new(formula.CellVariables(), formula.Hint(start)) : null;
        using ISatSolver solver = NewSolver(call, settings, hint);
        foreach (int[] clause in formula.Clauses(call.Token))
            solver.Add(clause);
        return solver.Solve([]) is { } isTrue ? formula.Decode(isTrue) : null;
    }
}
