using ExactPhf.Cubes;
using ExactPhf.Exports;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Engines;

/// <summary>
/// Solves the cubes of a split. Each thread has a solver of its own and takes the next cube in line,
/// until one has a solution or none is left.
/// </summary>
/// <param name="split">The cubes.</param>
/// <param name="newSolver">Makes a solver that runs on one thread.</param>
/// <param name="isIncremental">Whether one solver takes all the cubes of a staircase, as assumptions.</param>
/// <param name="settings">The threads, and where progress goes.</param>
internal sealed class CubeRun(
    CubeSplit split, Func<NativeCall, ISatSolver> newSolver, bool isIncremental, SearchSettings settings)
{
    private readonly CellFormula numbering = CubeFormula.NumberingOf(split.Plan);
    private int taken;
    private int refuted;
    private HashArray? found;

    /// <summary>A solution's array, not yet verified, or null if the solver refutes every cube.</summary>
    public HashArray? Solve(CancellationToken token)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        void Work(int thread)
        {
            if (NativeCall.Run(SolveSome, stop.Token) is not { } array)
                return;
            found = array;
            stop.Cancel();
        }

        try
        {
            Workers.Run(Math.Clamp(split.Cubes.Count, 1, settings.Threads), Work, onFailure: stop.Cancel);
        }
        catch (OperationCanceledException) when (found is not null)
        {
            // The other threads were stopped.
        }
        if (found is null && refuted != split.Cubes.Count)
            throw new InvalidOperationException("A cube was neither solved nor refuted.");
        return found;
    }

    private HashArray? SolveSome(NativeCall call)
    {
        for (Cube? cube = Next(); cube is not null;)
        {
            Staircase steps = cube.Steps;
            using ISatSolver solver = newSolver(call);
            var clauses = new ClauseBuilder(numbering.CellVariables(), solver.Add);
            CubeFormula.Write(split.Plan, steps, isIncremental ? null : cube.Base, clauses, call.Token);
            do
            {
                int[] assumptions = isIncremental ? CubeFormula.Assumptions(split.Plan, cube.Base) : [];
                if (solver.Solve(assumptions) is { } isTrue)
                    return Decode(cube, isTrue);
                int done = Interlocked.Increment(ref refuted);
                settings.Report?.Invoke($"{done:N0} of {split.Cubes.Count:N0} cubes refuted");
                cube = Next();
            }
            while (isIncremental && cube?.Steps == steps);
        }
        return null;
    }

    private Cube? Next() => split.Cubes.ElementAtOrDefault(Interlocked.Increment(ref taken) - 1);

    private HashArray Decode(Cube cube, Func<int, bool> isTrue)
    {
        if (cube.Steps.Rows == split.Plan.Top.Rows)
            return numbering.Decode(isTrue);
        throw new ContradictionException($"Contradiction: on the way to {split.Plan.Top} a solver finds a family of "
            + $"{cube.Steps.Rows} rows and {cube.Steps.Columns} columns, and the lifting search lists none.");
    }
}
