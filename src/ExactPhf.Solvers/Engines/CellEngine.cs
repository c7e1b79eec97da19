using ExactPhf.Cubes;
using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Engines;

/// <summary>An engine that hands the cell model's clauses to a solver, whole or split into cubes.</summary>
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

    /// <summary>Whether the solver keeps what it learns from one call to the next.</summary>
    protected abstract bool IsIncremental { get; }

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
            if (Split(problem, settings, token) is { } split)
                return Decide(problem, split, settings, token);

            settings.Report?.Invoke($"{Title} is running");
            HashArray? array = NativeCall.Run(call => SolveWhole(problem, call, settings), token);
            string reason = $"{Title} finds the cell model unsatisfiable";
            return Conclude(array, new Refutation(problem, Evidence.Solver, Name, reason), settings, token);
        }
        catch (OperationCanceledException)
        {
            return Answer.Unknown;
        }
    }

    /// <summary>Decides by these cubes. Its source says so, since it also rests on the lifting search.</summary>
    public Answer Decide(Problem problem, CubeSplit split, SearchSettings settings, CancellationToken token)
    {
        bool takesAssumptions = IsIncremental && split.SuitsAssumptions;
        ISatSolver Create(NativeCall call) => NewCubeSolver(call, settings.Seed, takesAssumptions);
        var run = new CubeRun(split, Create, takesAssumptions, settings);
        HashArray? array = run.Solve(token);

        string reason = $"{Title} refutes every cube ({split.Cubes.Count:N0}), and the cubes come from {split.Origin}";
        return Conclude(array, new Refutation(problem, Evidence.Solver, $"{Name}-cubes", reason), settings, token);
    }

    /// <summary>A solver for the whole model, on all the threads that it can use.</summary>
    protected abstract ISatSolver NewSolver(NativeCall call, SearchSettings settings, Hint? hint);

    /// <summary>A solver on one thread: for one cube, or for many that come as assumptions.</summary>
    protected abstract ISatSolver NewCubeSolver(NativeCall call, int seed, bool takesAssumptions);

    // Null where the model stays whole.
    private static CubeSplit? Split(Problem problem, SearchSettings settings, CancellationToken token)
    {
        if (!settings.Cubes || StartIsASolution(problem, settings, token))
            return null;
        try
        {
            if (!settings.BreakSymmetry)
                throw new OutOfReachException("Cubes are a form of symmetry breaking.");
            if (!problem.Variant.IsNone)
                throw new OutOfReachException("Cubes come from the classes of plain families, and this is a variant.");
            var split = new CubeSplit(problem, settings, token);
            // Where the plan alone leaves no base, the solver would have confirmed nothing.
            return split.Cubes.Count > 0 ? split : null;
        }
        catch (OutOfReachException failure)
        {
            settings.Note?.Invoke($"The model is not split. {failure.Message}");
            return null;
        }
    }

    // The whole model takes it as a hint, and is done at once.
    private static bool StartIsASolution(Problem problem, SearchSettings settings, CancellationToken token)
    {
        if (settings.WarmStart is not { } start)
            return false;
        if (start.Rows > problem.Rows || start.Columns < problem.Columns || start.Symbols > problem.Symbols)
            return false;
        var cut = HashArray.Create(start.Rows, problem.Columns, (row, column) => start[row, column]);
        return cut.FindCounterexample(problem.Type, settings.Threads, token) is null;
    }

    private HashArray? SolveWhole(Problem problem, NativeCall call, SearchSettings settings)
    {
        var formula = new CellFormula(problem.SizesWithVariant, settings.BreakSymmetry);
        Hint? hint = settings.WarmStart is { } start ? new(formula.CellVariables(), formula.Hint(start)) : null;
        using ISatSolver solver = NewSolver(call, settings, hint);
        foreach (int[] clause in formula.Clauses(call.Token))
            solver.Add(clause);
        return solver.Solve([]) is { } isTrue ? formula.Decode(isTrue) : null;
    }

    private Answer Conclude(HashArray? array, Refutation otherwise, SearchSettings settings, CancellationToken token)
    {
        if (array is null)
            return Answer.No(otherwise);
        return Answer.Yes(Family.Verify(array, otherwise.Problem, Name, settings, token));
    }
}
