using System.CommandLine;
using ExactPhf.Formats;

namespace ExactPhf.Cli;

/// <summary>The options that commands share, and the reading of their values. Each command makes its own instance and adds those it takes.</summary>
internal sealed class CommonOptions
{
    public Option<string> Rows { get; } = new("--rows", "-N") { Description = "The number of rows.", HelpName = "N" };

    public Option<string> Columns { get; } = new("--columns", "-n") { Description = "The number of columns.", HelpName = "n" };

    public Option<string> Symbols { get; } = new("--symbols", "-m") { Description = "The number of symbols.", HelpName = "m" };

    public Option<string> Strength { get; } = new("--strength", "-w") { Description = "The strength of a perfect hash family.", HelpName = "w" };

    public Option<string[]> Type { get; } = new("--type")
    {
        Description = "The type of a separating hash family, such as 1,2. May repeat.",
        HelpName = "parts",
        Arity = ArgumentArity.OneOrMore
    };

    public Option<string> TimeLimit { get; } =
        new("--time-limit") { Description = "Stop after this long, with the best so far.", HelpName = "seconds" };

    public Option<string> Threads { get; } = new("--threads") { Description = "The threads to use. All cores by default.", HelpName = "count" };

    public Option<string> Seed { get; } = new("--seed") { Description = "The seed of every random choice. Fixed by default.", HelpName = "number" };

    public Option<string> Store { get; } = new("--store") { Description = "Read and keep results in this folder.", HelpName = "dir" };

    public Option<string> Output { get; } = new("--output", "-o") { Description = "Write the result to this file.", HelpName = "file" };

    public Option<bool> NoSymmetry { get; } =
        new("--no-symmetry-breaking") { Description = "Leave the symmetry breaking out of the solvers' models." };

    public Option<string> Certificate { get; } =
        new("--certificate") { Description = "Write a certificate of the answer, for check.", HelpName = "path" };

    public Option<bool> Json { get; } = new("--json") { Description = "Print exactly one JSON object." };

    /// <summary>An option that takes one of a few names.</summary>
    public static Option<string> Choice(string name, string description, params string[] choices)
    {
        var option = new Option<string>(name) { Description = description, HelpName = string.Join('|', choices) };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !choices.Contains(token.Value))
                result.AddError($"{name} must be one of {string.Join(", ", choices)}, not '{token.Value}'.");
        });
        return option;
    }

    /// <summary>An option that takes one of an enum's names.</summary>
    public static Option<string> Choice<T>(string name, string description) where T : struct, Enum =>
        Choice(name, description, [.. Enum.GetValues<T>().Select(value => value.Name())]);

    public static T? Chosen<T>(ParseResult parsed, Option<string> option) where T : struct, Enum =>
        Enum.GetValues<T>().Select(value => (T?)value).FirstOrDefault(value => value!.Value.Name() == parsed.GetValue(option));

    public static int Number(ParseResult parsed, Option<string> option) => Numerals.Whole(parsed.GetValue(option), Spelling(option));

    public static int? OptionalNumber(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is null ? null : Number(parsed, option);

    public static int[] Range(ParseResult parsed, Option<string> option) => Numerals.Range(parsed.GetValue(option), Spelling(option));

    public FamilyType ReadType(ParseResult parsed) =>
        ReadOptionalType(parsed) ?? throw new ExactPhfException("Give the strength with -w, or a type with --type.");

    public FamilyType? ReadOptionalType(ParseResult parsed) => (OptionalNumber(parsed, Strength), parsed.GetValue(Type) ?? []) switch
    {
        (null, []) => null,
        (int strength, []) => FamilyType.Perfect(strength),
        (null, var types) => FamilyType.Parse(string.Join('+', types)),
        _ => throw new ExactPhfException("Give either -w or --type, not both."),
    };

    public Problem ReadProblem(ParseResult parsed) => new(Number(parsed, Rows), Number(parsed, Columns), Number(parsed, Symbols), ReadType(parsed));

    public Question ReadQuestion(ParseResult parsed, Goal goal) =>
        Question.Of(goal, Number(parsed, goal == Goal.FewestRows ? Columns : Rows), Number(parsed, Symbols), ReadType(parsed));

    public TimeSpan? ReadTimeLimit(ParseResult parsed) => Numerals.Seconds(parsed.GetValue(TimeLimit), TimeLimit.Name);

    public ResultStore? ReadStore(ParseResult parsed, Terminal terminal) =>
        parsed.GetValue(Store) is { } folder ? new ResultStore(folder, warning => terminal.Note($"warning: {warning}")) : null;

    /// <summary>The threads and the seed.</summary>
    public SearchSettings ReadSettings(ParseResult parsed) => new()
    {
        Threads = Limits.InRange(OptionalNumber(parsed, Threads) ?? Environment.ProcessorCount, 1, Limits.Threads, "--threads"),
        Seed = OptionalNumber(parsed, Seed) ?? SearchSettings.DefaultSeed,
    };

    /// <summary>The threads and the seed, with notes going to standard error.</summary>
    public RunOptions ReadRun(ParseResult parsed, Terminal terminal) => new()
    {
        Threads = ReadSettings(parsed).Threads,
        Seed = ReadSettings(parsed).Seed,
        Notes = terminal.Note,
    };

    /// <summary>The path of <c>-o</c>, refused now rather than after a long run if it cannot be written.</summary>
    public string? ReadOutput(ParseResult parsed)
    {
        string? path = parsed.GetValue(Output);
        if (path is null or "-")
            return null;
        AtomicFile.Check(path);
        return path;
    }

    private static string Spelling(Option option) => string.Join('/', option.Aliases.Append(option.Name));
}
