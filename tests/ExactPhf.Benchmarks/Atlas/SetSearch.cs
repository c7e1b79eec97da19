using ExactPhf.Planning;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Benchmarks;

/// <summary>
/// Large lists of pairs for <see cref="AdditiveSet"/>. Each trial draws a group and the pairs that
/// are allowed, and then walks: it takes a pair in if that closes no triangle, or if dropping one
/// other pair mends all that it closes.
/// </summary>
internal sealed class SetSearch
{
    private const int StepsOfATrial = 200_000;

    // Now and then a pair is dropped for nothing, to leave a plateau.
    private const int StepsBetweenDrops = 400;

    // In a larger group there are too many pairs to allow them all.
    private const int LargestOrderWithAllPairs = 24;

    private const int None = -1;

    private readonly int[] moduli;
    private readonly int[,] sum;
    private readonly int[,] difference;
    private readonly Pair[] allowed;
    private readonly List<Pair> chosen = [];

    private SetSearch(int[] moduli, Func<int, int>? map)
    {
        this.moduli = moduli;
        var group = new AbelianGroup(moduli);
        int[] elements = [.. Enumerable.Range(0, group.Order)];
        sum = new int[group.Order, group.Order];
        difference = new int[group.Order, group.Order];
        foreach (int a in elements)
        {
            foreach (int b in elements)
            {
                sum[a, b] = group.Add(a, b);
                difference[a, b] = group.Subtract(a, b);
            }
        }
        allowed =
        [
            .. from s in elements
               from t in map is null ? elements : [map(s)]
               select new Pair(s, t, difference[t, s]),
        ];
    }

    public static void Run(int[] orders, TimeSpan time)
    {
        var file = new AlgebraFile();
        var random = new Random(file.Seed);
        foreach (int order in orders.Where(order => order >= 3))
        {
            int toBeat = file.Plans.Where(plan => plan.Step == AdditiveSet.Name && plan.Symbols <= order)
                .Select(plan => plan.Columns + order - plan.Symbols)
                .Append(2 * order)
                .Max();
            Plan? best = null;
            using var deadline = new CpuDeadline(time);
            while (!deadline.Token.IsCancellationRequested && Draw(order, random) is { } search)
            {
                var found = search.Walk(random);
                if (found.Columns > (best?.Columns ?? toBeat))
                    best = found;
            }
            if (best is not null)
                file.Add(best);
        }
    }

    // The pairs (s, 2s) and (s, ws), where w^2 = w - 1, close the fewest triangles, since their
    // triangles are symmetric. The group is put together from factors that have one of these maps.
    private static SetSearch? Draw(int order, Random random)
    {
        const int Tries = 100;
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            var factors = new List<Factor>();
            for (int left = order; left > 1; left /= factors[^1].Order)
            {
                int[] divisors = [.. Enumerable.Range(2, left - 1).Where(divisor => left % divisor == 0)];
                factors.Add(DrawFactor(divisors[random.Next(divisors.Length)], random));
            }
            int[] moduli = [.. factors.SelectMany(factor => factor.Moduli)];
            if (order <= LargestOrderWithAllPairs && random.Next(2) == 0)
                return new SetSearch(moduli, map: null);
            if (factors.All(factor => factor.Map is not null))
                return new SetSearch(moduli, element => Apply(factors, element));
        }
        return null;
    }

    private static Factor DrawFactor(int order, Random random)
    {
        var choices = new List<Factor>();
        foreach (int multiplier in Enumerable.Range(2, order - 2))
        {
            if ((multiplier == 2 && order % 2 == 1) || (multiplier * multiplier - multiplier + 1) % order == 0)
                choices.Add(new([order], element => element * multiplier % order));
        }
        // On a square, w sends (x, y) to (-y, x + y).
        int side = (int)Math.Sqrt(order);
        int Turn(int element) => (side - element / side) % side + side * ((element + element / side) % side);
        if (side * side == order)
            choices.Add(new([side, side], Turn));
        return choices.Count == 0 ? new([order], null) : choices[random.Next(choices.Count)];
    }

    private static int Apply(List<Factor> factors, int element)
    {
        int image = 0;
        int unit = 1;
        foreach (var factor in factors)
        {
            image += unit * factor.Map!(element / unit % factor.Order);
            unit *= factor.Order;
        }
        return image;
    }

    private Plan Walk(Random random)
    {
        int order = sum.GetLength(0);
        int[] placeOfT = [.. Enumerable.Repeat(None, order)];
        int[] placeOfGap = [.. placeOfT];
        Pair[] best = [];
        for (int step = 1; step <= StepsOfATrial; step++)
        {
            var pair = allowed[random.Next(allowed.Length)];
            ulong droppable = Droppable(pair, placeOfT, placeOfGap);
            bool isForced = step % StepsBetweenDrops == 0 && chosen.Count > 0;
            if (droppable == 0 && !isForced)
                continue;
            if (isForced)
                chosen.RemoveAt(random.Next(chosen.Count));
            else if (droppable != ulong.MaxValue)
                chosen[RandomBit(droppable, random)] = pair;
            else if (chosen.Count < 63)
                chosen.Add(pair);
            Index(placeOfT, placeOfGap);
            if (chosen.Count > best.Length)
                best = [.. chosen];
        }
        var sizes = new Sizes(3, order * best.Length, order, FamilyType.Perfect(3).Types);
        int[] numbers = [moduli.Length, .. moduli, .. best.SelectMany(pair => new[] { pair.S, pair.T })];
        return new Plan(AdditiveSet.Name, sizes, [], numbers);
    }

    // The chosen pairs, as bits, that lie in every triangle s + gap = t through the new pair.
    private ulong Droppable(Pair pair, int[] placeOfT, int[] placeOfGap)
    {
        ulong common = ulong.MaxValue;
        for (int place = 0; place < chosen.Count && common != 0; place++)
        {
            var other = chosen[place];
            if (other.S == pair.S || other.T == pair.T || other.Gap == pair.Gap)
                common &= 1UL << place;
            ReadOnlySpan<int> thirds =
            [
                placeOfT[sum[pair.S, other.Gap]],
                placeOfT[sum[other.S, pair.Gap]],
                placeOfGap[difference[pair.T, other.S]],
            ];
            foreach (int third in thirds)
            {
                if (third != None)
                    common &= 1UL << place | 1UL << third;
            }
        }
        return common;
    }

    private void Index(int[] placeOfT, int[] placeOfGap)
    {
        Array.Fill(placeOfT, None);
        Array.Fill(placeOfGap, None);
        for (int place = 0; place < chosen.Count; place++)
        {
            placeOfT[chosen[place].T] = place;
            placeOfGap[chosen[place].Gap] = place;
        }
    }

    // At most two bits are set.
    private static int RandomBit(ulong bits, Random random) =>
        (int)(random.Next(2) == 0 ? ulong.TrailingZeroCount(bits) : ulong.Log2(bits));

    private readonly record struct Pair(int S, int T, int Gap);

    private sealed record Factor(int[] Moduli, Func<int, int>? Map)
    {
        public int Order => Moduli.Aggregate((product, modulus) => product * modulus);
    }
}
