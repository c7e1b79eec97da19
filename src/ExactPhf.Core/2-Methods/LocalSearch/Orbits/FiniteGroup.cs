using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// A small group, as its multiplication table. Elements are numbers and the identity is 0. A
/// subgroup is an array of elements with the identity first.
/// </summary>
internal sealed class FiniteGroup
{
    /// <summary>The largest order: a table of two megabytes.</summary>
    public const int MostOrder = 1024;

    private readonly ushort[] products;
    private int[]? classOf;

    private FiniteGroup(int order, ushort[] products)
    {
        Order = order;
        this.products = products;
        Elements = [.. Enumerable.Range(0, order)];
    }

    public static FiniteGroup Trivial => new(1, [0]);

    public int Order { get; }

    /// <summary>
    /// Generates the code: a normal subgroup that is to move symbols but no rows. It may be empty.
    /// </summary>
    public int[] Translations { get; private init; } = [];

    /// <summary>The order of the code, whose elements are the first.</summary>
    public int CodeOrder { get; private init; } = 1;

    /// <summary>All of them, in order; also the identity map. Never modify it.</summary>
    public int[] Elements { get; }

    [MethodImpl(Hot.Inline)]
    public int Multiply(int a, int b) => products[a * Order + b];

    /// <summary>
    /// The group, <paramref name="degree"/> times as large, with one more generator t such that
    /// t x = twist(x) t and t^degree = wrap. The twist is an automorphism whose order divides the
    /// degree, and it fixes the wrap, which is central.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public FiniteGroup Extend(int degree, int[] twist, int wrap)
    {
        // The element x t^i has the number x + i Order.
        int order = Order * degree;
        var table = new ushort[order * order];
        int[] twisted = Elements;
        for (int i = 0; i < degree; i++)
        {
            for (int x = 0; x < Order; x++)
            {
                for (int j = 0; j < degree; j++)
                {
                    int left = i + j < degree ? x : Multiply(x, wrap);
                    int power = (i + j) % degree * Order;
                    var line = table.AsSpan((x + i * Order) * order + j * Order, Order);
                    for (int y = 0; y < line.Length; y++)
                        line[y] = (ushort)(Multiply(left, twisted[y]) + power);
                }
            }
            twisted = Array.ConvertAll(twisted, element => twist[element]);
        }
        return new FiniteGroup(order, table) { Translations = Translations, CodeOrder = CodeOrder };
    }

    /// <summary>The direct product of cyclic groups of one order. It may be marked as the code.</summary>
    public static FiniteGroup Power(int cycle, int dimension, bool isCode)
    {
        var group = new FiniteGroup(1, [0]);
        var generators = new int[dimension];
        for (int index = 0; index < dimension; index++)
        {
            generators[index] = group.Order;
            group = group.Extend(cycle, group.Elements, wrap: 0);
        }
        return isCode
            ? new(group.Order, group.products) { Translations = generators, CodeOrder = group.Order }
            : group;
    }

    /// <summary>A subgroup as a group of its own, with its elements numbered by their places.</summary>
    [MethodImpl(Hot.Loop)]
    public FiniteGroup Restrict(int[] subgroup)
    {
        int order = subgroup.Length;
        var placeOf = new ushort[Order];
        for (int place = 0; place < order; place++)
            placeOf[subgroup[place]] = (ushort)place;
        var table = new ushort[order * order];
        for (int a = 0; a < order; a++)
        {
            for (int b = 0; b < order; b++)
                table[a * order + b] = placeOf[Multiply(subgroup[a], subgroup[b])];
        }
        return new FiniteGroup(order, table);
    }

    public int OrderOf(int element)
    {
        int order = 1;
        for (int power = element; power != 0; power = Multiply(power, element))
            order++;
        return order;
    }

    public bool IsCentral(int element) =>
        Array.TrueForAll(Elements, other => Multiply(element, other) == Multiply(other, element));

    /// <summary>The subgroup that some elements generate.</summary>
    [MethodImpl(Hot.Loop)]
    public int[] Generate(List<int> generators)
    {
        Span<bool> isReached = stackalloc bool[Order];
        Span<int> reached = stackalloc int[Order];
        isReached[0] = true;
        int count = 1;
        for (int next = 0; next < count; next++)
        {
            foreach (int generator in generators)
            {
                int product = Multiply(reached[next], generator);
                if (!isReached[product])
                {
                    isReached[product] = true;
                    reached[count++] = product;
                }
            }
        }
        return reached[..count].ToArray();
    }

    /// <summary>
    /// A random chain of subgroups, from the one that <paramref name="bottom"/> generates up to
    /// <paramref name="top"/>. Each step adds an element whose p-th power, for a prime p, is there
    /// already, so that few sizes are skipped.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public List<int[]> DrawChain(int[] bottom, int[] top, Random random)
    {
        List<int> generators = [.. bottom];
        List<int[]> chain = [Generate(generators)];
        List<int> powers = [];
        Span<bool> isInside = stackalloc bool[Order];
        while (chain[^1].Length < top.Length)
        {
            foreach (int member in chain[^1])
                isInside[member] = true;

            // The powers of a random element, up to the first that is inside.
            int element = top[random.Next(top.Length)];
            powers.Clear();
            for (int power = element; !isInside[power]; power = Multiply(power, element))
                powers.Add(power);
            if (powers.Count == 0)
                continue;
            int exponent = powers.Count + 1;
            generators.Add(powers[exponent / Primes.DrawFactor(exponent, random) - 1]);
            chain.Add(Generate(generators));
        }
        return chain;
    }

    /// <summary>The left cosets of a subgroup: each element's, and the least element of each.</summary>
    [MethodImpl(Hot.Loop)]
    public (int[] CosetOf, int[] Leaders) Cosets(int[] subgroup)
    {
        var cosetOf = new int[Order];
        Array.Fill(cosetOf, -1);
        var leaders = new int[Order / subgroup.Length];
        int count = 0;
        for (int element = 0; element < Order; element++)
        {
            if (cosetOf[element] >= 0)
                continue;
            foreach (int member in subgroup)
                cosetOf[Multiply(element, member)] = count;
            leaders[count++] = element;
        }
        return (cosetOf, leaders);
    }

    /// <summary>A hash that conjugate subgroups share, and others seldom do.</summary>
    [MethodImpl(Hot.Loop)]
    public ulong KeyOf(int[] subgroup)
    {
        classOf ??= ConjugacyClasses();
        ulong key = 0;
        foreach (int member in subgroup)
            key += Hot.Mix((ulong)classOf[member]);
        return key;
    }

    // Each element's least conjugate.
    [MethodImpl(Hot.Loop)]
    private int[] ConjugacyClasses()
    {
        int[] inverse = Array.ConvertAll(
            Elements, element => products.AsSpan(element * Order, Order).IndexOf((ushort)0));
        var least = new int[Order];
        for (int element = 1; element < Order; element++)
        {
            if (least[element] != 0)
                continue;
            for (int other = 0; other < Order; other++)
                least[Multiply(Multiply(other, element), inverse[other])] = element;
        }
        return least;
    }
}
