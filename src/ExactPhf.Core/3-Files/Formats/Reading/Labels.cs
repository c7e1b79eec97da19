namespace ExactPhf.Formats;

/// <summary>
/// Sets aside labels over the columns and before the rows. Labels that are numbers could be
/// symbols, so they need a sign: the header's sizes, a corner cell, or that as symbols they would
/// outgrow the alphabet of the rest.
/// </summary>
/// <param name="header">The file's header.</param>
/// <param name="symbols">The size of the alphabet, if it is known.</param>
/// <param name="isSymbol">Whether a cell is of the body's kind, a number or a letter.</param>
/// <param name="notes">Is told what was set aside.</param>
internal sealed class Labels(Header? header, int? symbols, Func<string, bool> isSymbol, List<string> notes)
{
    public const string RowsNote = "the first entry of each line is taken as its label";

    private const string Overrule = "(--no-labels keeps it)";

    /// <param name="body">The lines from the first that holds symbols.</param>
    /// <param name="titles">The line above them, unless that is the header.</param>
    public Body Drop(Body body, Line? titles)
    {
        var lines = body.Lines;
        bool areNamed = HasNamedRows(lines);
        bool hasCorner = TitlesAColumnOfLabels(titles, lines[0].Count);
        if (lines.Count > 1 && !hasCorner && CountsTheColumns(lines, areNamed))
        {
            notes.Add($"line {lines[0].Number} is taken as labels of the columns {Overrule}");
            titles = lines[0];
            lines = lines[1..];
            hasCorner = !isSymbol(titles.Value.First) && titles.Value.Count == lines[0].Count;
        }
        if (!areNamed && !CountsTheRows(lines, titles, hasCorner))
            return body with { Lines = lines };

        RefuseSymbolsInLabels(lines);
        notes.Add($"{RowsNote} {Overrule}");
        for (int row = 0; row < lines.Count; row++)
            lines[row] = lines[row].Skip(1);
        return body with { Lines = lines, HadLabels = hasCorner };
    }

    private static bool IsNumbered(ArraySegment<Line> lines) => Cell.AreNumbering(lines.Select(line => line.First));

    // The title over a column of labels is empty, or unlike the others, as in `row, c1, c2` or `row, A, B`.
    private static bool TitlesAColumnOfLabels(Line? titles, int width)
    {
        static string Stem(string title) => string.Concat(title.Where(next => !char.IsAsciiDigit(next)));

        if (titles?.Count != width || titles.Value.Sample is not [var corner, var first, var second, ..])
            return false;
        if (corner.Length == 0)
            return true;
        bool areLetters = corner.Length > 1 && first.Length == 1;
        return Stem(corner) != Stem(first) && (Stem(first) == Stem(second) || areLetters);
    }

    // In `f1 0, 1, 2` the first cell holds a symbol too, which in `row 1, 0, 1, 2` it does not.
    private static void RefuseSymbolsInLabels(ArraySegment<Line> lines)
    {
        static string[] Parts(Line line) => line.First.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        bool endInNumbers = lines.All(line => Parts(line) is [_, .., var last] && Cell.IsNumber(last));
        bool beginAlike = endInNumbers && lines.All(line => Parts(line)[0] == Parts(lines[0])[0]);
        if (endInNumbers && !(beginAlike && Cell.AreNumbering(lines.Select(line => Parts(line)[^1]))))
        {
            throw InputText.Fault(lines[0].Number,
                $"{InputText.Excerpt(lines[0].First)} may be a label and a symbol. Put a colon after each label.");
        }
    }

    // The first line may be the columns' labels, so two more must agree without it.
    private bool HasNamedRows(ArraySegment<Line> lines)
    {
        bool skipsFirst = lines.Count > 2 || (lines.Count == 2 && lines[0].First.Length == 0);
        bool IsNamed(Line line) => line.Cells().Take(2).ToArray() is [{ Length: > 0 } name, _] && !isSymbol(name);
        return lines[(skipsFirst ? 1 : 0)..].All(IsNamed);
    }

    private bool CountsTheColumns(ArraySegment<Line> lines, bool areNamed)
    {
        Line top = lines[0];
        Line numbering = isSymbol(top.First) ? top : top.Skip(1);
        if (!Cell.AreNumbering(numbering.Cells()) || numbering.Count < 2)
            return false;
        if (header is not null)
            return lines.Count == header.Rows + 1;

        var rest = lines[1..];
        bool hasCorner = !isSymbol(top.First) && (!areNamed || top.First.Length == 0);
        bool lacksCorner = top.Count > 2 && top.Count == rest[0].Count - 1 && (areNamed || IsNumbered(rest));
        return hasCorner || lacksCorner || Outgrows(numbering.Count, rest);
    }

    private bool CountsTheRows(ArraySegment<Line> lines, Line? titles, bool hasCorner)
    {
        if (!IsNumbered(lines))
            return false;
        int width = lines[0].Count;
        if (header is not null)
            return width == header.Columns + 1;
        bool lacksCorner = width > 3 && titles?.Count == width - 1;
        return hasCorner || lacksCorner || Outgrows(lines.Count, lines.Select(line => line.Skip(1)));
    }

    // Whether so many labels would need two symbols more than the other cells use.
    private bool Outgrows(int count, IEnumerable<Line> rest)
    {
        if (symbols is not null)
            return count > symbols;
        var used = new HashSet<int>();
        foreach (var line in rest)
        {
            foreach (var cell in line)
            {
                int? symbol = Cell.IsLetter(cell) ? -cell[0] : Cell.Number(cell);
                if (symbol is not null && used.Add(symbol.Value) && used.Count + 1 >= count)
                    return false;
            }
        }
        return count > used.Count + 1;
    }
}
