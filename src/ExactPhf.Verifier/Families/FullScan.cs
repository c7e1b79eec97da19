namespace ExactPhf.Verifier;

/// <summary>
/// Tries every requirement of a type. A task is a block of columns for the last place, and a slice of
/// the columns for the first, so that small arrays use all threads too.
/// </summary>
internal static class FullScan
{
    private const int Slices = 8;
    private const int FewestColumnsToSlice = 32;

    // Blocks are seldom quite full.
    private const int ColumnsAtOnce = 400;

    /// <summary>About the steps of a whole scan, as a <see cref="StepBudget"/> counts them.</summary>
    public static double Steps(NumberedArray array, int[] parts)
    {
        double requirements = 1;
        int place = 0;
        for (int part = 0, equalParts = 0; part < parts.Length; part++)
        {
            equalParts = part > 0 && parts[part] == parts[part - 1] ? equalParts + 1 : 1;
            requirements /= equalParts;
            for (int member = 1; member <= parts[part]; member++)
                requirements *= (double)(array.Columns - place++) / member;
        }
        return requirements * array.Rows / Math.Clamp(array.Columns / place, 1, ColumnsAtOnce);
    }

    /// <summary>The first failure of the first task that has one, whatever the threads.</summary>
    public static int[][]? FindUnseparated(
        NumberedArray array, int[] parts, int threads, MemoryBudget memory, CancellationToken token) =>
        FindFirst(array, parts, threads, memory, () => StepBudget.Unlimited(token));

    /// <summary>The same on one thread, within a budget.</summary>
    public static int[][]? FindUnseparated(NumberedArray array, int[] parts, MemoryBudget memory, StepBudget budget) =>
        FindFirst(array, parts, threads: 1, memory, () => budget);

    public static long CountUnseparated(
        NumberedArray array, int[] parts, int threads, MemoryBudget memory, CancellationToken token)
    {
        long count = 0;
        Share(array, parts, threads, memory, () => StepBudget.Unlimited(token),
            (scan, task) => Interlocked.Add(ref count, scan.CountFailures(task)));
        return count;
    }

    private static int[][]? FindFirst(
        NumberedArray array, int[] parts, int threads, MemoryBudget memory, Func<StepBudget> newBudget)
    {
        var gate = new Lock();
        int firstFailingTask = int.MaxValue;
        int[]? first = null;
        Share(array, parts, threads, memory, newBudget, (scan, task) =>
        {
            // Work is left out only once an earlier task has failed.
            bool IsMoot() => Volatile.Read(ref firstFailingTask) < task.Number;
            if (IsMoot() || scan.FindFailure(task, IsMoot) is not { } failure)
                return;
            lock (gate)
            {
                if (IsMoot())
                    return;
                first = failure;
                Volatile.Write(ref firstFailingTask, task.Number);
            }
        });
        return first is null ? null : Requirements.Split(first, parts);
    }

    private static void Share(
        NumberedArray array, int[] parts, int threads, MemoryBudget memory,
        Func<StepBudget> newBudget, Action<BlockScan, ScanTask> run)
    {
        int slices = array.Columns < FewestColumnsToSlice ? 1 : Slices;
        int blocks = Block.Needed(array.Columns);
        long bytesEach = BlockScan.Bytes(array, parts);
        var scans = new BlockScan?[memory.ThreadsFor(Math.Min(threads, blocks * slices), bytesEach)];
        memory.Take(scans.Length * bytesEach);
        Tasks.Run(blocks * slices, scans.Length, (thread, number) =>
        {
            // The blocks end at the last column, so the short one comes first, where it costs least.
            int start = array.Columns - (blocks - number / slices) * Block.Size;
            var scan = scans[thread] ??= new BlockScan(array, parts, newBudget());
            run(scan, new ScanTask(number, start, number % slices, slices));
        });
    }
}

/// <summary>A share of a <see cref="FullScan"/>.</summary>
/// <param name="Number">Its place among all tasks.</param>
/// <param name="Start">The first column of the last place's block; below 0 for a short block.</param>
/// <param name="Slice">The first place's column, modulo <paramref name="Slices"/>.</param>
/// <param name="Slices">The number of slices.</param>
internal readonly record struct ScanTask(int Number, int Start, int Slice, int Slices);
