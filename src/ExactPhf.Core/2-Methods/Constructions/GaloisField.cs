namespace ExactPhf.Constructions;

/// <summary>GF(q). An element's base-p digits are its coefficients; products come from the powers of a primitive element.</summary>
internal sealed class GaloisField
{
    private readonly int prime;
    private readonly int[] power, log;

    public GaloisField(int order)
    {
        (Order, prime, power, log) = (order, LeastFactor(order), new int[order - 1], new int[order]);
        // Try each rule x^k = reduction until x generates every unit, which also makes the ring a field.
        for (int reduction = 1, count = 0, element = 0; count != order - 1 || element != 1; reduction++)
        {
            (count, element) = (0, 1);
            do
            {
                (power[count], log[element]) = (element, count);
                count++;
                element = AddMultiple(element % (order / prime) * prime, reduction, element / (order / prime));
            }
            while (element != 1 && count < order - 1);
        }
    }

    public int Order { get; }

    public static int NextPrimePower(int least)
    {
        for (int order = Math.Max(2, least); ; order++)
        {
            int rest = order;
            for (int factor = LeastFactor(order); rest % factor == 0;)
                rest /= factor;
            if (rest == 1)
                return order;
        }
    }

    public int Add(int a, int b) => AddMultiple(a, b, 1);

    public int Multiply(int a, int b) => a == 0 || b == 0 ? 0 : power[(log[a] + log[b]) % (Order - 1)];

    private static int LeastFactor(int number) => Enumerable.Range(2, (int)Math.Sqrt(number)).FirstOrDefault(factor => number % factor == 0, number);

    private int AddMultiple(int a, int b, long times)
    {
        int sum = 0;
        for (int unit = 1; a > 0 || b > 0; a /= prime, b /= prime, unit *= prime)
            sum += (int)((a % prime + times * (b % prime)) % prime) * unit;
        return sum;
    }
}
