using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>Cuts a text into lines of cells, by whichever syntax it has: LaTeX, nested lists, or a delimited table.</summary>
internal sealed partial class TextLines
{
    public const int MostDepth = 8;

    private readonly string[] lines;
    private readonly List<Header> headers = [];

    public TextLines(string text)
    {
        lines = text.Split('\n');
        for (int index = 0; index < lines.Length; index++)
        {
            if (lines[index].Contains("HF", StringComparison.OrdinalIgnoreCase) && Header.Find(lines[index], index + 1) is { } header)
            {
                headers.Add(header);
                lines[index] = NamedFamily().Replace(lines[index], "header");
            }
            lines[index] = Comment().Match(lines[index]) is { Success: true } comment ? lines[index][..comment.Index] : lines[index];
        }
        text = string.Join('\n', lines);
        if (text.AsSpan().TrimStart().IndexOfAnyExcept("[({ \n") is < 0 or > 1000 && text.Count(c => c is '[' or '(' or '{') > MostDepth)
            throw InputText.Fault(1, $"the lists are nested more than {MostDepth} deep.");
        // A list in a title does not make the file one of lists: its end decides, or a list that it leaves open.
        IsList = !LatexBody().IsMatch(text) && ListStart().Match(text) is { Success: true } start
            && (text.AsSpan().TrimEnd(" \t\n;,.") is [.., ']' or '}' or ')'] || IsUnclosed(text, start.Index));
        Lines = LatexBody().Match(text) is { Success: true } latex ? Latex(text, latex) : IsList ? Lists(text) : Table();
    }

    public List<CellLine> Lines { get; }

    /// <summary>Whether the cells come from brackets, where there are no titles or labels to set aside.</summary>
    public bool IsList { get; }

    /// <summary>The last header at or above a line.</summary>
    public Header? HeaderAbove(int line) => headers.LastOrDefault(header => header.Line <= line);

    private static bool IsUnclosed(string text, int start) =>
        text.AsSpan(start).Count('[') + text.AsSpan(start).Count('{') > text.AsSpan(start).Count(']') + text.AsSpan(start).Count('}');

    private static string Unquote(string cell) => cell.Trim(' ', '\t').TrimStart('=').Trim('"', '\'', '\u201C', '\u201D', '\u2018', '\u2019', ' ');

    private static List<CellLine> Latex(string text, Match begin)
    {
        int start = begin.Index + begin.Length, end = text.IndexOf("\\end", start, StringComparison.Ordinal),
            line = 1 + text.AsSpan(0, start).Count('\n');
        if (end < 0)
            throw InputText.Fault(line, "the LaTeX array never ends; the file may be cut short.");
        if (LatexBody().Match(text, end) is { Success: true } second)
            throw InputText.Fault(1 + text.AsSpan(0, second.Index).Count('\n'), "a second array begins; keep one family in a file.");
        var rows = new List<CellLine>();
        foreach (string row in text[start..end].Split(["\\\\", "\\cr "], StringSplitOptions.None))
        {
            string bare = LatexMarkup().Replace(row, "");
            if (!string.IsNullOrWhiteSpace(bare))
            {
                rows.Add(new(line + bare.AsSpan(0, bare.Length - bare.TrimStart().Length).Count('\n'),
                    bare.Split('&', StringSplitOptions.TrimEntries)));
            }

            line += row.AsSpan().Count('\n');
        }
        return rows;
    }

    private static List<CellLine> Lists(string text)
    {
        // What stands before the first list of symbols is a title or code, such as `A = matrix(ZZ, `.
        int first = ListStart().Match(text).Index, from = text.LastIndexOf('\n', first) + 1;
        while (from > 1 && text.AsSpan(0, from).TrimEnd() is [.., '[' or '(' or '{'] before)
            from = before.LastIndexOf('\n') + 1;
        var (rows, open) = (new List<CellLine>(), new Stack<(char Closer, int Line)>());
        int line = 1 + text.AsSpan(0, from).Count('\n'), inner = -1, rowDepth = 0, previous = from;
        for (int at = from; at < text.Length; at++)
        {
            line += text[at] == '\n' ? 1 : 0;
            int opener = "[({".IndexOf(text[at], StringComparison.Ordinal);
            if (opener < 0 && text[at] is not (']' or ')' or '}'))
                continue;
            if ((opener >= 0 || inner < 0) && at > first && Stray().Match(text[previous..at]) is { Success: true } stray)
                throw InputText.Fault(line, $"{InputText.Excerpt(stray.Value)} stands outside the rows.");
            previous = at + 1;
            if (opener >= 0)
            {
                open.Push(("])}"[opener], line));
                inner = open.Count <= MostDepth ? at + 1 : throw InputText.Fault(line, $"the lists are nested more than {MostDepth} deep.");
                continue;
            }
            if (!open.TryPop(out var bracket) || bracket.Closer != text[at])
                throw InputText.Fault(line, $"'{text[at]}' closes nothing.");
            if (inner > first)
            {
                rowDepth = rows.Count == 0 || rowDepth == open.Count
                    ? open.Count
                    : throw InputText.Fault(line, "this list is nested differently from the rows before it.");
                // MATLAB and Julia end a row with a semicolon.
                rows.AddRange(text[inner..at].Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .DefaultIfEmpty("").Select(row => new CellLine(bracket.Line,
                    [.. (row.Contains(',') ? ListComma().Split(row.TrimEnd(',')) : row.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)).Select(Unquote)])));
            }
            else if (open.Count < rowDepth)
            {
                rowDepth = rows.Count > 0 ? int.MaxValue : 0; // the array is complete, and no row may follow
            }
            inner = -1;
        }
        if (open.Count > 0)
            throw InputText.Fault(open.Peek().Line, "this list is never closed; the file may be cut short.");
        return Stray().Match(text[previous..]) is { Success: true } rest
            ? throw InputText.Fault(line, $"{InputText.Excerpt(rest.Value)} stands outside the rows.")
            : rows;
    }

    private List<CellLine> Table()
    {
        var rows = new List<CellLine>();
        foreach (var (index, line) in lines.Index().Where(line => line.Item.Any(char.IsLetterOrDigit)))
        {
            string trimmed = line.Trim(' '), core = line.Trim(' ', '\t', ';', ',');
            char delimiter = "\t;|,".FirstOrDefault(core.Contains);
            string[] cells = [.. (delimiter == 0 ? [core] : trimmed.Split(delimiter)).Select(Unquote)];
            cells = cells[..(Array.FindLastIndex(cells, cell => cell.Trim('\t', ';', ',').Length > 0) + 1)];
            // Spaces split cells too where they are all there is, or stand between symbols, as after a label or in a row pasted into one cell.
            if (cells.Count(cell => cell.Length > 0) == 1 || cells.Any(cell => SpacedSymbols().IsMatch(cell)))
            {
                cells = [.. cells.SelectMany(cell =>
                    RowLabel().Replace(cell, "label ").Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)).Select(Unquote)];
            }

            if (cells.Length > 0)
                rows.Add(new(index + 1, cells));
        }
        return rows;
    }

    // A spreadsheet's #N/A or 5% is a bad cell, not the start of a comment.
    [GeneratedRegex(@"(?<![\w""]|[^\]],)(?:%|#(?!N/A|[A-Z/0]+[!?]|#+[,;\t]))|//")]
    private static partial Regex Comment();

    [GeneratedRegex(@"[PS]HF\}? ?\([^()]{1,500}\)", RegexOptions.IgnoreCase)]
    private static partial Regex NamedFamily();

    [GeneratedRegex(@"\\begin\{(?:(?:array|tabular|longtable)\}\s*(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*\}|\w*matrix\})")]
    private static partial Regex LatexBody();

    [GeneratedRegex(@"\\c(?:mid)?(?:line|rule)\{[^}]*\}|^\[[^\]]*\]|\\[A-Za-z]+|\\[,;! ]|[${}~]")]
    private static partial Regex LatexMarkup();

    [GeneratedRegex(@"[\[({]\s*[""'\u201C\u2018]?(?:-?[0-9][0-9.eE+]*|[A-Za-z]|(?<=[{""']\s*)[A-Za-z0-9]+)[""'\u201D\u2019]?(?:\s*[,;\]]|\s+[""']?(?:[0-9]|[A-Za-z]\b))")]
    private static partial Regex ListStart();

    [GeneratedRegex(@"\s*,\s*|\s+")]
    private static partial Regex ListComma();

    [GeneratedRegex(@"(?<![\w.=])[0-9]+|\.\.\.")]
    private static partial Regex Stray();

    [GeneratedRegex(@"^(?:[0-9]+|[A-Za-z])(?:[ ,]+(?:[0-9]+|[A-Za-z])){2,}$|^[0-9]+ +[0-9]+$")]
    private static partial Regex SpacedSymbols();

    [GeneratedRegex(@"^(?:[^:]{1,30}:|[Rr]ow [0-9]+ )")]
    private static partial Regex RowLabel();
}
