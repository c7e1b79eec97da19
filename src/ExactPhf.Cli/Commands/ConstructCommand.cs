using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal sealed class ConstructCommand
{
    private const string SetsFormat = "sets";

    private const string TooLarge =
        "is past the limit of 50,000,000 cells to print: -o streams it, and --certificate keeps its derivation.";

    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly VariantOptions variants;
    private readonly Option<string> format = FamilyOutput.FormatOption(SetsFormat);

    private readonly Option<string> method = CommonOptions.Choice(
        "--method",
        "The construction. By default, the best found until --time-limit, or in a few seconds.",
        [.. Construction.Methods]);

    private readonly Option<bool> noArray =
        CommonOptions.Flag("--no-array", "Leave the cells out, and show how the family is made.");

    private readonly Option<bool> noAtlas =
        CommonOptions.Flag("--no-atlas", "Start from nothing, with no shipped ingredients.");

    private ConstructCommand(Terminal terminal)
    {
        this.terminal = terminal;
        variants = new VariantOptions(common, terminal);
    }

    public static Command Create(Terminal terminal) => new ConstructCommand(terminal).Define();

    private static JsonObject Describe(Construction? built, Question question, string? method) => new()
    {
        ["status"] = built is null ? "unknown" : "done",
        ["method"] = built?.Family.Source ?? method,
        ["rows"] = built?.Family.Problem.Rows,
        ["columns"] = question.Size,
        ["symbols"] = question.Symbols,
        ["type"] = question.Type.ToString(),
        ["detail"] = built?.Detail,
        ["resamplings"] = built?.Resamplings,
        ["matrices"] = built?.Matrices is { } matrices ? Json.List(matrices.Select(MatrixJson)) : null,
        ["derivation"] = DerivationJson.Of(built?.Family),
        ["family"] = null,
    };

    private static JsonArray MatrixJson(int[][] matrix) => Json.List(matrix.Select(Json.Numbers));

    private static IEnumerable<string> Summary(Construction built, ConstructOptions options)
    {
        string detail = built.Detail is null ? "" : $": {built.Detail}";
        yield return $"{built.Family.Problem.Rows} rows by {built.Family.Source}, verified{detail}.";
        foreach (var (row, matrix) in (built.Matrices ?? []).Index())
            yield return $"# row {row + 1}: A = {string.Join(" / ", matrix.Select(bits => string.Concat(bits)))}";
        if (options.CertificatePath is { } path && File.Exists(path))
            yield return $"Certificate: {path}.";
    }

    private static int PrintImpossible(Question question, FamilyOutput output)
    {
        string reason = Atlas.Known(question.With(Variant.None)).Refutation!.Reason;
        var json = new JsonObject
        {
            ["status"] = "impossible",
            ["reason"] = reason,
            ["method"] = null,
            ["rows"] = null,
            ["family"] = null,
        };
        output.Write((Family?)null, json, $"{question} is impossible: {reason}.");
        return ExitCode.No;
    }

    private Command Define()
    {
        var command = new Command(
            "construct", "Build a small family, without proving it smallest. With -N, one of at most that many rows.")
        {
            common.Columns, common.Symbols, common.Strength, common.Type, method, common.Rows, common.TimeLimit,
            common.Threads, common.Seed, common.Store, noAtlas, common.Certificate, noArray, format, common.Output,
            common.Json,
        };
        command.SetAction(Run);
        return variants.AddTo(command);
    }

    private int Run(ParseResult parsed)
    {
        // Alphabets give the rows, which leaves a problem and nothing to minimise.
        Problem? problem = variants.ReadAlphabets(parsed) is null ? null : variants.ReadProblem(parsed);
        var question = problem is null
            ? variants.ReadQuestion(parsed, Goal.FewestRows)
            : Question.FewestRows(problem.Columns, problem.Symbols, problem.Type);
        var options = ReadOptions(parsed, question);
        var output = FamilyOutput.From(parsed, common, format, terminal);
        var run = common.ReadRun(parsed, terminal);
        if (question.Symbols < question.Type.MostParts)
            return PrintImpossible(question, output);

        var built = LiveStatus.Show(terminal, status => problem is null
            ? Construction.Build(question, options, run with { Status = status }, terminal.Interrupt)
            : Construction.Build(problem, options, run with { Status = status }, terminal.Interrupt));
        var json = Json.WithVariant(problem?.Variant ?? question.Variant, Describe(built, question, options.Method));
        if (built is null)
        {
            string within = options.MostRows is { } rows ? $" of at most {rows} rows" : "";
            output.Write((Family?)null, json, $"No family{within} was built.");
            return ExitCode.Undecided;
        }
        Print(built, [.. Summary(built, options)], json, output, parsed);
        return ExitCode.Yes;
    }

    private ConstructOptions ReadOptions(ParseResult parsed, Question question)
    {
        bool asksForCells = parsed.GetValue(common.Output) is not null || parsed.GetValue(format) is not null;
        if (parsed.GetValue(noArray) && asksForCells)
            throw new ExactPhfException("--no-array leaves out the cells that -o and --format ask for.");
        return new ConstructOptions
        {
            Method = parsed.GetValue(method),
            MostRows = CommonOptions.OptionalNumber(parsed, common.Rows) is { } rows ? question.At(rows).Rows : null,
            TimeLimit = common.ReadTimeLimit(parsed),
            UseAtlas = !parsed.GetValue(noAtlas),
            Store = common.ReadStore(parsed, terminal),
            CertificatePath = parsed.GetValue(common.Certificate),
        };
    }

    private void Print(Construction built, string[] summary, JsonObject json, FamilyOutput output, ParseResult parsed)
    {
        var family = built.Family;
        bool asJson = parsed.GetValue(common.Json);
        bool isTooLarge = !family.HasArray && parsed.GetValue(common.Output) is null;
        if (isTooLarge && parsed.GetValue(format) is not null)
            throw new ExactPhfException($"A {family.Problem} {TooLarge}");
        if (parsed.GetValue(noArray) || isTooLarge)
        {
            if (!parsed.GetValue(noArray))
                terminal.Note($"The array {TooLarge}");
            terminal.Print(asJson, json, [.. summary, .. family.Derivation?.Lines() ?? []]);
            return;
        }
        if (asJson && family.HasArray)
            json["family"] = Json.Rows(family);
        if (parsed.GetValue(format) != SetsFormat)
        {
            output.Write(family, json, summary);
            return;
        }
        var sets = built.Sets().ToList();
        json["sets"] = Json.List(sets.Select(Json.FromOne));
        terminal.Result(common.ReadOutput(parsed), asJson, json, writer =>
            sets.ForEach(set => writer.WriteLine($"{{{string.Join(',', set.Select(column => column + 1))}}}")));
    }
}
