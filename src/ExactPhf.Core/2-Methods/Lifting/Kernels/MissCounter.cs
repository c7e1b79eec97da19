using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// Counts, for a whole block of words at once, how many of some sets each word is missing from. Each
/// binary digit of the counts is a register. The counts start so high that one miss too many overflows.
/// </summary>
internal static class MissCounter<TBlock> where TBlock : struct, ILanes<TBlock, ulong>
{
    /// <summary>What six binary digits hold.</summary>
    public const int MostMisses = 63;

    /// <summary>Keeps the words that are missing from at most <paramref name="allowed"/> of the sets.</summary>
    /// <param name="alive">The words.</param>
    /// <param name="sets">The block of set 0.</param>
    /// <param name="stride">The distance between the sets.</param>
    /// <param name="numbers">The sets to count. Up to three at the end are passed over.</param>
    /// <param name="allowed">At most <see cref="MostMisses"/>.</param>
    [MethodImpl(Hot.Loop)]
    public static TBlock AtMost(TBlock alive, ref ulong sets, int stride, ReadOnlySpan<int> numbers, int allowed)
    {
        int start = MostMisses - allowed;
        TBlock ones = Digit(start, 0), twos = Digit(start, 1), fours = Digit(start, 2);
        TBlock eights = Digit(start, 3), sixteens = Digit(start, 4), thirtyTwos = Digit(start, 5);
        for (int i = 3; i < numbers.Length; i += 4)
        {
            TBlock a = ~TBlock.Load(ref Unsafe.Add(ref sets, numbers[i - 3] * stride));
            TBlock b = ~TBlock.Load(ref Unsafe.Add(ref sets, numbers[i - 2] * stride));
            TBlock c = ~TBlock.Load(ref Unsafe.Add(ref sets, numbers[i - 1] * stride));
            TBlock d = ~TBlock.Load(ref Unsafe.Add(ref sets, numbers[i] * stride));
            TBlock firstCarry = Add(ref ones, a, b);
            TBlock carry = Add(ref twos, firstCarry, Add(ref ones, c, d));
            alive &= ~Add(ref thirtyTwos, Add(ref sixteens, Add(ref eights, Add(ref fours, carry))));
            if (alive.NonZero == 0)
                break;
        }
        return alive;
    }

    [MethodImpl(Hot.Inline)]
    private static TBlock Digit(int number, int place) => TBlock.Fill((ulong)-(long)(number >> place & 1));

    // Adds to one digit, and returns the carry.
    [MethodImpl(Hot.Inline)]
    private static TBlock Add(ref TBlock digit, TBlock a, TBlock b)
    {
        TBlock either = a ^ b;
        TBlock carry = a & b | either & digit;
        digit ^= either;
        return carry;
    }

    [MethodImpl(Hot.Inline)]
    private static TBlock Add(ref TBlock digit, TBlock a)
    {
        TBlock carry = digit & a;
        digit ^= a;
        return carry;
    }
}
