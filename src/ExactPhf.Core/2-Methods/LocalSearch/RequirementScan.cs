using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.LocalSearch;

/// <summary>A way to lay a requirement out in places, with a given column in place 0 and a rival of it in the last.</summary>
/// <param name="PartOf">Each place's part; that of place 0 is 0.</param>
/// <param name="After">The earlier place whose column each place's must exceed, or -1.</param>
internal sealed record Layout(int[] PartOf, int[] After)
{
    public bool IsPerfect { get; } = PartOf[^1] == PartOf.Length - 1;

    /// <summary>One layout for each type and each size of part that place 0 can be in.</summary>
    public static Layout[] Of(FamilyType type) => [.. type.Types.SelectMany(parts => parts.Distinct().Select(own =>
    {
        var (partOf, after) = Requirements.Places([.. parts.Where((_, part) => part != Array.IndexOf(parts, own))]);
        return new Layout(
            [.. new int[own], .. partOf],
            [.. Enumerable.Range(0, own).Select(place => place < 2 ? -1 : place - 1), .. after.Select(place => place < 0 ? -1 : place + own)]);
    }))];

    public int[][] Parts(ReadOnlySpan<int> columns) =>
        [.. PartOf.Zip(columns.ToArray()).GroupBy(place => place.First, place => place.Second).Select(part => part.ToArray())];
}

/// <summary>
/// Finds the requirements that are at risk, those that at most one row separates, without storing any. It keeps
/// only the rows in which each two columns agree, a bit a row; a requirement's last column runs through a register's lanes.
/// </summary>
internal sealed class RequirementScan<T, TLanes> where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T>
{
    private readonly int rows, columns, stride;
    private readonly T allRows;
    private readonly T[] agree, spoiled, onOld, onNew; // spoiled: by place, the rows that each last column would lose
    private readonly Layout[] layouts;
    private readonly Heartbeat heartbeat;
    private readonly Action<T> visit;
    private T focus;
    private int least;

    /// <param name="problem">The sizes.</param>
    /// <param name="heartbeat">Counts the work.</param>
    /// <param name="visit">Gets the rows that separate the requirement in <see cref="Chosen"/>: none or one.</param>
    public RequirementScan(Problem problem, Heartbeat heartbeat, Action<T> visit)
    {
        (rows, columns, stride, this.heartbeat, this.visit) = (problem.Rows, problem.Columns, problem.Columns + Hot.Padding, heartbeat, visit);
        allRows = (T.One << rows - 1) - T.One | T.One << rows - 1;
        layouts = Layout.Of(problem.Type);
        (Layout, Chosen, Cells) = (layouts[0], new int[problem.Type.Strength], new int[rows * columns]);
        (agree, spoiled) = (new T[columns * stride], new T[Chosen.Length * stride]);
        (onOld, onNew) = (new T[stride], new T[stride]);
    }

    /// <summary>The array, row by row.</summary>
    public int[] Cells { get; }

    public Layout Layout { get; private set; }

    public int[] Chosen { get; }

    /// <summary>During <see cref="Change"/>: whether the changed row separated the visited requirement, and whether it will.</summary>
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

    /// <summary>The rows that separate a requirement once the column in place <paramref name="without"/> is taken out.</summary>
    [MethodImpl(Hot.Loop)]
    public T Separating(Layout layout, ReadOnlySpan<int> chosen, int without)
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

    /// <summary>Visits every requirement at risk, once, as if a further row had just ceased to separate it.</summary>
    public void VisitAll()
    {
        focus = T.Zero;
        Array.Fill(onOld, T.Zero);
        Array.Fill(onNew, allRows);
        for (int column = 0; column < columns; column++)
            VisitThrough(column, least: column + 1);
    }

    /// <summary>
    /// Changes a cell. First visits the requirements through its column whose risk that changes, with the rows other than
    /// this one that separate them, and those that only this row separates, before or after.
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
            agree.At(other * stride + column) = agree.At(column * stride + other) |= onNew.At(other) & focus;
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

    // `hasOld` and `hasNew` are all ones where a rival of place 0 holds the cell's old or new symbol.
    [MethodImpl(Hot.Loop)]
    private void Choose(int place, int from, int to, T lost, T hasOld, T hasNew)
    {
        int[] partOf = Layout.PartOf, chosen = Chosen;
        int last = partOf.Length - 1, part = partOf[place], after = Layout.After[place + 1];
        bool perfect = Layout.IsPerfect;
        T rivalOfFirst = part != 0 && !T.IsZero(focus) ? allRows : T.Zero, rivalOfLast = part != partOf[last] ? allRows : T.Zero;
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
            T nowOld = hasOld | onOld.At(column) & rivalOfFirst, nowNew = hasNew | onNew.At(column) & rivalOfFirst;
            if (!T.IsZero(nowLost & focus | nowOld & nowNew))
                continue;
            chosen[place] = column;
            int start = after < 0 ? least : chosen[after] + 1;
            if (place == last - 1)
            {
                Finish(start, ref spoiled.At(place * stride), ref agree.At(column * stride), rivalOfLast, nowLost, nowOld, nowNew);
                continue;
            }
            var mask = TLanes.Fill(rivalOfLast);
            for (int at = perfect ? start : 0; at < columns; at += TLanes.Count)
            {
                (TLanes.Load(ref spoiled.At(place * stride + at)) | TLanes.Load(ref agree.At(column * stride + at)) & mask)
                    .Store(ref spoiled.At((place + 1) * stride + at));
            }

            Choose(place + 1, start, perfect ? columns - (last - place - 1) : columns, nowLost, nowOld, nowNew);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Finish(int from, ref T spoiled, ref T agreeing, T rivalOfLast, T lost, T hasOld, T hasNew)
    {
        for (int at = from; at < columns; at += TLanes.Count)
        {
            var gone = TLanes.Load(ref Unsafe.Add(ref spoiled, at)) | TLanes.Load(ref Unsafe.Add(ref agreeing, at)) & TLanes.Fill(rivalOfLast);
            var others = ~gone & TLanes.Fill(allRows & ~focus & ~lost);
            TLanes old = TLanes.Load(ref onOld.At(at)) | TLanes.Fill(hasOld), fresh = TLanes.Load(ref onNew.At(at)) | TLanes.Fill(hasNew);
            var safe = others & (others - TLanes.Fill(T.One) | ~(old | fresh)) | gone & TLanes.Fill(focus) | old & fresh;
            if ((~safe.NonZero & (1UL << Math.Min(TLanes.Count, columns - at)) - 1) is var hits and not 0)
                Report(hits, at, ref spoiled, ref agreeing, rivalOfLast, lost, hasOld, hasNew);
        }
    }

    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void Report(ulong hits, int at, ref T spoiled, ref T agreeing, T rivalOfLast, T lost, T hasOld, T hasNew)
    {
        for (int last = Layout.PartOf.Length - 1; hits != 0; hits &= hits - 1)
        {
            int column = Chosen[last] = at + BitOperations.TrailingZeroCount(hits);
            if (!Layout.IsPerfect && Chosen.AsSpan(0, last).Contains(column))
                continue;
            heartbeat.Beat(4 * last);
            Separates = (T.IsZero(hasOld | onOld.At(column)), T.IsZero(hasNew | onNew.At(column)));
            visit(allRows & ~(focus | lost | Unsafe.Add(ref spoiled, column) | Unsafe.Add(ref agreeing, column) & rivalOfLast));
        }
    }
}
