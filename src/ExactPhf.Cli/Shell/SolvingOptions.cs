using System.CommandLine;
using ExactPhf.Solvers;

namespace ExactPhf.Cli;

/// <summary>The options of the commands that run engines.</summary>
internal sealed class SolvingOptions(CommonOptions common)
{
    private readonly FamilyInput input = new();
    private readonly Option<string> engine =
        CommonOptions.Choice<Engine>("--engine", "Who decides. A named engine decides alone; auto, the default, uses all.");
    private readonly Option<bool> crossCheck = new("--cross-check") { Description = "Have a second, different engine confirm each \"no\"." };
    private readonly Option<string> start = new("--start") { Description = "Start from this array, which need not be a family.", HelpName = "file" };

    /// <summary>Adds all but <c>--certificate</c>, which a table cannot take.</summary>
    public Command AddTo(Command command)
    {
        foreach (var option in (Option[])[engine, common.TimeLimit, common.Threads, common.Seed, common.Store, crossCheck,
            common.NoSymmetry, start, input.Layout, input.NoLabels, common.Output, common.Json])
        {
            command.Add(option);
        }

        return command;
    }

    public SolveOptions Read(ParseResult parsed, Terminal terminal) => new()
    {
        Engine = CommonOptions.Chosen<Engine>(parsed, engine) ?? Engine.Auto,
        TimeLimit = common.ReadTimeLimit(parsed),
        Threads = common.ReadRun(parsed, terminal).Threads,
        Seed = common.ReadRun(parsed, terminal).Seed,
        CrossCheck = parsed.GetValue(crossCheck),
        BreakSymmetry = !parsed.GetValue(common.NoSymmetry),
        Start = parsed.GetValue(start) is { } path ? input.Read(path, parsed, terminal).Array : null,
        Store = common.ReadStore(parsed, terminal),
        CertificatePath = parsed.GetValue(common.Certificate),
        Notes = terminal.Note,
    };
}
