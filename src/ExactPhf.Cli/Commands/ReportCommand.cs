using System.CommandLine;
using System.Text.Json.Nodes;
using ExactPhf.Reports;

namespace ExactPhf.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var published = new Option<string>("--published") { Description = "Published values to show, in the form of instances/published.csv, which is the default.", HelpName = "file" };
        var command = new Command("report", "Write a store's tables and plots as one self-contained HTML page.") { common.Store,
            published, common.Output, common.Json };
        command.SetAction(parsed =>
        {
            var (store, path) = ((common.ReadStore(parsed, terminal) ?? throw new ExactPhfException("--store is required.")).Existing(),
                common.ReadOutput(parsed));
            if (path is null && parsed.GetValue(common.Json))
                throw new ExactPhfException("With --json the page needs a file: give -o.");
            var values = parsed.GetValue(published) is { } file ? PublishedValues.Read(file) : PublishedValues.BuiltIn;
            return LiveStatus.Show(terminal, status =>
            {
                status("writing the report");
                store.Load(null, terminal.Interrupt);
                terminal.WriteText(path, new HtmlReport(store.Known, values, terminal.Interrupt).Write);
                terminal.Print(parsed.GetValue(common.Json), new JsonObject { ["file"] = path });
                return ExitCode.Yes;
            });
        });
        return command;
    }
}
