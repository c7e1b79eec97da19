namespace ExactPhf.Formats;

/// <summary>
/// Sets aside labels over the columns and before the rows. Labels that are numbers could be symbols, so they
/// need a sign: the header's sizes, a corner cell, or that as symbols they would outgrow the alphabet of the rest.
/// </summary>
/// <param name="header">The file's header.</param>
/// <param name="symbols">The size of the alphabet, if it is known.</param>
/// <param name="isSymbol">Whether a cell is of the body's kind, a number or a letter.</param>
/// <param name="notes">Is told what was set aside.</param>
internal sealed class Labels(Header? header, int? symbols, Func<string, bool> isSymbol, List<string> notes)
{
    /// <param name="lines">The lines from the first that holds symbols.</param>
    /// <param name="titles">The cells of the line above them.</param>
    public List<CellLine> Drop(List<CellLine> lines, string[] titles)
    {
        bool named = HasNamedRows(lines);
        if (lines.Count > 1 && !TitlesAColumnOfLabels(titles, lines[0].Cells.Length) && CountsTheColumns(lines, named))
        {
            notes.Add($"line {lines[0].Number} is taken as labels of the columns (--no-labels keeps it)");
            (titles, lines) = (isSymbol(lines[0].Cells[0]) ? lines[0].Cells : ["", .. lines[0].Cells[1..]], lines[1..]);
        }
        if (!named && !CountsTheRows(lines, titles))
            return lines;
        notes.Add("the first entry of each line is taken as its label (--no-labels keeps it)");
        return [.. lines.Select(line => line with { Cells = line.Cells[1..] })];
    }

    private static bool IsNumbered(List<CellLine> lines) => Cell.AreNumbering(lines.Select(line => line.Cells[0]));

    // The title over a column of labels is empty, or unlike the others, as in `row, c1, c2` or `row, A, B`.
    private static bool TitlesAColumnOfLabels(string[] titles, int width)
    {
        if (titles.Length != width || width < 3)
            return false;
        string[] stems = [.. titles[..3].Select(title => string.Concat(title.Where(c => !char.IsAsciiDigit(c))))];
        return titles[0].Length == 0 || stems[0] != stems[1] && (stems[1] == stems[2] || titles[0].Length > 1 && titles[1].Length == 1);
    }

    // The first line may be the columns' labels, so two more must agree without it.
    private bool HasNamedRows(List<CellLine> lines) =>
        lines.Skip(lines.Count > 2 || lines is [{ Cells: ["", ..] }, _] ? 1 : 0)
            .All(line => line.Cells is [{ Length: > 0 } name, _, ..] && !isSymbol(name));

    private bool CountsTheColumns(List<CellLine> lines, bool namedRows)
    {
        string[] top = lines[0].Cells, numbering = isSymbol(top[0]) ? top : top[1..];
        if (numbering.Length < 2 || !Cell.AreNumbering(numbering))
            return false;
        if (header is not null)
            return lines.Count == header.Rows + 1;
        bool hasCorner = !isSymbol(top[0]) && (!namedRows || top[0].Length == 0);
        bool lacksCorner = top.Length > 2 && top.Length == lines[1].Cells.Length - 1 && (namedRows || IsNumbered(lines[1..]));
        return hasCorner || lacksCorner || Outgrows(numbering.Length, lines[1..].SelectMany(line => line.Cells));
    }

    private bool CountsTheRows(List<CellLine> lines, string[] titles)
    {
        int width = lines[0].Cells.Length;
        return IsNumbered(lines) && (header is not null
            ? width == header.Columns + 1
            : titles.Length == width - 1 && width > 3 || TitlesAColumnOfLabels(titles, width)
                || Outgrows(lines.Count, lines.SelectMany(line => line.Cells.Skip(1))));
    }

    private bool Outgrows(int count, IEnumerable<string> rest) => count > (symbols ?? rest.Where(isSymbol).Distinct().Count() + 1);
}
