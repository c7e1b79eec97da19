using System.Buffers;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>A LaTeX array, tabular or matrix, anywhere in a text.</summary>
internal static partial class LatexSyntax
{
    private const int LongestColumnList = 1 << 16;

    private static readonly SearchValues<byte> MarkupMarks = SearchValues.Create(@"\${}~["u8);

    private static ReadOnlySpan<byte> Spaces => " \t\n"u8;

    /// <summary>Null if the text holds none.</summary>
    public static (ArraySegment<Line> Lines, Shape Shape)? TryRead(Memory<byte> text)
    {
        int start = NextBody(text.Span, 0);
        if (start < 0)
            return null;
        int line = LineAt(text.Span, start);
        int length = text.Span[start..].IndexOf(@"\end"u8);
        if (length < 0)
            throw InputText.Fault(line, "the LaTeX array never ends; the file may be cut short.");
        if (NextBody(text.Span, start + length) is >= 0 and int second)
            throw Blocks.SecondArray(LineAt(text.Span, second));

        var body = text.Slice(start, length);
        EndRowsAlike(body.Span);
        var rows = new List<Line>();
        foreach (Range part in body.Span.Split(@"\\"u8))
        {
            var row = body[part];
            if (row.Span.ContainsAny(MarkupMarks))
                FamilyText.Blank(row.Span, Markup());
            var cells = row.TrimStart(Spaces);
            if (!cells.IsEmpty)
                rows.Add(new(line + row.Span[..^cells.Length].Count((byte)'\n'), cells, (byte)'&'));
            Source.RequireFew(rows.Count);
            line += row.Span.Count((byte)'\n');
        }
        return (rows.ToArray(), Shape.Latex);
    }

    private static int LineAt(ReadOnlySpan<byte> text, int at) => 1 + text[..at].Count((byte)'\n');

    // Where the cells of the next array begin, or -1.
    private static int NextBody(ReadOnlySpan<byte> text, int from)
    {
        const int LongestName = 24;
        while (text[from..].IndexOf(@"\begin{"u8) is >= 0 and int distance)
        {
            from += distance;
            var rest = text[from..];
            if (Environment().IsMatch(FamilyText.Latin1(rest[..Math.Min(rest.Length, LongestName)])))
            {
                Match opening = Opening().Match(FamilyText.Latin1(rest[..Math.Min(rest.Length, LongestColumnList)]));
                return opening.Success ? from + opening.Length : throw InputText.Fault(
                    LineAt(text, from), "the LaTeX array's list of columns cannot be read.");
            }
            from++;
        }
        return -1;
    }

    // Plain TeX ends a row with \cr.
    private static void EndRowsAlike(Span<byte> body)
    {
        for (int at = body.IndexOf(@"\cr"u8); at >= 0; at = body.IndexOf(@"\cr"u8))
        {
            bool isWholeName = at + 3 == body.Length || !char.IsAsciiLetter((char)body[at + 3]);
            if (isWholeName)
                @"\\ "u8.CopyTo(body[at..]);
            body = body[(at + 3)..];
        }
    }

    [GeneratedRegex(@"^\\begin\{(?:array|tabular|longtable|\w*matrix)\}")]
    private static partial Regex Environment();

    [GeneratedRegex(@"^\\begin\{(?:\w*matrix\}|\w+\}\s*(?:\[\w\])?\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\\c(?:mid)?(?:line|rule)\{[^}]{0,40}\}|^\[[^\]]*\]|\\[A-Za-z]+|\\[,;! ]|[${}~]")]
    private static partial Regex Markup();
}
