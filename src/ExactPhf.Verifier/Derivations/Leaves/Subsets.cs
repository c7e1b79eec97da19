namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A row for each way to choose every part but the last. A column's symbol is the first chosen set
/// that holds it. Wasteful, but it serves every type on as few symbols as the type has parts.
/// </summary>
internal sealed class Subsets : Node
{
    public const string Name = "subsets";

    private readonly int[] chosenSizes;

    public Subsets(NodeClaim claim) : base(claim, ingredients: 0, numbers: 0)
    {
        Require(Types.Length == 1, "the step takes one type");
        Require(Columns >= Strength, "it has fewer columns than its strength");
        RequireRows(RowsFor(Columns, Types[0]));
        RequireSymbolsAtLeast(Types[0].Length);
        chosenSizes = Types[0][..^1];
    }

    public static long RowsFor(int columns, int[] parts) =>
        parts[..^1].Aggregate(1L, (rows, size) => Counting.Times(rows, Counting.Binomial(columns, size)));

    public override int Cell(int row, int column)
    {
        for (int part = 0; part < chosenSizes.Length; part++)
        {
            int choices = (int)Counting.Binomial(Columns, chosenSizes[part]);
            if (Holds(row % choices, chosenSizes[part], column))
                return part;
            row /= choices;
        }
        return chosenSizes.Length;
    }

    // The set c1 < c2 < ... has the rank C(c1,1) + C(c2,2) + ...
    private bool Holds(long rank, int size, int column)
    {
        for (; size > 0; size--)
        {
            int largest = LargestMember(rank, size);
            if (largest == column)
                return true;
            rank -= Counting.Binomial(largest, size);
        }
        return false;
    }

    // The greatest c with C(c, size) <= rank.
    private int LargestMember(long rank, int size)
    {
        int fits = size - 1;
        int exceeds = Columns;
        while (exceeds - fits > 1)
        {
            int middle = fits + (exceeds - fits) / 2;
            if (Counting.Binomial(middle, size) <= rank)
                fits = middle;
            else
                exceeds = middle;
        }
        return fits;
    }
}
