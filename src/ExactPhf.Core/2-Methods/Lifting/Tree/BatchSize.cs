using System.Diagnostics;

namespace ExactPhf.Lifting;

/// <summary>
/// How many bases to search between two checkpoints. Threads wait for each other at the end of a batch, so
/// it should not be short; and a killed run loses one, so it should not be long.
/// </summary>
internal sealed class BatchSize(int threads)
{
    private const int Most = 1 << 16;

    private static readonly TimeSpan Short = TimeSpan.FromSeconds(1), Long = TimeSpan.FromSeconds(6);

    private readonly Stopwatch clock = new();
    private int size = threads;

    /// <summary>The size of the next batch, from the time since the last call.</summary>
    public int Next()
    {
        if (clock.IsRunning && clock.Elapsed < Short)
            size = Math.Min(2 * size, Most);
        if (clock.Elapsed > Long)
            size = Math.Max(1, size / 2);
        clock.Restart();
        return size;
    }
}
