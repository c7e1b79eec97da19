namespace ExactPhf.CoveringArrays;

/// <summary>
/// Column replacement. Each row of a distributing family becomes a block of tests: where the row has
/// its s-th symbol, the block has column s of a small covering array, the ingredient. An ingredient's
/// constant rows stay constant in its block, so they are left out of every block and added once at
/// the end, and only for the values that no block covers anyway. docs/variants.md has the proof.
/// </summary>
internal static class ColumnReplacement
{
    /// <summary>Each row that can separate anything, with its symbols renamed 0, 1, ... as they appear.</summary>
    public static List<int[]> UsefulRows(HashArray family, int parts) =>
        [.. family.Cells.Select(Renamed).Where(row => WidthOf(row) >= parts)];

    /// <summary>The columns that a useful row needs of its ingredient.</summary>
    public static int WidthOf(int[] row) => row.Max() + 1;

    public static long CountTests(List<int[]> rows, Func<int, Ingredient> ofWidth, int values)
    {
        Ingredient[] blocks = [.. rows.Select(row => ofWidth(WidthOf(row)))];
        long covered = blocks.Sum(block => (long)values - block.ConstantRows);
        return blocks.Sum(block => (long)block.OtherRows.Length) + Math.Max(0, values - covered);
    }

    public static int[][] Tests(List<int[]> rows, Func<int, Ingredient> ofWidth, int values)
    {
        var tests = new List<int[]>();
        int covered = 0;
        foreach (int[] row in rows)
        {
            // The values with no constant row are turned to those that no block has covered yet.
            Ingredient block = ofWidth(WidthOf(row));
            int turn = values + covered - block.ConstantRows;
            foreach (int[] test in block.OtherRows)
                tests.Add(Array.ConvertAll(row, symbol => (test[symbol] + turn) % values));
            covered = Math.Min(values, covered + values - block.ConstantRows);
        }
        for (int value = covered; value < values; value++)
            tests.Add([.. Enumerable.Repeat(value, rows[0].Length)]);
        return [.. tests];
    }

    private static int[] Renamed(int[] row)
    {
        var names = new Dictionary<int, int>();
        foreach (int symbol in row)
            names.TryAdd(symbol, names.Count);
        return Array.ConvertAll(row, symbol => names[symbol]);
    }
}
