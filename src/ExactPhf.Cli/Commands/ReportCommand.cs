using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class ReportCommand
{
    // The published tables go as far as this.
    private const int SymbolsOfAFolder = 50;

    private enum Form { Page }

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var output = CommonOptions.Valued(
            "--output", "path", "A folder, which gets index.html; or FILE.html, for one page.", "-o");
        var published = CommonOptions.Valued(
            "--published", "file", "Values to show in place of the built-in ones, as in instances/published.csv.");
        var symbols = CommonOptions.Valued(
            "--symbols", "m", $"Cover every alphabet up to m; {SymbolsOfAFolder} for a folder by default.", "-m");
        var noAtlas = CommonOptions.Flag("--no-atlas", "Show only what follows from the store.");
        var command = new Command("report", "Write tables, plots and a look-up box for a browser, from a store.")
        {
            common.Store, published, output, symbols, noAtlas, common.Threads, common.Json,
        };
        command.SetAction(parsed =>
        {
            var store = common.ReadStoreToQuery(parsed, terminal)
                ?? throw new ExactPhfException("--store is required.");
            string? path = parsed.GetValue(output) is { } given and not "-" ? given : null;
            bool isFolder = path is not null && NamesAFolder(path);
            CheckDestination(path, isFolder, parsed.GetValue(common.Json));
            var run = common.ReadRun(parsed, terminal);
            var contents = new ReportOptions
            {
                Published = parsed.GetValue(published) is { } file ? PublishedValues.Read(file) : null,
                UseAtlas = !parsed.GetValue(noAtlas),
                MostSymbols = CommonOptions.OptionalNumber(parsed, symbols) ?? (isFolder ? SymbolsOfAFolder : 0),
            };

            var report = LiveStatus.Show(terminal, status =>
                Report.Make(store, contents, run with { Status = status }, terminal.Interrupt));

            if (isFolder)
                path = report.WriteFolder(path!);
            else
                terminal.WriteText(path, report.WritePage);
            string? written = isFolder ? $"Open {path} in a browser." : null;
            terminal.Print(parsed.GetValue(common.Json), new JsonObject { ["file"] = path }, written);
            return ExitCode.Yes;
        });
        return command;
    }

    private static bool NamesAFolder(string path) =>
        Directory.Exists(path) || (!File.Exists(path) && !Path.HasExtension(path) && !string.IsNullOrWhiteSpace(path));

    private static void CheckDestination(string? path, bool isFolder, bool asJson)
    {
        if (path is null && asJson)
            throw new ExactPhfException("With --json the page needs a file: give -o.");
        if (isFolder)
        {
            new ResultStore(path!).CheckWritable();
        }
        else if (path is not null)
        {
            _ = FileFormats.Named(path, (".html", Form.Page), (".htm", Form.Page));
            AtomicFile.Check(path);
        }
    }
}
