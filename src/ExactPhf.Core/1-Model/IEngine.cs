namespace ExactPhf;

/// <summary>An exact method. Every engine answers the same question: does this family exist?</summary>
internal interface IEngine
{
    /// <summary>As <c>--engine</c> spells it.</summary>
    string Name { get; }

    /// <summary>Why the engine cannot take this problem, in one line; null if it can.</summary>
    string? Obstacle(Problem problem);

    /// <summary>A guess, made within half a second and good to a few powers of ten, at the seconds that a refutation takes on one core.</summary>
    double EstimateSeconds(Problem problem, CancellationToken token);

    /// <summary>
    /// Returns a verified family of exactly these sizes or a refutation, or unknown within a second
    /// of cancellation. The problem has at least as many symbols as parts.
    /// </summary>
    /// <exception cref="OutOfReachException">The engine cannot hold the problem.</exception>
    Answer Decide(Problem problem, SearchSettings settings, CancellationToken token);
}

/// <summary>How an engine or a heuristic runs. Time limits arrive through the cancellation token.</summary>
internal sealed record SearchSettings
{
    public const int DefaultSeed = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public int Seed { get; init; } = DefaultSeed;

    /// <summary>An array to start from. It need not be a family, nor have the problem's sizes.</summary>
    public HashArray? WarmStart { get; init; }

    /// <summary>Whether the solvers' models break symmetry.</summary>
    public bool BreakSymmetry { get; init; } = true;

    /// <summary>The width of the registers that the kernels use.</summary>
    public int VectorBits { get; init; } = Vectors.Machine.VectorBits;

    /// <summary>
    /// A folder, which may not exist yet, where a long search keeps its place so that a later run of
    /// the same problem goes on from there. Null where nothing is to be kept.
    /// </summary>
    public string? ResumeFolder { get; init; }

    /// <summary>Receives a few words on what is happening, from any thread.</summary>
    public Action<string>? Report { get; init; }

    /// <summary>Receives a line that is worth keeping, such as a bound found on the way.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Managed searches call this from each worker every few milliseconds; it may block to lend the core to another search.</summary>
    public Action? Pace { get; init; }
}
