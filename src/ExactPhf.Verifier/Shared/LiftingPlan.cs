namespace ExactPhf.Verifier;

/// <summary>
/// The sizes that lifting passes through on its way to a problem, and for each the fewest distinct
/// symbols that a row may have. docs/lifting.md proves that no family is missed.
/// </summary>
internal sealed class LiftingPlan
{
    public const int MostRows = 64, MostColumns = 250, MostSymbols = 250;

    private readonly int[][] floors; // by rows and columns; 0 where the size is not needed

    /// <param name="top">The problem, within the limits above.</param>
    /// <param name="fullRows">Whether every row may be assumed to use as many symbols as it can, as it may for existence.</param>
    public LiftingPlan(Sizes top, bool fullRows = true)
    {
        (Top, Kept) = (top, top.KeptSymbols);
        floors = [.. Enumerable.Range(0, top.Rows + 1).Select(_ => new int[top.Columns + 1])];
        floors[top.Rows][top.Columns] = fullRows ? Math.Min(top.Symbols, top.Columns) : 1;
        for (int rows = top.Rows - 1; rows >= 0; rows--)
        {
            for (int columns = 1; columns <= top.Columns; columns++)
            {
                floors[rows][columns] = Targets(rows, columns).Select(lifted =>
                {
                    int spread = Enumerable.Range(1, top.Symbols).First(used => Theorems.KeptColumns(lifted, used, Kept) <= columns);
                    return Math.Max(1, Math.Max(spread, floors[rows + 1][lifted]) - (lifted - columns));
                }).DefaultIfEmpty(0).Min();
            }
        }
    }

    public Sizes Top { get; }

    /// <summary>The symbols that a base's columns carry in the new row.</summary>
    public int Kept { get; }

    /// <summary>The columns of the families with no rows, from which everything is lifted.</summary>
    public IEnumerable<int> Roots => Enumerable.Range(1, Top.Types.Min(parts => parts.Sum()) - 1).Where(columns => floors[0][columns] > 0);

    public int Floor(int rows, int columns) => floors[rows][columns];

    public int LeastColumns(int rows) => Array.FindIndex(floors[rows], floor => floor > 0);

    /// <summary>The numbers of columns, ascending, to which a base of these sizes is lifted.</summary>
    public IEnumerable<int> Targets(int rows, int columns) => Enumerable.Range(columns, Top.Columns - columns + 1).Where(lifted =>
        floors[rows + 1][lifted] > 0
        && Theorems.KeptColumns(lifted, Top.Symbols, Kept) <= columns
        && Math.Min(columns, Kept) + lifted - columns >= floors[rows + 1][lifted]);
}
