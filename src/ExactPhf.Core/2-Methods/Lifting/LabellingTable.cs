using System.Numerics;

namespace ExactPhf.Lifting;

/// <summary>
/// Every labelling of a base in which each label is used often enough, as one set of columns for each
/// label; and a recipe for each such set, from two smaller ones and the one pair that neither holds.
/// </summary>
internal sealed class LabellingTable
{
    // Past this the sets outgrow the cache, and labelling column by column is faster.
    private const int MostLabellings = 8192;

    private readonly Dictionary<ulong, int> numbers = [];
    private readonly List<int> recipes = [0, 0, 0], labellings = [];
    private readonly List<ulong> sets = [0];

    private LabellingTable() { }

    /// <summary>Three numbers a set: two earlier sets and a pair. Set 0 stands for every set of fewer than two columns.</summary>
    public int[] Recipes { get; private set; } = [];

    /// <summary>The number of each label's set, labelling after labelling.</summary>
    public int[] Labellings { get; private set; } = [];

    /// <summary>Null where there are too many labellings. Each label must get at least two columns.</summary>
    public static LabellingTable? TryCreate(int columns, int kept, int leastSize)
    {
        var table = new LabellingTable();
        if (columns > 64 || !table.Add(new ulong[kept], 0, columns, leastSize, kept * leastSize))
            return null;
        (table.Recipes, table.Labellings) = ([.. table.recipes], [.. table.labellings]);
        return table;
    }

    /// <summary>The columns of a set, a bit each.</summary>
    public ulong Columns(int set) => sets[set];

    private bool Add(ulong[] classes, int column, int columns, int leastSize, int lacking)
    {
        if (column == columns)
            labellings.AddRange(classes.Select(Number));
        for (int label = 0; column < columns && label < classes.Length && (label == 0 || classes[label - 1] != 0); label++)
        {
            int stillLacking = lacking - (BitOperations.PopCount(classes[label]) < leastSize ? 1 : 0);
            classes[label] |= 1UL << column;
            if (stillLacking < columns - column && !Add(classes, column + 1, columns, leastSize, stillLacking))
                return false;
            classes[label] ^= 1UL << column;
        }
        return labellings.Count <= MostLabellings * classes.Length;
    }

    private int Number(ulong set)
    {
        if (BitOperations.PopCount(set) < 2)
            return 0;
        if (numbers.TryGetValue(set, out int number))
            return number;
        int high = BitOperations.Log2(set), low = BitOperations.Log2(set ^ 1UL << high);
        recipes.AddRange([Number(set ^ 1UL << high), Number(set ^ 1UL << low), BaseTables.Pair(low, high)]);
        sets.Add(set);
        return numbers[set] = sets.Count - 1;
    }
}
