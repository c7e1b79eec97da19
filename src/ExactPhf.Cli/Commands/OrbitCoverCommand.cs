using System.CommandLine;

namespace ExactPhf.Cli.Commands;

internal sealed class OrbitCoverCommand(Terminal terminal)
{
    private readonly CommonOptions common = new();
    private readonly Option<string> format = FamilyOutput.FormatOption();

    private readonly Option<string[]> group = new("--group")
    {
        Description = "A generator, in cycles of columns from 1, such as '(1..5)(6..10)'. May repeat.",
        HelpName = "cycles",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create(Terminal terminal) => new OrbitCoverCommand(terminal).Build();

    private Command Build()
    {
        var command = new Command("orbit-cover", "Look for a family with few rows that a group of your choice keeps.")
        {
            common.Columns, common.Symbols, common.Strength, common.Type, group,
            common.TimeLimit, common.Seed, common.Store, format, common.Output, common.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        Question question = common.ReadQuestion(parsed, Goal.FewestRows);
        if (parsed.GetValue(group) is not { Length: > 0 } generators)
            throw new ExactPhfException("Give a generator of the group with --group, such as '(1..7)'.");
        var columns = ColumnGroup.Parse(question.Size, generators);
        var output = FamilyOutput.From(parsed, common, format, terminal);
        ResultStore? store = common.ReadStore(parsed, terminal);
        RunOptions options = common.ReadRun(parsed, terminal);
        using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));

        terminal.Note($"The group has order {columns.Order}.");
        Family family = LiveStatus.Show(terminal, status => OrbitCover.Find(
            columns, question.Symbols, question.Type, options with { Status = status }, deadline.Token));
        terminal.TrySave(() => store?.Add(family));
        return output.Write(family.Problem, Answer.Yes(family));
    }
}
