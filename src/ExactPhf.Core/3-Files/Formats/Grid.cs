namespace ExactPhf.Formats;

/// <summary>
/// Sets aside what surrounds the symbols in a file's lines (titles, a header, labels) and leaves a rectangle.
/// Whatever it sets aside it notes, and a line that might be data is an error rather than a title.
/// </summary>
internal sealed class Grid
{
    private readonly List<string> notes;
    private readonly Func<int, Header?> headerAbove;
    private bool lettered;

    /// <param name="lines">The file's lines.</param>
    /// <param name="isList">Whether they come from brackets, among which there are no titles or labels.</param>
    /// <param name="headerAbove">The header that applies to a line.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="notes">Is told what was set aside.</param>
    public Grid(List<CellLine> lines, bool isList, Func<int, Header?> headerAbove, ReadOptions options, List<string> notes)
    {
        (Lines, this.headerAbove, this.notes) = (lines, headerAbove, notes);
        if (lines.Count == 0)
            throw new ExactPhfException("The file holds no array.");
        if (FindWords(isList) is { } body)
            ReadWords(body);
        else if (isList)
            Header = headerAbove(lines[0].Number);
        else
            ReadTable(options);

        int usual = Lines.CountBy(line => line.Cells.Length).MaxBy(count => count.Value).Key;
        if (Lines.Find(line => line.Cells.Length != usual) is { } ragged)
        {
            throw InputText.Fault(ragged.Number,
                $"this {(AreWords ? "word" : "row")} has {ragged.Cells.Length} entries, where {(Lines.Count > 2 ? "most have" : "the other has")} {usual}.");
        }
    }

    public List<CellLine> Lines { get; private set; }

    public Header? Header { get; private set; }

    /// <summary>Whether the symbols ran together, as in codewords.</summary>
    public bool AreWords { get; private set; }

    // With four columns `N n m w` looks like a row, and is a header only if it fits the body or cannot be a row of it.
    private static bool IsHeaderOf(CellLine line, List<CellLine> body)
    {
        if (line.Filled.Select(Cell.Number).ToArray() is not [> 0 and int rows, > 1 and int columns, > 1 and int symbols, > 1 and int strength]
            || strength > columns)
        {
            return false;
        }

        if (body[0].Filled.Length != 4)
            return true;
        int? largest = body.Max(row => row.Cells.Max(Cell.Number));
        return columns == 4 && rows == body.Count ? largest <= symbols : largest < symbols && Math.Max(rows, columns) > largest + 1;
    }

    private bool IsSymbol(string cell) => lettered ? Cell.IsLetter(cell) : Cell.IsNumber(cell);

    // The lines below any titles, if they hold codewords. The last line shows what those look like.
    private List<CellLine>? FindWords(bool isList)
    {
        string[] last = Lines[^1].Filled;
        bool digits = last.All(cell => cell.All(char.IsAsciiDigit));
        bool IsTitle(CellLine line) => line.Filled.Length > last.Length && !line.Cells.All(Cell.IsWord)
            || !line.Filled.All(cell => cell.All(digits ? char.IsAsciiDigit : char.IsAsciiLetterOrDigit));
        var body = isList ? Lines : [.. Lines.SkipWhile(IsTitle)];
        string[] words = [.. body.SelectMany(line => line.Filled)];
        if (words.Length < 2)
            return null;
        if (!isList && words.Length == body.Count)
            return words.Any(Cell.IsWord) ? body : null;

        // Several to a line are words only where they cannot be numbers, or are too alike to be a row of symbols.
        if (!words.All(Cell.IsWord)
            || headerAbove(body[0].Number) is { } header && (header.Rows, header.Columns) == (body.Count, last.Length) && header.Symbols > 10)
        {
            return null;
        }

        bool padded = words.Any(word => word[0] == '0'), lengthy = words.All(word => word.Length > 2),
            even = words.All(word => word.Length == words[0].Length);
        return (!digits ? isList : body.Count == 1 ? padded || lengthy && even : padded && lengthy) ? body : null;
    }

    private void ReadWords(List<CellLine> body)
    {
        var above = Lines[..^body.Count];
        Header = headerAbove(body[0].Number) ?? above.LastOrDefault()?.AsHeader();
        int length = body[0].Filled[0].Length;
        foreach (var title in above.Where(title => title.Number != Header?.Line))
        {
            if (title.Filled is [var word] && word.Length == length && 2 * word.Count(char.IsAsciiDigit) > length)
                throw InputText.Fault(title.Number, $"{InputText.Excerpt(word)} is not a word of digits.");
            if (title.Cells.All(Cell.IsNumber))
                throw InputText.Fault(body[0].Number, $"this line has one entry, where line {title.Number} has {title.Cells.Length}.");
        }
        NoteTitles(above);
        Lines = [.. body.SelectMany(line => line.Filled.Select(word => new CellLine(line.Number, [.. word.Select(symbol => $"{symbol}")])))];
        AreWords = true;
    }

    private void ReadTable(ReadOptions options)
    {
        var sample = Lines.TakeLast(50).SelectMany(line => line.Cells).ToList();
        lettered = sample.Count(Cell.IsLetter) > sample.Count(Cell.IsNumber);
        int first = Lines.FindIndex(MayBeRow);
        if (first < 0)
        {
            throw InputText.Fault(Lines[0].Number,
                $"{InputText.Excerpt(string.Join(' ', Lines[0].Cells.Take(20)))} is not a row of symbols, and none follows.");
        }

        (var above, Lines) = (Lines[..first], Lines[first..]);
        Header = headerAbove(Lines[0].Number) ?? above.LastOrDefault()?.AsHeader();
        if (Header is null && Lines.Count > 1 && IsHeaderOf(Lines[0], Lines[1..]))
            (Header, Lines) = (Lines[0].AsHeader(), Lines[1..]);
        NoteTitles(above);

        // Spreadsheets and Markdown leave empty cells on the left.
        int margin = Lines.Min(line => Array.FindIndex(line.Cells, cell => cell.Length > 0));
        Lines = [.. Lines.Select(line => line with { Cells = line.Cells[margin..] })];
        if (Lines[^1].Cells[0].ToUpperInvariant().TrimEnd(':') is "TOTAL" or "TOTALS" or "SUM" or "MEAN" or "AVERAGE")
            throw InputText.Fault(Lines[^1].Number, "this looks like a line of totals, which is no row of the family; remove it.");
        string[] titles = above is [.., var line] && line.Number != Header?.Line ? [.. line.Cells.Skip(margin)] : [];
        if (!options.NoLabels)
            Lines = new Labels(Header, Header?.Symbols ?? options.Symbols, IsSymbol, notes).Drop(Lines, titles);
    }

    // All symbols; or about as wide as the last line, and symbols after a label or for the most part.
    private bool MayBeRow(CellLine line) => line.Cells.All(IsSymbol) || line.Cells.Length >= Lines[^1].Cells.Length - 1
        && (line.Filled is [_, _, ..] && line.Filled.Skip(1).All(IsSymbol) || 2 * line.Cells.Count(IsSymbol) > line.Cells.Length);

    private void NoteTitles(List<CellLine> above)
    {
        int[] numbers = [.. above.Select(line => line.Number).Where(number => number != Header?.Line)];
        if (numbers is [var only])
            notes.Add($"line {only} is skipped as a title or labels");
        else if (numbers is [var first, .., var last])
            notes.Add($"lines {first} to {last} are skipped as titles or labels");
    }
}
