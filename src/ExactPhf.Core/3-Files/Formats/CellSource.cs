namespace ExactPhf.Formats;

/// <summary>An array that need not be held: its sizes, and the symbol in any row and column.</summary>
internal sealed record CellSource(int Rows, int Columns, Func<int, int, int> Cell)
{
    public long Count => (long)Rows * Columns;

    public static CellSource Of(HashArray array) => new(array.Rows, array.Columns, (row, column) => array[row, column]);

    public static CellSource Of(Family family) =>
        new(family.Problem.Rows, family.Problem.Columns, (row, column) => family[row, column]);
}
