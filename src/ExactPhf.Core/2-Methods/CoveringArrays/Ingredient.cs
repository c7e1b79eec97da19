using ExactPhf.Covers;

namespace ExactPhf.CoveringArrays;

/// <summary>
/// A small covering array, with its constant rows set apart. The values of each column may be renamed
/// by themselves, so any rows that differ from one another in every column can be made constant.
/// </summary>
internal sealed class Ingredient
{
    // Rows that differ everywhere are gathered greedily, from so many first rows.
    private const int MostStarts = 64;

    /// <param name="rows">The array.</param>
    /// <param name="values">The number of values.</param>
    /// <param name="source">Where it comes from, for a reader.</param>
    public Ingredient(IEnumerable<int[]> rows, int values, string source)
    {
        int[][] distinct = [.. rows.Distinct(ArrayComparer.Instance)];
        List<int[]> constant = distinct.Take(MostStarts)
            .Select(first => Apart(first, distinct))
            .MaxBy(set => set.Count)!;
        int[][] names = [.. Enumerable.Range(0, distinct[0].Length).Select(column => Names(constant, column, values))];
        OtherRows = [.. distinct.Except(constant).Select(row => row.Select((value, at) => names[at][value]).ToArray())];
        ConstantRows = constant.Count;
        Columns = names.Length;
        Source = source;
    }

    /// <summary>The values below this have a constant row.</summary>
    public int ConstantRows { get; }

    public int[][] OtherRows { get; }

    public int Columns { get; }

    public string Source { get; }

    /// <summary>Of two ingredients, the one with the smaller cost makes no more tests.</summary>
    public (int, int) Cost => (OtherRows.Length, ConstantRows);

    private static List<int[]> Apart(int[] first, int[][] rows)
    {
        List<int[]> apart = [first];
        foreach (int[] row in rows)
        {
            if (apart.TrueForAll(other => DifferEverywhere(row, other)))
                apart.Add(row);
        }
        return apart;
    }

    private static bool DifferEverywhere(int[] one, int[] other) =>
        one.Zip(other).All(pair => pair.First != pair.Second);

    // The new name of each value of a column.
    private static int[] Names(List<int[]> constant, int column, int values)
    {
        var names = new int[values];
        foreach (var (name, value) in constant.Select(row => row[column]).Union(Enumerable.Range(0, values)).Index())
            names[value] = name;
        return names;
    }
}
