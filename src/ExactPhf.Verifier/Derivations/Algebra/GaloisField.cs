namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// GF(q), for q = p^k. An element's base-p digits are the coefficients of a polynomial in x.
/// Products follow the rule x^k = r, for the least r under which x has order q - 1. Every nonzero
/// element is then a power of x and so has an inverse, which proves the ring a field.
/// </summary>
internal sealed class GaloisField
{
    public const int LargestOrder = 1 << 16;

    private readonly int prime;
    private readonly int[] power;
    private readonly int[] log;

    /// <exception cref="RejectedException">There is no field of this order.</exception>
    public GaloisField(int order)
    {
        RejectedException.Unless(order <= LargestOrder, $"a field is limited to {LargestOrder:N0} elements");
        RejectedException.Unless(IsPrimePower(order), $"there is no field of order {order}");
        Order = order;
        prime = LeastFactor(order);
        power = new int[order - 1];
        log = new int[order];
        int reduction = 1;
        while (!TryListPowers(reduction))
            reduction++;
    }

    public int Order { get; }

    public static bool IsPrimePower(int number)
    {
        if (number < 2)
            return false;
        int factor = LeastFactor(number);
        while (number % factor == 0)
            number /= factor;
        return number == 1;
    }

    public int Add(int a, int b) => AddMultiple(a, b, 1);

    public int Subtract(int a, int b) => AddMultiple(a, b, prime - 1);

    public int Multiply(int a, int b) => a == 0 || b == 0 ? 0 : power[(log[a] + log[b]) % (Order - 1)];

    /// <summary>The inverse of a nonzero element.</summary>
    public int Inverse(int a) => power[(Order - 1 - log[a]) % (Order - 1)];

    private static int LeastFactor(int number)
    {
        for (int factor = 2; (long)factor * factor <= number; factor++)
        {
            if (number % factor == 0)
                return factor;
        }
        return number;
    }

    // Whether the powers of x first return to 1 after q - 1 steps.
    private bool TryListPowers(int reduction)
    {
        int topUnit = Order / prime;
        int element = 1;
        for (int exponent = 0; exponent < Order - 1; exponent++)
        {
            if (exponent > 0 && element == 1)
                return false;
            power[exponent] = element;
            log[element] = exponent;
            element = AddMultiple(element % topUnit * prime, reduction, element / topUnit);
        }
        return element == 1;
    }

    // a + times * b, digit by digit.
    private int AddMultiple(int a, int b, long times)
    {
        if (prime == 2)
            return times == 0 ? a : a ^ b;
        int sum = 0;
        for (long unit = 1; a > 0 || b > 0; unit *= prime)
        {
            sum += (int)((a % prime + times * (b % prime)) % prime * unit);
            a /= prime;
            b /= prime;
        }
        return sum;
    }
}
