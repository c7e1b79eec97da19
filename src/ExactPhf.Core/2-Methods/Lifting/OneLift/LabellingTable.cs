using System.Numerics;

namespace ExactPhf.Lifting;

/// <summary>
/// Every way to give a base two labels, each often enough, as the two sets of columns; and a recipe for each
/// such set, from two smaller ones and the one pair that neither holds.
/// </summary>
internal sealed class LabellingTable
{
    // Past this the sets outgrow the cache, and labelling column by column is faster.
    private const int MostLabellings = 8192;
    private const int MostColumns = 64;

    private readonly Dictionary<ulong, int> numbers = [];
    private readonly List<Recipe> recipes = [default];
    private readonly List<(int First, int Second)> labellings = [];
    private readonly List<ulong> sets = [0];

    private LabellingTable() { }

    /// <summary>By the number of the set. Set 0 stands for every set of fewer than two columns.</summary>
    public Recipe[] Recipes { get; private set; } = [];

    /// <summary>The numbers of each labelling's two sets. The first holds column 0.</summary>
    public (int First, int Second)[] Labellings { get; private set; } = [];

    /// <summary>Null where there are too many labellings. Each label must get at least two columns.</summary>
    public static LabellingTable? TryCreate(int columns, int leastSize)
    {
        var table = new LabellingTable();
        if (columns > MostColumns || !table.Add(first: 1, second: 0, column: 1, columns, leastSize))
            return null;
        table.Recipes = [.. table.recipes];
        table.Labellings = [.. table.labellings];
        return table;
    }

    /// <summary>The columns of a set, a bit each.</summary>
    public ulong Columns(int set) => sets[set];

    // False once there are too many.
    private bool Add(ulong first, ulong second, int column, int columns, int leastSize)
    {
        int lacking = Math.Max(0, leastSize - BitOperations.PopCount(first))
            + Math.Max(0, leastSize - BitOperations.PopCount(second));
        if (lacking > columns - column)
            return true;
        if (column < columns)
        {
            return Add(first | 1UL << column, second, column + 1, columns, leastSize)
                && Add(first, second | 1UL << column, column + 1, columns, leastSize);
        }
        labellings.Add((Number(first), Number(second)));
        return labellings.Count <= MostLabellings;
    }

    private int Number(ulong set)
    {
        if (BitOperations.PopCount(set) < 2)
            return 0;
        if (numbers.TryGetValue(set, out int number))
            return number;
        int high = BitOperations.Log2(set);
        int low = BitOperations.Log2(set ^ 1UL << high);
        recipes.Add(new Recipe(Number(set ^ 1UL << high), Number(set ^ 1UL << low), BaseTables.Pair(low, high)));
        sets.Add(set);
        return numbers[set] = sets.Count - 1;
    }

    /// <summary>A set without its highest column, without its next highest, and the pair of those two.</summary>
    public readonly record struct Recipe(int WithoutHigh, int WithoutLow, int Pair);
}
