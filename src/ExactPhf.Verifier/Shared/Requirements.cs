using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>A requirement with one column left open: the open part's other columns, and the other parts.</summary>
internal sealed record OpenRequirement(int[] Own, int[][] Rivals);

/// <summary>Lists and counts requirements: the choices of disjoint sets of columns with a type's sizes.</summary>
internal static class Requirements
{
    /// <summary>
    /// For each place of a requirement, its part (from 1) and the earlier place whose column it must
    /// exceed (or -1). Columns rise within a part and between the heads of equal parts, so that each
    /// requirement is met once.
    /// </summary>
    public static (int[] PartOf, int[] After) Places(int[] parts)
    {
        int[] partOf = [.. parts.SelectMany((size, part) => Enumerable.Repeat(part + 1, size))];
        return (partOf, [.. partOf.Select((part, place) =>
            place > 0 && partOf[place - 1] == part ? place - 1
            : part > 1 && parts[part - 2] == parts[part - 1] ? place - parts[part - 1] : -1)]);
    }

    /// <summary>Every requirement as its parts, type by type, in lexicographic order.</summary>
    public static IEnumerable<int[][]> All(int columns, int[][] types)
    {
        foreach (int[] parts in types.Where(parts => parts.Sum() <= columns))
        {
            var (partOf, after) = Places(parts);
            // A place leaves room for those that must exceed it, or a strength near n would take 2^n steps.
            var room = new int[partOf.Length];
            for (int later = room.Length - 1; later > 0; later--)
            {
                if (after[later] >= 0)
                    room[after[later]] += room[later] + 1;
            }
            var chosen = new int[partOf.Length];
            chosen[0] = -1;
            for (int place = 0; place >= 0;)
            {
                if (++chosen[place] >= columns - room[place])
                    place--;
                else if (Array.IndexOf(chosen, chosen[place], 0, place) >= 0)
                    continue;
                else if (place + 1 < chosen.Length)
                    chosen[++place] = after[place] < 0 ? -1 : chosen[after[place]];
                else
                    yield return Split(chosen, parts);
            }
        }
    }

    public static int[][] Split(int[] chosen, int[] parts)
    {
        var sets = new int[parts.Length][];
        for (int part = 0, start = 0; part < parts.Length; start += parts[part++])
            sets[part] = chosen[start..(start + parts[part])];
        return sets;
    }

    /// <summary>The requirements that one more column would complete, after <paramref name="columns"/> others.</summary>
    public static IEnumerable<OpenRequirement> Open(int columns, int[][] types) =>
        from parts in types
        from size in parts.Distinct()
        from sets in All(columns, [[.. parts.Select((other, part) => part == Array.IndexOf(parts, size) ? other - 1 : other)
            .Where(other => other > 0)]])
        from own in size == 1 ? [[]] : sets.Where(set => set.Length == size - 1)
        select new OpenRequirement(own, [.. sets.Where(set => set != own)]);

    /// <summary>The pairs of columns, lower first, that lie in different parts.</summary>
    public static IEnumerable<(int Low, int High)> CrossPairs(int[][] sets) =>
        sets.SelectMany((set, part) => from a in set from other in sets.Skip(part + 1) from b in other select (Math.Min(a, b), Math.Max(a, b)));

    public static BigInteger Count(long columns, int[][] types) =>
        types.Aggregate(BigInteger.Zero, (sum, parts) => sum + Ordered(columns, parts)
            / parts.CountBy(size => size).Aggregate(BigInteger.One, (product, equal) => product * Falling(equal.Value, equal.Value)));

    /// <summary>The requirements of one type, with equal parts told apart.</summary>
    public static BigInteger Ordered(long columns, int[] parts) =>
        parts.Aggregate(Falling(columns, parts.Sum()), (count, size) => count / Falling(size, size));

    public static BigInteger Binomial(long total, int chosen) => chosen < 0 ? 0 : Falling(total, chosen) / Falling(chosen, chosen);

    /// <summary>total (total - 1) ..., with <paramref name="count"/> factors; zero where there are too few.</summary>
    public static BigInteger Falling(long total, int count) =>
        Enumerable.Range(0, count).Aggregate(BigInteger.One, (product, i) => product * Math.Max(0, total - i));
}
