using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ExactPhf.Vectors;

/// <summary>Small helpers for inner loops.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Skips the JIT's slow first tier, in which a short search would spend all its time.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;

    /// <summary>Spare elements after a list, so that a whole register can be read or written at its end.</summary>
    public const int Padding = 32;

    // A search has a few tables for each thread and row.
    private const long MostTableBytes = Limits.Memory / 16;

    /// <summary>An element, with no bounds check.</summary>
    [MethodImpl(Inline)]
    public static ref T At<T>(this T[] array, int index) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);

    [MethodImpl(Inline)]
    public static int LowestBit<T>(T word) where T : IBinaryInteger<T> =>
        int.CreateTruncating(T.TrailingZeroCount(word));

    /// <summary>The greater of a number and zero, without a branch that the processor could mispredict.</summary>
    [MethodImpl(Inline)]
    public static int Positive(int value) => value & ~(value >> 31);

    /// <summary>The lesser of two numbers, likewise.</summary>
    [MethodImpl(Inline)]
    public static int Least(int a, int b) => a - Positive(a - b);

    /// <summary>Writes the set of the first <paramref name="count"/> numbers.</summary>
    [MethodImpl(Inline)]
    public static void FillOnes(ref ulong set, int width, int count)
    {
        for (int i = 0; i < width; i++)
        {
            int left = Math.Max(0, count - 64 * i);
            Unsafe.Add(ref set, i) = left >= 64 ? ulong.MaxValue : (1UL << left) - 1;
        }
    }

    /// <summary>
    /// The bits in one register of 1, 2, 4 or 8 words. Spelt out, as the JIT would not unroll a
    /// loop.
    /// </summary>
    [MethodImpl(Inline)]
    public static int PopCount(ref ulong set, int words)
    {
        int count = BitsAt(ref set, 0);
        if (words >= 2)
            count += BitsAt(ref set, 1);
        if (words >= 4)
            count += BitsAt(ref set, 2) + BitsAt(ref set, 3);
        if (words >= 8)
            count += BitsAt(ref set, 4) + BitsAt(ref set, 5) + BitsAt(ref set, 6) + BitsAt(ref set, 7);
        return count;
    }

    /// <summary>Makes room for <paramref name="length"/> elements and the padding, keeping the contents.</summary>
    [MethodImpl(Inline)]
    public static void Reserve<T>(ref T[] array, long length)
    {
        if (array.Length < length + Padding)
            Array.Resize(ref array, RoomFor<T>(length));
    }

    /// <summary>Scrambles a word, and maps zero to zero.</summary>
    [MethodImpl(Inline)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ value >> 32) * 0x9E3779B97F4A7C15;
        value = (value ^ value >> 29) * 0xBF58476D1CE4E5B9;
        return value ^ value >> 32;
    }

    /// <summary>How many elements to allocate for a table that has outgrown its array.</summary>
    public static int RoomFor<T>(long length)
    {
        if (length * Unsafe.SizeOf<T>() > MostTableBytes)
        {
            throw new OutOfReachException(
                $"The search needs a table of more than {MostTableBytes >> 20} MB for each thread and row.");
        }
        return (int)(length + length / 4) + Padding;
    }

    [MethodImpl(Inline)]
    private static int BitsAt(ref ulong set, int word) => BitOperations.PopCount(Unsafe.Add(ref set, word));
}
