namespace ExactPhf.Verifier;

/// <summary>
/// The cell model as clauses: satisfiable exactly when a family exists. Every solver and export reads
/// this one encoding. Certificates number its clauses, so neither they nor their order may change.
/// A variant adds clauses, and breaks only the symmetries that it has; docs/variants.md gives both.
/// </summary>
internal sealed class CellFormula(Sizes sizes, bool breakSymmetry)
{
    /// <summary>The most literals, by <see cref="Weight"/>, in a formula that is built.</summary>
    public const double MostLiterals = 5e7;

    private const int LiteralsOfACounter = 6;

    private readonly Restrictions restrictions = sizes.Restrictions ?? Restrictions.None;

    public Sizes Sizes { get; } = sizes;

    public bool BreaksSymmetry { get; } = breakSymmetry;

    /// <summary>The symbols that are encoded: a row has no use for more than it has columns, unless fixed.</summary>
    public int Symbols { get; } =
        Math.Min(sizes.Symbols, Math.Max(sizes.Columns, sizes.Restrictions?.LargestFixed + 1 ?? 0));

    /// <summary>A little more than the number of literals.</summary>
    public double Weight
    {
        get
        {
            double cellVariables = (double)Sizes.Rows * Sizes.Columns * Symbols;
            double forEachCellVariable = 3.0 * Symbols + 2.0 * Sizes.Columns + 12;
            double requirementVariables = (double)Requirements.Count(Sizes.Columns, Sizes.Types) * Sizes.Rows;
            double forEachRequirementVariable = Sizes.Strength * (Sizes.Strength - 1) + 1;
            if (restrictions.Index > 1)
                forEachRequirementVariable += (double)LiteralsOfACounter * restrictions.Index;
            return cellVariables * forEachCellVariable + requirementVariables * forEachRequirementVariable;
        }
    }

    /// <summary>The variable that says a cell holds a symbol. These come first, from 1.</summary>
    public int Cell(int row, int column, int symbol) => (row * Sizes.Columns + column) * Symbols + symbol + 1;

    public IEnumerable<int[]> Clauses()
    {
        var variables = new Variables(next: Differ(Sizes.Rows, 0, 1));
        var clauses = OneSymbolEach().Concat(DifferingCells()).Concat(SomeRowSeparates(variables));
        clauses = clauses.Concat(RestrictedCells());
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
            foreach (int[] clause in restrictions.Index == 1 ? [separates] : AtLeastIndexOf(separates, variables))
                yield return clause;
        }
    }

    // After each literal, the variable for a count implies that at least so many are true so far.
    private IEnumerable<int[]> AtLeastIndexOf(int[] literals, Variables variables)
    {
        int[] before = [];
        foreach (int literal in literals)
        {
            var now = new int[Math.Min(before.Length + 1, restrictions.Index)];
            for (int count = 1; count <= now.Length; count++)
            {
                int reached = now[count - 1] = variables.New();
                int[] already = count <= before.Length ? [before[count - 1]] : [];
                yield return [-reached, .. already, literal];
                if (count > 1)
                    yield return [-reached, .. already, before[count - 2]];
            }
            before = now;
        }
        yield return [before[restrictions.Index - 1]];
    }

    private IEnumerable<int[]> RestrictedCells()
    {
        foreach (var (row, column) in Cells())
        {
            for (int symbol = restrictions.AlphabetOf(row, Symbols); symbol < Symbols; symbol++)
                yield return [-Cell(row, column, symbol)];
            if (restrictions.FixedAt(row, column) != Restrictions.Free)
                yield return [Cell(row, column, restrictions.FixedAt(row, column))];
        }
    }

    // In each row a symbol first appears after the one below it, leaving out those that are fixed there.
    private IEnumerable<int[]> SymbolsInOrder()
    {
        for (int row = 0; row < Sizes.Rows; row++)
        {
            int alphabet = Math.Min(Symbols, restrictions.AlphabetOf(row, Symbols));
            int[] unfixed = [.. Enumerable.Range(0, alphabet).Except(restrictions.FixedSymbolsOf(row))];
            for (int column = 0; column < Sizes.Columns; column++)
            {
                foreach (var (below, symbol) in unfixed.Zip(unfixed.Skip(1)))
                {
                    var earlier = Enumerable.Range(0, column).Select(other => Cell(row, other, below));
                    yield return [-Cell(row, column, symbol), .. earlier];
                }
            }
        }
    }

    private IEnumerable<int[]> RowsAndColumnsAscend(Variables variables)
    {
        var rows = Enumerable.Range(0, Sizes.Rows);
        var columns = Enumerable.Range(0, Sizes.Columns);
        var rowClauses = Twins(rows, row => restrictions.KindOfRow(row, Sizes.Symbols)).SelectMany(twins =>
            Ascend(columns.Select(at => (Cell(twins.First, at, 0), Cell(twins.Second, at, 0))), variables));
        var columnClauses = Twins(columns, restrictions.KindOfColumn).SelectMany(twins =>
            Ascend(rows.Select(at => (Cell(at, twins.First, 0), Cell(at, twins.Second, 0))), variables));
        return rowClauses.Concat(columnClauses);
    }

    // Kind by kind, each line with the next that it may be exchanged for. A plain family has one kind.
    private static IEnumerable<(int First, int Second)> Twins<TKind>(IEnumerable<int> lines, Func<int, TKind> kindOf) =>
        lines.GroupBy(kindOf).SelectMany(kind => kind.Zip(kind.Skip(1)));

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
