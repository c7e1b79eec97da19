using System.Runtime.CompilerServices;

namespace ExactPhf;

/// <summary>Counts one worker's steps, and every so often looks for cancellation and offers up the core.</summary>
internal sealed class Heartbeat(Action? pace, CancellationToken token)
{
    private const int Interval = 1 << 16;

    private long next = Interval;

    /// <summary>The steps so far. A step is a few nanoseconds, and the count is the same in every run.</summary>
    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Beat(int work)
    {
        if ((Work += work) >= next)
            Pause();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Pause()
    {
        next = Work + Interval;
        pace?.Invoke();
        token.ThrowIfCancellationRequested();
    }
}
