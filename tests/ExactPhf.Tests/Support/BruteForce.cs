using System.Numerics;

namespace ExactPhf.Tests.Support;

/// <summary>The definitions, written as plainly as possible and sharing no code with the product.</summary>
internal static class BruteForce
{
    /// <summary>Every requirement, as its parts. Equal parts appear in one order only.</summary>
    public static List<int[][]> Requirements(int columns, FamilyType type)
    {
        int[] all = [.. Enumerable.Range(0, columns)];
        return [.. type.Types.SelectMany(parts => Choose(all, parts)).Where(HasEqualPartsInOrder)];
    }

    public static bool Separates(int[] row, int[][] parts)
    {
        int SymbolsOn(IEnumerable<int> columns) => columns.Select(column => row[column]).Distinct().Count();
        return parts.Sum(SymbolsOn) == SymbolsOn(parts.SelectMany(part => part));
    }

    public static bool IsFamily(int[][] rows, FamilyType type) =>
        Requirements(rows[0].Length, type).All(parts => rows.Any(row => Separates(row, parts)));

    /// <summary>Tries, for the first requirement still unseparated, every row that separates it.</summary>
    public static bool Exists(Problem problem)
    {
        // A set of requirements has a bit for each.
        List<int[][]> requirements = Requirements(problem.Columns, problem.Type);
        BigInteger SeparatedBy(int[] row) =>
            requirements.Aggregate(BigInteger.Zero, (set, parts) => set << 1 | (Separates(row, parts) ? 1 : 0));
        List<BigInteger> rows = [.. Partitions(problem.Columns, problem.Symbols).Select(SeparatedBy).Distinct()];
        BigInteger widest = rows.Max(BigInteger.PopCount);

        bool Covers(BigInteger left, int budget)
        {
            if (left.IsZero)
                return true;
            if (BigInteger.PopCount(left) > budget * widest)
                return false;
            BigInteger first = left & -left;
            return rows.Any(row => !(row & first).IsZero && Covers(left & ~row, budget - 1));
        }
        return Covers((BigInteger.One << requirements.Count) - 1, problem.Rows);
    }

    /// <summary>Every row, up to the names of its symbols.</summary>
    public static IEnumerable<int[]> Partitions(int columns, int symbols)
    {
        if (columns == 1)
            return [[0]];
        return from row in Partitions(columns - 1, symbols)
               from symbol in Enumerable.Range(0, Math.Min(symbols, row.Max() + 2))
               select (int[])[.. row, symbol];
    }

    private static bool HasEqualPartsInOrder(int[][] parts) => parts.Zip(parts.Skip(1))
        .All(pair => pair.First.Length != pair.Second.Length || pair.First[0] < pair.Second[0]);

    private static IEnumerable<int[][]> Choose(int[] free, int[] sizes)
    {
        if (sizes.Length == 0)
            return [[]];
        return from part in Subsets(free, sizes[0])
               from rest in Choose([.. free.Except(part)], sizes[1..])
               select (int[][])[part, .. rest];
    }

    private static IEnumerable<int[]> Subsets(int[] items, int size)
    {
        if (size == 0)
            return [[]];
        return from place in Enumerable.Range(0, items.Length)
               from rest in Subsets(items[(place + 1)..], size - 1)
               select (int[])[items[place], .. rest];
    }
}
