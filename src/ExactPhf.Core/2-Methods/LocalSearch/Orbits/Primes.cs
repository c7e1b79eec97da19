namespace ExactPhf.LocalSearch.Orbits;

/// <summary>The prime factors of the small numbers that are orders of groups.</summary>
internal static class Primes
{
    /// <summary>Ascending, and with repeats.</summary>
    public static List<int> Factors(int number)
    {
        List<int> factors = [];
        for (int prime = 2; number > 1; prime++)
        {
            for (; number % prime == 0; number /= prime)
                factors.Add(prime);
        }
        return factors;
    }

    /// <summary>A random prime factor of a number above one.</summary>
    public static int DrawFactor(int number, Random random)
    {
        var factors = Factors(number);
        return factors[random.Next(factors.Count)];
    }
}
