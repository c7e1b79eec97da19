using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal sealed class CoveringArrayCommand(Terminal terminal)
{
    private const string Description =
        "Turn a perfect or distributing family into a checked test suite, as CSV with a line for each test.";

    private readonly CommonOptions common = new();
    private readonly FamilyInput input = new();
    private readonly Argument<string> file = FamilyInput.FileOrCertificate();

    private readonly Option<string> strength = CommonOptions.Valued(
        "--strength", "t", "The number of factors in which every tuple of values must occur.", "-w");

    private readonly Option<string> values =
        CommonOptions.Valued("--values", "v", "The number of values of each factor.");

    private readonly Option<string[]> ingredients = new("--ingredient")
    {
        Description = "A small covering array to use, with a line for each test. May repeat.",
        HelpName = "file",
    };

    public static Command Create(Terminal terminal) => new CoveringArrayCommand(terminal).Build();

    private Command Build()
    {
        var command = new Command("covering-array", Description)
        {
            file, strength, values, ingredients, input.Layout, input.NoLabels,
            common.TimeLimit, common.Threads, common.Seed, common.Output, common.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        int covered = CommonOptions.Number(parsed, strength, least: 2);
        int valueCount = CommonOptions.Number(parsed, values, least: 2);
        string? path = common.ReadOutput(parsed);
        if (FileFormats.ForFamily(path) is not (null or FamilyFormat.Csv or FamilyFormat.Text))
            throw new ExactPhfException($"A test suite is written as CSV, which is not what '{path}' asks for.");
        RunOptions run = common.ReadRun(parsed, terminal);
        using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
        HashArray family = ReadFamily(parsed);
        HashArray[] given =
            [.. (parsed.GetValue(ingredients) ?? []).Select(one => CoveringArray.ReadIngredient(one, valueCount, run))];

        CoveringArray suite = LiveStatus.Show(terminal, status =>
            CoveringArray.Build(family, covered, valueCount, given, run with { Status = status }, deadline.Token));
        Print(suite, path, parsed.GetValue(common.Json));
        return ExitCode.Yes;
    }

    private HashArray ReadFamily(ParseResult parsed)
    {
        string path = parsed.GetValue(file)!;
        return FamilyCertificate.Is(path)
            ? FamilyInput.ReadCertificate(path, terminal).Array
            : input.Read(path, parsed, terminal).Array;
    }

    // Standard output holds the summary only where a file has the suite.
    private void Print(CoveringArray suite, string? path, bool asJson)
    {
        string[] summary =
        [
            $"{suite}: {suite.Tests.Rows} tests for {suite.Tests.Columns} factors, checked.",
            .. suite.Ingredients.Select(ingredient => $"Ingredient: {ingredient}."),
        ];
        var json = new JsonObject
        {
            ["rows"] = suite.Tests.Rows,
            ["columns"] = suite.Tests.Columns,
            ["strength"] = suite.Strength,
            ["values"] = suite.Values,
            ["ingredients"] = Json.Strings(suite.Ingredients),
            ["array"] = asJson ? Json.List(suite.Tests.ToRows().Select(Json.Numbers)) : null,
        };
        terminal.Result(path, asJson, json, suite.WriteCsv);
        if (asJson)
            return;
        if (path is null || terminal.HasLostAWrite)
            Array.ForEach(summary, terminal.Note);
        else
            terminal.Print(summary);
    }
}
