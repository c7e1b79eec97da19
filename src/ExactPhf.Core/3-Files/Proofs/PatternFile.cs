using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// Classes as certificates and campaigns list them: one a line, its number of columns and then its
/// cells row by row.
/// </summary>
internal static class PatternFile
{
    /// <summary>An order that does not depend on which thread met a class first.</summary>
    public static Comparer<Pattern> Order { get; } = Comparer<Pattern>.Create(Compare);

    public static void Write(TextWriter writer, Pattern pattern) =>
        writer.WriteLine($"{pattern.Columns} {string.Join(' ', pattern.Cells)}");

    /// <summary>Streams a file of classes, plain or gzipped.</summary>
    public static IEnumerable<Pattern> Read(string path, int rows, Sizes top)
    {
        using var stream = Certificate.Open(path);
        var reader = new TokenReader(stream, CancellationToken.None);
        while (reader.Peek() >= 0)
            yield return LiftingCheck.ReadClass(reader, rows, top);
    }

    public static HashArray ToArray(this Pattern pattern) =>
        HashArray.Create(pattern.Rows, pattern.Columns, (row, column) => pattern.Row(row)[column]);

    private static int Compare(Pattern a, Pattern b) =>
        a.Columns != b.Columns ? a.Columns - b.Columns : a.Cells.AsSpan().SequenceCompareTo(b.Cells);
}
