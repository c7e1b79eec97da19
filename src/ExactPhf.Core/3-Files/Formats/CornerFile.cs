using System.Text;
using System.Text.RegularExpressions;
using ExactPhf.Formats;

namespace ExactPhf;

/// <summary>
/// Reads an array in which some cells may be free, such as the fixed cells of a <see cref="Variant"/>.
/// With no free cell it may have any form that <see cref="FamilyFile"/> reads. With one it is a plain
/// table of <c>*</c> or <c>-</c> and symbols from 0.
/// </summary>
public static partial class CornerFile
{
    /// <summary>The rows, with null for a free cell.</summary>
    /// <param name="path">The file, which may be gzipped.</param>
    /// <param name="read">What its lines are, and the size of the alphabet.</param>
    /// <param name="options">Its notes are told what was read.</param>
    /// <exception cref="ExactPhfException">It holds no such array. The message names the line.</exception>
    public static IReadOnlyList<IReadOnlyList<int?>> Read(
        string path, ReadOptions? read = null, RunOptions? options = null)
    {
        byte[] bytes = InputText.Bytes(path);
        try
        {
            var (rows, description) = Read(bytes, read ?? new());
            options?.Notes?.Invoke($"Read {path}: {description}.");
            return rows;
        }
        catch (ExactPhfException failure)
        {
            throw new ExactPhfException($"{path}: {failure.Message}", failure);
        }
    }

    private static (int?[][] Rows, string Description) Read(byte[] bytes, ReadOptions read)
    {
        if (bytes.AsSpan().StartsWith(Npy.Magic))
            return Whole(bytes, read);
        string text = CoveringHeader().Replace(InputText.Decode(bytes), "");
        (int Number, string Text)[] lines =
        [
            .. text.Split('\n').Select((line, at) => (Number: at + 1, Text: Wrapping().Replace(line, "").Trim()))
                .Where(line => line.Text.Length > 0),
        ];
        if (!lines.Any(line => FreeCell().IsMatch(line.Text)))
            return Whole(Encoding.UTF8.GetBytes(text), read);

        bool runTogether = lines.All(line => Word().IsMatch(line.Text))
            && lines.Any(line => line.Text.Length > 1 && FreeCell().IsMatch(line.Text));
        int?[][] records = [.. lines.Select(line => CellsOf(line.Number, line.Text, runTogether))];
        int ragged = Array.FindIndex(records, record => record.Length != records[0].Length);
        if (ragged >= 0)
        {
            throw InputText.Fault(lines[ragged].Number,
                $"it has {records[ragged].Length} entries, and line {lines[0].Number} has {records[0].Length}.");
        }

        LineLayout layout = read.Layout ?? (runTogether ? LineLayout.Words : LineLayout.Rows);
        int?[][] rows = layout == LineLayout.Rows ? records : Transposed(records);
        int free = rows.Sum(row => row.Count(cell => cell is null));
        return (rows, $"{rows.Length} rows, {rows[0].Length} columns, {free} free cells; lines are {layout.Name()}");
    }

    private static (int?[][] Rows, string Description) Whole(byte[] bytes, ReadOptions read)
    {
        FamilyFile file = new FamilyReader(read).Read(bytes);
        return ([.. file.Array.Cells.Select(row => Array.ConvertAll(row, symbol => (int?)symbol))], file.Description);
    }

    private static int?[] CellsOf(int line, string text, bool runTogether)
    {
        IEnumerable<string> cells = runTogether ? text.Select(cell => $"{cell}") : Separator().Split(text);
        return [.. cells.Select(cell => SymbolOf(line, cell.Trim('"')))];
    }

    private static int? SymbolOf(int line, string cell)
    {
        if (cell is "*" or "-")
            return null;
        string what = cell.Length == 0 ? "an empty entry" : InputText.Excerpt(cell);
        return Cell.Number(cell) ?? throw InputText.Fault(line, $"{what} is neither a symbol nor *.");
    }

    private static int?[][] Transposed(int?[][] records) =>
        [.. Enumerable.Range(0, records[0].Length).Select(place => Array.ConvertAll(records, record => record[place]))];

    // The reader of families refuses it, as the header of another object.
    [GeneratedRegex(@"^[ #%]*[CO]A ?\([0-9 ;,]+\)", RegexOptions.Multiline)]
    private static partial Regex CoveringHeader();

    [GeneratedRegex(@"(?:#|%|//|^```|^ *[PS]HF ?\().*")]
    private static partial Regex Wrapping();

    // In a line of nothing but cells, so that a title or LaTeX's *{9}{c} does not count.
    [GeneratedRegex(@"^(?=[0-9*\-\s,;""]+$).*(?:\*|(?<![0-9-])-(?![0-9-]))")]
    private static partial Regex FreeCell();

    [GeneratedRegex(@"^[0-9*-]+$")]
    private static partial Regex Word();

    [GeneratedRegex(@" *[,;\t] *| +")]
    private static partial Regex Separator();
}
