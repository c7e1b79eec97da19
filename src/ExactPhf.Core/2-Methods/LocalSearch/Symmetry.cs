namespace ExactPhf.LocalSearch;

/// <summary>
/// A prescribed automorphism: a cyclic group that turns the columns in cycles of its order, but for a few fixed
/// ones. The rows turn in shorter cycles too, and each time a cycle of rows comes round, its symbols turn.
/// </summary>
internal sealed class Symmetry
{
    private readonly int[] nextRow, symbolCycle, movedSymbols;

    private Symmetry(int order, int fixedColumns, int rows)
    {
        (Order, FixedColumns, nextRow, movedSymbols) = (order, fixedColumns, [.. Enumerable.Range(0, rows)], new int[rows]);
        symbolCycle = [.. Enumerable.Repeat(1, rows)];
    }

    public int Order { get; }

    /// <summary>The first columns, which stay in place.</summary>
    public int FixedColumns { get; }

    public static Symmetry None(int rows) => new(1, 0, rows);

    /// <summary>A random symmetry whose columns come to the problem's or a few more. Null if this draw does not fit.</summary>
    public static Symmetry? TryDraw(Problem problem, Random random)
    {
        int rows = problem.Rows, symbols = Math.Min(problem.Symbols, problem.Columns);
        int order = random.Next(3) switch
        {
            0 => Math.Max(2, (rows - random.Next(2)) / random.Next(1, 4)),
            1 => random.Next(2, Math.Max(3, rows + 1)),
            _ => random.Next(2, problem.Columns + 2),
        };
        var symmetry = new Symmetry(order, random.Next(8) switch { < 4 => 0, < 7 => 1, _ => 2 }, rows);
        int collapsed = 0;
        for (int start = 0, length; start < rows; start += length)
        {
            length = DrawDivisor(order, rows - start, random);
            int free = symbols - (symmetry.FixedColumns > 0 ? 1 : 0), cycle = DrawDivisor(order / length, free, random);
            for (int row = start; row < start + length; row++)
                symmetry.nextRow[row] = row + 1 < start + length ? row + 1 : start;
            (symmetry.symbolCycle[start], symmetry.movedSymbols[start]) = (cycle, free / cycle * cycle);
            collapsed += length * cycle < order ? length : 0;
        }
        // A row whose symbols come round before the columns do cannot tell some columns of a cycle apart.
        return 3 * collapsed <= rows + 1 && symmetry.ColumnsFor(problem.Columns) <= problem.Columns + 1 + problem.Columns / 12 ? symmetry : null;
    }

    /// <summary>The fewest columns, and at least these, that make whole cycles.</summary>
    public int ColumnsFor(int columns) => FixedColumns + (columns - FixedColumns + Order - 1) / Order * Order;

    public int NextColumn(int column) =>
        column < FixedColumns || Order == 1 ? column : (column - FixedColumns + 1) % Order == 0 ? column + 1 - Order : column + 1;

    /// <summary>Where the generator takes a cell with its symbol.</summary>
    public (int Row, int Column, int Symbol) Next((int Row, int Column, int Symbol) cell)
    {
        int row = nextRow[cell.Row], cycle = symbolCycle[row];
        return (row, NextColumn(cell.Column), cell.Symbol >= movedSymbols[row]
            ? cell.Symbol
            : cell.Symbol - cell.Symbol % cycle + (cell.Symbol + 1) % cycle);
    }

    /// <summary>Whether the symbol comes back as itself when the cell does. It always does off the fixed columns.</summary>
    public bool Allows(int row, int column, int symbol)
    {
        if (column >= FixedColumns)
            return true;
        var cell = Next((row, column, symbol));
        while (cell.Row != row)
            cell = Next(cell);
        return cell.Symbol == symbol;
    }

    /// <summary>The cells that must change with this one, itself first.</summary>
    public int Orbit(int row, int column, int symbol, Span<(int Row, int Column, int Symbol)> cells)
    {
        int count = 0;
        for (var cell = (row, column, symbol); count == 0 || (cell.row, cell.column) != (row, column); cell = Next(cell))
            cells[count++] = cell;
        return count;
    }

    // Mostly the largest.
    private static int DrawDivisor(int number, int most, Random random)
    {
        int divisor = Math.Min(number, most);
        while (divisor > 1 && (number % divisor != 0 || random.Next(8) == 0))
            divisor--;
        return divisor;
    }
}
