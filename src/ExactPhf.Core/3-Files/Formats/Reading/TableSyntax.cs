using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>A row to a line, its cells parted by tabs, semicolons, bars, commas or spaces.</summary>
internal static partial class TableSyntax
{
    private const int LongestLabel = 40;

    private static ReadOnlySpan<byte> Delimiters => "\t;|,"u8;

    private static ReadOnlySpan<byte> Padding => " \t;|,\""u8;

    public static (ArraySegment<Line> Lines, Shape Shape) Read(Memory<byte> text)
    {
        int most = text.Span.Count((byte)'\n') + 1;
        Source.RequireFew(most);
        var lines = new Line[most];
        int count = 0;
        foreach (var (number, line) in FamilyText.LinesOf(text))
        {
            if (line.Span.ContainsAny(Cell.Alphanumerics) || IsEllipsis(line.Span))
                lines[count++] = Cut(number, line);
        }
        return (new(lines, 0, count), Shape.Table);
    }

    // Rows that were left out must not pass for a ruled line.
    private static bool IsEllipsis(ReadOnlySpan<byte> line) =>
        line.IndexOf("..."u8) >= 0 || line.IndexOf("\u2026"u8) >= 0 || line.IndexOf("\u22EE"u8) >= 0;

    private static Line Cut(int number, Memory<byte> text)
    {
        if (WordList.BlankPunctuation(text.Span))
            return new Line(number, text, Line.Loose);
        int labelEnd = OverwriteLabel(text.Span);
        byte delimiter = DelimiterOf(text.Span[labelEnd..].Trim(Padding));
        if (labelEnd > 0 && delimiter != Line.Loose && text.Span[labelEnd..].TrimStart((byte)' ')[0] != delimiter)
            text.Span[labelEnd - 1] = delimiter;
        return Line.Delimited(number, text.TrimEnd(Padding), delimiter);
    }

    private static byte DelimiterOf(ReadOnlySpan<byte> cells)
    {
        if (!cells.ContainsAny(Delimiters))
            return Line.Loose;
        foreach (byte delimiter in Delimiters)
        {
            if (cells.Contains(delimiter))
                return delimiter;
        }
        return Line.Loose;
    }

    // Makes one cell, which is no symbol, of a label such as "Row 1:" or "f(1) =". Returns where it ends.
    private static int OverwriteLabel(Span<byte> line)
    {
        var start = line[..Math.Min(line.Length, 2 * LongestLabel)];
        if (!start.ContainsAny(":=]w"u8) || RowLabel().Match(FamilyText.Latin1(start)) is not { Success: true } label)
            return 0;
        FamilyText.Blank(line[..label.Length]);
        line[0] = (byte)'_';
        return label.Length;
    }

    // A colon, R's [1,], or a plain "Row 1" before a symbol; or an equals sign before two.
    [GeneratedRegex(@"^(?:[^:=,;|\t]{1,40}:|\[[0-9]+,\]| *[Rr]ow [0-9]+ (?! *:))(?=[ \t]*(?:[0-9]|[A-Za-z]\b))"
        + @"|^[^:=,;|\t""]{1,40}=(?= *(?:[0-9]+|[A-Za-z])[ ,]+(?:[0-9]+|[A-Za-z])\b(?! *=))")]
    private static partial Regex RowLabel();
}
