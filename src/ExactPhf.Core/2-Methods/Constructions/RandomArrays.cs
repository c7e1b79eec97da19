using System.Numerics;
using ExactPhf.LocalSearch;

namespace ExactPhf.Constructions;

/// <summary>
/// The constructions behind the probabilistic bounds. Each runs until it succeeds or is cancelled, or gives up with null
/// after so many tries.
/// </summary>
internal static class RandomArrays
{
    public static HashArray? Sample(Problem problem, long tries, Random random, SearchSettings settings, CancellationToken token)
    {
        for (; tries > 0; tries--)
        {
            var array = Draw(problem.Rows, problem.Columns, problem.Symbols, random);
            if (array.FindCounterexample(problem.Type, settings.Threads, token) is null)
                return array;
        }
        return null;
    }

    /// <summary>Samples twice the columns, and deletes one from each requirement that fails.</summary>
    public static HashArray? Expurgate(Problem problem, long tries, Random random, CancellationToken token)
    {
        for (; tries > 0; tries--)
        {
            var array = Draw(problem.Rows, 2 * problem.Columns, problem.Symbols, random);
            var deleted = new HashSet<int>();
            foreach (int[][] parts in Unseparated.Of(array.Cells, array.Columns, problem.Symbols, problem.Type, token))
            {
                if (!parts.Any(deleted.Overlaps))
                    deleted.Add(parts[0][0]);
            }
            if (deleted.Count <= problem.Columns)
                return new HashArray(array.Cells.Select(row => row.Where((_, column) => !deleted.Contains(column)).Take(problem.Columns)));
            token.ThrowIfCancellationRequested();
        }
        return null;
    }

    /// <summary>Resamples the columns of a requirement that fails, until none does.</summary>
    public static HashArray? MoserTardos(Problem problem, long tries, Random random,
        SearchSettings settings, out long resamplings, CancellationToken token)
    {
        int[][] cells = Draw(problem.Rows, problem.Columns, problem.Symbols, random).Cells;
        for (resamplings = 0; resamplings < tries; resamplings++)
        {
            var array = new HashArray(cells);
            if (array.FindCounterexample(problem.Type, settings.Threads, token) is not { } failed)
                return array;
            foreach (int column in failed.SelectMany(part => part))
                Array.ForEach(cells, row => row[column] = random.Next(problem.Symbols));
        }
        return null;
    }

    /// <summary>The symbol Ax over GF(2). Each row of the matrix is a mask over the key's bits, and gives one bit of the symbol.</summary>
    public static int Apply(int[] matrix, int key) => matrix.Select((mask, bit) => (BitOperations.PopCount((uint)(mask & key)) & 1) << bit).Sum();

    /// <summary>Rows x to Ax, each the best of a few random matrices on the requirements that are left.</summary>
    public static HashArray Universal(int columns, int symbols, FamilyType type, Random random, out List<int[]> matrices, CancellationToken token)
    {
        const int Samples = 16, MostMisses = 500;
        int keys = (int)BitOperations.RoundUpToPowerOf2((uint)columns);
        (int[] Matrix, int[] Row) Next()
        {
            token.ThrowIfCancellationRequested();
            int[] matrix = [.. Enumerable.Range(0, BitOperations.Log2((uint)symbols)).Select(_ => random.Next(keys))];
            return (matrix, [.. Enumerable.Range(0, columns).Select(key => Apply(matrix, key))]);
        }
        var rows = Enumerable.Range(0, ConditionalGreedy.BlindRows(columns, symbols, type)).Select(_ => Next()).ToList();
        var left = Unseparated.Of([.. rows.Select(entry => entry.Row)], columns, symbols, type, token);
        for (int misses = 0; left.Count > 0;)
        {
            var best = Enumerable.Range(0, Samples).Select(_ => Next())
                .MaxBy(entry => left.Take(5000).Count(parts => Unseparated.Separates(entry.Row, parts)));
            misses = left.RemoveAll(parts => Unseparated.Separates(best.Row, parts)) > 0 ? 0 : misses + 1;
            if (misses == 0)
                rows.Add(best);
            if (misses == MostMisses)
                throw new OutOfReachException($"none of {Samples * MostMisses:N0} linear maps separates columns {Family.Describe(left[0])}.");
        }
        matrices = [.. rows.Select(entry => entry.Matrix)];
        return new HashArray(rows.Select(entry => entry.Row));
    }

    public static HashArray Draw(int rows, int columns, int symbols, Random random) =>
        HashArray.Create(rows, columns, (_, _) => random.Next(symbols));
}
