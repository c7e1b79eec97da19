namespace ExactPhf;

/// <summary>How a job runs: its share of the machine, and where it says what it is doing.</summary>
public sealed record RunOptions
{
    /// <summary>The limit on <see cref="Threads"/>.</summary>
    public static int MostThreads => Limits.Threads;

    /// <summary>All cores by default.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; } = SearchSettings.DefaultSeed;

    /// <summary>Receives a few words on what is happening, from any thread.</summary>
    public Action<string>? Status { get; init; }

    /// <summary>Receives each line that is worth keeping, such as a warning.</summary>
    public Action<string>? Notes { get; init; }

    /// <exception cref="ExactPhfException">The number of threads is out of range.</exception>
    internal SearchSettings ToSettings() => new()
    {
        Threads = Limits.InRange(Threads, 1, Limits.Threads, "The number of threads"),
        Seed = Seed,
        Report = Status,
        Note = Notes,
    };
}
