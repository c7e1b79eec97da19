using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// Draws abstract groups that may act on words. Most begin as a power of a cyclic group, which can
/// translate the words by an additive code. Then one generator is added at a time, which normalises
/// what is there by a random automorphism: that is how shifts, multipliers and negation combine
/// with a code and with each other. The groups are all soluble.
/// </summary>
internal sealed class RandomGroups(int rows, int symbols, Random random, Heartbeat heartbeat)
{
    // Random images of the generators make an automorphism often enough, or hardly ever.
    private const int AutomorphismTries = 24;

    // An extension that would overshoot the order is drawn again, so many times in all.
    private const int ExtensionTries = 8;

    // Each choice below has a usual way, and goes the other once in so many times, which keeps
    // every kind of group within reach.
    private const int OddsOfUnusual = 4;

    /// <summary>A group whose order is at most the given one, and mostly above half of it.</summary>
    public FiniteGroup Draw(int mostOrder)
    {
        var group = IsUnusual() ? FiniteGroup.Trivial : DrawPower(mostOrder);
        for (int tries = 0; tries < ExtensionTries && 2 * group.Order <= mostOrder; tries++)
            group = TryExtend(group, mostOrder) ?? group;
        return group;
    }

    /// <summary>The group with one more generator, or null if this draw is too large.</summary>
    public FiniteGroup? TryExtend(FiniteGroup group, int mostOrder)
    {
        int[] twist = IsUnusual() ? group.Elements : DrawAutomorphism(group);
        var powers = PowersOf(twist);

        // A power of the twist, of any order that divides its own; often the whole.
        int degree = powers.Count;
        while (degree > 1 && (group.Order * degree > mostOrder || IsUnusual()))
            degree /= Primes.DrawFactor(degree, random);
        twist = powers[powers.Count / degree % powers.Count];
        if (degree == 1 || IsUnusual())
            degree *= DrawCycleLength();

        // A prime that can turn neither rows nor symbols would act as the identity.
        bool canAct = Primes.Factors(degree)[^1] <= Math.Max(rows, symbols);
        if (!canAct || group.Order * degree > mostOrder)
            return null;
        var larger = group.Extend(degree, twist, DrawWrap(group, twist));
        heartbeat.Beat(larger.Order * larger.Order);
        return larger;
    }

    private bool IsUnusual() => random.Next(OddsOfUnusual) == 0;

    private FiniteGroup DrawPower(int mostOrder)
    {
        // Translations move all the symbols, or all but one, or any number.
        int moved = random.Next(3) switch
        {
            0 => symbols,
            1 => Math.Max(2, symbols - 1),
            _ => random.Next(2, symbols + 1),
        };
        int cycle = IsUnusual() ? moved : Primes.DrawFactor(moved, random);
        int mostDimension = 0;
        for (int order = cycle; order <= mostOrder; order *= cycle)
            mostDimension++;
        if (mostDimension == 0)
            return FiniteGroup.Trivial;

        // The larger of two draws, as large codes leave the fewest words to search.
        int dimension = 1 + Math.Max(random.Next(mostDimension), random.Next(mostDimension));
        var group = FiniteGroup.Power(cycle, dimension, isCode: !IsUnusual());
        heartbeat.Beat(group.Order * group.Order);
        return group;
    }

    private int DrawCycleLength() => random.Next(3) switch
    {
        // Short cycles fit anywhere.
        0 => random.Next(2, 4),
        // One, two or three cycles that take all the rows, or all but one.
        1 => Math.Max(2, (rows - random.Next(2)) / random.Next(1, 4)),
        _ => random.Next(2, Math.Max(rows, symbols) + 1),
    };

    // Mostly the identity, which makes a semidirect product.
    private int DrawWrap(FiniteGroup group, int[] twist)
    {
        if (!IsUnusual())
            return 0;
        int[] possible = Array.FindAll(
            group.Elements, element => twist[element] == element && group.IsCentral(element));
        return possible[random.Next(possible.Length)];
    }

    // From the identity up to the last before it comes round.
    private List<int[]> PowersOf(int[] map)
    {
        List<int[]> powers = [[.. Enumerable.Range(0, map.Length)]];
        int[] power = map;
        while (!power.AsSpan().SequenceEqual(powers[0]))
        {
            powers.Add(power);
            power = Array.ConvertAll(power, element => map[element]);
            heartbeat.Beat(map.Length);
        }
        return powers;
    }

    // One that keeps the code. The identity, if none is found.
    private int[] DrawAutomorphism(FiniteGroup group)
    {
        (int Order, bool IsInCode) Kind(int element) => (group.OrderOf(element), element < group.CodeOrder);

        var generators = DrawGenerators(group);
        var alike = group.Elements.ToLookup(Kind);
        int[][] choices = [.. generators.Select(generator => alike[Kind(generator)].ToArray())];
        for (int tries = 0; tries < AutomorphismTries; tries++)
        {
            heartbeat.Beat(group.Order * generators.Count);
            int[] images = Array.ConvertAll(choices, choice => choice[random.Next(choice.Length)]);
            if (TryAutomorphism(group, generators, images) is { } map)
                return map;
        }
        return group.Elements;
    }

    private List<int> DrawGenerators(FiniteGroup group)
    {
        List<int> generators = [.. group.Translations];
        int[] reached = group.Generate(generators);
        while (reached.Length < group.Order)
        {
            int element = random.Next(group.Order);
            if (reached.Contains(element))
                continue;
            generators.Add(element);
            reached = group.Generate(generators);
        }
        return generators;
    }

    // Follows the generators from the identity. Fails if an element gets two images, or a trivial one.
    [MethodImpl(Hot.Loop)]
    private static int[]? TryAutomorphism(FiniteGroup group, List<int> generators, int[] images)
    {
        var map = new int[group.Order];
        List<int> reached = [0];
        for (int next = 0; next < reached.Count; next++)
        {
            for (int index = 0; index < images.Length; index++)
            {
                int product = group.Multiply(reached[next], generators[index]);
                int image = group.Multiply(map[reached[next]], images[index]);
                if (product != 0 && map[product] == 0)
                {
                    if (image == 0)
                        return null;
                    map[product] = image;
                    reached.Add(product);
                }
                else if (map[product] != image)
                {
                    return null;
                }
            }
        }
        return map;
    }
}
