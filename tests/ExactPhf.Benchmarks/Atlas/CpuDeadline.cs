namespace ExactPhf.Benchmarks;

/// <summary>A limit on processor time, so that a busy machine finds as much as a quiet one.</summary>
internal sealed class CpuDeadline : IDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(20);

    private readonly CancellationTokenSource source = new();
    private readonly TimeSpan time;
    private readonly Timer timer;
    private long endTicks;

    public CpuDeadline(TimeSpan time)
    {
        this.time = time;
        Restart();
        timer = new Timer(_ => Look(), null, LookEvery, LookEvery);
    }

    public CancellationToken Token => source.Token;

    /// <summary>Gives it its whole time again.</summary>
    public void Restart() => Volatile.Write(ref endTicks, (Environment.CpuUsage.TotalTime + time).Ticks);

    public void Dispose()
    {
        timer.DisposeAsync().AsTask().Wait();
        source.Dispose();
    }

    private void Look()
    {
        if (Environment.CpuUsage.TotalTime.Ticks > Volatile.Read(ref endTicks))
            source.Cancel();
    }
}
