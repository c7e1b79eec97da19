namespace ExactPhf.Verifier.Derivations;

/// <summary>An array given cell by cell, row by row, on which every requirement is tried.</summary>
internal sealed class ExplicitArray : Node
{
    public const string Name = "array";

    private readonly int[] cells;

    public ExplicitArray(NodeClaim claim, int threads, CancellationToken token)
        : base(claim, ingredients: 0, numbers: Any)
    {
        cells = claim.Numbers;
        Require(cells.Length == (long)Rows * Columns, "it needs one parameter for each cell");
        RequireSymbolsAtLeast(cells.Max() + 1L);
        // With fewer columns there would be no requirement to try, yet partial ones to fail.
        Require(Columns >= Strength, "it has fewer columns than its strength");

        int[][] rows = [.. cells.Chunk(Columns)];
        foreach (int[] parts in Types.Where(parts => parts.Length > 1))
        {
            int[][]? failure = FamilyCheck.FindUnseparated(rows, parts, threads, token);
            Require(failure is null, "the array leaves a requirement unseparated");
        }
    }

    public override int Cell(int row, int column) => cells[row * Columns + column];
}
