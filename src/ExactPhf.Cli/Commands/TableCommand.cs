using System.CommandLine;
using System.Text.Json.Nodes;
using ExactPhf.Solvers;

namespace ExactPhf.Cli.Commands;

internal static class TableCommand
{
    private const string Description =
        "Fill a grid of solve (-n A..B) or of max (-N A..B). The time limit is per cell, 10 s by default.";

    private const long BytesInAKilobyte = 1024;

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var solving = new SolvingOptions(common);
        var grid = new GridOptions(common);
        Option<string> format = CommonOptions.Choice<TableFormat>(
            "--format", "The form of the table. By default, by the extension of -o.");
        Option<string> certify = CommonOptions.Valued(
            "--certify", "kilobytes", "Keep in the store a certificate for each cell, up to this size.");
        Option<string> published = CommonOptions.Valued(
            "--published", "file", "Set published values beside the most columns: the built-in ones, or a file's.");
        published.Arity = ArgumentArity.ZeroOrOne;
        var command = new Command("table", Description)
        {
            common.Columns, common.Rows, common.Symbols, common.Strength, common.Type,
            grid.Instances, format, certify, published,
        };
        var variants = new VariantOptions(common, terminal);
        variants.AddTo(solving.AddTo(command));

        command.SetAction(parsed =>
        {
            IReadOnlyList<ListedQuestion> questions = grid.Read(parsed, variants);
            string? path = common.ReadOutput(parsed);
            TableFormat form = CommonOptions.Chosen<TableFormat>(parsed, format)
                ?? FileFormats.ForTable(path)
                ?? TableFormat.Text;
            TableWriter.Check(form, questions.Select(cell => cell.Question));
            PublishedValues? values = ReadPublished(parsed, published);
            SolveOptions how = solving.Read(parsed, terminal) with
            {
                StoredCertificateBytes = BytesInAKilobyte * CommonOptions.OptionalNumber(parsed, certify, least: 1),
            };
            if (how is { StoredCertificateBytes: not null, Store: null })
                throw new ExactPhfException("--certify needs a --store to keep the certificates in.");

            IReadOnlyList<Optimum> cells = LiveStatus.Show(terminal, status =>
                Solver.Inquire(how with { Status = status }).Table(questions, terminal.Interrupt));
            bool asJson = parsed.GetValue(common.Json);
            JsonObject json = asJson ? ToJson(cells, values) : [];
            terminal.Result(path, asJson, json, writer => TableWriter.Write(writer, cells, form, values));
            return ExitCode.Of(cells);
        });
        return command;
    }

    private static JsonObject ToJson(IReadOnlyList<Optimum> cells, PublishedValues? values)
    {
        using var text = new StringWriter();
        TableWriter.Write(text, cells, TableFormat.Json, values);
        return JsonNode.Parse(text.ToString())!.AsObject();
    }

    // As a flag, it may also be written with true or false.
    private static PublishedValues? ReadPublished(ParseResult parsed, Option<string> published)
    {
        if (parsed.GetResult(published) is null)
            return null;
        string given = parsed.GetValue(published) ?? bool.TrueString;
        if (!bool.TryParse(given, out bool isWanted))
            return PublishedValues.Read(given);
        return isWanted ? PublishedValues.BuiltIn : null;
    }
}
