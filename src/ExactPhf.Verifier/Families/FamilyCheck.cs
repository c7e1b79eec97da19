namespace ExactPhf.Verifier;

/// <summary>
/// Checks that an array separates every requirement of a type. <see cref="FullScan"/> tries them all,
/// and <see cref="CollisionSearch"/> looks only where collisions gather. Either is complete by itself;
/// the choice between them rests on counted steps, never on time or on the number of threads.
/// </summary>
internal static class FamilyCheck
{
    // A scan this short is over before anything else has started.
    private const double FewSteps = 1e7;

    // Listing the collisions must cost at most one part in so many of the scan, and so must each later turn.
    private const int FirstTurnsPerScan = 16;
    private const int TurnsPerScan = 64;
    private const int GrowthOfTurns = 4;

    private const int BytesToHashAColumn = 32;

    /// <summary>The parts (columns from 0) of a requirement that no row separates, or null if there is none.</summary>
    /// <param name="array">At least one row; all of one length.</param>
    /// <param name="parts">The type's part sizes, ascending.</param>
    /// <param name="threads">At least 1. The result does not depend on it.</param>
    /// <param name="token">Abandons the check.</param>
    /// <exception cref="RejectedException">The check is past its limit of memory.</exception>
    public static int[][]? FindUnseparated(
        int[][] array, int[] parts, int threads = 1, CancellationToken token = default) =>
        FindUnseparated(array, parts, threads, new MemoryBudget(), token);

    /// <inheritdoc cref="FindUnseparated(int[][], int[], int, CancellationToken)"/>
    public static int[][]? FindUnseparated(
        int[][] array, int[] parts, int threads, MemoryBudget memory, CancellationToken token)
    {
        Validate(array, parts, threads);
        if (array[0].Length < parts.Sum())
            return null;
        if (parts is [1, 1])
            return FindRepeatedColumn(array, memory, token);
        var numbered = new NumberedArray(array, memory, token);
        if (TryByTurns(numbered, parts, memory.Rest(), out int[][]? failure, token))
            return failure;
        return FullScan.FindUnseparated(numbered, parts, threads, memory, token);
    }

    /// <summary>The number of requirements of a type that no row separates.</summary>
    public static long CountUnseparated(int[][] array, int[] parts, int threads, CancellationToken token)
    {
        if (FindUnseparated(array, parts, threads, token) is null)
            return 0;
        var memory = new MemoryBudget();
        return FullScan.CountUnseparated(new NumberedArray(array, memory, token), parts, threads, memory, token);
    }

    private static void Validate(int[][] array, int[] parts, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        if (array.Length == 0 || Array.Exists(array, row => row.Length != array[0].Length))
            throw new ArgumentException("The array has no rows, or is ragged.", nameof(array));
        if (parts.Length < 2 || parts[0] < 1 || !parts.SequenceEqual(parts.Order()))
            throw new ArgumentException("A type has two or more parts, of ascending sizes from 1.", nameof(parts));
    }

    // Gives both methods ever longer turns, for as long as those cost little beside the whole scan.
    // The scan takes part because it meets a failure at once where there are many.
    private static bool TryByTurns(
        NumberedArray array, int[] parts, MemoryBudget memory, out int[][]? failure, CancellationToken token)
    {
        failure = null;
        double scanSteps = FullScan.Steps(array, parts);
        if (scanSteps < FewSteps)
            return false;
        double steps = array.BucketSizes().Sum(size => (double)size * size);
        if (steps > scanSteps / FirstTurnsPerScan)
            return false;

        Collisions? collisions = null;
        do
        {
            if (Finishes(() => FullScan.FindUnseparated(array, parts, memory.Rest(), new(steps, token)), out failure))
                return true;
            collisions ??= new Collisions(array, parts, memory, token);
            var search = new CollisionSearch(collisions, parts, memory.Rest(), new StepBudget(steps, token));
            if (Finishes(search.FindUnseparated, out failure))
                return true;
            steps *= GrowthOfTurns;
        }
        while (steps <= scanSteps / TurnsPerScan);
        return false;
    }

    private static bool Finishes(Func<int[][]?> search, out int[][]? failure)
    {
        try
        {
            failure = search();
            return true;
        }
        catch (OutOfStepsException)
        {
            failure = null;
            return false;
        }
    }

    private static int[][]? FindRepeatedColumn(int[][] array, MemoryBudget memory, CancellationToken token)
    {
        int columns = array[0].Length;
        memory.Take((long)columns * BytesToHashAColumn);
        var seen = new HashSet<int>(columns, EqualityComparer<int>.Create(AreEqual, HashOf));
        for (int column = 0; column < columns; column++)
        {
            token.ThrowIfCancellationRequested();
            if (!seen.Add(column) && seen.TryGetValue(column, out int twin))
                return [[twin], [column]];
        }
        return null;

        bool AreEqual(int a, int b) => array.All(row => row[a] == row[b]);

        int HashOf(int column)
        {
            var hash = default(HashCode);
            foreach (int[] row in array)
                hash.Add(row[column]);
            return hash.ToHashCode();
        }
    }
}
