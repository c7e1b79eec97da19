namespace ExactPhf.Verifier;

/// <summary>
/// The sizes that lifting passes through on its way to a problem, and for each its <i>floor</i>: the
/// fewest distinct symbols that a row may have. docs/certificates.md proves that no family is missed.
/// </summary>
internal sealed class LiftingPlan
{
    public const int MostRows = 64;
    public const int MostColumns = 250;
    public const int MostSymbols = 250;

    private readonly int[,] floors; // by rows and columns; 0 where the size is not needed
    private readonly int[,][] targets;

    /// <param name="top">The problem, within the limits above.</param>
    /// <param name="fullRows">
    /// Whether each row may be taken to use all the symbols that it can, as for existence.
    /// </param>
    public LiftingPlan(Sizes top, bool fullRows = true)
    {
        Top = top;
        Kept = top.KeptSymbols;
        LeastStrength = top.Types.Min(parts => parts.Sum());
        floors = new int[top.Rows + 1, top.Columns + 1];
        targets = new int[top.Rows, top.Columns + 1][];

        floors[top.Rows, top.Columns] = fullRows ? Math.Min(top.Symbols, top.Columns) : 1;
        for (int rows = top.Rows - 1; rows >= 0; rows--)
        {
            for (int columns = 1; columns <= top.Columns; columns++)
                PlanSize(rows, columns);
        }
    }

    public Sizes Top { get; }

    /// <summary>κ: the number of symbols, or labels, that a base's columns carry in the new row.</summary>
    public int Kept { get; }

    /// <summary>The fewest columns that have a requirement.</summary>
    public int LeastStrength { get; }

    /// <summary>The columns of the families with no rows, from which everything is lifted.</summary>
    public IEnumerable<int> Roots => Enumerable.Range(1, LeastStrength - 1).Where(columns => Floor(0, columns) > 0);

    public int Floor(int rows, int columns) => floors[rows, columns];

    /// <summary>The fewest columns that have a floor on so many rows; -1 if none has.</summary>
    public int LeastColumns(int rows) =>
        Enumerable.Range(1, Top.Columns).FirstOrDefault(columns => Floor(rows, columns) > 0, -1);

    /// <summary>The numbers of columns, ascending, to which a base of these sizes is lifted.</summary>
    public IEnumerable<int> Targets(int rows, int columns) => targets[rows, columns];

    private void PlanSize(int rows, int columns)
    {
        var larger = Enumerable.Range(columns, Top.Columns - columns + 1);
        int[] own = [.. larger.Where(lifted => IsTarget(rows, columns, lifted))];
        targets[rows, columns] = own;
        if (own.Length > 0)
            floors[rows, columns] = own.Min(lifted => FloorOfBase(rows, columns, lifted));
    }

    private bool IsTarget(int rows, int columns, int lifted)
    {
        int floor = Floor(rows + 1, lifted);
        int leastWeight = Theorems.KeptColumns(lifted, Top.Symbols, Kept);
        int mostSymbolsInNewRow = Math.Min(columns, Kept) + lifted - columns;
        return floor > 0 && leastWeight <= columns && mostSymbolsInNewRow >= floor;
    }

    // Lemma 3. A row with fewer symbols than `spread` would outweigh the new row.
    private int FloorOfBase(int rows, int columns, int lifted)
    {
        int spread = 1;
        while (Theorems.KeptColumns(lifted, spread, Kept) > columns)
            spread++;
        int dropped = lifted - columns;
        return Math.Max(1, Math.Max(spread, Floor(rows + 1, lifted)) - dropped);
    }
}
