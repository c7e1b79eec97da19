namespace ExactPhf.Solvers.Engines;

/// <summary>
/// Runs a native solver so that cancellation ends the wait within a second, whatever the solver is
/// doing. It runs on a thread of its own, which is asked to stop and, failing that, abandoned.
/// </summary>
internal sealed class NativeCall
{
    private static readonly TimeSpan Nudge = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(800);

    private readonly Lock gate = new();
    private Action? stop;

    private NativeCall(CancellationToken token) => Token = token;

    public CancellationToken Token { get; }

    /// <summary>Runs <paramref name="work"/>, which must free what it made even if it is abandoned.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled and did not return in time.</exception>
    public static T Run<T>(Func<NativeCall, T> work, CancellationToken token)
    {
        var call = new NativeCall(token);
        Task<T> task = Task.Factory.StartNew(
            () => work(call), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        WaitHandle.WaitAny([((IAsyncResult)task).AsyncWaitHandle, token.WaitHandle]);

        // A request to stop is lost if it comes before the solver has started, so it is repeated.
        for (var waited = TimeSpan.Zero; !task.IsCompleted && waited < Grace; waited += Nudge)
        {
            lock (call.gate)
                call.stop?.Invoke();
            Task.WaitAny([task], Nudge);
        }
        return task.IsCompleted ? task.GetAwaiter().GetResult() : throw new OperationCanceledException(token);
    }

    /// <summary>Calls the solver. <paramref name="interrupt"/> is never called after this returns.</summary>
    public T Solve<T>(Func<T> solve, Action interrupt)
    {
        Token.ThrowIfCancellationRequested();
        lock (gate)
            stop = interrupt;
        try
        {
            return solve();
        }
        finally
        {
            lock (gate)
                stop = null;
        }
    }
}
