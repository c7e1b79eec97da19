using System.Runtime.ExceptionServices;

namespace ExactPhf.Verifier;

/// <summary>
/// Shares numbered tasks among threads. Most checks accept when they find nothing, so the finished
/// tasks are counted: work that was skipped must never read as acceptance.
/// </summary>
internal static class Tasks
{
    public const int MostThreads = 1024;

    private const int StackBytes = 16 << 20;

    /// <summary>Runs every task, starting them in order, or throws the first failure.</summary>
    /// <param name="count">The tasks are 0 to count - 1.</param>
    /// <param name="threads">At least 1.</param>
    /// <param name="run">Takes the number of its thread, and that of a task.</param>
    /// <param name="onFailure">Called after a failure, to stop the tasks that are still running.</param>
    public static void Run(int count, int threads, Action<int, int> run, Action? onFailure = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        int started = 0;
        int finished = 0;
        ExceptionDispatchInfo? failure = null;

        // Threads of the pool would starve the timer that enforces a time limit.
        var others = new List<Thread>();
        for (int number = 1; number < Math.Min(Math.Min(threads, count), MostThreads); number++)
        {
            int thread = number;
            others.Add(new Thread(() => Work(thread), StackBytes) { IsBackground = true });
        }
        others.ForEach(thread => thread.Start());
        Work(0);
        others.ForEach(thread => thread.Join());

        failure?.Throw();
        if (finished != count)
            throw new InvalidOperationException($"The verifier finished {finished} of {count} tasks.");

        void Work(int thread)
        {
            try
            {
                while (Volatile.Read(ref failure) is null)
                {
                    int task = Interlocked.Increment(ref started) - 1;
                    if (task >= count)
                        return;
                    run(thread, task);
                    Interlocked.Increment(ref finished);
                }
            }
            catch (Exception thrown)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
                onFailure?.Invoke();
            }
        }
    }
}
