using System.Runtime.CompilerServices;

namespace ExactPhf.Verifier;

/// <summary>
/// The memory that the check of one section holds, over all its threads. Whatever a certificate can
/// make large is charged here before it is allocated.
/// </summary>
internal sealed class MemoryBudget(long mostBytes = MemoryBudget.Ceiling)
{
    public const long Ceiling = 2L << 30;

    private long taken;

    /// <exception cref="RejectedException">The total is past the ceiling.</exception>
    public void Take(long bytes)
    {
        if (Interlocked.Add(ref taken, bytes) > mostBytes)
            throw RejectedException.PastLimit($"the check is past its limit of {mostBytes >> 20:N0} MB of memory");
    }

    public void Release(long bytes) => Interlocked.Add(ref taken, -bytes);

    /// <summary>A budget of its own for a step that keeps nothing: what is left of this one.</summary>
    public MemoryBudget Rest() => new(mostBytes) { taken = Interlocked.Read(ref taken) };

    /// <summary>As many of these threads as fit into half of what is left, and at least one.</summary>
    public int ThreadsFor(int threads, double bytesEach) =>
        (int)Math.Clamp((mostBytes - Interlocked.Read(ref taken)) / 2 / bytesEach, 1, threads);

    /// <summary>Makes an array at least this long, and keeps its contents.</summary>
    /// <param name="array">An array that only this method has ever made longer.</param>
    /// <param name="length">The least length.</param>
    /// <param name="heldBytes">What each item refers to, beside its own size.</param>
    public void Reserve<T>(ref T[] array, long length, int heldBytes = 0)
    {
        if (array.Length < length)
            Grow(ref array, length, Unsafe.SizeOf<T>() + heldBytes);
    }

    private void Grow<T>(ref T[] array, long length, long bytesEach)
    {
        long oldLength = array.Length;
        long newLength = Math.Max(length, oldLength + oldLength / 2);
        Take(newLength * bytesEach);
        Array.Resize(ref array, checked((int)newLength));
        Release(oldLength * bytesEach);
    }
}
