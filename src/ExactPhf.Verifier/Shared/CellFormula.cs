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
    public double Weight => (double)Sizes.Rows * Sizes.Columns * Symbols * (3.0 * Symbols + 2.0 * Sizes.Columns + 12)
        + (double)Requirements.Count(Sizes.Columns, Sizes.Types) * Sizes.Rows * (Sizes.Strength * (Sizes.Strength - 1) + 1);

    /// <summary>The variable that says a cell holds a symbol. These come first, from 1.</summary>
    public int Cell(int row, int column, int symbol) => (row * Sizes.Columns + column) * Symbols + symbol + 1;

    public IEnumerable<int[]> Clauses()
    {
        int columns = Sizes.Columns, last = Cell(Sizes.Rows, 0, 0) - 1;
        int[] everyRow = [.. Enumerable.Range(0, Sizes.Rows)], everyColumn = [.. Enumerable.Range(0, columns)],
            symbols = [.. Enumerable.Range(0, Symbols)];
        var cells = everyRow.SelectMany(row => everyColumn.Select(column => (row, column)));

        // Each cell holds exactly one symbol.
        foreach (var (row, column) in cells)
        {
            yield return [.. symbols.Select(symbol => Cell(row, column, symbol))];
            foreach (var (low, high) in symbols.SelectMany(high => symbols[..high].Select(low => (low, high))))
                yield return [-Cell(row, column, low), -Cell(row, column, high)];
        }

        // A variable for each row and pair of columns implies that the two cells differ.
        int pairs = columns * (columns - 1) / 2, firstPair = last + 1;
        foreach (var (row, high) in cells)
        {
            for (int low = 0; low < high; low++)
            {
                last++;
                foreach (int symbol in symbols)
                    yield return [-last, -Cell(row, low, symbol), -Cell(row, high, symbol)];
            }
        }

        // A variable for each requirement and row implies that the row separates it, and some row does.
        foreach (int[][] parts in Requirements.All(columns, Sizes.Types))
        {
            var cross = Requirements.CrossPairs(parts).ToArray();
            foreach (int row in everyRow)
            {
                last++;
                foreach (var (low, high) in cross)
                    yield return [-last, firstPair + row * pairs + high * (high - 1) / 2 + low];
            }
            yield return [.. Enumerable.Range(last - Sizes.Rows + 1, Sizes.Rows)];
        }
        if (!BreaksSymmetry)
            yield break;

        // In each row a symbol first appears after the one below it.
        foreach (var (row, column) in cells)
        {
            foreach (int symbol in symbols[1..])
                yield return [-Cell(row, column, symbol), .. everyColumn[..column].Select(earlier => Cell(row, earlier, symbol - 1))];
        }

        // Rows, then columns, ascend. A variable for each place is forced true while all before it are equal.
        var neighbours = everyRow[1..].Select(row => everyColumn.Select(column => (Cell(row - 1, column, 0), Cell(row, column, 0))))
            .Concat(everyColumn[1..].Select(column => everyRow.Select(row => (Cell(row, column - 1, 0), Cell(row, column, 0)))));
        foreach (var places in neighbours)
        {
            yield return [++last];
            foreach (var (lesser, greater) in places)
            {
                int equal = last++;
                foreach (int symbol in symbols)
                {
                    yield return [-equal, -(lesser + symbol), .. symbols[symbol..].Select(atLeast => greater + atLeast)];
                    yield return [-equal, -(lesser + symbol), -(greater + symbol), last];
                }
            }
        }
    }
}
