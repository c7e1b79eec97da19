using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>
/// Tells a text's syntax, and has it cut into lines of cells. Comments and other wrapping are first
/// overwritten with spaces, so that every cell stays on its line. Patterns are matched against
/// Latin-1, in which a character's index is that of its byte.
/// </summary>
internal sealed partial class FamilyText
{
    // Only a line with one of these can hold a comment, a header or a fence.
    private static readonly SearchValues<byte> Marks = SearchValues.Create("#%/`FfA"u8);

    private readonly List<Header> headers = [];
    private Variant? variant;
    private string? otherObject;
    private int firstCommentedRow;

    private FamilyText() { }

    public static Source Read(Memory<byte> text)
    {
        if (text.Span.StartsWith("exactphf-certificate"u8))
            throw new ExactPhfException("This is a certificate: give it to check, lookup, convert or covering-array.");
        if (FactSyntax.Matches(text.Span))
            return FactSyntax.Read(text);

        BlankFences(text);
        if (JsonSyntax.Matches(text.Span))
            return JsonSyntax.Read(text);
        return new FamilyText().ReadPlain(text);
    }

    /// <summary>Each line with its number, from 1.</summary>
    public static IEnumerable<(int Number, Memory<byte> Text)> LinesOf(Memory<byte> text)
    {
        for (int number = 1; !text.IsEmpty; number++)
        {
            int end = text.Span.IndexOf((byte)'\n');
            yield return (number, end < 0 ? text : text[..end]);
            text = end < 0 ? default : text[(end + 1)..];
        }
    }

    public static string Latin1(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes);

    /// <summary>Overwrites all but the ends of lines with spaces.</summary>
    public static void Blank(Span<byte> bytes)
    {
        foreach (ref byte next in bytes)
            next = next == '\n' ? next : (byte)' ';
    }

    /// <summary>Blanks each match of a pattern.</summary>
    public static void Blank(Span<byte> bytes, Regex pattern)
    {
        foreach (var match in pattern.EnumerateMatches(Latin1(bytes)))
            Blank(bytes.Slice(match.Index, match.Length));
    }

    private Source ReadPlain(Memory<byte> text)
    {
        StraightenQuotes(text.Span);
        foreach (var (number, line) in LinesOf(text))
        {
            if (line.Span.ContainsAny(Marks))
                Unwrap(number, line.Span);
        }
        if (headers.Count == 0 && otherObject is not null)
            throw new ExactPhfException(otherObject);

        var (lines, shape) = LatexSyntax.TryRead(text) ?? ListSyntax.TryRead(text) ?? TableSyntax.Read(text);
        if (lines.Count == 0 && firstCommentedRow > 0)
        {
            throw new ExactPhfException(
                $"The file holds no array outside its comments, such as line {firstCommentedRow}.");
        }
        return new Source(lines, shape, headers) { Variant = variant };
    }

    private void Unwrap(int number, Span<byte> line)
    {
        string text = Latin1(line);
        if (OeisExample().Match(text) is { Success: true } tag)
        {
            Blank(line[..tag.Length]);
            text = Latin1(line);
        }
        otherObject ??= OtherObject(number, text);
        variant ??= DeclaredVariant.InComment(text);

        Header? last = null;
        foreach (Match name in FamilyName().Matches(text))
        {
            if (Header.Parse(name.Groups["sizes"].Value, number) is not { } header)
                continue;
            last = header;
            Blank(line.Slice(name.Index, name.Length));
        }
        if (last is not null)
            headers.Add(last);

        if (Comment().Match(text) is { Success: true } comment)
        {
            if (firstCommentedRow == 0 && RowOfDigits().IsMatch(text, comment.Index))
                firstCommentedRow = number;
            Blank(line[comment.Index..]);
        }
    }

    private static string? OtherObject(int number, string line)
    {
        if (CoveringFamily().IsMatch(line))
        {
            return $"Line {number}: a covering PHF (CPHF) is another object: its entries stand for vectors, "
                + "which must be independent and not just distinct. It cannot be checked here.";
        }
        if (CoveringArray().IsMatch(line))
            return $"Line {number}: a covering array (CA) is another object, and cannot be checked as a hash family.";
        return null;
    }

    // A Markdown fence comes along when a file is pasted from a page.
    private static void BlankFences(Memory<byte> text)
    {
        if (!text.Span.Contains((byte)'`'))
            return;
        foreach (var (_, line) in LinesOf(text))
        {
            if (line.Span.StartsWith("```"u8))
                Blank(line.Span);
        }
    }

    // A word processor's quotation marks are U+2018 to U+201F, three bytes each.
    private static void StraightenQuotes(Span<byte> text)
    {
        ReadOnlySpan<byte> lead = [0xE2, 0x80];
        for (int at = text.IndexOf(lead); at >= 0; at = text.IndexOf(lead))
        {
            if (text[at + 2] is >= 0x98 and <= 0x9F)
                text.Slice(at, 3).Fill((byte)'"');
            text = text[(at + 3)..];
        }
    }

    // A spreadsheet's #N/A or 5% is a bad cell, not the start of a comment.
    [GeneratedRegex(@"(?<![\w""]|[^\]],)(?:%|#(?!N/A|[A-Z/0]{1,12}[!?]|#{1,40}[,;\t]))|//")]
    private static partial Regex Comment();

    // In the OEIS's internal format an example follows %e and the sequence's number.
    [GeneratedRegex(@"^ *%e +A[0-9]{6}\b")]
    private static partial Regex OeisExample();

    [GeneratedRegex(@"\b[PS]HF[}$ ]{0,4}(?:\\(?:left|bigl?))?\((?<sizes>[^()]{1,500})\)", RegexOptions.IgnoreCase)]
    private static partial Regex FamilyName();

    [GeneratedRegex(@"\bS?CPHF[}$ ]{0,4}\(|^\W*covering perfect hash", RegexOptions.IgnoreCase)]
    private static partial Regex CoveringFamily();

    [GeneratedRegex(@"^\W*M?CA ?\( *[0-9]+ *[;,]")]
    private static partial Regex CoveringArray();

    [GeneratedRegex(@"[0-9][ ,]*[0-9][ ,]*[0-9]")]
    private static partial Regex RowOfDigits();
}
