using ExactPhf.Reports;

namespace ExactPhf;

/// <summary>The forms in which a table can be written.</summary>
public enum TableFormat
{
    /// <summary>Aligned columns, for a terminal.</summary>
    Text,

    /// <summary>Markdown, with exact values in bold.</summary>
    Markdown,

    /// <summary>A line for each cell.</summary>
    Csv,

    /// <summary>One object, whose <c>cells</c> lists the cells.</summary>
    Json,

    /// <summary>A LaTeX tabular, for the package booktabs.</summary>
    Latex,

    /// <summary>One sequence, as the OEIS takes it.</summary>
    Bfile,
}

/// <summary>Writes tables in which exact values, open intervals and evidence stay distinct.</summary>
public static class TableWriter
{
    internal const string EvidenceKey = "The refuted end rests on: t theorem, c certificate, s search, v solver.";

    /// <summary>One line that explains what <see cref="Show"/> gives.</summary>
    public static string Legend => $"a..b is unsettled, and may be either end. {EvidenceKey}";

    /// <summary>Writes a table. LaTeX and b-files leave the published values out.</summary>
    /// <exception cref="ExactPhfException">The format cannot hold these cells: see <see cref="Check"/>.</exception>
    public static void Write(
        TextWriter writer,
        IEnumerable<Optimum> cells,
        TableFormat format = TableFormat.Text,
        PublishedValues? published = null)
    {
        var table = new ResultTable([.. cells], published);
        Check(format, table.Cells.Select(cell => cell.Question));
        Action<TextWriter> write = format switch
        {
            TableFormat.Markdown => table.WriteMarkdown,
            TableFormat.Csv => table.WriteCsv,
            TableFormat.Json => table.WriteJson,
            TableFormat.Latex => table.WriteLatex,
            TableFormat.Bfile => table.WriteBfile,
            _ => table.WriteText,
        };
        write(writer);
    }

    /// <summary>Refuses, before they are answered, questions that a format cannot hold.</summary>
    /// <exception cref="ExactPhfException">They are more than one sequence, and the format is a b-file.</exception>
    public static void Check(TableFormat format, IEnumerable<Question> questions)
    {
        var sequences = questions.DistinctBy(cell => (cell.Goal, cell.Symbols, cell.Type, cell.Variant));
        if (format == TableFormat.Bfile && sequences.Count() > 1)
            throw new ExactPhfException("A b-file holds one sequence: give one number of symbols and one type.");
    }

    /// <summary>A cell as the text form shows it, such as <c>16 s</c> or <c>30..45 t</c>.</summary>
    public static string Show(Optimum cell) => $"{cell.Interval} {Letter(cell.Evidence)}";

    /// <summary>
    /// Writes any lines of equally many entries, the first as the heading: as Markdown, or else
    /// aligned.
    /// </summary>
    public static void WriteGrid(TextWriter writer, IEnumerable<string[]> lines, bool markdown = false)
    {
        string[][] all = [.. lines];
        if (all.Length == 0)
            return;
        if (markdown)
            WriteMarkdownGrid(writer, all);
        else
            WriteAlignedGrid(writer, all);
    }

    internal static char Letter(Evidence evidence) => evidence == Evidence.Solver ? 'v' : evidence.Name()[0];

    private static void WriteMarkdownGrid(TextWriter writer, string[][] lines)
    {
        void WriteLine(string[] line) => writer.WriteLine($"| {string.Join(" | ", line)} |");

        WriteLine(lines[0]);
        writer.WriteLine($"|{string.Concat(lines[0].Select(_ => "---|"))}");
        foreach (string[] line in lines.Skip(1))
            WriteLine(line);
    }

    private static void WriteAlignedGrid(TextWriter writer, string[][] lines)
    {
        const string Margin = "  ";
        int[] widths = [.. lines[0].Select((_, place) => lines.Max(line => line[place].Length))];
        string Aligned(string[] line) =>
            Margin + string.Join("   ", line.Select((entry, place) => entry.PadLeft(widths[place])));

        writer.WriteLine(Aligned(lines[0]).TrimEnd());
        writer.WriteLine(new string('\u2500', Aligned(lines[0]).Length + Margin.Length));
        foreach (string[] line in lines.Skip(1))
            writer.WriteLine(Aligned(line).TrimEnd());
    }
}
