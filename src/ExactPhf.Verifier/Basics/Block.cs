using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Verifier;

/// <summary>A set of numbers from 0 to 511, a bit each, which fits the widest registers.</summary>
internal readonly struct Block(Vector512<ulong> bits)
{
    public const int Size = 512;

    private const int LaneBits = 64;

    private readonly Vector512<ulong> bits = bits;

    public static Block All => new(Vector512<ulong>.AllBitsSet);

    public bool IsEmpty => bits == Vector512<ulong>.Zero;

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => CountIn(bits.GetLower()) + CountIn(bits.GetUpper());
    }

    /// <summary>The least member of a set that is not empty.</summary>
    public int Lowest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ulong emptyLanes = Vector512.Equals(bits, Vector512<ulong>.Zero).ExtractMostSignificantBits();
            int lane = BitOperations.TrailingZeroCount(~emptyLanes);
            return lane * LaneBits + BitOperations.TrailingZeroCount(bits[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator &(Block a, Block b) => new(a.bits & b.bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator |(Block a, Block b) => new(a.bits | b.bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator ~(Block a) => new(~a.bits);

    /// <summary>Sets each block of a longer set. For a few blocks this is quicker than the span's own method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill(Span<Block> set, Block value)
    {
        for (int block = 0; block < set.Length; block++)
            set[block] = value;
    }

    /// <summary>Adds to a longer set the members of another, which may have blocks to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Unite(Span<Block> set, ReadOnlySpan<Block> other)
    {
        other = other[..set.Length];
        for (int block = 0; block < set.Length; block++)
            set[block] |= other[block];
    }

    /// <summary>Keeps in a longer set only the members of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Intersect(Span<Block> set, ReadOnlySpan<Block> other)
    {
        other = other[..set.Length];
        for (int block = 0; block < set.Length; block++)
            set[block] &= other[block];
    }

    /// <summary>The blocks that it takes to hold so many numbers.</summary>
    public static int Needed(int count) => (count + Size - 1) / Size;

    /// <summary>The set of one number; empty if the number is out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Only(int number)
    {
        var isItsLane = Vector512.Equals(Vector512<long>.Indices, LaneOf(number));
        return new(isItsLane.AsUInt64() & Vector512.Create(1UL << number));
    }

    /// <summary>The numbers from this one up, which may be out of range on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block AtLeast(int number)
    {
        var isItsLane = Vector512.Equals(Vector512<long>.Indices, LaneOf(number));
        var isLaterLane = Vector512.GreaterThan(Vector512<long>.Indices, LaneOf(number));
        return new(isLaterLane.AsUInt64() | (isItsLane.AsUInt64() & Vector512.Create(~0UL << number)));
    }

    // A shift rounds down, below zero too. Within the lane, C# shifts by the number modulo 64.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> LaneOf(int number) => Vector512.Create((long)(number >> 6));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountIn(Vector256<ulong> half) =>
        BitOperations.PopCount(half[0]) + BitOperations.PopCount(half[1])
        + BitOperations.PopCount(half[2]) + BitOperations.PopCount(half[3]);
}
