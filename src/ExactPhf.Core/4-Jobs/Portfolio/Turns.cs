using System.Diagnostics;

namespace ExactPhf.Portfolio;

/// <summary>A search that takes turns with others.</summary>
internal sealed class Lane
{
    /// <summary>Its claim on the time, against the other lanes'. At 0 it waits until they are over.</summary>
    public double Weight { get; set; } = 1;

    /// <summary>The seconds that it has had, up to the end of its last turn.</summary>
    public double Used { get; set; }

    /// <summary>The seconds of its next turn.</summary>
    public required double Turn { get; set; }

    public bool IsOver { get; set; }

    /// <summary>A search that can pause. It runs on a thread of its own, and calls its argument often.</summary>
    public Action<Action>? Pausable { get; init; }

    /// <summary>
    /// A search that cannot pause. It starts afresh in each turn, so its turns double. It returns
    /// false when it has nothing more to try.
    /// </summary>
    public Func<CancellationToken, bool>? Restartable { get; init; }
}

/// <summary>
/// Shares the cores among searches by giving each all of them in turn, in proportion to its weight.
/// That keeps to the number of threads, and works on one core as on many.
/// </summary>
internal sealed class Turns(IReadOnlyList<Lane> lanes, CancellationTokenSource stop)
{
    private readonly object gate = new();
    private volatile Lane? current;

    /// <summary>Runs until every lane is over or the source is cancelled.</summary>
    /// <param name="review">Comes between turns, while all lanes wait, and may change their weights.</param>
    public void Run(Action review)
    {
        List<Lane> pausable = [.. lanes.Where(lane => lane.Pausable is not null)];
        using var wake = stop.Token.Register(() => HandTo(null));
        void Work(int thread)
        {
            if (thread == 0)
                Supervise(review);
            else
                RunPausable(pausable[thread - 1]);
        }
        Workers.Run(1 + pausable.Count, Work, onFailure: stop.Cancel);
    }

    private void Supervise(Action review)
    {
        while (!stop.IsCancellationRequested && Next() is { } lane)
        {
            long began = Stopwatch.GetTimestamp();
            HandTo(lane);
            if (lane.Restartable is null)
                WaitOut(lane);
            else
                Restart(lane);
            lane.Used += Stopwatch.GetElapsedTime(began).TotalSeconds;
            HandTo(null);
            if (!stop.IsCancellationRequested)
                review();
        }
    }

    // The lane that will be furthest behind its share even after its turn.
    private Lane? Next()
    {
        static double Standing(Lane lane) => (lane.Used + lane.Turn) / lane.Weight;
        Lane? next = null;
        foreach (Lane lane in lanes)
        {
            if (!lane.IsOver && (next is null || Standing(lane) < Standing(next)))
                next = lane;
        }
        return next;
    }

    private void Restart(Lane lane)
    {
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        turn.CancelAfter(TimeSpan.FromSeconds(lane.Turn));
        lane.IsOver = !lane.Restartable!(turn.Token);
        if (turn.IsCancellationRequested)
            lane.Turn *= 2;
    }

    private void WaitOut(Lane lane)
    {
        lock (gate)
        {
            if (!lane.IsOver && !stop.IsCancellationRequested)
                Monitor.Wait(gate, TimeSpan.FromSeconds(lane.Turn));
        }
    }

    private void RunPausable(Lane lane)
    {
        try
        {
            AwaitTurn(lane);
            if (!stop.IsCancellationRequested)
                lane.Pausable!(() => AwaitTurn(lane));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The race is over.
        }
        lock (gate)
        {
            lane.IsOver = true;
            Monitor.PulseAll(gate);
        }
    }

    private void AwaitTurn(Lane lane)
    {
        if (current == lane)
            return;
        lock (gate)
        {
            while (current != lane && !stop.IsCancellationRequested)
                Monitor.Wait(gate);
        }
    }

    private void HandTo(Lane? lane)
    {
        lock (gate)
        {
            current = lane;
            Monitor.PulseAll(gate);
        }
    }
}
