using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch;

/// <summary>
/// Finds the requirements that are at risk, those that at most one row separates, without storing
/// any. It keeps only the rows in which each two columns agree, a bit a row. A requirement loses
/// the rows in which any two rivals agree, so the scan chooses a column for each place in turn and
/// gathers the lost rows; the choices for the last place run through a register's lanes.
/// </summary>
internal sealed class RequirementScan<T, TLanes>
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly int rows, columns, stride;
    private readonly T allRows;
    private readonly Layout[] layouts;
    private readonly Heartbeat heartbeat;
    private readonly Action<T> visit;

    // By two columns: the rows in which they agree.
    private readonly T[] agree;

    // By place and column: the rows that the earlier places would cost that column, if it came last.
    private readonly T[] spoiled;

    // By column: all ones if, in the changing row, it holds the cell's old symbol, or its new one.
    private readonly T[] onOld, onNew;

    // The bit of the changing row, or zero; and the least column that may be chosen.
    private T focus;
    private int least;

    /// <param name="problem">The sizes.</param>
    /// <param name="heartbeat">Counts the work.</param>
    /// <param name="visit">Gets the row, if any, that separates <see cref="Chosen"/>, as a bit.</param>
    public RequirementScan(Problem problem, Heartbeat heartbeat, Action<T> visit)
    {
        this.heartbeat = heartbeat;
        this.visit = visit;
        rows = problem.Rows;
        columns = problem.Columns;
        stride = columns + Hot.Padding;
        T lastRow = T.One << (rows - 1);
        allRows = lastRow | (lastRow - T.One);
        layouts = Layout.Of(problem.Type);
        Layout = layouts[0];
        Chosen = new int[problem.Type.Strength];
        Cells = new int[rows * columns];
        agree = new T[columns * stride];
        spoiled = new T[Chosen.Length * stride];
        onOld = new T[stride];
        onNew = new T[stride];
    }

    /// <summary>The array, row by row.</summary>
    public int[] Cells { get; }

    /// <summary>The layout of the visited requirement.</summary>
    public Layout Layout { get; private set; }

    /// <summary>The columns of the visited requirement, by place.</summary>
    public int[] Chosen { get; }

    /// <summary>Whether the changing row separated the visited requirement, and whether it will.</summary>
    public (bool Before, bool After) Separates { get; private set; }

    /// <summary>Call after writing <see cref="Cells"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Reload()
    {
        Array.Fill(agree, T.Zero);
        for (int row = 0; row < rows; row++)
        {
            var line = Cells.AsSpan(row * columns, columns);
            for (int a = 0; a < columns; a++)
            {
                heartbeat.Beat(1 + columns / 4);
                for (int b = 0; b < columns; b++)
                    agree.At(a * stride + b) |= (line[a] == line[b] ? T.One : T.Zero) << row;
            }
        }
    }

    /// <summary>The rows that separate a requirement, less its column in one place, if any.</summary>
    [MethodImpl(Hot.Loop)]
    public T Separating(Layout layout, ReadOnlySpan<int> chosen, int without = -1)
    {
        T lost = T.Zero;
        int[] partOf = layout.PartOf;
        for (int b = 1; b < partOf.Length; b++)
        {
            for (int a = 0; b != without && partOf[a] != partOf[b]; a++)
                lost |= a == without ? T.Zero : agree.At(chosen[a] * stride + chosen[b]);
        }
        return allRows & ~lost;
    }

    /// <summary>
    /// Visits every requirement at risk, once, as if a further row had just ceased to separate it.
    /// </summary>
    public void VisitAll()
    {
        focus = T.Zero;
        Array.Fill(onOld, T.Zero);
        Array.Fill(onNew, allRows);
        for (int column = 0; column < columns; column++)
            VisitThrough(column, least: column + 1);
    }

    /// <summary>
    /// Changes a cell. First visits the requirements through its column whose risk that changes,
    /// with the rows other than this one that separate them, and those that only this row
    /// separates, before or after.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Change(int row, int column, int symbol)
    {
        var line = Cells.AsSpan(row * columns, columns);
        int old = line[column];
        focus = T.One << row;
        // While the scan runs, the cell agrees with nothing.
        for (int other = 0; other < columns; other++)
        {
            onOld.At(other) = allRows * (line[other] == old ? T.One : T.Zero);
            onNew.At(other) = allRows * (line[other] == symbol ? T.One : T.Zero);
            agree.At(column * stride + other) &= ~focus;
        }
        agree[column * stride + column] = allRows;
        VisitThrough(column, least: 0);
        line[column] = symbol;
        for (int other = 0; other < columns; other++)
        {
            T agreeing = agree.At(column * stride + other) | (onNew.At(other) & focus);
            agree.At(column * stride + other) = agreeing;
            agree.At(other * stride + column) = agreeing;
        }
    }

    private void VisitThrough(int column, int least)
    {
        this.least = least;
        foreach (var layout in layouts)
        {
            Layout = layout;
            Choose(0, column, column + 1, T.Zero, T.Zero, T.Zero);
        }
    }

    // Tries each column in a place. The earlier places have `lost` some rows; `hasOld` and `hasNew`
    // are all ones if a rival of place 0 among them holds the changing cell's old or new symbol.
    [MethodImpl(Hot.Loop)]
    private void Choose(int place, int from, int to, T lost, T hasOld, T hasNew)
    {
        int[] partOf = Layout.PartOf, chosen = Chosen;
        int last = partOf.Length - 1;
        int part = partOf[place];
        int after = Layout.After[place + 1];
        bool perfect = Layout.IsPerfect;
        T rivalOfFirst = part != 0 && !T.IsZero(focus) ? allRows : T.Zero;
        T rivalOfLast = part != partOf[last] ? allRows : T.Zero;
        heartbeat.Beat(2 + (to - from) * (1 + columns / 64));
        for (int column = from; column < to; column++)
        {
            T nowLost = lost;
            if (perfect)
            {
                nowLost |= spoiled.At(place * stride + column);
            }
            else
            {
                if (chosen.AsSpan(0, place).Contains(column))
                    continue;
                for (int earlier = 0; partOf[earlier] != part; earlier++)
                    nowLost |= agree.At(chosen[earlier] * stride + column);
            }
            T nowOld = hasOld | (onOld.At(column) & rivalOfFirst);
            T nowNew = hasNew | (onNew.At(column) & rivalOfFirst);
            // The change means nothing if its row fails both before and after.
            if (!T.IsZero((nowLost & focus) | (nowOld & nowNew)))
                continue;

            chosen[place] = column;
            int start = after < 0 ? least : chosen[after] + 1;
            ref T spoiling = ref spoiled.At(place * stride);
            ref T agreeing = ref agree.At(column * stride);
            if (place == last - 1)
            {
                Finish(start, ref spoiling, ref agreeing, rivalOfLast, nowLost, nowOld, nowNew);
                continue;
            }
            var mask = TLanes.Fill(rivalOfLast);
            for (int at = perfect ? start : 0; at < columns; at += TLanes.Count)
            {
                var gone = Load(ref spoiling, at) | (Load(ref agreeing, at) & mask);
                gone.Store(ref spoiled.At((place + 1) * stride + at));
            }
            int end = perfect ? columns - (last - place - 1) : columns;
            Choose(place + 1, start, end, nowLost, nowOld, nowNew);
        }
    }

    // Tries every column from `from` on in the last place, a register at a time.
    [MethodImpl(Hot.Inline)]
    private void Finish(
        int from, ref T spoiling, ref T agreeing, T rivalOfLast, T lost, T hasOld, T hasNew)
    {
        for (int at = from; at < columns; at += TLanes.Count)
        {
            var gone = Load(ref spoiling, at) | (Load(ref agreeing, at) & TLanes.Fill(rivalOfLast));
            var others = ~gone & TLanes.Fill(allRows & ~focus & ~lost);
            var failed = TLanes.Load(ref onOld.At(at)) | TLanes.Fill(hasOld);
            var willFail = TLanes.Load(ref onNew.At(at)) | TLanes.Fill(hasNew);

            // Two other rows separate it; or one does, and the changing row goes on doing so.
            var safe = others & ((others - TLanes.Fill(T.One)) | ~(failed | willFail));
            var unmoved = (gone & TLanes.Fill(focus)) | (failed & willFail);
            ulong inRange = (1UL << Math.Min(TLanes.Count, columns - at)) - 1;
            ulong hits = ~(safe | unmoved).NonZero & inRange;
            if (hits != 0)
                Report(hits, at, ref spoiling, ref agreeing, rivalOfLast, lost, hasOld, hasNew);
        }
    }

    // Visits the requirement of each lane in `hits`. Kept out of line, as it is seldom reached.
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Report(
        ulong hits, int at, ref T spoiling, ref T agreeing, T rivalOfLast, T lost, T hasOld, T hasNew)
    {
        int last = Layout.PartOf.Length - 1;
        for (; hits != 0; hits &= hits - 1)
        {
            int column = at + BitOperations.TrailingZeroCount(hits);
            Chosen[last] = column;
            if (!Layout.IsPerfect && Chosen.AsSpan(0, last).Contains(column))
                continue;
            heartbeat.Beat(4 * last);
            Separates = (T.IsZero(hasOld | onOld.At(column)), T.IsZero(hasNew | onNew.At(column)));
            T gone = Unsafe.Add(ref spoiling, column) | (Unsafe.Add(ref agreeing, column) & rivalOfLast);
            visit(allRows & ~(focus | lost | gone));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TLanes Load(ref T first, int at) => TLanes.Load(ref Unsafe.Add(ref first, at));
}
