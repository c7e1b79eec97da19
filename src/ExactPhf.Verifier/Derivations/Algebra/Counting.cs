namespace ExactPhf.Verifier.Derivations;

/// <summary>Arithmetic on sizes that cannot overflow: a result past <see cref="Huge"/> is cut to it.</summary>
internal static class Counting
{
    /// <summary>More than any size of a node, and small enough to multiply by another such number.</summary>
    public const long Huge = int.MaxValue;

    public static long Times(long a, long b) => Math.Min(Huge, Math.Min(Huge, a) * Math.Min(Huge, b));

    public static long Power(long radix, int exponent)
    {
        long power = 1;
        // 2^31 is huge already.
        for (int factor = 0; factor < Math.Min(exponent, 31); factor++)
            power = Times(power, radix);
        return power;
    }

    public static long Binomial(int total, int chosen)
    {
        if (chosen > total)
            return 0;
        long count = 1;
        // The partial results only grow, so one that is huge settles it.
        for (int taken = 0; taken < Math.Min(chosen, total - chosen) && count < Huge; taken++)
            count = count * (total - taken) / (taken + 1);
        return Math.Min(Huge, count);
    }

    public static int Ceiling(long dividend, long divisor) => (int)((dividend + divisor - 1) / divisor);

    /// <summary>The digits that it takes to number so many things. The radix is at least 2.</summary>
    public static int Length(long count, int radix)
    {
        int length = 0;
        for (long power = 1; power < count; power *= radix)
            length++;
        return length;
    }

    /// <summary>A digit of a number; place 0 is the least significant.</summary>
    public static int Digit(int number, int radix, int place)
    {
        for (; place > 0 && number > 0; place--)
            number /= radix;
        return number % radix;
    }
}
