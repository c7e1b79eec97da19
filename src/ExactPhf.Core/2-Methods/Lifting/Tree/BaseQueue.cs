using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// The bases that wait for a worker. Workers add to it only while it is short, so memory stays bounded
/// however wide a level is. The work is over when it is empty and no worker is busy.
/// </summary>
internal sealed class BaseQueue(int threads)
{
    // Enough that no worker runs dry while another is between two children.
    private const int BasesPerThread = 256;

    private readonly Queue<Pattern> queue = new();
    private readonly int shortLength = threads == 1 ? 0 : BasesPerThread * threads;
    private int busy;
    private volatile bool isStopped;

    public bool IsStopped => isStopped;

    /// <summary>Only while no worker runs.</summary>
    public void AddRoots(IEnumerable<Pattern> roots)
    {
        foreach (Pattern root in roots)
            queue.Enqueue(root);
    }

    /// <summary>Waits for a base. Null when the work is over.</summary>
    /// <param name="wasBusy">Whether the caller has just finished a base that it took.</param>
    public Pattern? Take(bool wasBusy)
    {
        lock (queue)
        {
            busy -= wasBusy ? 1 : 0;
            while (queue.Count == 0 && busy > 0 && !isStopped)
                Monitor.Wait(queue);
            if (isStopped || queue.Count == 0)
            {
                Monitor.PulseAll(queue);
                return null;
            }
            busy++;
            return queue.Dequeue();
        }
    }

    /// <summary>False if the caller must search the base itself.</summary>
    public bool TryShare(Pattern basis)
    {
        // Read without the lock: a stale count only changes who does the work.
        if (queue.Count >= shortLength)
            return false;
        lock (queue)
        {
            queue.Enqueue(basis);
            Monitor.Pulse(queue);
        }
        return true;
    }

    public void Stop()
    {
        lock (queue)
        {
            isStopped = true;
            Monitor.PulseAll(queue);
        }
    }
}
