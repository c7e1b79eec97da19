using ExactPhf.Verifier;

namespace ExactPhf.Cubes;

/// <summary>
/// The cell model of the families that grow by one staircase. docs/models.md shows that no family is
/// lost. With a base given, its cells are constants and most clauses fold away. Without one they are
/// variables, and one incremental solver takes each base in turn as assumptions.
/// </summary>
internal sealed class CubeFormula(LiftingPlan plan, Staircase steps, CubeCells cells, ClauseBuilder clauses)
{
    // Each set of symbols takes a counter in every row, which past this would dwarf the formula.
    private const int MostSymbolSets = 64;

    /// <summary>The cells have the variables that they have in the whole model.</summary>
    public static CellFormula NumberingOf(LiftingPlan plan) => new(plan.Top, breakSymmetry: false);

    /// <param name="plan">The problem's plan.</param>
    /// <param name="steps">The staircase.</param>
    /// <param name="basis">A base to fold in, or null to leave its cells open.</param>
    /// <param name="clauses">Takes the clauses. Its new variables must come after the cells'.</param>
    /// <param name="token">Abandons it.</param>
    public static void Write(
        LiftingPlan plan, Staircase steps, Pattern? basis, ClauseBuilder clauses, CancellationToken token)
    {
        var cells = new CubeCells(plan, steps, basis, clauses);
        var separation = new CubeSeparation(cells, steps.Rows, plan.Kept, clauses);
        foreach (int[][] parts in Requirements.All(steps.Columns, plan.Top.Types))
        {
            token.ThrowIfCancellationRequested();
            separation.Require(parts);
        }

        var formula = new CubeFormula(plan, steps, cells, clauses);
        for (int row = 0; row < steps.Rows; row++)
        {
            formula.OrderSymbols(row);
            formula.MeetFloor(row);
        }
        for (int newRow = steps.BaseRows; newRow < steps.Rows; newRow++)
        {
            token.ThrowIfCancellationRequested();
            formula.OrderNewColumns(newRow);
            formula.BoundWeights(newRow);
        }
    }

    /// <summary>The literals that fix a base's cells.</summary>
    public static int[] Assumptions(LiftingPlan plan, Pattern basis)
    {
        CellFormula numbering = NumberingOf(plan);
        int LiteralAt(int place) => numbering.Cell(place / basis.Columns, place % basis.Columns, basis.Cells[place]);
        return [.. Enumerable.Range(0, basis.Cells.Length).Select(LiteralAt)];
    }

    // A symbol first appears after the one below it, as it does in every base.
    private void OrderSymbols(int row)
    {
        for (int symbol = 1; symbol < cells.Symbols; symbol++)
        {
            int[] below = cells.Holders(row, symbol - 1);
            for (int column = 0; column < steps.Columns; column++)
                clauses.Add([-cells[row, column][symbol], .. below.AsSpan(0, column)]);
        }
    }

    // With the symbols in order, a row has as many as its floor when it has the last of them.
    private void MeetFloor(int row) => clauses.Add(cells.Holders(row, plan.Floor(steps.Rows, steps.Columns) - 1));

    // The columns that a row brings ascend, compared by that row first.
    private void OrderNewColumns(int newRow)
    {
        int[] rows = [newRow, .. Enumerable.Range(0, steps.Rows).Where(row => row != newRow)];
        for (int column = steps.WidthOn(newRow) + 1; column < steps.WidthOn(newRow + 1); column++)
        {
            int equalSoFar = ClauseBuilder.True;
            foreach (int row in rows)
            {
                int[] lesser = cells[row, column - 1];
                int[] greater = cells[row, column];
                int stillEqual = clauses.NewVariable();
                for (int symbol = 0; symbol < cells.Symbols; symbol++)
                {
                    clauses.Add([-equalSoFar, -lesser[symbol], .. greater.AsSpan(symbol)]);
                    clauses.Add(-equalSoFar, -lesser[symbol], -greater[symbol], stillEqual);
                }
                equalSoFar = stillEqual;
            }
        }
    }

    // A new row is a best one: in no row so far do as many symbols as there are labels hold more columns.
    private void BoundWeights(int newRow)
    {
        if (Requirements.Binomial(cells.Symbols, plan.Kept) > MostSymbolSets)
            return;
        IEnumerable<int> columns = Enumerable.Range(0, steps.WidthOn(newRow + 1));
        foreach (int[] set in Requirements.All(cells.Symbols, [[plan.Kept]]).Select(parts => parts[0]))
        {
            for (int row = 0; row <= newRow; row++)
                clauses.AtMost(steps.WidthOn(newRow), columns.Select(column => HoldsOneOf(cells[row, column], set)));
        }
    }

    // To hold any symbol but one is a single literal.
    private static int[] HoldsOneOf(int[] cell, int[] set) => set.Length == cell.Length - 1
        ? [-cell[Enumerable.Range(0, cell.Length).Except(set).Single()]]
        : [.. set.Select(symbol => cell[symbol])];
}
