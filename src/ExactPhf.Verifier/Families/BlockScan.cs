using System.Runtime.CompilerServices;

namespace ExactPhf.Verifier;

/// <summary>
/// Runs the tasks of a <see cref="FullScan"/>. The places of a requirement are filled one by one, but
/// the last ranges over a block of columns at once. A row is <i>live</i> while it separates the columns
/// chosen so far, and a requirement fails when its last column spoils every live row. For one thread.
/// </summary>
internal sealed class BlockScan
{
    private const int NoPart = 0;

    private readonly NumberedArray array;
    private readonly StepBudget budget;
    private readonly int last; // the last place
    private readonly int[] partOf;
    private readonly int[] after;
    private readonly int[] chosen;
    private readonly int[] owner; // by bucket of a live row: the part that has chosen columns in it
    private readonly int[] uses; // and how many
    private readonly Block[] holders; // by bucket: the block's columns in it
    private readonly int[][] liveRows; // by place: before that place is filled
    private readonly Block[][] spoilers; // for each of those rows, the last columns that would spoil it
    private int start;
    private Func<bool> isMoot = () => false;
    private bool stopsAtFailure;
    private long failures;

    public BlockScan(NumberedArray array, int[] parts, StepBudget budget)
    {
        this.array = array;
        this.budget = budget;
        (partOf, after) = Requirements.Places(parts);
        last = partOf.Length - 1;
        chosen = new int[partOf.Length];
        owner = new int[array.Buckets];
        uses = new int[array.Buckets];
        holders = new Block[array.Buckets];
        liveRows = new int[last][];
        spoilers = new Block[last][];
        for (int place = 0; place < last; place++)
        {
            liveRows[place] = [.. Enumerable.Range(0, array.Rows)];
            spoilers[place] = new Block[array.Rows];
        }
    }

    public static long Bytes(NumberedArray array, int[] parts) =>
        (array.Buckets + (long)array.Rows * parts.Sum()) * (Unsafe.SizeOf<Block>() + 2 * sizeof(int));

    /// <summary>
    /// The columns, place by place, of the task's first failure; null if it has none or becomes moot.
    /// </summary>
    public int[]? FindFailure(ScanTask task, Func<bool> isMoot)
    {
        this.isMoot = isMoot;
        stopsAtFailure = true;
        return Run(task) ? [.. chosen] : null;
    }

    public long CountFailures(ScanTask task)
    {
        isMoot = () => false;
        stopsAtFailure = false;
        failures = 0;
        Run(task);
        return failures;
    }

    private bool Run(ScanTask task)
    {
        start = task.Start;
        int first = Math.Max(0, start);
        for (int column = first; column < start + Block.Size; column++)
        {
            foreach (int bucket in array.BucketsOf(column))
                holders[bucket] |= Block.Only(column - start);
        }
        bool fails = Fill(0, array.Rows, task.Slice, task.Slices, Block.AtLeast(first - start));
        for (int column = first; column < start + Block.Size; column++)
        {
            foreach (int bucket in array.BucketsOf(column))
                holders[bucket] = default;
        }
        return fails;
    }

    // Tries the columns first, first + step, ... in a place. `open` has the block's columns that may still come last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(int place, int live, int first, int step, in Block open)
    {
        bool isBelowLast = IsBelowLast(place);
        int end = isBelowLast ? start + Block.Size - (last - place) : array.Columns;
        if (place == last - 1)
            return FillLastTwo(live, first, end, step, open);
        for (int column = first; column < end && !isMoot(); column += step)
        {
            if (IsChosen(column, place))
                continue;
            chosen[place] = column;
            int stillLive = Enter(place, live);
            int nextFirst = after[place + 1] < 0 ? 0 : chosen[after[place + 1]] + 1;
            bool fails = Fill(place + 1, stillLive, nextFirst, 1, open & MayFollow(column, isBelowLast));
            Leave(place, stillLive);
            if (fails)
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FillLastTwo(int live, int first, int end, int step, in Block open)
    {
        budget.Spend((1L + live) * (1 + Math.Max(0, end - first) / step));
        for (int column = first; ; column += step)
        {
            column = NextFailing(live, column, end, step, open, out var failing);
            if (column >= end)
                return false;
            if (IsChosen(column, last - 1))
                continue;
            failures += failing.Count;
            chosen[last - 1] = column;
            chosen[last] = start + failing.Lowest;
            if (stopsAtFailure)
                return true;
        }
    }

    // The next column for the last place but one with which some last columns spoil every row that stays live.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int NextFailing(int live, int column, int end, int step, in Block open, out Block failing)
    {
        const int RowsBetweenLooks = 8;
        int part = partOf[last - 1];
        bool isBelowLast = IsBelowLast(last - 1);
        var ifRivalOfLast = part != partOf[last] ? Block.All : default;
        int[] owner = this.owner;
        Block[] holders = this.holders;
        ReadOnlySpan<int> rows = liveRows[last - 1].AsSpan(0, live);
        ReadOnlySpan<Block> spoiling = spoilers[last - 1].AsSpan(0, rows.Length);
        for (; column < end; column += step)
        {
            var buckets = array.BucketsOf(column);
            var rest = column < start ? open : open & MayFollow(column, isBelowLast);
            for (int index = 0; index < rows.Length; index++)
            {
                int bucket = buckets[rows[index]];
                if (owner[bucket] == NoPart || owner[bucket] == part)
                    rest &= spoiling[index] | (holders[bucket] & ifRivalOfLast);
                if ((index & (RowsBetweenLooks - 1)) == RowsBetweenLooks - 1 && rest.IsEmpty)
                    break;
            }
            if (!rest.IsEmpty)
            {
                failing = rest;
                return column;
            }
        }
        failing = default;
        return column;
    }

    // Takes in the column just chosen for a place, and returns the number of rows that stay live.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Enter(int place, int live)
    {
        budget.Spend(1 + live);
        int part = partOf[place];
        var buckets = array.BucketsOf(chosen[place]);
        var ifRivalOfLast = part != partOf[last] ? Block.All : default;
        int stillLive = 0;
        for (int index = 0; index < live; index++)
        {
            int row = liveRows[place][index];
            int bucket = buckets[row];
            if (owner[bucket] != NoPart && owner[bucket] != part)
                continue;
            owner[bucket] = part;
            uses[bucket]++;
            liveRows[place + 1][stillLive] = row;
            spoilers[place + 1][stillLive] = spoilers[place][index] | (holders[bucket] & ifRivalOfLast);
            stillLive++;
        }
        return stillLive;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leave(int place, int stillLive)
    {
        var buckets = array.BucketsOf(chosen[place]);
        foreach (int row in liveRows[place + 1].AsSpan(0, stillLive))
        {
            if (--uses[buckets[row]] == 0)
                owner[buckets[row]] = NoPart;
        }
    }

    private bool IsChosen(int column, int places) => chosen.AsSpan(0, places).Contains(column);

    // Columns ascend within the last part, and throughout if every part is a single column.
    private bool IsBelowLast(int place) => partOf[place] == partOf[last] || partOf[last] == last + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block MayFollow(int column, bool isBelowLast) =>
        isBelowLast ? Block.AtLeast(column + 1 - start) : ~Block.Only(column - start);
}
