using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Walks the tree of classes depth first on several threads. A worker that meets a child while the shared
/// queue is short leaves it there for the others.
/// </summary>
internal sealed class TreeWalk(LiftingContext context, SearchSettings settings, CancellationToken token)
{
    // A worker adds its tally to the shared one after so many classes of one level.
    private const int ClassesPerReport = 1024;

    private readonly BaseQueue queue = new(settings.Threads);
    private readonly long[] bases = new long[context.Plan.Top.Rows];
    private readonly Walker?[] walkers = new Walker[settings.Threads];
    private Pattern? family;

    /// <summary>Whether to keep the <see cref="DoubleCounts"/>, which is slower.</summary>
    public bool CountsTwice { get; init; }

    /// <summary>For each number of rows, the classes lifted so far.</summary>
    public IReadOnlyList<long> Bases => bases;

    /// <summary>For the listed levels below the roots, over all calls so far.</summary>
    public DoubleCount[] DoubleCounts =>
        DoubleCount.Sum(walkers.OfType<Walker>().SelectMany(walker => walker.Counter.Counts));

    /// <summary>A family, unless none descends from the roots. After a null it may be called again.</summary>
    public Pattern? FindFamily(IEnumerable<Pattern> roots)
    {
        queue.AddRoots(roots);
        Workers.Run(settings.Threads, Work, queue.Stop);
        return family;
    }

    private void Work(int thread)
    {
        Walker walker = walkers[thread] ??= NewWalker();
        try
        {
            for (bool wasBusy = false; queue.Take(wasBusy) is { } basis; wasBusy = true)
                Descend(walker, basis);
        }
        catch (OperationCanceledException) when (queue.IsStopped)
        {
            // Another worker has found a family, or has failed and will say so.
        }
        Publish(walker.Tally);
    }

    private Walker NewWalker()
    {
        var worker = new LiftingWorker(context, new Heartbeat(Pace, token));
        return new Walker(worker, new BroodCounter(worker), new long[bases.Length]);
    }

    private void Pace()
    {
        settings.Pace?.Invoke();
        if (queue.IsStopped)
            throw new OperationCanceledException();
    }

    // False once the walk is to stop.
    private bool Descend(Walker walker, Pattern basis)
    {
        if (++walker.Tally[basis.Rows] == ClassesPerReport)
            Publish(walker.Tally);
        if (!walker.Worker.TryFinish(basis, out Pattern? found))
            return DescendToChildren(walker, basis);
        if (found is not null)
        {
            family = found;
            queue.Stop();
        }
        return !queue.IsStopped;
    }

    private bool DescendToChildren(Walker walker, Pattern basis)
    {
        bool Visit(Pattern child) => queue.TryShare(child) || Descend(walker, child);
        bool isCounted = CountsTwice && basis.Rows < context.LastListedLevel;
        if (!isCounted)
            return walker.Worker.FruitfulChildren(basis, Visit);
        foreach (int columns in context.Targets(basis))
        {
            if (!walker.Counter.Children(basis, columns, (child, _) => Visit(child)))
                return false;
        }
        return true;
    }

    private void Publish(long[] tally)
    {
        long total = 0;
        for (int rows = 0; rows < tally.Length; rows++)
            total += Interlocked.Add(ref bases[rows], tally[rows]);
        Array.Clear(tally);
        settings.Report?.Invoke($"{total:N0} classes lifted");
    }

    private sealed record Walker(LiftingWorker Worker, BroodCounter Counter, long[] Tally);
}
