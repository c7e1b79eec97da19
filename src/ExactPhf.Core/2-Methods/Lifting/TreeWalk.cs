using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Walks the tree of classes depth first on several threads. A worker that meets a child while the
/// shared queue is short leaves it there for the others, so memory stays bounded however wide a level is.
/// </summary>
internal sealed class TreeWalk(LiftingContext context, SearchSettings settings, CancellationToken token)
{
    private readonly Queue<Pattern> queue = new();
    private readonly long[] bases = new long[context.Plan.Top.Rows];
    private readonly LiftingWorker?[] workers = new LiftingWorker[settings.Threads];
    private readonly int shortQueue = settings.Threads == 1 ? 0 : 256 * settings.Threads;
    private Pattern? family;
    private int busy;
    private volatile bool stopped;

    /// <summary>For each number of rows, the classes lifted so far.</summary>
    public IReadOnlyList<long> Bases => bases;

    /// <summary>A family that descends from one of the roots, or null if none does. After a null it may be called again.</summary>
    public Pattern? FindFamily(IEnumerable<Pattern> roots)
    {
        foreach (var root in roots)
            queue.Enqueue(root);
        Workers.Run(settings.Threads, Work, Stop);
        return family;
    }

    private void Work(int index)
    {
        var worker = workers[index] ??= new LiftingWorker(context, new Heartbeat(() =>
        {
            settings.Pace?.Invoke();
            if (stopped)
                throw new OperationCanceledException();
        }, token));
        var tally = new long[bases.Length];
        try
        {
            for (bool first = true; Take(first) is { } basis; first = false)
                Descend(worker, basis, tally);
        }
        catch (OperationCanceledException) when (stopped)
        {
            // Another worker has found a family, or has failed and will say so.
        }
        Publish(tally);
    }

    private Pattern? Take(bool first)
    {
        lock (queue)
        {
            busy -= first ? 0 : 1;
            while (queue.Count == 0 && busy > 0 && !stopped)
                Monitor.Wait(queue);
            if (stopped || queue.Count == 0)
            {
                Monitor.PulseAll(queue);
                return null;
            }
            busy++;
            return queue.Dequeue();
        }
    }

    private bool Share(Pattern child)
    {
        // Read without the lock: a stale count only changes who does the work.
        if (queue.Count >= shortQueue)
            return false;
        lock (queue)
        {
            queue.Enqueue(child);
            Monitor.Pulse(queue);
        }
        return true;
    }

    private void Stop()
    {
        lock (queue)
        {
            stopped = true;
            Monitor.PulseAll(queue);
        }
    }

    private bool Descend(LiftingWorker worker, Pattern basis, long[] tally)
    {
        if (++tally[basis.Rows] == 1024)
            Publish(tally);
        if (basis.Rows < bases.Length - 1)
        {
            return Array.TrueForAll(context.Targets(basis), columns =>
                worker.Children(basis, columns, child => Share(child) || Descend(worker, child, tally)));
        }

        if (worker.Complete(basis) is not { } found)
            return !stopped;
        family = found;
        Stop();
        return false;
    }

    private void Publish(long[] tally)
    {
        for (int rows = 0; rows < tally.Length; rows++)
            Interlocked.Add(ref bases[rows], tally[rows]);
        Array.Clear(tally);
        settings.Report?.Invoke($"{bases.Sum():N0} classes lifted");
    }
}
