namespace ExactPhf.Solvers;

/// <summary>Who decides. The last three need the library ExactPhf.Solvers.</summary>
public enum Engine
{
    /// <summary>Bounds, constructions and every engine at hand, sharing the cores.</summary>
    Auto,

    /// <summary>The lifting search.</summary>
    Lift,

    /// <summary>The cell model on CP-SAT.</summary>
    Cpsat,

    /// <summary>The cell model on Z3.</summary>
    Z3,

    /// <summary>The set-cover program on CP-SAT.</summary>
    Cover,
}

/// <summary>How a question is settled.</summary>
public sealed record SolveOptions
{
    /// <summary>A named engine decides alone, with no help from bounds or constructions but a warm start.</summary>
    public Engine Engine { get; init; }

    /// <summary>None by default. When it runs out, the result is the best so far. A table has it per cell.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>All cores by default.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; } = SearchSettings.DefaultSeed;

    /// <summary>
    /// Has a second, different engine confirm the refutation. A disagreement throws
    /// <see cref="ContradictionException"/>.
    /// </summary>
    public bool CrossCheck { get; init; }

    /// <summary>Whether the solvers' models break symmetry.</summary>
    public bool BreakSymmetry { get; init; } = true;

    /// <summary>Whether a named CP-SAT or Z3 splits the model by the families on a row fewer.</summary>
    public bool Cubes { get; init; }

    /// <summary>
    /// Whether to start from the <see cref="Atlas"/>. Without it, all that is not in the store is
    /// computed.
    /// </summary>
    public bool UseAtlas { get; init; }

    /// <summary>An array to start from. It need not be a family.</summary>
    public HashArray? Start { get; init; }

    /// <summary>Where results are read and kept. Without one nothing is remembered.</summary>
    public ResultStore? Store { get; init; }

    /// <summary>Writes a certificate of the answer to this file, gzipped if its name ends in .gz.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>
    /// If set, a refutation goes to the store with a certificate, where that has at most so many
    /// bytes.
    /// </summary>
    public long? StoredCertificateBytes { get; init; }

    /// <summary>Receives a few words on what is happening, from any thread.</summary>
    public Action<string>? Status { get; init; }

    /// <summary>Receives each line that is worth keeping, such as why there is no certificate.</summary>
    public Action<string>? Notes { get; init; }

    /// <exception cref="ExactPhfException">The number of threads is out of range.</exception>
    internal SearchSettings ToSettings() => new()
    {
        Threads = Limits.InRange(Threads, 1, Limits.Threads, "The number of threads"),
        Seed = Seed,
        WarmStart = Start,
        BreakSymmetry = BreakSymmetry,
        Cubes = Cubes,
        ResumeFolder = Store?.ResumeFolder,
        Report = Status,
        Note = Notes,
    };
}
