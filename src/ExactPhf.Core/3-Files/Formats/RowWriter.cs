using System.Globalization;
using System.Text;

namespace ExactPhf.Formats;

/// <summary>Writes an array in one of the text formats, which differ only in their punctuation.</summary>
/// <param name="cells">The array.</param>
/// <param name="problem">What it is known to be, if anything.</param>
/// <param name="format">Any format but NumPy's.</param>
internal sealed class RowWriter(CellSource cells, Problem? problem, FamilyFormat format)
{
    private const int MostCellsReadBack = 20_000;
    private const int CellsBetweenChecks = 1 << 16;

    private sealed record Punctuation(
        string BetweenCells, string BetweenRows = "", string OpenRow = "", string CloseRow = "");

    private Punctuation Marks => format switch
    {
        FamilyFormat.Text => new(" "),
        FamilyFormat.Csv => new(","),
        FamilyFormat.Latex => new(" & ", BetweenRows: @" \\"),
        _ => new(", ", BetweenRows: ",", OpenRow: "  [", CloseRow: "]"),
    };

    private string Heading => (problem, format) switch
    {
        (null, _) or (_, FamilyFormat.Csv or FamilyFormat.Json) => "",
        (_, FamilyFormat.Text) => $"{problem.Plain}\n{VariantLine('#')}",
        (_, FamilyFormat.Latex) => $"% {problem.Plain}\n{VariantLine('%')}",
        _ => $"# {problem.Plain}\n{VariantLine('#')}",
    };

    private Variant Declared => problem?.Variant.WithoutFixedCells() ?? Variant.None;

    private string Closing => format switch
    {
        FamilyFormat.Json => "]}\n",
        FamilyFormat.Latex => "\\end{array}\n",
        FamilyFormat.Sage => "]\n",
        FamilyFormat.Gap => "];\n",
        _ => "",
    };

    public void Write(Stream stream, CancellationToken token) => Write(stream, NeedsLabels(), token);

    private void Write(Stream stream, bool labelled, CancellationToken token)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true);
        var marks = Marks;
        writer.Write(Heading);
        writer.Write(Opening(labelled));
        if (labelled)
        {
            writer.Write("row");
            for (int column = 1; column <= cells.Columns; column++)
                writer.Write($"{marks.BetweenCells}c{column}");
            writer.Write($"{marks.BetweenRows}\n");
        }
        for (int row = 0; row < cells.Rows; row++)
        {
            writer.Write(labelled ? $"r{row + 1}{marks.BetweenCells}" : marks.OpenRow);
            WriteCells(writer, row, marks.BetweenCells, token);
            writer.Write(marks.CloseRow);
            writer.Write(row < cells.Rows - 1 ? $"{marks.BetweenRows}\n" : "\n");
        }
        writer.Write(Closing);
    }

    // A reader that skips the comment still has a true header: a family of a variant is a plain one too.
    private string VariantLine(char comment) =>
        Declared.IsNone ? "" : $"{comment} {DeclaredVariant.Key}: {Declared}\n";

    private string Opening(bool labelled)
    {
        string known = problem is null ? "" : $", \"symbols\": {problem.Symbols}, \"type\": \"{problem.Type}\"";
        if (!Declared.IsNone)
            known += $", \"{DeclaredVariant.Key}\": \"{Declared}\"";
        int places = labelled ? cells.Columns + 1 : cells.Columns;
        return format switch
        {
            FamilyFormat.Json => $"{{\"rows\": {cells.Rows}, \"columns\": {cells.Columns}{known}, \"family\": [\n",
            FamilyFormat.Latex => $"\\begin{{array}}{{*{{{places}}}{{c}}}}\n",
            FamilyFormat.Sage => "[\n",
            FamilyFormat.Gap => "family := [\n",
            _ => "",
        };
    }

    private void WriteCells(StreamWriter writer, int row, string between, CancellationToken token)
    {
        Span<char> digits = stackalloc char[16];
        for (int column = 0; column < cells.Columns; column++)
        {
            if (column % CellsBetweenChecks == 0)
                token.ThrowIfCancellationRequested();
            if (column > 0)
                writer.Write(between);
            cells.Cell(row, column).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            writer.Write(digits[..length]);
        }
    }

    // Bare rows could be taken for labels, a header or codewords. Real labels remove the doubt.
    private bool NeedsLabels()
    {
        bool isBare = Heading.Length == 0 && Marks.OpenRow.Length == 0;
        if (!isBare)
            return false;
        return cells.Count <= MostCellsReadBack ? !ReadsBackBare() : LooksDoubtful();
    }

    private bool ReadsBackBare()
    {
        using var trial = new MemoryStream();
        Write(trial, labelled: false, CancellationToken.None);
        trial.Position = 0;
        try
        {
            var read = FamilyFile.Read(trial);
            bool hasSameSizes = read.Array.Rows == cells.Rows && read.Array.Columns == cells.Columns;
            return hasSameSizes && read.Layout == LineLayout.Rows;
        }
        catch (ExactPhfException)
        {
            return false;
        }
    }

    // The same question for an array too large to try: whether anything in it could mislead a reader.
    private bool LooksDoubtful()
    {
        const int HeaderWidth = 4;
        const int FewestNumberedRows = 4;
        if (cells.Columns is 1 or HeaderWidth)
            return true;
        var firstRow = Enumerable.Range(0, cells.Columns).Select(column => cells.Cell(0, column));
        var firstColumn = Enumerable.Range(0, cells.Rows).Select(row => cells.Cell(row, 0));
        bool mayBeWords = firstRow.Take(MostCellsReadBack).All(symbol => symbol >= 100);
        return mayBeWords || Counts(firstRow) || (cells.Rows >= FewestNumberedRows && Counts(firstColumn));
    }

    private static bool Counts(IEnumerable<int> symbols)
    {
        int first = symbols.First();
        return first <= 1 && symbols.Index().All(symbol => symbol.Item == first + symbol.Index);
    }
}
