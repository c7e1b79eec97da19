namespace ExactPhf.Formats;

/// <summary>
/// Sets aside what surrounds the symbols of a table: titles, a header and labels. Whatever it sets
/// aside it notes, and a line that might be data is an error rather than a title.
/// </summary>
internal sealed class TableBody(Source source, ReadOptions options, List<string> notes)
{
    private const int LinesSampled = 50;

    private static readonly string[] Totals = ["TOTAL", "TOTALS", "SUM", "MEAN", "AVERAGE"];

    private readonly bool isLettered = AreMostlyLetters(source.Lines);

    public static void NoteTitles(ArraySegment<Line> above, Header? header, List<string> notes)
    {
        int[] numbers = [.. above.Select(line => line.Number).Where(number => number != header?.Line)];
        if (numbers is [var only])
            notes.Add($"line {only} is skipped as a title or labels");
        else if (numbers is [var first, .., var last])
            notes.Add($"lines {first} to {last} are skipped as titles or labels");
    }

    public Body Read()
    {
        if (source.IsList)
            return new Body(source.Lines, source.HeaderAbove(source.Lines[0])) { IsLettered = isLettered };

        int first = FirstRow();
        var above = source.Lines[..first];
        var rows = source.Lines[first..];
        var header = source.HeaderAbove(rows[0]) ?? (first > 0 ? Header.Of(above[^1]) : null);
        if (header is null && rows.Count > 1 && IsHeaderOf(rows[0], rows[1..]))
        {
            header = Header.Of(rows[0]);
            rows = rows[1..];
        }
        NoteTitles(above, header, notes);

        int margin = CutMargin(rows);
        if (Totals.Contains(rows[^1].First.ToUpperInvariant().TrimEnd(':')))
        {
            throw InputText.Fault(
                rows[^1].Number, "this looks like a line of totals, which is no row of the family; remove it.");
        }

        var body = new Body(rows, header) { IsLettered = isLettered };
        if (options.NoLabels)
            return body;
        Line? titles = first > 0 && above[^1].Number != header?.Line ? above[^1].Skip(margin) : null;
        return new Labels(header, header?.Symbols ?? options.Symbols, IsSymbol, notes).Drop(body, titles);
    }

    private static bool AreMostlyLetters(ArraySegment<Line> lines)
    {
        string[] sample = [.. lines.TakeLast(LinesSampled).SelectMany(line => line.Sample)];
        return sample.Count(Cell.IsLetter) > sample.Count(Cell.IsNumber);
    }

    // With four columns `N n m w` looks like a row, and is a header only if it fits the body or cannot be a row of it.
    private static bool IsHeaderOf(Line line, ArraySegment<Line> body)
    {
        if (Header.FourNumbers(line) is not [> 0 and int rows, int columns, > 1 and int symbols, > 1 and int strength])
            return false;
        if (strength > columns)
            return false;
        if (body[0].Filled.Length != 4)
            return true;

        int? largest = body.SelectMany(row => row.Cells()).Max(Cell.Number);
        if (columns == 4 && rows == body.Count)
            return largest <= symbols;
        return largest < symbols && Math.Max(rows, columns) > largest + 1;
    }

    // Spreadsheets and Markdown leave empty cells on the left. Returns how many were cut from each row.
    private static int CutMargin(ArraySegment<Line> rows)
    {
        static int EmptyCells(Line line) => line.Cells().TakeWhile(cell => cell.Length == 0).Count();

        int margin = EmptyCells(rows[0]);
        for (int row = 1; row < rows.Count && margin > 0; row++)
            margin = Math.Min(margin, EmptyCells(rows[row]));
        for (int row = 0; row < rows.Count && margin > 0; row++)
            rows[row] = rows[row].Skip(margin);
        return margin;
    }

    private bool IsSymbol(string cell) => isLettered ? Cell.IsLetter(cell) : Cell.IsNumber(cell);

    private int FirstRow()
    {
        int width = source.Lines[^1].Sample.Length;
        int first = source.Lines.TakeWhile(line => !MayBeRow(line.Sample, width)).Count();
        if (first < source.Lines.Count)
            return first;
        string start = string.Join(' ', source.Lines[0].Sample);
        throw InputText.Fault(
            source.Lines[0].Number, $"{InputText.Excerpt(start)} is not a row of symbols, and none follows.");
    }

    // All symbols; or about as wide as the last line, and symbols after a label or for the most part.
    private bool MayBeRow(string[] cells, int width)
    {
        string[] filled = Array.FindAll(cells, cell => cell.Length > 0);
        if (filled.Length > 0 && cells.All(IsSymbol))
            return true;
        if (cells.Length < width - 1)
            return false;
        bool isLabelledRow = filled.Length > 1 && filled.Skip(1).All(IsSymbol);
        return isLabelledRow || 2 * cells.Count(IsSymbol) > cells.Length;
    }
}
