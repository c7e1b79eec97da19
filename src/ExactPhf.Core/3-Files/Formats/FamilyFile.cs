using ExactPhf.Formats;

namespace ExactPhf;

/// <summary>What a file's lines are.</summary>
public enum LineLayout
{
    /// <summary>Each line is a row: a hash function.</summary>
    Rows,

    /// <summary>Each line is a column: a codeword.</summary>
    Words,
}

/// <summary>What a reader cannot always tell from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>By default, lines are words where their symbols run together, and rows otherwise.</summary>
    public LineLayout? Layout { get; init; }

    /// <summary>The size of the alphabet, in place of the header's or the one in use.</summary>
    public int? Symbols { get; init; }

    /// <summary>Takes a first line or column that counts 1, 2, 3, ... as symbols.</summary>
    public bool NoLabels { get; init; }
}

/// <summary>An array as read from a file, with what the file says about it. docs/formats.md lists the forms.</summary>
/// <param name="Array">The array, with symbols from 0. It has not been verified.</param>
/// <param name="Symbols">The size of the alphabet.</param>
/// <param name="Type">The type that the file declares, if it does.</param>
/// <param name="Description">One line on what was read, and on every choice made in reading it.</param>
public sealed record FamilyFile(HashArray Array, int Symbols, FamilyType? Type, string Description)
{
    /// <summary>Whether the file's lines became the array's rows or its columns.</summary>
    public LineLayout Layout { get; private init; }

    /// <summary>Reads a file.</summary>
    /// <exception cref="ExactPhfException">It holds no array, or contradicts itself. The message names the line.</exception>
    public static FamilyFile Read(string path, ReadOptions? options = null) => Read(InputText.Bytes(path), options ?? new());

    /// <inheritdoc cref="Read(string, ReadOptions?)"/>
    public static FamilyFile Read(Stream stream, ReadOptions? options = null) => Read(InputText.Bytes(stream), options ?? new());

    private static FamilyFile Read(byte[] bytes, ReadOptions options)
    {
        var notes = new List<string>();
        if (bytes.AsSpan().StartsWith(Npy.Magic))
            return Assemble(Npy.Read(bytes), index => $"Row {index + 1}", options.Layout ?? LineLayout.Rows, options.Symbols, null, notes);
        // A Markdown fence comes along when a file is pasted from a page.
        string text = string.Join('\n',
            InputText.Decode(bytes).Split('\n').Select(line => line.StartsWith("```", StringComparison.Ordinal) ? "" : line));
        var json = JsonFamily.IsObject(text) ? JsonFamily.Read(text) : default;
        var lines = json.Lines is null ? new TextLines(text) : null;
        var grid = new Grid(json.Lines ?? lines!.Lines, lines?.IsList ?? true, line => lines?.HeaderAbove(line), options, notes);

        var (count, width, header) = (grid.Lines.Count, grid.Lines[0].Cells.Length, grid.Header);
        var (declaredRows, declaredColumns) = (header?.Rows ?? json.Rows, header?.Columns ?? json.Columns);
        var layout = options.Layout
            ?? (grid.AreWords && (count == width || (declaredRows, declaredColumns) != (count, width)) ? LineLayout.Words : LineLayout.Rows);
        var (rows, columns) = layout == LineLayout.Rows ? (count, width) : (width, count);
        if ((declaredRows ?? rows, declaredColumns ?? columns) != (rows, columns))
        {
            throw InputText.Fault(header?.Line ?? 1, $"the header says {declaredRows ?? rows} rows and {declaredColumns ?? columns} columns, "
                + $"but the array from line {grid.Lines[0].Number} has {rows} rows and {columns} columns."
                + ((declaredRows, declaredColumns) == (columns, rows) ? " It would fit transposed: see --layout." : ""));
        }
        if (header is not null)
            notes.Add($"line {header.Line} is the header");
        return Assemble(Numbers(grid, notes), index =>
            $"Line {grid.Lines[index].Number}", layout, options.Symbols ?? header?.Symbols ?? json.Symbols, header?.Type ?? json.Type, notes);
    }

    private static int[][] Numbers(Grid grid, List<string> notes)
    {
        var all = grid.Lines.SelectMany(line => line.Cells);
        // Words may mix digits and letters, as in hexadecimal; elsewhere a letter among numbers is a slip.
        bool lettered = 2 * all.Count(Cell.IsLetter) > all.Count() || grid.AreWords && all.Contains("9") && all.Any(Cell.IsLetter);
        string[] letters = lettered ? [.. all.Where(cell => Cell.IsLetter(cell) || grid.AreWords && char.IsAsciiDigit(cell[0]))
            .Distinct().Order(StringComparer.Ordinal)] : [];
        if (lettered)
            notes.Add($"the symbols {string.Concat(letters)} become 0..{letters.Length - 1}");
        return [.. grid.Lines.Select(line =>
            line.Cells.Select(cell => (lettered ? System.Array.IndexOf(letters, cell) : Cell.Number(cell)) is >= 0 and < Limits.Size and int symbol
            ? symbol
            : throw InputText.Fault(line.Number, cell.Length == 0 ? "an entry is empty."
            : $"{InputText.Excerpt(cell)} is not a symbol.")).ToArray())];
    }

    private static FamilyFile Assemble(int[][] lines, Func<int, string> place, LineLayout layout, int? symbols, FamilyType? type, List<string> notes)
    {
        var array = new HashArray(lines);
        int first = lines.Min(line => line.Min()) >= 1 && !(array.Symbols <= symbols) ? 1 : 0;
        if (first == 1)
        {
            notes.Add("symbols count from 1 and become 0, 1, ...");
            array = HashArray.Create(array.Rows, array.Columns, (row, column) => lines[row][column] - 1);
        }
        if (array.Symbols > symbols)
        {
            int line = System.Array.FindIndex(array.Cells, row => row.Max() >= symbols);
            throw new ExactPhfException(
                $"{place(line)}: the symbol {lines[line].Max()} is outside an alphabet of {symbols} symbols counted from {first}.");
        }
        array = layout == LineLayout.Rows ? array : array.Transposed();
        int alphabet = symbols ?? Math.Max(2, array.Symbols);
        notes.Insert(0, $"{array.Rows} rows, {array.Columns} columns, {alphabet} symbols; lines are {layout.Name()}");
        return new(array, alphabet, type, string.Join("; ", notes)) { Layout = layout };
    }
}
