namespace ExactPhf.Verifier;

/// <summary>
/// The cell model as clauses: satisfiable exactly when a family exists. Every solver and export reads
/// this one encoding. Certificates number its clauses, so neither they nor their order may change.
/// </summary>
internal sealed class CellFormula(Sizes sizes, bool breakSymmetry)
{
    /// <summary>The most literals, by <see cref="Weight"/>, in a formula that is built.</summary>
    public const double MostLiterals = 5e7;

    public Sizes Sizes { get; } = sizes;

    public bool BreaksSymmetry { get; } = breakSymmetry;

    /// <summary>The symbols that are encoded: a row has no use for more than it has columns.</summary>
    public int Symbols { get; } = Math.Min(sizes.Symbols, sizes.Columns);

    /// <summary>A little more than the number of literals.</summary>
    public double Weight
    {
        get
        {
            double cellVariables = (double)Sizes.Rows * Sizes.Columns * Symbols;
            double forEachCellVariable = 3.0 * Symbols + 2.0 * Sizes.Columns + 12;
            double requirementVariables = (double)Requirements.Count(Sizes.Columns, Sizes.Types) * Sizes.Rows;
            double forEachRequirementVariable = Sizes.Strength * (Sizes.Strength - 1) + 1;
            return cellVariables * forEachCellVariable + requirementVariables * forEachRequirementVariable;
        }
    }

    /// <summary>The variable that says a cell holds a symbol. These come first, from 1.</summary>
    public int Cell(int row, int column, int symbol) => (row * Sizes.Columns + column) * Symbols + symbol + 1;

    public IEnumerable<int[]> Clauses()
    {
        var variables = new Variables(next: Differ(Sizes.Rows, 0, 1));
        var clauses = OneSymbolEach().Concat(DifferingCells()).Concat(SomeRowSeparates(variables));
        if (BreaksSymmetry)
            clauses = clauses.Concat(SymbolsInOrder()).Concat(RowsAndColumnsAscend(variables));
        foreach (int[] clause in clauses)
            yield return clause;
    }

    // The variable that implies that two cells of a row differ. These come next.
    private int Differ(int row, int low, int high)
    {
        int pairs = Sizes.Columns * (Sizes.Columns - 1) / 2;
        return Cell(Sizes.Rows, 0, 0) + row * pairs + high * (high - 1) / 2 + low;
    }

    private IEnumerable<(int Row, int Column)> Cells() =>
        from row in Enumerable.Range(0, Sizes.Rows)
        from column in Enumerable.Range(0, Sizes.Columns)
        select (row, column);

    private IEnumerable<int[]> OneSymbolEach()
    {
        foreach (var (row, column) in Cells())
        {
            yield return [.. Enumerable.Range(Cell(row, column, 0), Symbols)];
            for (int high = 1; high < Symbols; high++)
            {
                for (int low = 0; low < high; low++)
                    yield return [-Cell(row, column, low), -Cell(row, column, high)];
            }
        }
    }

    private IEnumerable<int[]> DifferingCells()
    {
        foreach (var (row, high) in Cells())
        {
            for (int low = 0; low < high; low++)
            {
                for (int symbol = 0; symbol < Symbols; symbol++)
                    yield return [-Differ(row, low, high), -Cell(row, low, symbol), -Cell(row, high, symbol)];
            }
        }
    }

    // A variable for each requirement and row implies that the row separates it.
    private IEnumerable<int[]> SomeRowSeparates(Variables variables)
    {
        foreach (int[][] parts in Requirements.All(Sizes.Columns, Sizes.Types))
        {
            var crossPairs = Requirements.CrossPairs(parts).ToArray();
            var separates = new int[Sizes.Rows];
            for (int row = 0; row < Sizes.Rows; row++)
            {
                separates[row] = variables.New();
                foreach (var (low, high) in crossPairs)
                    yield return [-separates[row], Differ(row, low, high)];
            }
            yield return separates;
        }
    }

    // In each row a symbol first appears after the one below it.
    private IEnumerable<int[]> SymbolsInOrder()
    {
        foreach (var (row, column) in Cells())
        {
            for (int symbol = 1; symbol < Symbols; symbol++)
            {
                var earlier = Enumerable.Range(0, column).Select(other => Cell(row, other, symbol - 1));
                yield return [-Cell(row, column, symbol), .. earlier];
            }
        }
    }

    private IEnumerable<int[]> RowsAndColumnsAscend(Variables variables)
    {
        var rows = Enumerable.Range(0, Sizes.Rows);
        var columns = Enumerable.Range(0, Sizes.Columns);
        var rowClauses = rows.Skip(1).SelectMany(row =>
            Ascend(columns.Select(column => (Cell(row - 1, column, 0), Cell(row, column, 0))), variables));
        var columnClauses = columns.Skip(1).SelectMany(column =>
            Ascend(rows.Select(row => (Cell(row, column - 1, 0), Cell(row, column, 0))), variables));
        return rowClauses.Concat(columnClauses);
    }

    // A place is two cells, each given by its variable of symbol 0. A variable for each place is forced
    // true while all places before it are equal, and then the first cell is at most the second.
    private IEnumerable<int[]> Ascend(IEnumerable<(int Lesser, int Greater)> places, Variables variables)
    {
        int equalSoFar = variables.New();
        yield return [equalSoFar];
        foreach (var (lesser, greater) in places)
        {
            int stillEqual = variables.New();
            for (int symbol = 0; symbol < Symbols; symbol++)
            {
                var atLeast = Enumerable.Range(greater + symbol, Symbols - symbol);
                yield return [-equalSoFar, -(lesser + symbol), .. atLeast];
                yield return [-equalSoFar, -(lesser + symbol), -(greater + symbol), stillEqual];
            }
            equalSoFar = stillEqual;
        }
    }

    // Numbers the remaining variables as they first occur.
    private sealed class Variables(int next)
    {
        public int New() => next++;
    }
}
