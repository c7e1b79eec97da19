using ExactPhf.Verifier;
using static ExactPhf.Cubes.ClauseBuilder;

namespace ExactPhf.Cubes;

/// <summary>
/// The cells of a cube as literals, with the variables that they have in the whole model. A symbol
/// that a cell must hold, or cannot, is a constant.
/// </summary>
internal sealed class CubeCells
{
    /// <summary>The <see cref="FixedSymbol"/> of a cell that has a choice.</summary>
    public const int Open = -1;

    private readonly Staircase steps;
    private readonly int labels;
    private readonly CellFormula numbering;
    private readonly ClauseBuilder clauses;

    // By row and column.
    private readonly int[,][] literals;
    private readonly int[,] fixedSymbols;

    // By row and pair of columns; 0 until it is needed.
    private readonly int[,,] differences;

    /// <summary>Writes the clauses that give each cell one symbol.</summary>
    public CubeCells(LiftingPlan plan, Staircase steps, Pattern? basis, ClauseBuilder clauses)
    {
        this.steps = steps;
        this.clauses = clauses;
        labels = plan.Kept;
        numbering = CubeFormula.NumberingOf(plan);
        literals = new int[steps.Rows, steps.Columns][];
        fixedSymbols = new int[steps.Rows, steps.Columns];
        differences = new int[steps.Rows, steps.Columns, steps.Columns];

        for (int row = 0; row < steps.Rows; row++)
        {
            for (int column = 0; column < steps.Columns; column++)
            {
                var (first, end) = SymbolsAllowed(row, column, basis);
                Declare(row, column, first, end);
            }
        }
    }

    public int Symbols => numbering.Symbols;

    /// <summary>The literal of each symbol.</summary>
    public int[] this[int row, int column] => literals[row, column];

    public int FixedSymbol(int row, int column) => fixedSymbols[row, column];

    /// <summary>A new row has labels on the columns that were there before it.</summary>
    public bool HasLabel(int row, int column) => row >= steps.BaseRows && column < steps.WidthOn(row);

    /// <summary>For each column, the literal that it holds the symbol in this row.</summary>
    public int[] Holders(int row, int symbol) =>
        [.. Enumerable.Range(0, steps.Columns).Select(column => literals[row, column][symbol])];

    /// <summary>A literal that says whether two cells of a row differ.</summary>
    public int Differ(int row, int low, int high)
    {
        if (fixedSymbols[row, low] != Open)
            return -literals[row, high][fixedSymbols[row, low]];
        if (fixedSymbols[row, high] != Open)
            return -literals[row, low][fixedSymbols[row, high]];
        if (HasLabel(row, low) && IsBroughtBy(row, high))
            return True;

        ref int differ = ref differences[row, low, high];
        if (differ != 0)
            return differ;
        differ = clauses.NewVariable();
        foreach (var (one, other) in literals[row, low].Zip(literals[row, high]))
        {
            clauses.Add(-differ, -one, -other);
            clauses.Add(differ, -one, other);
        }
        return differ;
    }

    private bool IsBroughtBy(int row, int column) =>
        row >= steps.BaseRows && column >= steps.WidthOn(row) && column < steps.WidthOn(row + 1);

    private (int First, int End) SymbolsAllowed(int row, int column, Pattern? basis)
    {
        if (basis is not null && row < basis.Rows && column < basis.Columns)
            return (basis.Row(row)[column], basis.Row(row)[column] + 1);
        if (HasLabel(row, column))
            return (0, labels);
        return IsBroughtBy(row, column) ? (labels, Symbols) : (0, Symbols);
    }

    private void Declare(int row, int column, int first, int end)
    {
        var cell = new int[Symbols];
        bool isFixed = end == first + 1;
        literals[row, column] = cell;
        fixedSymbols[row, column] = isFixed ? first : Open;
        for (int symbol = 0; symbol < Symbols; symbol++)
        {
            int variable = numbering.Cell(row, column, symbol);
            bool isAllowed = symbol >= first && symbol < end;
            if (isAllowed && !isFixed)
            {
                cell[symbol] = variable;
                continue;
            }
            // A constant's variable is still set, so that a solution reads as one of the whole model.
            cell[symbol] = isAllowed ? True : False;
            clauses.Add(isAllowed ? variable : -variable);
        }

        clauses.Add(cell);
        for (int high = first; high < end; high++)
        {
            for (int low = first; low < high; low++)
                clauses.Add(-cell[low], -cell[high]);
        }
    }
}
