using System.CommandLine;
using System.Text.Json.Nodes;
using ExactPhf.Formats;
using ExactPhf.Reports;
using ExactPhf.Solvers;
using ExactPhf.Solvers.Portfolio;

namespace ExactPhf.Cli.Commands;

internal static class TableCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var (solving, grid) = (new SolvingOptions(common), new GridOptions(common));
        var format = CommonOptions.Choice<TableFormat>("--format", "The form of the table. By default, by the extension of -o.");
        var certify = new Option<string>("--certify")
        {
            Description = "Keep in the store a certificate for each cell, up to this size.",
            HelpName = "kilobytes"
        };
        var published = new Option<bool>("--published") { Description = "Set published values beside the most columns." };
        var command = solving.AddTo(new("table", "Fill a grid of solve (-n A..B) or of max (-N A..B). The time limit is per cell, 10 s by default.")
        {
            common.Columns, common.Rows, common.Symbols, common.Strength, common.Type, grid.Instances, format, certify, published,
        });
        command.SetAction(parsed =>
        {
            var (questions, path, options) = (grid.Read(parsed, Goal.MostColumns), common.ReadOutput(parsed), solving.Read(parsed, terminal));
            var form = CommonOptions.Chosen<TableFormat>(parsed, format) ?? FileFormats.ForTable(path) ?? TableFormat.Text;
            TableWriter.Check(form, questions.Select(cell => cell.Question));
            long? bytes = CommonOptions.OptionalNumber(parsed, certify) is { } size
                ? 1024L * Limits.InRange(size, 1, int.MaxValue, certify.Name)
                : null;
            if (bytes is not null && options.Store is null)
                throw new ExactPhfException("--certify needs a --store to keep the certificates in.");

            var cells = LiveStatus.Show(terminal, status => Fill(questions, options, bytes, status, terminal.Interrupt));
            var json = new JsonObject { ["cells"] = Json.List(cells.Select(Json.Cell)) };
            terminal.Result(path, parsed.GetValue(common.Json), json, writer =>
                TableWriter.Write(writer, cells, form, parsed.GetValue(published) ? PublishedValues.BuiltIn : null));
            return cells.Any(cell => cell.Status == OptimumStatus.Open) ? ExitCode.Undecided : ExitCode.Yes;
        });
        return command;
    }

    private static List<Optimum> Fill(List<ListedQuestion> questions, SolveOptions options,
        long? certificateBytes, Action<string> status, CancellationToken token)
    {
        int done = 0;
        var inquiry = new Inquiry(
            options with { Status = text => status($"cell {done + 1} of {questions.Count}: {text}") })
        { StoredCertificateBytes = certificateBytes };
        for (; done < questions.Count && !token.IsCancellationRequested; done++)
        {
            try
            {
                inquiry.Optimise(questions[done].Question, questions[done].Limit, null, token);
            }
            catch (OutOfReachException obstacle) when (done > 0)
            {
                // The cells that the engine did hold are worth printing.
                options.Notes?.Invoke($"{questions[done].Question} stays open. {obstacle.Message}");
            }
        }
        return [.. questions.Select(cell => inquiry.Result(cell.Question))];
    }
}
