namespace ExactPhf.Tests.Variants;

/// <summary>Variants from their definition, with no symmetry and none of the product's lists.</summary>
internal static class VariantOracle
{
    private const int MostIndex = 3;

    private static readonly string[] Types = ["1,1", "1,1,1", "1,1,1", "1,2", "2,2", "1,3+2,2", "1,1,2", "1,1,1+2,2"];

    /// <summary>A small problem with any of the seven mixtures of an index, alphabets and fixed cells.</summary>
    public static Problem Draw(Random random, int mixture)
    {
        var type = FamilyType.Parse(Types[random.Next(Types.Length)]);
        int rows = random.Next(2, 5);
        int columns = random.Next(Math.Max(3, type.Strength), 6);
        int symbols = type.MostParts + random.Next(3);
        int index = (mixture & 1) == 0 ? 1 : random.Next(2, Math.Min(rows, MostIndex) + 1);
        int[] alphabets = [.. Enumerable.Repeat(symbols, rows)];
        if ((mixture & 2) != 0)
            alphabets = [.. alphabets.Select(_ => random.Next(Math.Max(2, symbols - 1), symbols + 2))];

        int width = random.Next(1, columns + 1);
        int?[] FixedRow(int alphabet) =>
            [.. Enumerable.Range(0, width).Select(_ => random.Next(2) == 0 ? random.Next(alphabet) : (int?)null)];
        int?[][] corner = (mixture & 4) == 0 ? [] : [.. alphabets.Take(random.Next(1, rows + 1)).Select(FixedRow)];
        return new Problem(rows, columns, alphabets.Max(), type, new Variant(index, alphabets, corner));
    }

    /// <summary>Tries every filling of every row.</summary>
    public static bool Exists(Problem problem)
    {
        List<int[]> requirements = Requirements(problem);
        ulong all = (1UL << requirements.Count) - 1;
        ulong MaskOf(int[] row) => requirements.Index()
            .Aggregate(0UL, (mask, next) => Separates(row, next.Item) ? mask | (1UL << next.Index) : mask);

        // The requirements that are separated at least once, twice and three times so far.
        HashSet<(ulong Once, ulong Twice, ulong Thrice)> states = [(0, 0, 0)];
        for (int row = 0; row < problem.Rows; row++)
        {
            ulong[] masks = [.. Fillings(problem, row).Select(MaskOf).Distinct()];
            int neededByNow = problem.Variant.Index - (problem.Rows - 1 - row);
            states =
            [
                .. from state in states
                   from mask in masks
                   let twice = state.Twice | (state.Once & mask)
                   let next = (state.Once | mask, twice, state.Thrice | (state.Twice & mask))
                   where neededByNow < 1 || Level(next, neededByNow) == all
                   select next,
            ];
        }
        return states.Count > 0;
    }

    /// <summary>The requirements that too few rows separate, or -1 if a cell is not allowed.</summary>
    public static int CountShort(int[][] array, Problem problem)
    {
        bool AreAllowed(int[] cells, int row) =>
            cells.Index().All(cell => Allowed(problem, row, cell.Index).Contains(cell.Item));
        if (!array.Index().All(row => AreAllowed(row.Item, row.Index)))
            return -1;
        return Requirements(problem).Count(parts => array.Count(row => Separates(row, parts)) < problem.Variant.Index);
    }

    public static int[] Allowed(Problem problem, int row, int column) =>
        problem.Variant.FixedCells.ElementAtOrDefault(row)?.ElementAtOrDefault(column) is { } symbol
            ? [symbol]
            : [.. Enumerable.Range(0, problem.Variant.Alphabets?[row] ?? problem.Symbols)];

    /// <summary>Every list with one entry from each of the choices.</summary>
    public static IEnumerable<int[]> Product(IEnumerable<int[]> choices) => choices.Aggregate(
        (IEnumerable<int[]>)[[]], (lists, next) => lists.SelectMany(_ => next, (list, last) => (int[])[.. list, last]));

    private static ulong Level((ulong, ulong, ulong) state, int times) => times switch
    {
        1 => state.Item1,
        2 => state.Item2,
        _ => state.Item3,
    };

    // Fillings with the same equalities separate the same.
    private static IEnumerable<int[]> Fillings(Problem problem, int row) =>
        Product(Enumerable.Range(0, problem.Columns).Select(column => Allowed(problem, row, column)))
            .DistinctBy(cells => cells.Aggregate(0, (key, cell) => key * cells.Length + Array.IndexOf(cells, cell)));

    // Each gives every column its part, from 1 in order of appearance, or 0.
    private static List<int[]> Requirements(Problem problem)
    {
        string[] types = problem.Type.ToString().Split('+');
        int[] labels = [.. Enumerable.Range(0, problem.Type.MostParts + 1)];
        bool IsRequirement(int[] parts)
        {
            var sizes = parts.Where(part => part > 0).CountBy(part => part).ToList();
            return sizes.Select(size => size.Key).SequenceEqual(Enumerable.Range(1, sizes.Count))
                && types.Contains(string.Join(',', sizes.Select(size => size.Value).Order()));
        }
        return [.. Product(Enumerable.Repeat(labels, problem.Columns)).Where(IsRequirement)];
    }

    private static bool Separates(int[] row, int[] parts) =>
        !row.Index().Any(one => row.Index().Any(other => one.Item == other.Item
            && parts[one.Index] > 0 && parts[other.Index] > parts[one.Index]));
}
