using System.CommandLine;
using System.Text.Json.Nodes;
using ExactPhf.Constructions;
using ExactPhf.Reports;
using ExactPhf.Solvers;
using ExactPhf.Solvers.Portfolio;

namespace ExactPhf.Cli.Commands;

internal static class CompareCommand
{
    private const string Legend = "Each method shows its mean rows and mean milliseconds; - where it does not apply or its time ran out. "
        + "A gap is measured from the optimum, or in an open cell from the best family known.";

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var grid = new GridOptions(common);
        var seeds = new Option<string>("--seeds") { Description = "The runs of each method, 3 by default.", HelpName = "count" };
        var format = CommonOptions.Choice("--format", "The form of the comparison.", "text", "markdown", "csv", "json");
        var command = new Command("compare",
            "Set each construction's rows and time beside the optimum and the bounds. The time limit is per cell, 10 s by default.")
        {
            common.Columns, common.Symbols, common.Strength, common.Type, grid.Instances, seeds, common.TimeLimit,
                common.Threads, common.Seed, common.Store, format, common.Output, common.Json,
        };
        command.SetAction(parsed =>
        {
            var (questions, settings, path) = (grid.Read(parsed, Goal.FewestRows), common.ReadSettings(parsed), common.ReadOutput(parsed));
            if (questions.Any(cell => cell.Question.Goal != Goal.FewestRows))
                throw new ExactPhfException("compare needs the columns of each question: the list gives only rows.");
            int runs = Limits.InRange(CommonOptions.OptionalNumber(parsed, seeds) ?? 3, 1, 1000, seeds.Name);
            var cells = LiveStatus.Show(terminal, status =>
            {
                var inquiry = new Inquiry(new SolveOptions
                {
                    Threads = settings.Threads,
                    Seed = settings.Seed,
                    Store = common.ReadStore(parsed, terminal),
                    Status = status
                });
                var done = questions.TakeWhile(_ => !terminal.Interrupt.IsCancellationRequested).Select(cell =>
                {
                    var methods = MethodComparison.Run(cell.Question, runs, cell.Limit!.Value / 2,
                        settings with { Report = status }, inquiry.Knowledge.Add, terminal.Interrupt);
                    inquiry.Optimise(cell.Question, cell.Limit / 2, null, terminal.Interrupt);
                    return (cell.Question, methods);
                }).ToList();
                return done.ConvertAll(cell => new Cell(inquiry.Result(cell.Question), cell.methods));
            });
            var json = Describe(cells);
            string form = parsed.GetValue(format)
                ?? Path.GetExtension(path) switch { ".md" => "markdown", ".csv" => "csv", ".json" => "json", _ => "text" };
            terminal.Result(path, parsed.GetValue(common.Json), json, writer =>
            {
                if (form == "json")
                    terminal.WriteJson(json, writer);
                else
                    Write(writer, form, cells);
            });
            return cells.Any(cell => cell.Optimum.Status == OptimumStatus.Open) ? ExitCode.Undecided : ExitCode.Yes;
        });
        return command;
    }

    private static double? MeanGap(List<Cell> cells, string method) =>
        cells.Average(cell => cell.Gap(cell.Methods.First(result => result.Name == method)));

    private static JsonObject Describe(List<Cell> cells) => new()
    {
        ["cells"] = Json.List(cells.Select(cell =>
        {
            var json = Json.Cell(cell.Optimum);
            (json["lowerBound"], json["upperBound"]) =
                (JsonNode.Parse(cell.Best(BoundSide.Lower) ?? "null"), JsonNode.Parse(cell.Best(BoundSide.Upper) ?? "null"));
            json["methods"] = Json.List(cell.Methods.Where(method => method.Obstacle is null).Select(method => new JsonObject
            {
                ["name"] = method.Name,
                ["rows"] = method.Rows.Min(),
                ["meanRows"] = method.Rows.Average(),
                ["meanGap"] = cell.Gap(method),
                ["runs"] = method.Rows.Length,
                ["seconds"] = Math.Round(method.Seconds, 6),
            }));
            json["skipped"] = Json.List(cell.Methods.Where(method => method.Obstacle is not null)
                .Select(method => new JsonObject { ["name"] = method.Name, ["reason"] = method.Obstacle }));
            return json;
        })),
        ["meanGaps"] = new JsonObject(Construction.Methods.Select(method => KeyValuePair.Create(method, (JsonNode?)MeanGap(cells, method)))),
    };

    private static void Write(TextWriter writer, string form, List<Cell> cells)
    {
        if (form == "csv")
        {
            writer.WriteLine("type,symbols,columns,status,lower,upper,evidence,method,rows,mean_rows,seconds");
            foreach (var (optimum, method) in cells.SelectMany(cell =>
                cell.Methods.Where(method => method.Obstacle is null).Select(method => (cell.Optimum, method))))
            {
                writer.WriteLine($"{optimum.Question.Type.ToString().Replace(',', ' ')},{optimum.Question.Symbols},{optimum.Question.Size},{optimum.Status.Name()},{optimum.Lower},{optimum.Upper},"
                    + $"{optimum.Evidence.Name()},{method.Name},{method.Rows.Min()},{method.Rows.Average():0.##},{method.Seconds:0.######}");
            }
            return;
        }
        string[] used = [.. Construction.Methods.Where(method => MeanGap(cells, method) is not null)];
        List<string[]> lines =
        [
            ["question", "lower bound", "optimum", .. used, "upper bound"],
            .. cells.Select(cell => (string[])
            [
                $"{cell.Optimum.Question}", cell.Best(BoundSide.Lower) ?? "-", TableWriter.Show(cell.Optimum),
                .. cell.Methods.Where(method => used.Contains(method.Name))
                .Select(method => method.Obstacle is null ? $"{method.Rows.Average():0.#} ({1000 * method.Seconds:0} ms)" : "-"),
                cell.Best(BoundSide.Upper) ?? "-",
            ]),
            ["mean gap", "", "", .. used.Select(method => $"{MeanGap(cells, method):+0.00;-0.00}"), ""],
        ];
        if (form == "markdown")
            TableWriter.WriteGrid(writer, lines, markdown: true);
        else
            GridOptions.Print(writer, lines);
        writer.WriteLine($"\n{Legend}\n{TableWriter.Legend}");
    }

    private sealed record Cell(Optimum Optimum, List<MethodResult> Methods)
    {
        public double? Gap(MethodResult method) => method.Obstacle is null ? method.Rows.Average() - Optimum.Upper : null;

        public string? Best(BoundSide side) => Bound.All(Optimum.Question.Size, Optimum.Question.Symbols, Optimum.Question.Type)
            .Where(bound => bound.Side == side).MaxBy(bound => side == BoundSide.Lower ? bound.Rows : -bound.Rows) is { } best
                ? $"{best.Rows}"
                : null;
    }
}
