using System.CommandLine;
using ExactPhf.Solvers;

namespace ExactPhf.Cli;

/// <summary>The options of the commands that run engines.</summary>
internal sealed class SolvingOptions(CommonOptions common)
{
    private readonly FamilyInput input = new();

    private readonly Option<string> engine = CommonOptions.Choice<Engine>(
        "--engine", "Who decides. A named engine decides alone; auto, the default, uses all.");

    private readonly Option<bool> crossCheck =
        CommonOptions.Flag("--cross-check", "Have a second, different engine confirm each \"no\".");

    private readonly Option<bool> cubes =
        CommonOptions.Flag("--cubes", "With --engine cpsat or z3, split the model by the families on a row fewer.");

    private readonly Option<bool> atlas =
        CommonOptions.Flag("--atlas", "Start from the results that are shipped with this tool.");

    private readonly Option<string> start =
        CommonOptions.Valued("--start", "file", "Start from this array, which need not be a family.");

    /// <summary>Adds all but <c>--certificate</c>, which a table cannot take.</summary>
    public Command AddTo(Command command)
    {
        Option[] options =
        [
            engine, common.TimeLimit, common.Threads, common.Seed, common.Store, atlas, crossCheck, cubes,
            common.NoSymmetry, start, input.Layout, input.NoLabels, common.Output, common.Json,
        ];
        foreach (Option option in options)
            command.Add(option);
        return command;
    }

    /// <summary>The library tries the store, and only if there is a search to lose.</summary>
    public SolveOptions Read(ParseResult parsed, Terminal terminal)
    {
        RunOptions run = common.ReadRun(parsed, terminal);
        return new SolveOptions
        {
            Engine = CommonOptions.Chosen<Engine>(parsed, engine) ?? Engine.Auto,
            TimeLimit = common.ReadTimeLimit(parsed),
            Threads = run.Threads,
            Seed = run.Seed,
            CrossCheck = parsed.GetValue(crossCheck),
            UseAtlas = parsed.GetValue(atlas),
            Cubes = parsed.GetValue(cubes),
            BreakSymmetry = !parsed.GetValue(common.NoSymmetry),
            Start = parsed.GetValue(start) is { } path ? input.Read(path, parsed, terminal).Array : null,
            Store = common.ReadStoreToQuery(parsed, terminal),
            CertificatePath = parsed.GetValue(common.Certificate),
            Notes = run.Notes,
        };
    }
}
