using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal sealed class CoverCommand(Terminal terminal)
{
    private const int Decimals = 6;

    private readonly CommonOptions common = new();

    private readonly Argument<string> file = new("file") { Description = "A set-cover file, or - for standard input." };

    private readonly Option<string> method =
        CommonOptions.Choice<CoverMethod>("--method", "The exact program, the default, or a heuristic.");

    private readonly Option<string> format =
        CommonOptions.Choice<HypergraphFormat>("--format", "The form of the file, where it could be several.");

    private readonly Option<string> points = CommonOptions.Valued(
        "--points", "count", "For one edge a line: the points are 1 to this. By default, those that occur.");

    private enum Form { Json }

    public static Command Create(Terminal terminal) => new CoverCommand(terminal).Build();

    private Command Build()
    {
        var command = new Command(
            "cover", "Cover any hypergraph at the least cost, beside the Lovasz-Stein and LP bounds.")
        {
            file, method, format, points, common.TimeLimit, common.Threads, common.Seed, common.Output, common.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        CoverMethod chosen = CommonOptions.Chosen<CoverMethod>(parsed, method) ?? CoverMethod.Ilp;
        RunOptions options = common.ReadRun(parsed, terminal);
        string? path = common.ReadOutput(parsed);
        bool savesJson = FileFormats.Named(path, (".json", Form.Json)) is not null;
        bool asJson = parsed.GetValue(common.Json);
        using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));

        HypergraphFile read = Read(parsed);
        foreach (string note in read.Notes)
            terminal.Note(note);
        CoverResult result = LiveStatus.Show(
            terminal, status => SetCover.Solve(read.Graph, chosen, options with { Status = status }, deadline.Token));

        if (result.BarePoint is { } bare)
            return PrintImpossible(bare, asJson);
        JsonObject json = ToJson(result, chosen);
        if (savesJson)
            terminal.JsonResult(path, asJson, json);
        else
            terminal.Result(path, asJson, json, writer => WriteText(writer, result, chosen));
        return chosen == CoverMethod.Ilp && result.Status == OptimumStatus.Open ? ExitCode.Undecided : ExitCode.Yes;
    }

    private HypergraphFile Read(ParseResult parsed)
    {
        string source = parsed.GetValue(file)!;
        HypergraphFormat? given = CommonOptions.Chosen<HypergraphFormat>(parsed, format);
        int? count = CommonOptions.OptionalNumber(parsed, points, least: 1);
        return source == "-"
            ? HypergraphFile.Read(terminal.In, given, count)
            : HypergraphFile.Read(source, given, count);
    }

    private int PrintImpossible(int bare, bool asJson)
    {
        string reason = $"Point {bare + 1} lies in no edge, so there is no cover.";
        var json = new JsonObject
        {
            ["status"] = "impossible",
            ["reason"] = reason,
            ["cost"] = null,
            ["lower"] = null,
            ["edges"] = null,
        };
        terminal.Note(reason);
        terminal.Print(asJson, json, "impossible");
        return ExitCode.No;
    }

    private static JsonObject ToJson(CoverResult result, CoverMethod method) => new()
    {
        ["status"] = result.Status.Name(),
        ["method"] = method.Name(),
        ["cost"] = result.Cost,
        ["lower"] = result.Lower,
        ["evidence"] = Evidence.Solver.Name(),
        ["lpBound"] = result.LpBound,
        ["lovaszSteinBound"] = Math.Round(result.LovaszSteinBound!.Value, Decimals),
        ["edges"] = Json.FromOne(result.Edges),
    };

    private static void WriteText(TextWriter writer, CoverResult result, CoverMethod method)
    {
        writer.WriteLine($"cost {result.Cost} with {result.Edges.Count} edges, by {method.Name()}; checked "
            + $"({result.Status.Name()}: on the solver's word, none costs less than {result.Lower})");
        writer.WriteLine($"LP bound on the cost: {(result.LpBound is { } bound ? $"{bound}" : "not reached")}");
        writer.WriteLine($"Lovasz-Stein bound on the number of edges: {result.LovaszSteinBound:0.###}");
        writer.WriteLine($"edges: {string.Join(' ', result.Edges.Select(edge => edge + 1))}");
    }
}
