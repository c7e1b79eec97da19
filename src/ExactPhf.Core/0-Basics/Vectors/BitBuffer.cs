using System.Runtime.CompilerServices;

namespace ExactPhf.Vectors;

/// <summary>
/// Room for bit sets, pinned on a cache line. A register that straddles two lines loads at half speed,
/// and after a store its words cannot be read back without a stall.
/// </summary>
internal unsafe struct BitBuffer
{
    private ulong[]? array;
    private ulong* first;

    /// <summary>Makes room for so many words. What was there may be lost.</summary>
    [MethodImpl(Hot.Inline)]
    public void Reserve(long length)
    {
        if (array is null || array.Length < length + Hot.Padding)
            Grow(length);
    }

    /// <summary>A word, with no bounds check.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ref ulong At(int index) => ref first[(uint)index];

    [MethodImpl(Hot.Inline)]
    public readonly Span<ulong> Slice(int start, int length) => new(first + start, length);

    private void Grow(long length)
    {
        array = GC.AllocateArray<ulong>(Hot.RoomFor<ulong>(length), pinned: true);
        first = (ulong*)((nint)Unsafe.AsPointer(ref array[0]) + 63 & ~63);
    }
}
