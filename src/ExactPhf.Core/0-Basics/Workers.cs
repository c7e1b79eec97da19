using System.Runtime.ExceptionServices;

namespace ExactPhf;

/// <summary>Runs long jobs on threads of their own: in the pool they would starve the timers of time limits.</summary>
internal static class Workers
{
    private const int StackBytes = 16 << 20;

    /// <summary>
    /// Runs <paramref name="work"/> once for each index, calls <paramref name="onFailure"/> when one
    /// throws, and rethrows the first fault after all have ended.
    /// </summary>
    public static void Run(int count, Action<int> work, Action? onFailure = null)
    {
        ExceptionDispatchInfo? failure = null;
        var gate = new Lock();
        void Guarded(int index)
        {
            try
            {
                work(index);
            }
            catch (Exception thrown)
            {
                lock (gate)
                {
                    // A cancellation is often just the echo of a real fault.
                    bool holdsEcho = failure?.SourceException is OperationCanceledException;
                    if (failure is null || (holdsEcho && thrown is not OperationCanceledException))
                        failure = ExceptionDispatchInfo.Capture(thrown);
                }
                onFailure?.Invoke();
            }
        }
        var others = new Thread[count - 1];
        for (int other = 0; other < others.Length; other++)
        {
            int index = other + 1;
            others[other] = new Thread(() => Guarded(index), StackBytes) { IsBackground = true };
            others[other].Start();
        }
        Guarded(0);
        foreach (var thread in others)
            thread.Join();
        failure?.Throw();
    }

    /// <summary>Maps items on several threads and keeps their order. The map also gets its thread's index.</summary>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, int threads, Func<int, TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        int next = -1;
        Run(Math.Clamp(items.Count, 1, threads), thread =>
        {
            for (int index; (index = Interlocked.Increment(ref next)) < items.Count;)
                results[index] = map(thread, items[index]);
        }, () => Interlocked.Exchange(ref next, items.Count));
        return results;
    }
}
