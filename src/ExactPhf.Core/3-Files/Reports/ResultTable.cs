using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExactPhf.Formats;

namespace ExactPhf.Reports;

/// <summary>
/// A table's cells in each <see cref="TableFormat"/>. A source's name is a user's text, and stays
/// text.
/// </summary>
internal sealed class ResultTable(Optimum[] cells, PublishedValues? published)
{
    private const string MarkdownMarks = "\\`*_[]<>|&!#~$";

    private static readonly JsonSerializerOptions JsonStyle =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public Optimum[] Cells => cells;

    public void WriteText(TextWriter writer)
    {
        foreach (var sheet in Sheet.Of(cells))
        {
            writer.WriteLine(sheet.Title);
            TableWriter.WriteGrid(writer, sheet.Lines(cell => TableWriter.Show(cell) + Comparison(cell)));
            writer.WriteLine();
        }
        writer.WriteLine(TableWriter.Legend);
        foreach (string source in Sources(cells))
            writer.WriteLine($"Published: {source} (N = {string.Join(", ", RowsFrom(source))})");
    }

    public void WriteMarkdown(TextWriter writer)
    {
        foreach (var sheet in Sheet.Of(cells))
        {
            writer.WriteLine($"### {sheet.Title}\n");
            TableWriter.WriteGrid(writer, sheet.Lines(MarkdownCell), markdown: true);
            writer.WriteLine();
            string sources = string.Join(" / ", Sources(sheet.Cells).Select(PlainMarkdown));
            if (sources.Length > 0)
                writer.WriteLine($"Published values, in brackets: {sources}.\n");
        }
        writer.WriteLine($"Exact values are bold; {TableWriter.Legend}");
    }

    public void WriteCsv(TextWriter writer)
    {
        bool hasVariants = cells.Any(cell => !cell.Question.Variant.IsNone);
        writer.Write("type,symbols,rows,columns,status,lower,upper,evidence");
        writer.Write(hasVariants ? ",variant" : "");
        writer.WriteLine(published is null ? "" : ",published,verdict,source");
        foreach (var cell in cells)
        {
            var question = cell.Question;
            string rowsAndColumns = question.Goal == Goal.FewestRows ? $",{question.Size}" : $"{question.Size},";
            writer.Write($"{question.Type.ToString().Replace(',', ' ')},{question.Symbols},{rowsAndColumns},");
            writer.Write($"{cell.Status.Name()},{cell.Lower},{cell.Upper},{cell.Evidence.Name()}");
            writer.Write(hasVariants ? $",{CsvFile.Quote(question.Variant.ToString())}" : "");
            if (published?.For(question) is { } value)
                writer.Write($",{value},{value.VerdictOn(cell)},{CsvFile.Quote(value.Source)}");
            else if (published is not null)
                writer.Write(",,,");
            writer.WriteLine();
        }
    }

    public void WriteJson(TextWriter writer)
    {
        var table = new JsonObject { ["cells"] = new JsonArray([.. cells.Select(JsonCell)]) };
        writer.WriteLine(table.ToJsonString(JsonStyle));
    }

    public void WriteLatex(TextWriter writer)
    {
        writer.WriteLine($@"% Needs \usepackage{{booktabs}}. [a,b] is unsettled. {TableWriter.EvidenceKey}");
        foreach (var sheet in Sheet.Of(cells))
        {
            writer.WriteLine($"% {sheet.Title}");
            writer.WriteLine($@"\begin{{tabular}}{{r*{{{sheet.Width}}}{{c}}}}");
            writer.WriteLine(@"\toprule");
            foreach (var (index, line) in sheet.Lines(LatexCell).Index())
            {
                var entries = line.Select(entry => entry.Length == 0 ? "" : $"${entry}$");
                writer.WriteLine($@"{string.Join(" & ", entries)} \\");
                if (index == 0)
                    writer.WriteLine(@"\midrule");
            }
            writer.WriteLine(@"\bottomrule");
            writer.WriteLine(@"\end{tabular}");
        }
    }

    /// <summary>
    /// A b-file has no gaps, so the terms stop at the first that is not exact. Comments give the
    /// rest.
    /// </summary>
    public void WriteBfile(TextWriter writer)
    {
        Optimum[] sorted = [.. cells.OrderBy(cell => cell.Question.Size)];
        foreach (var cell in sorted)
            writer.WriteLine($"# {cell} ({cell.Status.Name()}; {cell.Evidence.Name()})");
        foreach (var (index, cell) in sorted.Index())
        {
            bool isNext = cell.Question.Size == sorted[0].Question.Size + index;
            if (!isNext || cell.Status != OptimumStatus.Optimal)
                break;
            writer.WriteLine($"{cell.Question.Size} {cell.Lower}");
        }
    }

    private static string LatexCell(Optimum cell)
    {
        string value = cell switch
        {
            { Status: OptimumStatus.Optimal } => $"{cell.Lower}",
            { Status: OptimumStatus.Impossible } => @"\mbox{none}",
            { Upper: null } => $@"[{cell.Lower},\infty)",
            _ => $"[{cell.Lower},{cell.Upper}]",
        };
        return $@"{value}^{{\mathrm{{{TableWriter.Letter(cell.Evidence)}}}}}";
    }

    private static string PlainMarkdown(string text) =>
        string.Concat(text.Select(next => MarkdownMarks.Contains(next) ? $"\\{next}" : $"{next}"));

    private string MarkdownCell(Optimum cell)
    {
        string value = cell.Status == OptimumStatus.Optimal ? $"**{cell.Interval}**" : cell.Interval;
        return $"{value} {TableWriter.Letter(cell.Evidence)}{Comparison(cell)}";
    }

    private JsonObject JsonCell(Optimum cell)
    {
        var json = new JsonObject
        {
            ["type"] = cell.Question.Type.ToString(),
            ["symbols"] = cell.Question.Symbols,
            [cell.Question.Goal == Goal.FewestRows ? "columns" : "rows"] = cell.Question.Size,
            ["status"] = cell.Status.Name(),
            ["lower"] = cell.Lower,
            ["upper"] = cell.Upper,
            ["evidence"] = cell.Evidence.Name(),
        };
        if (!cell.Question.Variant.IsNone)
            json["variant"] = cell.Question.Variant.ToString();
        if (published?.For(cell.Question) is { } value)
        {
            json["published"] = new JsonObject
            {
                ["lower"] = value.AtLeast,
                ["upper"] = value.AtMost,
                ["verdict"] = value.VerdictOn(cell),
                ["source"] = value.Source,
            };
        }
        return json;
    }

    private string Comparison(Optimum cell) =>
        published?.For(cell.Question) is { } value ? $" [{value.VerdictOn(cell)} {value}]" : "";

    private IEnumerable<string> Sources(Optimum[] some) => some.Select(SourceOf).OfType<string>().Distinct();

    private IEnumerable<int> RowsFrom(string source) =>
        cells.Where(cell => SourceOf(cell) == source).Select(cell => cell.Question.Size).Distinct().Order();

    // Control characters could forge a line.
    private string? SourceOf(Optimum cell) => published?.For(cell.Question) is { } value
        ? string.Concat(value.Source.Select(next => char.IsControl(next) ? ' ' : next))
        : null;
}
