using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch;

/// <summary>
/// A walk among arrays of fixed sizes. Each step picks an unseparated requirement and makes the
/// move that repairs it at the least weighted cost. Where every such move would lose, the
/// requirement's weight rises instead, until it is worth breaking others for: so the walk leaves
/// each local minimum. Under a symmetry, a move changes a whole orbit of cells.
/// </summary>
internal sealed class WeightedSearch<T, TLanes> : IWalk
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    // The moves for which a changed cell may stay frozen. Longer freezes did worse.
    private const int LongestFreeze = 2;

    // The raises between two halvings of all weights, by which the walk forgets old minima.
    private const int RaisesPerCell = 4;

    // When every repair is frozen, the walk waits, but once in this many times it moves at random.
    private const int OddsOfRandomMove = 8;

    private const int NoRepair = int.MinValue;

    private readonly MoveCosts<T, TLanes> costs;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly int rows, columns, symbols;
    private readonly long[] frozenUntil;
    private readonly Entry[] orbit;

    // The columns of the requirement that this step repairs.
    private readonly int[] picked;
    private long moves, raises;

    public WeightedSearch(
        Problem problem, Symmetry symmetry, HashArray? start, Random random, Heartbeat heartbeat)
    {
        Symmetry = symmetry;
        this.random = random;
        this.heartbeat = heartbeat;
        rows = problem.Rows;
        columns = problem.Columns;
        symbols = Math.Min(problem.Symbols, problem.Columns);
        frozenUntil = new long[rows * columns];
        orbit = new Entry[symmetry.Order];
        picked = new int[problem.Type.Strength];
        costs = new(problem, symbols, FirstCells(start), heartbeat);
        Fewest = costs.HasOverflowed ? IWalk.TooMany : costs.OpenCount;
    }

    public Symmetry Symmetry { get; }

    public int Fewest { get; private set; }

    public long Work => heartbeat.Work;

    [MethodImpl(Hot.Loop)]
    public HashArray? Run(long work)
    {
        long end = heartbeat.Work + work;
        while (costs.OpenCount > 0 && Fewest != IWalk.TooMany && heartbeat.Work < end)
        {
            Step();
            Fewest = costs.HasOverflowed ? IWalk.TooMany : Math.Min(Fewest, costs.OpenCount);
        }
        return Fewest == 0 ? costs.ToArray() : null;
    }

    // The start as far as it reaches and the symmetry allows, and balanced random rows beyond it.
    private int[] FirstCells(HashArray? start)
    {
        const int Unset = -1;
        int[] cells = [.. Enumerable.Repeat(Unset, rows * columns)];
        int[] shuffled = [.. Enumerable.Range(0, columns)];
        for (int row = 0; row < rows; row++)
        {
            random.Shuffle(shuffled);
            for (int column = 0; column < columns; column++)
            {
                if (cells[row * columns + column] != Unset)
                    continue;
                int wanted = row < start?.Rows && column < start.Columns
                    ? start[row, column]
                    : shuffled[column];
                var entry = new Entry(row, column, wanted % symbols);
                while (!Symmetry.Allows(entry))
                    entry = entry with { Symbol = (entry.Symbol + 1) % symbols };
                foreach (var image in Symmetry.Orbit(entry, orbit))
                    cells[image.Row * columns + image.Column] = image.Symbol;
            }
        }
        return cells;
    }

    [MethodImpl(Hot.Loop)]
    private void Step()
    {
        int index = random.Next(costs.OpenCount);
        var layout = costs.LayoutOf(index);
        costs.ColumnsOf(index).CopyTo(picked);

        int score = BestRepair(index, layout, out var repair, out bool isRepairable);
        if (score >= 0)
            Move(repair);
        else if (score != NoRepair)
            RaiseWeight(layout);
        else if (isRepairable && random.Next(OddsOfRandomMove) > 0)
            moves++; // lets the frozen cells thaw
        else
            MoveAtRandom(layout);
    }

    // The best score of a move that repairs the picked requirement, with ties broken at random.
    // `isRepairable` says whether some row has only one column in the way, frozen or not.
    [MethodImpl(Hot.Loop)]
    private int BestRepair(int index, Layout layout, out Entry repair, out bool isRepairable)
    {
        int best = NoRepair;
        int ties = 0;
        repair = default;
        isRepairable = false;
        for (int place = 0; place < layout.PartOf.Length; place++)
        {
            int column = picked[place];
            T candidates = costs.RowsRepairing(layout, picked, place);
            heartbeat.Beat(4 * picked.Length);
            if (T.IsZero(candidates))
                continue;
            isRepairable = true;
            costs.SumGains(column, candidates, index);
            for (; !T.IsZero(candidates); candidates &= candidates - T.One)
            {
                int row = Hot.LowestBit(candidates);
                heartbeat.Beat(symbols / 2);
                if (frozenUntil[row * columns + column] > moves)
                    continue;
                for (int symbol = 0; symbol < symbols; symbol++)
                {
                    int score = costs.Score(row, column, symbol);
                    if (score < best || score < -MoveCosts<T, TLanes>.Barred / 2)
                        continue;
                    var move = new Entry(row, column, symbol);
                    if (!Symmetry.Allows(move))
                        continue;
                    ties = score > best ? 1 : ties + 1;
                    best = score;
                    if (ties == 1 || random.Next(ties) == 0)
                        repair = move;
                }
            }
        }
        return best;
    }

    [MethodImpl(Hot.Loop)]
    private void MoveAtRandom(Layout layout)
    {
        int row = random.Next(rows);
        int column = picked[random.Next(layout.PartOf.Length)];
        var move = new Entry(row, column, random.Next(symbols));
        if (Symmetry.Allows(move))
            Move(move);
    }

    [MethodImpl(Hot.Loop)]
    private void Move(Entry move)
    {
        moves++;
        long thaw = moves + random.Next(LongestFreeze + 1);
        if (costs.Holds(move))
            return;
        foreach (var image in Symmetry.Orbit(move, orbit))
        {
            costs.Change(image);
            frozenUntil[image.Row * columns + image.Column] = thaw;
        }
    }

    // Raises the picked requirement with its images under the symmetry.
    [MethodImpl(Hot.Loop)]
    private void RaiseWeight(Layout layout)
    {
        ulong first = layout.KeyOf(picked);
        ulong key = first;
        do
        {
            costs.Raise(key);
            foreach (ref int column in picked.AsSpan(0, layout.PartOf.Length))
                column = Symmetry.NextColumn(column);
            key = layout.KeyOf(picked);
        }
        while (key != first);

        raises++;
        if (raises * Symmetry.Order >= (long)RaisesPerCell * rows * columns)
        {
            raises = 0;
            costs.HalveWeights();
        }
    }
}
