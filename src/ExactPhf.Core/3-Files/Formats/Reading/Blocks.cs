namespace ExactPhf.Formats;

/// <summary>
/// Notices a second array in a file. Two that were read as one would have twice the rows, and
/// could pass as a family where neither does.
/// </summary>
internal static class Blocks
{
    public static ExactPhfException SecondArray(int line) =>
        InputText.Fault(line, "a second array begins; keep one family in a file.");

    /// <summary>
    /// For a file that cannot be read: the line at which a second array begins, if that is the
    /// cause.
    /// </summary>
    public static int? FindSecond(Source source)
    {
        if (source.Shape is not (Shape.Table or Shape.Lists))
            return null;
        var lines = source.Lines;
        Run[] runs = [.. Runs(lines).Where(run => run.Width > 1 && run.Count > 1).Take(2)];
        if (runs is not [var first, var second])
            return SecondHeader(source);

        int begins = lines[second.Start].Number;
        var between = lines[(first.Start + first.Count)..second.Start];
        if (between.Count > 0 && Header.FourNumbers(between[^1]) is [_, var columns, _, _] && columns == second.Width)
            return between[^1].Number;
        bool isApart = begins > lines[first.Start + first.Count - 1].Number + 1;
        bool isTitled = between.Any(line => 2 * line.Filled.Count(IsSymbol) <= line.Filled.Length);
        return SecondHeader(source) ?? (isTitled || (isApart && first.Width != second.Width) ? begins : null);
    }

    /// <summary>
    /// For a rectangle with no header: refuses equal blocks between blank lines or comments, and
    /// notes others.
    /// </summary>
    public static void RequireOne(Source source, Body body, List<string> notes)
    {
        var lines = body.Lines;
        if (source.Shape is not (Shape.Table or Shape.Lists))
            return;
        var sizes = new List<int> { 1 };
        for (int index = 1; index < lines.Count; index++)
        {
            if (lines[index].Number <= lines[index - 1].Number + 1)
                sizes[^1]++;
            else if (sizes[^1] == 1)
                return;
            else
                sizes.Add(1);
        }
        if (sizes.Count == 1 || sizes[^1] == 1)
            return;

        int second = lines[sizes[0]].Number;
        if (!body.AreWords && sizes.Distinct().Count() == 1)
        {
            throw InputText.Fault(
                second, $"a second array of {sizes[0]} lines may begin here. Keep one family in a file; "
                + "if these lines are all one, close the gap or give a header.");
        }
        notes.Add($"the lines go on after a gap at line {second}, and are read as one array");
    }

    private static int? SecondHeader(Source source)
    {
        int? firstRow =
            source.Lines.Where(line => line.Filled.All(IsSymbol)).Select(line => (int?)line.Number).FirstOrDefault();
        return source.Headers.Find(header => header.Line > firstRow && header.Line < source.Lines[^1].Number)?.Line;
    }

    private static bool IsSymbol(string cell) => Cell.IsNumber(cell) || Cell.IsLetter(cell);

    private static IEnumerable<Run> Runs(ArraySegment<Line> lines)
    {
        var run = new Run(0, 0, Width: -1);
        for (int index = 0; index < lines.Count; index++)
        {
            int width = WidthOf(lines[index]);
            if (width != run.Width)
            {
                yield return run;
                run = new(index, 0, width);
            }
            run = run with { Count = run.Count + 1 };
        }
        yield return run;
    }

    // The symbols of a row, or the length of a line's one word. A title has none.
    private static int WidthOf(Line line)
    {
        string[] start = [.. line.Cells().Take(3)];
        if (start is [var word])
            return word.All(char.IsAsciiDigit) ? word.Length : 0;
        return start.Skip(1).All(IsSymbol) ? line.Count : 0;
    }

    /// <summary>Consecutive lines of one width.</summary>
    private readonly record struct Run(int Start, int Count, int Width);
}
