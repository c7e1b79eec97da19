using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Verifier;

/// <summary>
/// Checks that an array separates every requirement of a type. All columns of a requirement but the
/// last are listed one by one; the last ranges over a block of 512 columns at once, a bit each.
/// </summary>
internal sealed class FamilyCheck
{
    private const int Block = 512;

    // Bits i and above are set in From[i].
    private static readonly Vector512<ulong>[] From = [.. Enumerable.Range(0, Block + 1).Select(i =>
        Vector512.Create([.. Enumerable.Range(0, 8).Select(word => i >= 64 * word + 64 ? 0 : ~0UL << Math.Max(0, i - 64 * word))]))];

    private readonly int[] cells; // column by column; each (row, symbol) pair has a number of its own
    private readonly int rows, columns, start, last;
    private readonly int[] partOf, after, chosen;
    private readonly int[] owner, uses; // the part that holds a (row, symbol) pair, and with how many columns
    private readonly Vector512<ulong>[] holders; // the block's columns that hold a (row, symbol) pair
    private readonly int[][] alive; // by place: the rows that separate the columns chosen before it
    private readonly Vector512<ulong>[][] clash; // for each of those rows, the last columns that would spoil it
    private readonly Vector512<ulong>[] from = From; // a field is faster to reach than a static
    private readonly CancellationToken token;
    private bool counts; // whether to go on past a failure
    private long failures;
    private Vector512<ulong> failing; // the last columns that complete an unseparated requirement

    private FamilyCheck(int[] cells, int rows, int pairs, int[] parts, int start, CancellationToken token)
    {
        (this.cells, this.rows, this.start, this.token) = (cells, rows, start, token);
        columns = cells.Length / rows;
        (partOf, after) = Requirements.Places(parts);
        last = partOf.Length - 1;
        chosen = new int[last + 1];
        (owner, uses) = (new int[pairs], new int[pairs]);
        holders = new Vector512<ulong>[pairs];
        for (int column = Math.Max(0, start); column < start + Block; column++)
        {
            foreach (int pair in cells.AsSpan(column * rows, rows))
                holders[pair] |= Only(column);
        }
        alive = [.. partOf.Select(_ => Enumerable.Range(0, rows).ToArray())];
        clash = [.. partOf.Select(_ => new Vector512<ulong>[rows])];
    }

    /// <summary>The parts (columns from 0) of a requirement that no row separates, or null if there is none.</summary>
    /// <param name="array">At least one row; all of one length.</param>
    /// <param name="parts">The type's part sizes, ascending.</param>
    /// <param name="threads">The result does not depend on it.</param>
    /// <param name="token">Abandons the check.</param>
    public static int[][]? FindUnseparated(int[][] array, int[] parts, int threads = 1, CancellationToken token = default)
    {
        return parts is [1, 1] ? FindRepeatedColumn(array, token) : Run(array, parts, false, threads, token).First;
    }

    /// <summary>The number of requirements of a type that no row separates.</summary>
    public static long CountUnseparated(int[][] array, int[] parts, int threads, CancellationToken token) =>
        Run(array, parts, true, threads, token).Count;

    private static (int[][]? First, long Count) Run(int[][] array, int[] parts, bool counts, int threads, CancellationToken token)
    {
        int rows = array.Length, columns = array[0].Length, pairs = 0;
        long count = 0;
        var cells = new int[checked(rows * columns)];
        for (int row = 0; row < rows; row++)
        {
            var numbers = new Dictionary<int, int>();
            for (int column = 0; column < columns; column++)
                cells[column * rows + row] = numbers.TryAdd(array[row][column], pairs) ? pairs++ : numbers[array[row][column]];
        }

        // A task is a block and a residue of the first column, so that small arrays use all threads too.
        // The first block is the short one, since it costs least.
        int slices = columns < 32 ? 1 : 8, blocks = (columns + Block - 1) / Block;
        var found = new int[]?[blocks * slices];
        int next = -1, firstFailure = found.Length;
        Parallel.For(0, Math.Min(threads, found.Length), new ParallelOptions { CancellationToken = token }, _ =>
        {
            for (int task; (task = Interlocked.Increment(ref next)) < Volatile.Read(ref firstFailure);)
            {
                var check = new FamilyCheck(cells, rows, pairs, parts, columns - (blocks - task / slices) * Block, token);
                check.counts = counts;
                if (check.Fails(0, rows, task % slices, slices, check.AtLeast(0)))
                    (found[task], firstFailure) = ([.. check.chosen[..^1], check.LowestColumn(check.failing)], task);
                Interlocked.Add(ref count, check.failures);
            }
        });
        int[]? failure = found.FirstOrDefault(chosen => chosen is not null);
        return (failure is null ? null : Requirements.Split(failure, parts), count);
    }

    private static int[][]? FindRepeatedColumn(int[][] array, CancellationToken token)
    {
        var seen = new HashSet<int>(EqualityComparer<int>.Create(
            (a, b) => array.All(row => row[a] == row[b]),
            column => array.Aggregate(0, (hash, row) => HashCode.Combine(hash, row[column]))));
        for (int column = 0; column < array[0].Length; column++)
        {
            token.ThrowIfCancellationRequested();
            if (!seen.Add(column) && seen.TryGetValue(column, out int twin))
                return [[twin], [column]];
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ulong> AtLeast(int column) => from[Math.Clamp(column - start, 0, Block)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ulong> Only(int column) => AtLeast(column) & ~AtLeast(column + 1);

    // `open` holds the block's columns that may still come last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fails(int place, int count, int first, int step, Vector512<ulong> open)
    {
        token.ThrowIfCancellationRequested();
        int part = partOf[place];
        bool belowLast = part == partOf[last] || partOf[last] == last + 1; // in the last part, or all parts are single
        int end = belowLast ? start + Block - (last - place) : columns;
        for (int column = first; column < end; column += step)
        {
            if (place == last - 1)
                column = NextFailing(column, end, step, count, belowLast, open);
            if (column >= end || chosen.AsSpan(0, place).Contains(column))
                continue;
            chosen[place] = column;
            if (place == last - 1 && counts)
            {
                for (int word = 0; word < 8; word++)
                    failures += System.Numerics.BitOperations.PopCount(failing[word]);
                continue;
            }
            if (place == last - 1 || Descend(place, count, cells.AsSpan(column * rows, rows), open & After(column, belowLast)))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<ulong> After(int column, bool belowLast) => belowLast ? AtLeast(column + 1) : ~Only(column);

    // The next column in the last place but one with which some last column spoils every row that separates the others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int NextFailing(int column, int end, int step, int count, bool belowLast, in Vector512<ulong> open)
    {
        int part = partOf[last - 1];
        var rival = part != partOf[last] ? From[0] : From[Block];
        var (owner, holders) = (this.owner, this.holders);
        ReadOnlySpan<int> live = alive[last - 1].AsSpan(0, count);
        ReadOnlySpan<Vector512<ulong>> spoilers = clash[last - 1].AsSpan(0, live.Length);
        for (; column < end; column += step)
        {
            var own = cells.AsSpan(column * rows, rows);
            var rest = column < start ? open : open & After(column, belowLast);
            for (int i = 0; i < live.Length; i++)
            {
                int pair = own[live[i]];
                if (owner[pair] == 0 || owner[pair] == part)
                    rest &= spoilers[i] | holders[pair] & rival;
                if ((i & 7) == 7 && rest == Vector512<ulong>.Zero)
                    break;
            }
            if (rest == Vector512<ulong>.Zero)
                continue;
            failing = rest;
            break;
        }
        return column;
    }

    private int LowestColumn(Vector512<ulong> set) => Enumerable.Range(start, Block).First(column => (set & Only(column)) != Vector512<ulong>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend(int place, int count, ReadOnlySpan<int> own, Vector512<ulong> open)
    {
        int part = partOf[place], kept = 0;
        for (int i = 0; i < count; i++)
        {
            int row = alive[place][i], pair = own[row];
            if (owner[pair] != 0 && owner[pair] != part)
                continue;
            owner[pair] = part;
            uses[pair]++;
            clash[place + 1][kept] = part == partOf[last] ? clash[place][i] : clash[place][i] | holders[pair];
            alive[place + 1][kept++] = row;
        }
        bool fails = Fails(place + 1, kept, after[place + 1] < 0 ? 0 : chosen[after[place + 1]] + 1, 1, open);
        foreach (int row in alive[place + 1].AsSpan(0, kept))
        {
            if (--uses[own[row]] == 0)
                owner[own[row]] = 0;
        }
        return fails;
    }
}
