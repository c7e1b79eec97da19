namespace ExactPhf.Formats;

/// <summary>
/// Reads a family in four steps. <see cref="FamilyText"/> cuts the text into lines of cells by its
/// syntax. <see cref="WordList"/> or <see cref="TableBody"/> finds the body among them.
/// <see cref="SymbolReader"/> makes numbers of it. Last, those are held against the header and the
/// alphabet. No step falls back on a reading that accepts anything, and each choice is noted.
/// </summary>
internal sealed class FamilyReader(ReadOptions options)
{
    public const int MostBytes = 256 << 20;

    // Below this no alphabet is suspect, however few the cells.
    private const int SmallestSuspectAlphabet = 101;

    private readonly List<string> notes = [];

    /// <param name="bytes">The file, which is overwritten.</param>
    public FamilyFile Read(byte[] bytes)
    {
        if (options.Symbols is { } symbols)
            Limits.InRange(symbols, 2, Limits.Size, "The number of symbols");
        if (bytes.AsSpan().StartsWith(Npy.Magic))
            return ReadNpy(bytes);

        var text = InputText.ToUtf8(bytes);
        if (FactSyntax.ReadDerived(text.Span) is { } derived)
            return CellsOf(derived);

        var source = FamilyText.Read(text);
        if (source.Lines.Count == 0)
            throw new ExactPhfException("The file holds no array.");
        try
        {
            return Read(source);
        }
        catch (ExactPhfException) when (Blocks.FindSecond(source) is { } second)
        {
            throw Blocks.SecondArray(second);
        }
    }

    private FamilyFile CellsOf(Family derived)
    {
        notes.Add("the cells are computed from a derivation");
        int symbols = options.Symbols ?? derived.Problem.Symbols;
        var file = Assemble(derived.Array.Cells, LineLayout.Rows, symbols, record => $"Row {record + 1}");
        return file with { Type = derived.Problem.Type, IsLayoutCertain = true };
    }

    private FamilyFile ReadNpy(byte[] bytes)
    {
        var layout = options.Layout ?? LineLayout.Rows;
        int[][] cells = Npy.Read(bytes, transposed: layout == LineLayout.Words);
        return Assemble(cells, layout, options.Symbols, record => $"Row {record + 1}") with
        {
            IsLayoutCertain = options.Layout is not null,
        };
    }

    private FamilyFile Read(Source source)
    {
        var body = new WordList(source, options.Symbols, notes).Find() ?? new TableBody(source, options, notes).Read();
        var records = new SymbolReader(body);
        var header = body.Header;
        if (source.HeaderAbove(body.Lines[0]) is { } nearest && nearest != header)
            throw Blocks.SecondArray(nearest.Line);
        var layout = options.Layout ?? source.Layout ?? LayoutOf(body, records);
        bool hasSizes = header is { Rows: not null } or { Columns: not null };
        if (hasSizes)
            HoldToHeader(body, records, layout);
        else
            Blocks.RequireOne(source, body, notes);

        int? symbols = options.Symbols ?? header?.Symbols;
        int[][] cells = records.Read(layout, symbols, notes);
        var file = Assemble(cells, layout, symbols, record => $"Line {records.LineOf(record)}");
        if (symbols is null && !body.HadLabels && source.Shape != Shape.Nested)
            RefuseSparseAlphabet(file, body);

        bool areWordsInRows = records.Count > body.Lines.Count;
        return file with
        {
            Type = header?.Type,
            Variant = (file.Symbols == header?.Symbols ? source.Variant : null) ?? Variant.None,
            IsLayoutCertain = (options.Layout ?? source.Layout) is not null || hasSizes || areWordsInRows,
        };
    }

    // Symbols that run together are words, unless the header says that they are rows.
    private static LineLayout LayoutOf(Body body, SymbolReader records)
    {
        bool fitAsRows = body.Header?.Rows == records.Count && body.Header.Columns == records.Length;
        bool areWords = body.AreWords && (!fitAsRows || records.Count == records.Length);
        return areWords ? LineLayout.Words : LineLayout.Rows;
    }

    private void HoldToHeader(Body body, SymbolReader records, LineLayout layout)
    {
        var header = body.Header!;
        int rows = layout == LineLayout.Rows ? records.Count : records.Length;
        int columns = layout == LineLayout.Rows ? records.Length : records.Count;
        int declaredRows = header.Rows ?? rows;
        int declaredColumns = header.Columns ?? columns;
        if (declaredRows == rows && declaredColumns == columns)
        {
            notes.Add($"line {header.Line} is the header");
            return;
        }
        string other = layout == LineLayout.Rows ? "words" : "rows";
        string advice =
            declaredRows == columns && declaredColumns == rows ? $" It fits transposed: give --layout {other}." : "";
        throw InputText.Fault(
            header.Line, $"the header says {declaredRows} rows and {declaredColumns} columns, but the array "
            + $"from line {body.Lines[0].Number} has {rows} rows and {columns} columns.{advice}");
    }

    // Codewords that were taken for numbers are all distinct, and so would pass as a family of one row.
    private static void RefuseSparseAlphabet(FamilyFile file, Body body)
    {
        long cells = (long)file.Array.Rows * file.Array.Columns;
        if (file.Symbols < SmallestSuspectAlphabet || file.Symbols <= 2 * cells)
            return;
        throw InputText.Fault(
            body.Lines[0].Number, $"as numbers, these {cells} entries would need {file.Symbols:N0} symbols. "
            + "If they are codewords, write one to a line, each with its leading zeros. "
            + "If the alphabet is really so large, declare it in a header or with -m.");
    }

    private FamilyFile Assemble(int[][] cells, LineLayout layout, int? symbols, Func<int, string> placeOf)
    {
        int largest = cells.Max(row => row.Max());
        bool fitsFromZero = largest < symbols;
        int first = cells.Min(row => row.Min()) >= 1 && !fitsFromZero ? 1 : 0;
        if (largest - first >= symbols)
        {
            int row = Array.FindIndex(cells, row => row.Contains(largest));
            int record = layout == LineLayout.Rows ? row : Array.IndexOf(cells[row], largest);
            throw new ExactPhfException(
                $"{placeOf(record)}: the symbol {largest} is outside an alphabet of {symbols} symbols "
                + $"counted from {first}.");
        }
        if (first == 1)
            CountFromZero(cells);

        var array = HashArray.Adopt(cells);
        int alphabet = symbols ?? Math.Max(2, array.Symbols);
        notes.Insert(0, $"{array.Rows} rows, {array.Columns} columns, {alphabet} symbols; lines are {layout.Name()}");
        return new(array, alphabet, Type: null, string.Join("; ", notes)) { Layout = layout };
    }

    private void CountFromZero(int[][] cells)
    {
        notes.Add("symbols count from 1 and become 0, 1, ...");
        foreach (int[] row in cells)
        {
            for (int column = 0; column < row.Length; column++)
                row[column]--;
        }
    }
}
