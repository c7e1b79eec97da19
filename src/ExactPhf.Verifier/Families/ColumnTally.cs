namespace ExactPhf.Verifier;

/// <summary>A count for each column, which is quick to list and to clear where most counts are 0.</summary>
internal sealed class ColumnTally(int columns)
{
    private readonly int[] counts = new int[columns];
    private readonly int[] counted = new int[columns + 1];
    private int length;

    /// <summary>The columns whose count is not 0.</summary>
    public ReadOnlySpan<int> Counted => counted.AsSpan(0, length);

    public int this[int column] => counts[column];

    public void Add(ReadOnlySpan<int> members)
    {
        int end = length;
        foreach (int column in members)
        {
            counted[end] = column;
            end += counts[column]++ == 0 ? 1 : 0;
        }
        length = end;
    }

    public void Clear()
    {
        foreach (int column in Counted)
            counts[column] = 0;
        length = 0;
    }
}
