using System.CommandLine;
using System.Text.Json.Nodes;
using ExactPhf.Solvers;

namespace ExactPhf.Cli.Commands;

internal static class CompareCommand
{
    private const string Description = "Set each construction's rows and time beside the optimum and the bounds. "
        + "The time limit is per cell, 10 s by default.";

    private const string Legend = "Each method shows its mean rows and mean milliseconds; "
        + "- where it does not apply or its time ran out. "
        + "A gap is measured from the optimum, or in an open cell from the best family known.";

    private const string Blank = "-";
    private const int DefaultSeeds = 3;
    private const int DecimalsOfSeconds = 6;

    private enum Form { Text, Markdown, Csv, Json }

    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var grid = new GridOptions(common);
        Option<string> seeds = CommonOptions.Valued("--seeds", "count", "The runs of each method, 3 by default.");
        Option<string> format = CommonOptions.Choice<Form>("--format", "The form of the comparison.");
        var command = new Command("compare", Description)
        {
            common.Columns, common.Symbols, common.Strength, common.Type, grid.Instances, seeds,
            common.TimeLimit, common.Threads, common.Seed, common.Store, format, common.Output, common.Json,
        };
        command.SetAction(parsed =>
        {
            IReadOnlyList<ListedQuestion> questions = grid.Read(parsed, Goal.FewestRows);
            string? path = common.ReadOutput(parsed);
            Form form = CommonOptions.Chosen<Form>(parsed, format) ?? FormOf(path);
            int runs = CommonOptions.OptionalNumber(parsed, seeds) ?? DefaultSeeds;
            RunOptions run = common.ReadRun(parsed, terminal);
            var how = new SolveOptions
            {
                TimeLimit = common.ReadTimeLimit(parsed),
                Threads = run.Threads,
                Seed = run.Seed,
                Store = common.ReadStoreToQuery(parsed, terminal),
            };

            IReadOnlyList<MethodScores> cells = LiveStatus.Show(terminal, status =>
                Solver.Inquire(how with { Status = status }).Compare(questions, runs, terminal.Interrupt));
            JsonObject json = Describe(cells);
            terminal.Result(path, parsed.GetValue(common.Json), json, writer =>
            {
                if (form == Form.Json)
                    terminal.WriteJson(json, writer);
                else if (form == Form.Csv)
                    WriteCsv(writer, cells);
                else
                    WriteGrid(writer, cells, markdown: form == Form.Markdown);
            });
            return ExitCode.Of(cells.Select(cell => cell.Optimum));
        });
        return command;
    }

    private static Form FormOf(string? path) =>
        FileFormats.Named(path, (".md", Form.Markdown), (".csv", Form.Csv), (".json", Form.Json)) ?? Form.Text;

    private static MethodScore ScoreOf(MethodScores cell, string method) =>
        cell.Methods.First(score => score.Name == method);

    private static double? MeanGap(IEnumerable<MethodScores> cells, string method) =>
        cells.Average(cell => ScoreOf(cell, method).MeanGap);

    private static JsonObject Describe(IReadOnlyList<MethodScores> cells)
    {
        var meanGaps = new JsonObject();
        foreach (string method in Construction.Methods)
            meanGaps[method] = MeanGap(cells, method);
        return new JsonObject { ["cells"] = Json.List(cells.Select(Describe)), ["meanGaps"] = meanGaps };
    }

    private static JsonObject Describe(MethodScores cell)
    {
        JsonObject json = Json.Cell(cell.Optimum);
        json["lowerBound"] = Json.Number(cell.LowerBound);
        json["upperBound"] = Json.Number(cell.UpperBound);
        json["methods"] = Json.List(cell.Methods.Where(score => score.Obstacle is null).Select(Describe));
        json["skipped"] = Json.List(cell.Methods
            .Where(score => score.Obstacle is not null)
            .Select(score => new JsonObject { ["name"] = score.Name, ["reason"] = score.Obstacle }));
        return json;
    }

    private static JsonObject Describe(MethodScore score) => new()
    {
        ["name"] = score.Name,
        ["rows"] = score.Rows.Min(),
        ["meanRows"] = score.Rows.Average(),
        ["meanGap"] = score.MeanGap,
        ["runs"] = score.Rows.Count,
        ["seconds"] = Math.Round(score.Seconds, DecimalsOfSeconds),
    };

    private static void WriteCsv(TextWriter writer, IEnumerable<MethodScores> cells)
    {
        writer.WriteLine("type,symbols,columns,status,lower,upper,evidence,method,rows,mean_rows,seconds");
        foreach (MethodScores cell in cells)
        {
            Optimum optimum = cell.Optimum;
            Question question = optimum.Question;
            string asked = $"{question.Type.ToString().Replace(',', ' ')},{question.Symbols},{question.Size}";
            string known = $"{optimum.Status.Name()},{optimum.Lower},{optimum.Upper},{optimum.Evidence.Name()}";
            foreach (MethodScore score in cell.Methods.Where(score => score.Obstacle is null))
            {
                string built = $"{score.Name},{score.Rows.Min()},{score.Rows.Average():0.##},{score.Seconds:0.######}";
                writer.WriteLine($"{asked},{known},{built}");
            }
        }
    }

    private static void WriteGrid(TextWriter writer, IReadOnlyList<MethodScores> cells, bool markdown)
    {
        string[] used = [.. Construction.Methods.Where(method => MeanGap(cells, method) is not null)];
        List<string[]> lines =
        [
            ["question", "lower bound", "optimum", .. used, "upper bound"],
            .. cells.Select(cell => Line(cell, used)),
            ["mean gap", "", "", .. used.Select(method => $"{MeanGap(cells, method):+0.00;-0.00}"), ""],
        ];
        TableWriter.WriteGrid(writer, lines, markdown);
        writer.WriteLine($"\n{Legend}\n{TableWriter.Legend}");
    }

    private static string[] Line(MethodScores cell, string[] methods) =>
    [
        cell.Optimum.Question.ToString(),
        cell.LowerBound is { } lower ? $"{lower}" : Blank,
        TableWriter.Show(cell.Optimum),
        .. methods.Select(method => Show(ScoreOf(cell, method))),
        cell.UpperBound is { } upper ? $"{upper}" : Blank,
    ];

    private static string Show(MethodScore score) => score.Obstacle is null
        ? $"{score.Rows.Average():0.#} ({TimeSpan.FromSeconds(score.Seconds).TotalMilliseconds:0} ms)"
        : Blank;
}
