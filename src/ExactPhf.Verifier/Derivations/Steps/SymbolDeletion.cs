namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Each row in turn keeps its m commonest symbols, the lower one in a tie, and the columns that hold
/// the others go. A kept symbol is renamed by its rank. The columns that stay are found by listing,
/// so this step alone is limited by the size of its ingredient.
/// </summary>
internal sealed class SymbolDeletion : Node
{
    public const string Name = "symbol-deletion";

    public const int MostCells = 20_000_000;

    /// <summary>The most visits to nodes that listing those cells may take.</summary>
    public const int MostVisits = 200_000_000;

    private readonly Node family;
    private readonly int[] kept;
    private readonly int[][] rankOf;

    public SymbolDeletion(NodeClaim claim, CancellationToken token)
        : base(claim, ingredients: 1, numbers: 0)
    {
        family = Ingredient(0, Types);
        RequireRows(family.Rows);
        Require(family.Symbols <= family.Columns, "its ingredient has more symbols than columns");
        long cells = (long)family.Rows * family.Columns;
        Require(cells <= MostCells, $"its ingredient is past the limit of {MostCells:N0} cells");
        Require(cells * family.CellCost <= MostVisits, $"it is past the limit of {MostVisits:N0} visits");

        kept = [.. Enumerable.Range(0, family.Columns)];
        rankOf = new int[Rows][];
        for (int row = 0; row < Rows; row++)
        {
            token.ThrowIfCancellationRequested();
            int[] symbols = Array.ConvertAll(kept, column => family.Cell(row, column));
            int[] ranks = RankByFrequency(symbols);
            kept = [.. kept.Where((_, place) => ranks[symbols[place]] < Symbols)];
            rankOf[row] = ranks;
        }
        RequireColumnsAtMost(kept.Length);
    }

    public override long TableSize => kept.Length + Rows * (family.Symbols + 8L);

    public override int Cell(int row, int column) => rankOf[row][family.Cell(row, kept[column])];

    private int[] RankByFrequency(int[] symbols)
    {
        var counts = new int[family.Symbols];
        foreach (int symbol in symbols)
            counts[symbol]++;
        var ranks = new int[family.Symbols];
        var commonestFirst = Enumerable.Range(0, family.Symbols).OrderByDescending(symbol => counts[symbol]);
        foreach (var (rank, symbol) in commonestFirst.Index())
            ranks[symbol] = rank;
        return ranks;
    }
}
