using System.Buffers;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>
/// Lists in brackets, as Python, NumPy, Sage, GAP, MATLAB or a paper writes them. Each innermost
/// list is a row. Code may stand around the lists, but no number may, or a symbol would be lost.
/// </summary>
internal sealed partial class ListSyntax(Memory<byte> text, int firstList)
{
    public const int MostDepth = 8;

    private const int LongestPreamble = 1 << 18;

    private static readonly SearchValues<byte> Brackets = SearchValues.Create("[({])}"u8);
    private static readonly SearchValues<byte> BareNumbers = SearchValues.Create("0123456789 \t\n,."u8);

    private readonly List<Line> rows = [];
    private readonly Stack<(byte Closer, int Line)> open = [];
    private int line;
    private int lists;
    private int rowDepth;
    private bool isComplete;

    private static ReadOnlySpan<byte> Openers => "[({"u8;

    private static ReadOnlySpan<byte> Closers => "])}"u8;

    private static ReadOnlySpan<byte> Spaces => " \t\n"u8;

    /// <summary>Null if the text is not one of lists.</summary>
    public static (ArraySegment<Line> Lines, Shape Shape)? TryRead(Memory<byte> text)
    {
        if (!text.Span.ContainsAny(Openers))
            return null;
        var leading = text.Span[..^text.Span.TrimStart("[({ \n"u8).Length];
        if (leading.Length - leading.Count((byte)' ') - leading.Count((byte)'\n') > MostDepth)
            throw TooDeep(1);

        UnwrapNumPyScalars(text.Span);
        int first = NextList(text.Span, 0);
        if (first < 0)
            return null;

        // A list in a title does not make the file one of lists: its end decides, or a list that it leaves open.
        bool endsInBracket = Closers.Contains(text.Span.TrimEnd(" \t\n;,.$"u8)[^1]);
        if (!endsInBracket && !IsUnclosed(text.Span[first..]))
            return null;
        return new ListSyntax(text, first).Read(StartOfStatement(text.Span, first), text.Length);
    }

    /// <summary>Reads the lists in a part of the text.</summary>
    public (ArraySegment<Line> Lines, Shape Shape) Read(int from, int to)
    {
        line = 1 + text.Span[..from].Count((byte)'\n');
        bool isInnermost = false;
        while (text.Span[from..to].IndexOfAny(Brackets) is >= 0 and int distance)
        {
            int at = from + distance;
            int kind = Openers.IndexOf(text.Span[at]);
            bool closesRow = kind < 0 && isInnermost && from > firstList;
            if (!closesRow && at > firstList)
                RefuseNumbers(from, at);
            int rowLine = line;
            line += text.Span[from..at].Count((byte)'\n');

            if (kind >= 0)
                Open(Closers[kind]);
            else
                Close(text.Span[at]);

            // In [np.array([0, 1]), np.array([1, 0])] a round bracket closes only the call.
            bool closesCall = text.Span[at] == ')' && open.Count > 0;
            if (closesRow)
                AddRows(rowLine, text[from..at]);
            else if (rows.Count > 0 && open.Count < rowDepth && !closesCall)
                isComplete = true;
            isInnermost = kind >= 0;
            from = at + 1;
        }
        if (open.Count > 0)
            throw InputText.Fault(open.Peek().Line, "this list is never closed; the file may be cut short.");
        RefuseNumbers(from, to);
        RefuseFlattenedMatrix();
        return (rows.ToArray(), ShapeOfRows());
    }

    private Shape ShapeOfRows()
    {
        if (rowDepth > 0 && Openers[0] == LastBefore(firstList))
            return Shape.Nested;
        if (lists == 1)
            return Shape.OneList;
        return rowDepth == 0 ? Shape.Lists : Shape.Nested;
    }

    private byte LastBefore(int at) => text.Span[..at].TrimEnd(Spaces) is [.., var last] ? last : default;

    private void Open(byte closer)
    {
        open.Push((closer, line));
        if (open.Count > MostDepth)
            throw TooDeep(line);
    }

    private void Close(byte closer)
    {
        if (!open.TryPop(out var bracket) || bracket.Closer != closer)
            throw InputText.Fault(line, $"'{(char)closer}' closes nothing.");
    }

    private void AddRows(int number, ReadOnlyMemory<byte> list)
    {
        if (isComplete && open.Count == 0)
            throw InputText.Fault(number, "this list stands outside the rows.");
        if (isComplete || (lists > 0 && open.Count != rowDepth))
        {
            throw InputText.Fault(
                number, "a second array begins, or this list is nested differently from the rows before it.");
        }
        rowDepth = open.Count;
        lists++;

        // MATLAB and Julia end a row with a semicolon, or in a list without commas with the line.
        bool endsWithLine = rowDepth == 0 && !list.Span.ContainsAny(",;"u8) && LastBefore(firstList) != '[';
        byte rowEnd = endsWithLine ? (byte)'\n' : (byte)';';
        int before = rows.Count;
        foreach (Range part in list.Span.Split(rowEnd))
        {
            var whole = list[part];
            var row = whole.TrimStart(Spaces);
            int begins = number + whole.Span[..^row.Length].Count((byte)'\n');
            if (!row.IsEmpty)
                AddRow(begins, row.TrimEnd(" \t\n,"u8));
            number += endsWithLine ? 1 : whole.Span.Count((byte)'\n');
        }
        if (rows.Count == before)
            AddRow(number, default);
    }

    private void AddRow(int number, ReadOnlyMemory<byte> row)
    {
        Source.RequireFew(rows.Count + 1);
        rows.Add(Line.Delimited(number, row, row.Span.Contains((byte)',') ? (byte)',' : Line.Loose));
    }

    private void RefuseNumbers(int from, int to)
    {
        var between = text.Span[from..to];
        if (!between.ContainsAnyExcept(" \t\n,"u8))
            return;
        if (Stray().Match(FamilyText.Latin1(between)) is not { Success: true } stray)
            return;
        int strayLine = line + between[..stray.Index].Count((byte)'\n');

        // On a line of its own between two runs of lists, the number is in the second one's title.
        int next = rows.Count > 0 && open.Count == 0 ? NextList(text.Span, from + stray.Index) : -1;
        int nextLine = next < 0 ? 0 : line + text.Span[from..next].Count((byte)'\n');
        if (nextLine > strayLine && between[stray.Index..].ContainsAnyExcept(BareNumbers))
            throw Blocks.SecondArray(nextLine);
        throw InputText.Fault(strayLine, $"{InputText.Excerpt(stray.Value)} stands outside the rows.");
    }

    // Sage's matrix(ZZ, 3, 6, [...]) would pass for one long row.
    private void RefuseFlattenedMatrix()
    {
        const int Window = 40;
        string before = FamilyText.Latin1(text.Span[Math.Max(0, firstList - Window)..firstList]);
        if (rows.Count == 1 && TwoSizes().IsMatch(before))
        {
            throw InputText.Fault(
                rows[0].Number, "this is a matrix in one flat list; give each row a list of its own.");
        }
    }

    // Where the next list of symbols opens, or -1.
    private static int NextList(ReadOnlySpan<byte> text, int from)
    {
        int bracket = text[from..].IndexOfAny(Openers);
        if (bracket < 0)
            return -1;
        var window = text[(from + bracket)..];
        Match start = ListStart().Match(FamilyText.Latin1(window[..Math.Min(window.Length, LongestPreamble)]));
        return start.Success ? from + bracket + start.Index : -1;
    }

    // The start of the first list's line, or of an earlier line that only opens brackets for it.
    private static int StartOfStatement(ReadOnlySpan<byte> text, int first)
    {
        int from = text[..first].LastIndexOf((byte)'\n') + 1;
        while (text[..from].TrimEnd(Spaces) is [.., var last] before && Openers.Contains(last))
            from = before.LastIndexOf((byte)'\n') + 1;
        return from;
    }

    private static bool IsUnclosed(ReadOnlySpan<byte> text) =>
        text.Count((byte)'[') + text.Count((byte)'{') > text.Count((byte)']') + text.Count((byte)'}');

    // Since NumPy 2 a list of its numbers prints as [np.int64(0), np.int64(1)].
    private static void UnwrapNumPyScalars(Span<byte> text)
    {
        const int LongestScalar = 48;
        for (int at = text.IndexOf("np."u8); at >= 0; at = text.IndexOf("np."u8))
        {
            text = text[at..];
            var scalar = text[..Math.Min(text.Length, LongestScalar)];
            int opens = scalar.IndexOf((byte)'(');
            int closes = scalar.IndexOf((byte)')');
            bool isScalar = opens >= 0 && closes > opens && !scalar[(opens + 1)..closes].ContainsAny("[({,"u8);
            if (isScalar)
            {
                FamilyText.Blank(scalar[..(opens + 1)]);
                scalar[closes] = (byte)' ';
            }
            text = text[1..];
        }
    }

    private static ExactPhfException TooDeep(int line) =>
        InputText.Fault(line, $"the lists are nested more than {MostDepth} deep.");

    // A bracket, then a number, a letter or a word, and then the end of the list or a second entry.
    // The first spaces are taken whole, since looking behind from each of them is quadratic.
    [GeneratedRegex(@"[\[({](?>\s*)[""']{0,3}(?:-?[0-9][0-9.eE+]*|[A-Za-z]|(?<=[{""']\s*)[A-Za-z0-9]+)[""']{0,3}"
        + @"(?:\s*[,;\]]|\s+[""']{0,3}(?:[0-9]|[A-Za-z]\b))")]
    private static partial Regex ListStart();

    [GeneratedRegex(@"(?<![\w.=])[0-9]+|\.\.\.")]
    private static partial Regex Stray();

    [GeneratedRegex(@"\b[0-9]+\s*,\s*(?:[0-9]+\s*,\s*)?$")]
    private static partial Regex TwoSizes();
}
