using ExactPhf.Lifting;

namespace ExactPhf.Portfolio;

/// <summary>The engines at hand. Core has the lifting search, and ExactPhf.Solvers brings the rest.</summary>
internal sealed record Toolbox
{
    /// <summary>The lifting search, unless it is the engine whose word is being checked.</summary>
    public IEngine? Lifting { get; init; } = new LiftingEngine();

    /// <summary>The engines that cannot pause.</summary>
    public IReadOnlyList<IEngine> Solvers { get; init; } = [];

    /// <summary>Whether a solver's model of a problem is small enough to try without being asked.</summary>
    public Func<IEngine, Problem, bool> IsQuickToLoad { get; init; } = (_, _) => true;

    /// <summary>Writes a solver's proof as a section of a certificate.</summary>
    public Action<TextWriter, Problem, CancellationToken>? WriteSolverProof { get; init; }

    public IEnumerable<IEngine> Engines => Lifting is null ? Solvers : Solvers.Prepend(Lifting);

    /// <exception cref="ExactPhfException">It is not at hand.</exception>
    public IEngine Named(string name) => Engines.FirstOrDefault(engine => engine.Name == name)
        ?? throw new ExactPhfException($"The engine {name} needs the library ExactPhf.Solvers: use Solver.Inquire.");

    public Toolbox Without(string name) => this with
    {
        Lifting = Lifting?.Name == name ? null : Lifting,
        Solvers = [.. Solvers.Where(solver => solver.Name != name && $"{solver.Name}-cubes" != name)],
    };
}
