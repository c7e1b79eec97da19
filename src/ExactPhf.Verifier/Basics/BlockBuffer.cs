using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactPhf.Verifier;

/// <summary>
/// Room for blocks that start where the processor's cache lines do. In a plain array each block
/// straddles two lines, and is that much slower to read and write.
/// </summary>
internal sealed class BlockBuffer(MemoryBudget memory)
{
    private const int BlockBytes = Block.Size / 8;

    private byte[] bytes = [];
    private int offset;
    private int length;

    public Span<Block> All
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<byte, Block>(bytes.AsSpan(offset));
    }

    /// <summary>Makes room for at least so many blocks. The contents are lost if it has to grow.</summary>
    public void Reserve(long blocks)
    {
        if (blocks <= length)
            return;
        long newLength = Math.Max(blocks, length + length / 2);
        memory.Take((newLength + 1) * BlockBytes);
        memory.Release(bytes.Length);
        length = (int)newLength;
        bytes = GC.AllocateArray<byte>(checked((length + 1) * BlockBytes), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (BlockBytes - 1));
    }
}
