namespace ExactPhf;

/// <summary>
/// A job found its result, and then could not write a file or add to a store. The result is not
/// lost: it is here.
/// </summary>
/// <typeparam name="T">What the job returns.</typeparam>
public sealed class UnsavedResultException<T> : IOException
{
    internal UnsavedResultException(T result, Exception failure) : base(failure.Message, failure) =>
        Result = result;

    /// <summary>What the job would have returned.</summary>
    public T Result { get; }
}

/// <summary>
/// The writes of one job. One that fails does not end the job: the failure is held back until there
/// is a result to hand over with it. Thread-safe.
/// </summary>
internal sealed class Saves
{
    private Exception? first;

    public bool HasFailed => first is not null;

    /// <summary>Returns whether the write succeeded.</summary>
    public bool Try(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            Interlocked.CompareExchange(ref first, failure, null);
            return false;
        }
    }

    /// <exception cref="UnsavedResultException{T}">A write has failed.</exception>
    public T Deliver<T>(T result) => first is null ? result : throw new UnsavedResultException<T>(result, first);

    // A folder that has gone since it was tried is refused as bad input. A contradiction is no
    // failure to write: it puts the result itself in doubt.
    private static bool IsWriteFailure(Exception failure) =>
        AtomicFile.IsFileFailure(failure)
        || failure is ExactPhfException and not (ContradictionException or OutOfReachException);
}
