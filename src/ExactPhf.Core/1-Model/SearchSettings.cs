namespace ExactPhf;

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

    /// <summary>Whether CP-SAT and Z3 split the cell model by the bases on a row fewer.</summary>
    public bool Cubes { get; init; }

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

    /// <summary>
    /// Managed searches call this from each worker every few milliseconds. It may block, to lend the
    /// core to another search.
    /// </summary>
    public Action? Pace { get; init; }
}
