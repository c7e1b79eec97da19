using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Equivalence;

/// <summary>
/// Canonical forms and automorphism groups, by refinement and backtracking. An order of the columns
/// fixes everything else: symbols are named as they first appear, and rows are sorted. The form is the
/// least such array over the leaves of a search tree that singles out one column after another. Two
/// equal leaves give an automorphism, which prunes the tree. For one thread.
/// </summary>
internal sealed class Canonizer(Heartbeat heartbeat)
{
    private readonly List<ulong[]> colours = [];
    private readonly List<int[]> generators = [];
    private readonly Leaf first = new(), current = new();
    private Leaf best = new();
    private Pattern array = null!;
    private ulong[] sorted = [];
    private int[] byColour = [], path = [], names = [], rowOrder = [];
    private ushort[] renamed = [];
    private int columns, freeRows, fixedColumns;
    private BigInteger columnGroup;

    /// <summary>The colours of the loaded array, valid until <see cref="Finish"/>.</summary>
    public ColourRefinement Colours { get; } = new();

    /// <summary>The columns of the array in the order of its canonical form.</summary>
    public ReadOnlySpan<int> Order => best.Order.AsSpan(0, columns);

    /// <summary>The permutations of rows and columns that some renaming of symbols completes to an automorphism.</summary>
    public BigInteger GroupOrder
    {
        get
        {
            BigInteger order = columnGroup;
            for (int row = 1, run = 1; row < freeRows; row++)
                order *= run = best.Cells.AsSpan(row * columns, columns).SequenceEqual(best.Cells.AsSpan((row - 1) * columns, columns)) ? run + 1 : 1;
            return order;
        }
    }

    /// <summary>The canonical form, under the permutations that move neither the last rows nor the first columns.</summary>
    public Pattern Canonical(Pattern source, int fixedRows = 0, int fixedColumns = 0)
    {
        Load(source, fixedRows, fixedColumns);
        return Finish();
    }

    /// <summary>The first half of <see cref="Canonical"/>: cheap, and enough to read <see cref="Colours"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Load(Pattern source, int fixedRows = 0, int fixedColumns = 0)
    {
        (array, columns, freeRows, this.fixedColumns) = (source, source.Columns, source.Rows - fixedRows, fixedColumns);
        heartbeat.Beat(source.Cells.Length);
        Hot.Reserve(ref path, columns);
        var start = ColoursAt(fixedColumns);
        Colours.Start(source, fixedRows, start);
        for (int column = 0; column < fixedColumns; column++)
            start[path[column] = column] = Hot.Mix((ulong)column + 1);
        Colours.Round(start);
    }

    public Pattern Finish()
    {
        Hot.Reserve(ref sorted, columns);
        Hot.Reserve(ref byColour, columns);
        Hot.Reserve(ref names, Math.Max(columns, LiftingPlan.MostSymbols));
        Hot.Reserve(ref rowOrder, array.Rows);
        Hot.Reserve(ref renamed, array.Cells.Length);
        generators.Clear();
        columnGroup = 1;
        Search(fixedColumns, onFirstPath: true);
        return new Pattern(array.Rows, columns, best.Cells[..array.Cells.Length]);
    }

    private Span<ulong> ColoursAt(int depth)
    {
        while (colours.Count <= depth)
            colours.Add([]);
        if (colours[depth].Length < columns)
            colours[depth] = new ulong[columns];
        return colours[depth].AsSpan(0, columns);
    }

    // Returns the depth at which to go on: less than this one when an automorphism makes the rest redundant.
    [MethodImpl(Hot.Loop)]
    private int Search(int depth, bool onFirstPath)
    {
        var own = ColoursAt(depth);
        var (start, size) = Refine(own);
        if (size == 0)
            return Visit(depth, onFirstPath);

        int[] cell = byColour[start..(start + size)];
        int[]? orbits = null;
        for (int i = 0, known = 0; i < size; i++)
        {
            if (i > 0 && generators.Count > known)
                (orbits, known) = (Orbits(depth), generators.Count);
            if (orbits is not null && HasEarlierTwin(cell, i, orbits))
                continue;
            var child = ColoursAt(depth + 1);
            own.CopyTo(child);
            child[path[depth] = cell[i]] = Hot.Mix(own[cell[i]] + (ulong)depth + 1);
            Colours.Round(child);
            int resume = Search(depth + 1, onFirstPath && i == 0);
            if (resume < depth)
                return resume;
        }
        if (onFirstPath && generators.Count > 0)
            columnGroup *= OrbitSize(Orbits(depth), cell[0]);
        return depth;
    }

    private static int OrbitSize(int[] orbits, int column) => orbits.AsSpan().Count(orbits[column]);

    private static bool HasEarlierTwin(int[] cell, int index, int[] orbits)
    {
        for (int i = 0; i < index; i++)
        {
            if (orbits[cell[i]] == orbits[cell[index]])
                return true;
        }
        return false;
    }

    // Refines until no colour splits, and returns the smallest run of byColour that still shares one.
    [MethodImpl(Hot.Loop)]
    private (int Start, int Size) Refine(Span<ulong> own)
    {
        for (int before = 0; ; Colours.Round(own))
        {
            heartbeat.Beat(array.Cells.Length);
            own.CopyTo(sorted);
            for (int column = 0; column < columns; column++)
                byColour[column] = column;
            sorted.AsSpan(0, columns).Sort(byColour.AsSpan(0, columns));
            int distinct = 0, start = 0, size = 0;
            for (int from = 0, to; from < columns; from = to, distinct++)
            {
                for (to = from + 1; to < columns && sorted[to] == sorted[from];)
                    to++;
                if (to - from > 1 && (size == 0 || to - from < size))
                    (start, size) = (from, to - from);
            }
            if (size == 0 || distinct <= before)
                return (start, size);
            before = distinct;
        }
    }

    // Names each column's orbit, under the automorphisms found so far that fix the path to this depth.
    [MethodImpl(Hot.Loop)]
    private int[] Orbits(int depth)
    {
        var root = new int[columns];
        for (int column = 0; column < columns; column++)
            root[column] = column;
        foreach (int[] image in generators)
        {
            int moved = 0;
            while (moved < depth && image[path[moved]] == path[moved])
                moved++;
            for (int column = 0; moved == depth && column < columns; column++)
            {
                int a = column, b = image[column];
                while (root[a] != a)
                    a = root[a];
                while (root[b] != b)
                    b = root[b];
                root[Math.Max(a, b)] = root[column] = Math.Min(a, b);
            }
        }
        for (int column = 0; column < columns; column++)
            root[column] = root[root[column]];
        return root;
    }

    [MethodImpl(Hot.Loop)]
    private int Visit(int depth, bool isFirst)
    {
        Write(isFirst ? first : current, depth);
        if (isFirst)
        {
            best = first;
            return depth;
        }
        int comparison = Compare(current, best);
        if ((Compare(current, first) == 0 ? first : comparison == 0 ? best : null) is { } twin)
        {
            var image = new int[columns];
            for (int place = 0; place < columns; place++)
                image[twin.Order[place]] = current.Order[place];
            generators.Add(image);
            return twin.Order.AsSpan(0, depth).CommonPrefixLength(path);
        }
        if (comparison < 0)
            best = new Leaf { Depth = depth, Order = [.. current.Order], Cells = [.. current.Cells] };
        return depth;
    }

    private int Compare(Leaf a, Leaf b) =>
        a.Depth != b.Depth ? a.Depth - b.Depth : a.Cells.AsSpan(0, array.Cells.Length).SequenceCompareTo(b.Cells.AsSpan(0, array.Cells.Length));

    // The path comes first in a leaf's order, so that an automorphism between leaves maps path to path.
    [MethodImpl(Hot.Loop)]
    private void Write(Leaf leaf, int depth)
    {
        Hot.Reserve(ref leaf.Order, columns);
        Hot.Reserve(ref leaf.Cells, array.Cells.Length);
        leaf.Depth = depth;
        path.AsSpan(0, depth).CopyTo(leaf.Order);
        for (int i = 0, place = depth; i < columns; i++)
        {
            if (depth == 0 || !path.AsSpan(0, depth).Contains(byColour[i]))
                leaf.Order[place++] = byColour[i];
        }
        for (int row = 0; row < array.Rows; row++)
        {
            var symbols = array.Row(row);
            var line = renamed.AsSpan(row * columns, columns);
            foreach (ushort symbol in symbols)
                names[symbol] = -1;
            for (int place = 0, used = 0; place < columns; place++)
            {
                ref int name = ref names[symbols[leaf.Order[place]]];
                int isNew = name >> 31;
                name += isNew & used + 1;
                used -= isNew;
                line[place] = (ushort)name;
            }
            int slot = row;
            for (; row < freeRows && slot > 0 && renamed.AsSpan(rowOrder[slot - 1] * columns, columns).SequenceCompareTo(line) > 0; slot--)
                rowOrder[slot] = rowOrder[slot - 1];
            rowOrder[slot] = row;
        }
        for (int row = 0; row < array.Rows; row++)
            renamed.AsSpan(rowOrder[row] * columns, columns).CopyTo(leaf.Cells.AsSpan(row * columns));
    }

    private sealed class Leaf
    {
        public int Depth;
        public int[] Order = [];
        public ushort[] Cells = [];
    }
}
