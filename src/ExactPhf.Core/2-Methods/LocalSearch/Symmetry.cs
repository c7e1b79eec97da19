namespace ExactPhf.LocalSearch;

/// <summary>
/// A prescribed automorphism: a cyclic group that turns the columns in cycles of its order, but for
/// a few fixed ones. The rows turn in shorter cycles too, and each time a cycle of rows comes round,
/// its symbols turn. One cell then settles its whole orbit, which shrinks the space by a power.
/// </summary>
internal sealed class Symmetry
{
    // Whole cycles may overshoot the columns asked for by one, and by one in this many.
    private const int ColumnsPerSpare = 12;

    // Long cycles do best, so a divisor is passed over for a smaller one only once in this many.
    private const int OddsOfShorterCycle = 8;

    private readonly int[] nextRow;

    // On entering a row, its first `movedSymbols` symbols turn in cycles of `symbolCycle`.
    private readonly int[] symbolCycle, movedSymbols;

    private Symmetry(int order, int fixedColumns, int rows)
    {
        Order = order;
        FixedColumns = fixedColumns;
        nextRow = [.. Enumerable.Range(0, rows)];
        symbolCycle = [.. Enumerable.Repeat(1, rows)];
        movedSymbols = new int[rows];
    }

    public int Order { get; }

    /// <summary>The first columns, which stay in place.</summary>
    public int FixedColumns { get; }

    public static Symmetry None(int rows) => new(1, 0, rows);

    /// <summary>
    /// A random symmetry whose columns come to the problem's or a few more. Null if this draw does
    /// not fit.
    /// </summary>
    public static Symmetry? TryDraw(Problem problem, Random random)
    {
        int rows = problem.Rows;
        var symmetry = new Symmetry(DrawOrder(problem, random), DrawFixedColumns(random), rows);

        // Fixed columns need a symbol that stays.
        int symbols = Math.Min(problem.Symbols, problem.Columns);
        int movable = symmetry.FixedColumns > 0 ? symbols - 1 : symbols;
        int collapsed = 0;
        int start = 0;
        while (start < rows)
        {
            int length = DrawDivisor(symmetry.Order, rows - start, random);
            int cycle = DrawDivisor(symmetry.Order / length, movable, random);
            for (int step = 0; step < length; step++)
                symmetry.nextRow[start + step] = start + (step + 1) % length;
            symmetry.symbolCycle[start] = cycle;
            symmetry.movedSymbols[start] = movable / cycle * cycle;

            // These rows come round before the columns do, so they repeat symbols along a cycle.
            if (length * cycle < symmetry.Order)
                collapsed += length;
            start += length;
        }

        bool fewCollapse = collapsed <= (rows + 1) / 3;
        int spare = symmetry.ColumnsFor(problem.Columns) - problem.Columns;
        return fewCollapse && spare <= 1 + problem.Columns / ColumnsPerSpare ? symmetry : null;
    }

    /// <summary>The fewest columns, and at least these, that make whole cycles.</summary>
    public int ColumnsFor(int columns)
    {
        int cycles = (columns - FixedColumns + Order - 1) / Order;
        return FixedColumns + cycles * Order;
    }

    public int NextColumn(int column)
    {
        if (column < FixedColumns || Order == 1)
            return column;
        bool endsCycle = (column - FixedColumns + 1) % Order == 0;
        return endsCycle ? column + 1 - Order : column + 1;
    }

    /// <summary>Where the generator takes a cell with its symbol.</summary>
    public Entry Next(Entry entry)
    {
        int row = nextRow[entry.Row];
        int symbol = entry.Symbol;
        if (symbol < movedSymbols[row])
        {
            int cycle = symbolCycle[row];
            symbol = symbol - symbol % cycle + (symbol + 1) % cycle;
        }
        return new Entry(row, NextColumn(entry.Column), symbol);
    }

    /// <summary>
    /// Whether the symbol comes back as itself when the cell does. It always does off the fixed columns.
    /// </summary>
    public bool Allows(Entry entry)
    {
        if (entry.Column >= FixedColumns)
            return true;
        var image = Next(entry);
        while (image.Row != entry.Row)
            image = Next(image);
        return image.Symbol == entry.Symbol;
    }

    /// <summary>The cells that must change with this one, itself first, in the given buffer.</summary>
    public Span<Entry> Orbit(Entry first, Span<Entry> buffer)
    {
        int count = 0;
        var entry = first;
        do
        {
            buffer[count++] = entry;
            entry = Next(entry);
        }
        while (entry.Row != first.Row || entry.Column != first.Column);
        return buffer[..count];
    }

    private static int DrawOrder(Problem problem, Random random) => random.Next(3) switch
    {
        // One, two or three cycles that take all the rows, or all but one.
        0 => Math.Max(2, (problem.Rows - random.Next(2)) / random.Next(1, 4)),
        // Any cycle of rows.
        1 => random.Next(2, Math.Max(3, problem.Rows + 1)),
        // Any cycle of columns.
        _ => random.Next(2, problem.Columns + 2),
    };

    private static int DrawFixedColumns(Random random) => random.Next(8) switch
    {
        < 4 => 0,
        < 7 => 1,
        _ => 2,
    };

    private static int DrawDivisor(int number, int most, Random random)
    {
        int divisor = Math.Min(number, most);
        while (divisor > 1 && (number % divisor != 0 || random.Next(OddsOfShorterCycle) == 0))
            divisor--;
        return divisor;
    }
}
