using ExactPhf.Covers;
using ExactPhf.Exports;
using ExactPhf.Portfolio;
using ExactPhf.Solvers.Engines;

namespace ExactPhf.Solvers;

/// <summary>What this library adds to Core. No native code is loaded until an engine is used.</summary>
internal static class NativeEngines
{
    // Larger models take a solver longer to load than its first turns in a race last.
    private const double MostLiteralsUnasked = CellEngine.MostLiterals / 5;
    private const double MostRowsUnasked = 50_000;

    public static Toolbox Toolbox { get; } = new()
    {
        Solvers = [new CoverEngine(), new CpSatEngine(), new Z3Engine()],
        IsQuickToLoad = IsQuickToLoad,
        WriteSolverProof = (writer, problem, token) => CpSatProof.WriteSection(writer, problem, token),
    };

    private static bool IsQuickToLoad(IEngine engine, Problem problem) => engine is CoverEngine
        ? RowCover.CountRows(problem.Columns, problem.Symbols) is { } rows && (double)rows <= MostRowsUnasked
        : CellModel.Obstacle(problem, MostLiteralsUnasked) is null;
}
