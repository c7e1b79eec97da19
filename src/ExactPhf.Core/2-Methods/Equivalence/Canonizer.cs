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
    // Up to here, counting beats the library's sort.
    private const int FewColumns = 24;

    private readonly List<ulong[]> coloursByDepth = [];
    private readonly Automorphisms automorphisms = new();
    private readonly Leaf first = new();
    private Leaf current = new(), improved = new(), best = new();
    private Pattern array = null!;
    private ulong[] sorted = [];
    private int[] byColour = [], path = [];
    private int columns, freeRows, fixedColumns;
    private BigInteger columnGroup;

    /// <summary>The colours of the loaded array, valid until <see cref="Finish"/>.</summary>
    public ColourRefinement Colours { get; } = new();

    /// <summary>The columns of the array in the order of its canonical form.</summary>
    public ReadOnlySpan<int> Order => best.Order;

    /// <summary>Permutations of the columns that generate the automorphisms' action on them.</summary>
    public ReadOnlySpan<int[]> Generators => automorphisms.Generators;

    /// <summary>
    /// The permutations of rows and columns that some renaming of symbols completes to an
    /// automorphism.
    /// </summary>
    public BigInteger GroupOrder
    {
        get
        {
            // Equal rows permute freely, and they are neighbours in the canonical form.
            BigInteger order = columnGroup;
            for (int row = 1, equalRows = 1; row < freeRows; row++)
            {
                bool repeats = BestRow(row).SequenceEqual(BestRow(row - 1));
                equalRows = repeats ? equalRows + 1 : 1;
                order *= equalRows;
            }
            return order;
        }
    }

    /// <summary>
    /// The canonical form, under the permutations that move neither the last rows nor the first
    /// columns.
    /// </summary>
    public Pattern Canonical(Pattern source, int fixedRows = 0, int fixedColumns = 0)
    {
        Load(source, fixedRows, fixedColumns);
        return Finish();
    }

    /// <summary>The first half of <see cref="Canonical"/>: cheap, and enough to read <see cref="Colours"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Load(Pattern source, int fixedRows = 0, int fixedColumns = 0)
    {
        array = source;
        columns = source.Columns;
        freeRows = source.Rows - fixedRows;
        this.fixedColumns = fixedColumns;
        heartbeat.Beat(source.Cells.Length);
        Hot.Reserve(ref path, columns);
        Span<ulong> colours = ColoursAt(fixedColumns);
        Colours.Start(source, fixedRows, colours);
        for (int column = 0; column < fixedColumns; column++)
        {
            path[column] = column;
            colours[column] = Hot.Mix((ulong)column + 1);
        }
        Colours.Round(colours);
    }

    public Pattern Finish()
    {
        Hot.Reserve(ref sorted, columns);
        Hot.Reserve(ref byColour, columns);
        automorphisms.Clear();
        columnGroup = 1;
        Search(fixedColumns, onFirstPath: true);
        return new Pattern(array.Rows, columns, best.Cells.ToArray());
    }

    private static bool HasEarlierTwin(int[] cell, int index, int[] orbits)
    {
        for (int i = 0; i < index; i++)
        {
            if (orbits[cell[i]] == orbits[cell[index]])
                return true;
        }
        return false;
    }

    private ReadOnlySpan<ushort> BestRow(int row) => best.Cells.Slice(row * columns, columns);

    private int[] Orbits(int depth) => automorphisms.Orbits(columns, path.AsSpan(0, depth));

    private Span<ulong> ColoursAt(int depth)
    {
        while (coloursByDepth.Count <= depth)
            coloursByDepth.Add([]);
        if (coloursByDepth[depth].Length < columns)
            coloursByDepth[depth] = new ulong[columns];
        return coloursByDepth[depth].AsSpan(0, columns);
    }

    // Returns the depth at which to go on: less than this one when an automorphism makes the rest redundant.
    [MethodImpl(Hot.Loop)]
    private int Search(int depth, bool onFirstPath)
    {
        Span<ulong> own = ColoursAt(depth);
        var (start, size) = Refine(own);
        if (size == 0)
            return Visit(depth, onFirstPath);

        int[] cell = byColour[start..(start + size)];
        int[]? orbits = null;
        for (int i = 0, known = 0; i < size; i++)
        {
            if (i > 0 && automorphisms.Count > known)
            {
                orbits = Orbits(depth);
                known = automorphisms.Count;
            }
            if (orbits is not null && HasEarlierTwin(cell, i, orbits))
                continue;
            SingleOut(cell[i], depth);
            int resume = Search(depth + 1, onFirstPath && i == 0);
            if (resume < depth)
                return resume;
        }
        if (onFirstPath && automorphisms.Count > 0)
        {
            orbits = Orbits(depth);
            columnGroup *= orbits.AsSpan().Count(orbits[cell[0]]);
        }
        return depth;
    }

    [MethodImpl(Hot.Inline)]
    private void SingleOut(int column, int depth)
    {
        Span<ulong> child = ColoursAt(depth + 1);
        ColoursAt(depth).CopyTo(child);
        path[depth] = column;
        child[column] = Hot.Mix(child[column] + (ulong)depth + 1);
        Colours.Round(child);
    }

    // Refines until no colour splits, and returns the shortest run of byColour that still shares one.
    [MethodImpl(Hot.Loop)]
    private (int Start, int Size) Refine(Span<ulong> colours)
    {
        for (int before = 0; ; Colours.Round(colours))
        {
            heartbeat.Beat(array.Cells.Length);
            SortColumns(colours);
            int distinct = 0;
            (int Start, int Size) shortest = (0, 0);
            for (int from = 0, to = 1; from < columns; from = to++, distinct++)
            {
                while (to < columns && sorted[to] == sorted[from])
                    to++;
                if (to - from > 1 && (shortest.Size == 0 || to - from < shortest.Size))
                    shortest = (from, to - from);
            }
            if (shortest.Size == 0 || distinct <= before)
                return shortest;
            before = distinct;
        }
    }

    // Each column's place is the number of those before it, which takes no branch to count.
    [MethodImpl(Hot.Inline)]
    private void SortColumns(Span<ulong> colours)
    {
        if (columns > FewColumns)
        {
            colours.CopyTo(sorted);
            for (int column = 0; column < columns; column++)
                byColour[column] = column;
            sorted.AsSpan(0, columns).Sort(byColour.AsSpan(0, columns));
            return;
        }
        for (int column = 0; column < colours.Length; column++)
        {
            ulong colour = colours[column];
            int place = 0;
            foreach (ulong earlier in colours[..column])
                place += earlier <= colour ? 1 : 0;
            foreach (ulong later in colours[(column + 1)..])
                place += later < colour ? 1 : 0;
            sorted.At(place) = colour;
            byColour.At(place) = column;
        }
    }

    [MethodImpl(Hot.Loop)]
    private int Visit(int depth, bool isFirst)
    {
        Leaf leaf = isFirst ? first : current;
        leaf.Write(array, freeRows, path.AsSpan(0, depth), byColour);
        if (isFirst)
        {
            best = first;
            return depth;
        }

        Leaf twin = leaf.CompareTo(first) == 0 ? first : best;
        int comparison = leaf.CompareTo(twin);
        if (comparison == 0)
        {
            automorphisms.Add(twin.Order, leaf.Order);
            return twin.Order[..depth].CommonPrefixLength(path);
        }
        if (comparison < 0)
        {
            (improved, current) = (current, improved);
            best = improved;
        }
        return depth;
    }
}
