using System.Diagnostics;

namespace ExactPhf.Portfolio;

/// <summary>A question's time limit together with the caller's cancellation.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly double seconds = double.PositiveInfinity;

    public Deadline(TimeSpan? limit, CancellationToken interrupt)
    {
        Interrupt = interrupt;
        source = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        if (limit is not { } span || span == Timeout.InfiniteTimeSpan)
            return;
        source.CancelAfter(span);
        seconds = span.TotalSeconds;
    }

    /// <summary>Cancelled by either.</summary>
    public CancellationToken Token => source.Token;

    /// <summary>Cancelled by the caller alone.</summary>
    public CancellationToken Interrupt { get; }

    public bool HasLimit => double.IsFinite(seconds);

    /// <summary>Infinite where there is no limit.</summary>
    public double SecondsLeft => Math.Max(0, seconds - Stopwatch.GetElapsedTime(began).TotalSeconds);

    /// <summary>Cancels if the time is up. The timer may be late, as it waits for a thread of the pool.</summary>
    public void Poll()
    {
        if (SecondsLeft == 0)
            source.Cancel();
    }

    public void Dispose() => source.Dispose();
}
