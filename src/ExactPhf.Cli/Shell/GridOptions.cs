using System.CommandLine;
using ExactPhf.Formats;
using Spectre.Console;

namespace ExactPhf.Cli;

/// <summary>What <c>table</c> and <c>compare</c> share: their cells, and the printing of a grid.</summary>
internal sealed class GridOptions(CommonOptions common)
{
    public static readonly TimeSpan CellLimit = TimeSpan.FromSeconds(10);

    public Option<string> Instances { get; } =
        new("--instances") { Description = "Take the questions from a CSV file, as in instances/.", HelpName = "file" };

    /// <summary>Prints lines of cells in columns, the first as the heading.</summary>
    public static void Print(TextWriter writer, IEnumerable<string[]> lines)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (index, line) in lines.Index())
        {
            if (index == 0)
                table.AddColumns([.. line.Select(title => new TableColumn(new Text(title)).RightAligned().NoWrap())]);
            else
                table.AddRow(line.Select(cell => new Text(cell)));
        }
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new() { UseDefaultEnrichers = false }
        });
        (console.Profile.Width, console.Profile.Capabilities.Unicode) = (1 << 20, true);
        console.Write(table);
        foreach (string line in text.ToString().Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)))
            writer.WriteLine(line.TrimEnd());
    }

    /// <summary>The cells, each with its time limit: the option's, else the file's, else the default.</summary>
    public List<ListedQuestion> Read(ParseResult parsed, Goal preferred)
    {
        bool rows = parsed.GetValue(common.Rows) is not null, columns = parsed.GetValue(common.Columns) is not null;
        var cells = parsed.GetValue(Instances) is { } path
            ? rows || columns || parsed.GetValue(common.Symbols) is not null || common.ReadOptionalType(parsed) is not null
                ? throw new ExactPhfException("Give either --instances or the sizes, not both.")
                : QuestionList.Read(path, preferred)
            : rows == columns ? throw new ExactPhfException(preferred == Goal.FewestRows ? "Give the columns with -n, or --instances."
            : "Give either -n, for the fewest rows, or -N, for the most columns.")
            : QuestionList.Grid(columns ? Goal.FewestRows : Goal.MostColumns, CommonOptions.Range(parsed, columns ? common.Columns : common.Rows),
                CommonOptions.Range(parsed, common.Symbols), common.ReadType(parsed));
        return [.. cells.Select(cell => cell with { Limit = common.ReadTimeLimit(parsed) ?? cell.Limit ?? CellLimit })];
    }
}
