using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.LocalSearch;

/// <summary>Lists the requirements that an array leaves unseparated.</summary>
internal static class Unseparated
{
    /// <summary>The longest list: a few hundred megabytes.</summary>
    public const int Most = 2_000_000;

    /// <summary>A word has a bit for each row; the shorter it is, the more lanes a register has.</summary>
    public static TResult CreateKernel<TResult>(
        IKernelFactory<TResult> factory, int rows, int vectorBits) => rows <= 16
            ? Machine.Create<TResult, ushort>(factory, vectorBits)
            : Machine.Create(factory, rows, vectorBits);

    /// <summary>About the size of the table of agreements between columns.</summary>
    public static double ScanBytes(int rows, int columns)
    {
        // A fixed word may be half empty. Past the widest, each is an object on the heap.
        int wordBytes = rows <= 128 ? Math.Max(2, rows / 4) : 64 + rows / 8;
        return (double)columns * columns * wordBytes;
    }

    public static bool CanScan(int rows, int columns) => ScanBytes(rows, columns) <= Limits.Memory / 4;

    /// <exception cref="OutOfReachException">There are too many.</exception>
    public static List<int[][]> Of(
        IReadOnlyList<int[]> rows, int columns, int symbols, FamilyType type, CancellationToken token)
    {
        if (rows.Count == 0)
            return All(columns, type, token);
        if (!CanScan(rows.Count, columns))
            throw new OutOfReachException($"it compares every two columns, and {columns:N0} are too many.");

        var lister = new Lister(new Problem(rows.Count, columns, symbols, type), rows, token);
        return CreateKernel(lister, rows.Count, Machine.VectorBits);
    }

    public static bool Separates(int[] row, int[][] parts)
    {
        for (int part = 1; part < parts.Length; part++)
        {
            foreach (int column in parts[part])
            {
                for (int earlier = 0; earlier < part; earlier++)
                {
                    foreach (int other in parts[earlier])
                    {
                        if (row[other] == row[column])
                            return false;
                    }
                }
            }
        }
        return true;
    }

    private static List<int[][]> All(int columns, FamilyType type, CancellationToken token)
    {
        if (Requirements.Count(columns, type.Types) > Most)
            throw TooMany();
        var all = new List<int[][]>();
        foreach (int[][] parts in Requirements.All(columns, type.Types))
        {
            token.ThrowIfCancellationRequested();
            all.Add(parts);
        }
        return all;
    }

    private static OutOfReachException TooMany() =>
        new($"it lists the unseparated requirements, and there are more than {Most:N0}.");

    private sealed class Lister(Problem problem, IReadOnlyList<int[]> rows, CancellationToken token)
        : IKernelFactory<List<int[][]>>
    {
        List<int[][]> IKernelFactory<List<int[][]>>.Create<T, TLanes, TBlock>()
        {
            var found = new List<int[][]>();
            RequirementScan<T, TLanes> scan = null!;
            scan = new(problem, new Heartbeat(null, token), Visit);
            foreach (var (index, row) in rows.Index())
                row.CopyTo(scan.Cells, index * problem.Columns);
            scan.Reload();
            scan.VisitAll();
            return found;

            void Visit(T separating)
            {
                if (!T.IsZero(separating))
                    return;
                if (found.Count == Most)
                    throw TooMany();
                found.Add(scan.Layout.Parts(scan.Chosen));
            }
        }
    }
}
