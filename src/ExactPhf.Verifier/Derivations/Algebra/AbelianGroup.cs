namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A product of cyclic groups. An element is a number in mixed radix, with the first modulus least
/// significant.
/// </summary>
internal sealed class AbelianGroup
{
    private readonly int[] moduli;

    /// <exception cref="RejectedException">A modulus is below 2, or the group is too large.</exception>
    public AbelianGroup(int[] moduli)
    {
        long order = moduli.Aggregate(1L, (product, modulus) => Counting.Times(product, modulus));
        RejectedException.Unless(moduli.All(modulus => modulus >= 2), "a modulus is below 2");
        RejectedException.Unless(order <= DerivationLimits.Size, "the group is too large");
        this.moduli = moduli;
        Order = (int)order;
    }

    public int Order { get; }

    /// <summary>Reads the number of moduli and then each, and hands back the numbers that follow.</summary>
    public static AbelianGroup Read(int[] numbers, out int[] rest)
    {
        RejectedException.Unless(numbers.Length > 0 && numbers[0] < numbers.Length, "the group is missing");
        int end = 1 + numbers[0];
        rest = numbers[end..];
        return new AbelianGroup(numbers[1..end]);
    }

    public int Add(int a, int b) => Combine(a, b, sign: 1);

    public int Subtract(int a, int b) => Combine(a, b, sign: -1);

    private int Combine(int a, int b, int sign)
    {
        int result = 0;
        int unit = 1;
        foreach (int modulus in moduli)
        {
            long digit = ((long)modulus + a % modulus + sign * (b % modulus)) % modulus;
            result += (int)digit * unit;
            a /= modulus;
            b /= modulus;
            unit *= modulus;
        }
        return result;
    }
}
