using System.Runtime.CompilerServices;

namespace ExactPhf.Solvers.Engines;

/// <summary>The cell model on Z3. Only <see cref="Z3Clauses"/> names Z3's types, so they load only on demand.</summary>
internal sealed class Z3Engine : CellEngine
{
    /// <summary>The environment variable that names the library, in place of the usual ones.</summary>
    public const string LibraryVariable = "EXACTPHF_Z3_LIBRARY";

    private const string Missing = "Z3's library was not found. It needs x86-64: on Debian or Ubuntu run "
        + $"'sudo apt-get install libz3-4', or set {LibraryVariable} to its path.";

    // On the ladder.
    private const double TimesSlowerThanCpSat = 3;

    private static readonly Lazy<bool> Loaded = new(TryLoad);

    public static bool IsInstalled => Loaded.Value;

    public override string Name => "z3";

    protected override string Title => "Z3";

    protected override bool IsIncremental => true;

    public override string? Obstacle(Problem problem) => base.Obstacle(problem) ?? (IsInstalled ? null : Missing);

    public override double EstimateSeconds(Problem problem, CancellationToken token) =>
        TimesSlowerThanCpSat * base.EstimateSeconds(problem, token);

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected override ISatSolver NewSolver(NativeCall call, SearchSettings settings, Hint? hint) =>
        new Z3Clauses(call, settings.Seed, hint, isBare: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected override ISatSolver NewCubeSolver(NativeCall call, int seed, bool takesAssumptions) =>
        new Z3Clauses(call, seed, null, isBare: !takesAssumptions);

    private static bool TryLoad()
    {
        string? named = Environment.GetEnvironmentVariable(LibraryVariable);
        try
        {
            return Z3Clauses.Load(string.IsNullOrEmpty(named) ? ["libz3", "libz3.so.4"] : [named]);
        }
        catch (Exception failure)
            when (failure is BadImageFormatException or FileLoadException or FileNotFoundException)
        {
            return false; // the bindings are marked x86-64
        }
    }
}
