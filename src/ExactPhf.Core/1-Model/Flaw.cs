using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>Why the verifier does not accept an array for a problem, plain or not.</summary>
/// <param name="Reason">For a reader, with rows and columns counted from 1.</param>
/// <param name="Parts">Sets of columns that too few rows separate, unless the flaw is in one cell.</param>
internal sealed record Flaw(string Reason, int[][]? Parts = null)
{
    /// <summary>Null if the array, which has the problem's rows and columns, is a family.</summary>
    public static Flaw? Find(HashArray array, Problem problem, int threads, CancellationToken token)
    {
        Restrictions restrictions = problem.Variant.Restrictions;
        if (restrictions.FindMisplaced(array.Cells, problem.Symbols) is var (row, column))
            return new Flaw(DescribeCell(array, problem, row, column));

        int index = restrictions.Index;
        foreach (int[] type in problem.Type.Types)
        {
            int[][]? parts = HashArray.WithinLimits(() =>
                IndexScan.FindShort(array.Cells, type, index, threads, new MemoryBudget(), token));
            if (parts is null)
                continue;
            string subject = index == 1 ? "no row separates" : $"fewer than {index} rows separate";
            return new Flaw($"{subject} columns {Family.Describe(parts)}", parts);
        }
        return null;
    }

    /// <summary>The number of requirements that too few rows separate.</summary>
    public static long Count(HashArray array, Problem problem, int threads, CancellationToken token) =>
        problem.Type.Types.Sum(type => HashArray.WithinLimits(() =>
            IndexScan.CountShort(array.Cells, type, problem.Variant.Index, threads, token)));

    private static string DescribeCell(HashArray array, Problem problem, int row, int column)
    {
        Restrictions restrictions = problem.Variant.Restrictions;
        string holds = $"row {row + 1}, column {column + 1} holds {array[row, column]}";
        int alphabet = restrictions.AlphabetOf(row, problem.Symbols);
        return array[row, column] >= alphabet
            ? $"{holds}, which is outside that row's alphabet, 0..{alphabet - 1}"
            : $"{holds}, where {restrictions.FixedAt(row, column)} is fixed";
    }
}
