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
        var partOf = new int[parts.Sum()];
        var after = new int[partOf.Length];
        int head = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            for (int place = head; place < head + parts[part]; place++)
            {
                partOf[place] = part + 1;
                after[place] = place - 1;
            }
            bool followsItsEqual = part > 0 && parts[part - 1] == parts[part];
            after[head] = followsItsEqual ? head - parts[part] : -1;
            head += parts[part];
        }
        return (partOf, after);
    }

    /// <summary>Every requirement as its parts, type by type, in lexicographic order.</summary>
    public static IEnumerable<int[][]> All(int columns, int[][] types) =>
        types.Where(parts => parts.Sum() <= columns).SelectMany(parts => OfType(columns, parts));

    /// <summary>Cuts the columns of a requirement, place by place, into its parts.</summary>
    public static int[][] Split(int[] chosen, int[] parts)
    {
        var sets = new int[parts.Length][];
        int start = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            sets[part] = chosen[start..(start + parts[part])];
            start += parts[part];
        }
        return sets;
    }

    /// <summary>
    /// The requirements that one more column would complete, after <paramref name="columns"/> others.
    /// </summary>
    public static IEnumerable<OpenRequirement> Open(int columns, int[][] types) =>
        types.SelectMany(parts => parts.Distinct().SelectMany(size => OpenInPartOfSize(size, columns, parts)));

    /// <summary>The pairs of columns, lower first, that lie in different parts.</summary>
    public static IEnumerable<(int Low, int High)> CrossPairs(int[][] sets)
    {
        for (int part = 0; part < sets.Length; part++)
        {
            foreach (int a in sets[part])
            {
                for (int later = part + 1; later < sets.Length; later++)
                {
                    foreach (int b in sets[later])
                        yield return (Math.Min(a, b), Math.Max(a, b));
                }
            }
        }
    }

    public static BigInteger Count(long columns, int[][] types)
    {
        BigInteger total = 0;
        foreach (int[] parts in types)
        {
            var count = Ordered(columns, parts);
            foreach (var (_, equalParts) in parts.CountBy(size => size))
                count /= Factorial(equalParts);
            total += count;
        }
        return total;
    }

    /// <summary>The requirements of one type, with equal parts told apart.</summary>
    public static BigInteger Ordered(long columns, int[] parts)
    {
        var count = Falling(columns, parts.Sum());
        foreach (int size in parts)
            count /= Factorial(size);
        return count;
    }

    public static BigInteger Binomial(long total, int chosen) =>
        chosen < 0 ? 0 : Falling(total, chosen) / Factorial(chosen);

    public static BigInteger Factorial(int number) => Falling(number, number);

    /// <summary>total (total - 1) ..., with <paramref name="count"/> factors; zero where there are too few.</summary>
    public static BigInteger Falling(long total, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        BigInteger product = 1;
        for (int taken = 0; taken < count; taken++)
            product *= Math.Max(0, total - taken);
        return product;
    }

    // Counts up place by place, like an odometer.
    private static IEnumerable<int[][]> OfType(int columns, int[] parts)
    {
        var (_, after) = Places(parts);
        int[] room = RoomAbove(after);
        var chosen = new int[after.Length];
        chosen[0] = -1;
        int place = 0;
        while (place >= 0)
        {
            chosen[place]++;
            if (chosen[place] >= columns - room[place])
            {
                place--;
                continue;
            }
            if (Array.IndexOf(chosen, chosen[place], 0, place) >= 0)
                continue;
            if (place == chosen.Length - 1)
            {
                yield return Split(chosen, parts);
                continue;
            }
            place++;
            chosen[place] = after[place] < 0 ? -1 : chosen[after[place]];
        }
    }

    /// <summary>
    /// For each place, how many must exceed it. Without room for those, a strength near n would take 2^n steps.
    /// </summary>
    public static int[] RoomAbove(int[] after)
    {
        var room = new int[after.Length];
        for (int later = after.Length - 1; later > 0; later--)
        {
            if (after[later] >= 0)
                room[after[later]] += room[later] + 1;
        }
        return room;
    }

    // The open part is one column short, and so may be any part of that shorter size.
    private static IEnumerable<OpenRequirement> OpenInPartOfSize(int size, int columns, int[] parts)
    {
        int[] shorter = [.. parts];
        shorter[Array.IndexOf(parts, size)]--;
        foreach (int[][] sets in All(columns, [Array.FindAll(shorter, other => other > 0)]))
        {
            if (size == 1)
                yield return new OpenRequirement([], sets);
            foreach (int[] own in sets.Where(set => set.Length == size - 1))
                yield return new OpenRequirement(own, Array.FindAll(sets, set => set != own));
        }
    }
}
