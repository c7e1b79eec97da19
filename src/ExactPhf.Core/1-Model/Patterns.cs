using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>Helpers for the verifier's <see cref="Pattern"/>, the small array that the search works on.</summary>
internal static class Patterns
{
    /// <summary>An order that does not depend on which thread met a class first.</summary>
    public static Comparer<Pattern> Order { get; } = Comparer<Pattern>.Create(Compare);

    public static Pattern Blank(int rows, int columns) => new(rows, columns, new ushort[rows * columns]);

    public static Pattern Copy(this Pattern pattern) => new(pattern.Rows, pattern.Columns, [.. pattern.Cells]);

    public static HashArray ToHashArray(this Pattern pattern) =>
        HashArray.Create(pattern.Rows, pattern.Columns, (row, column) => pattern.Row(row)[column]);

    private static int Compare(Pattern a, Pattern b) =>
        a.Columns != b.Columns ? a.Columns - b.Columns : a.Cells.AsSpan().SequenceCompareTo(b.Cells);
}
