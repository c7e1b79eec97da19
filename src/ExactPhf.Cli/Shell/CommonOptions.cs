using System.CommandLine;

namespace ExactPhf.Cli;

/// <summary>
/// The options that commands share, and the reading of their values. Each command makes its own
/// instance and adds those it takes.
/// </summary>
internal sealed class CommonOptions
{
    public const string CertificateName = "--certificate";

    /// <summary>Where a command has it, <see cref="ReadProblem"/> takes it in place of the four options.</summary>
    public Argument<string?> Sizes { get; } = new("sizes")
    {
        Description = "All the sizes at once, such as 'PHF(7;17,3,3)' or 'SHF(9;17,2,{1,2})'.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public Option<string> Rows { get; } = Valued("--rows", "N", "The number of rows.", "-N");

    public Option<string> Columns { get; } = Valued("--columns", "n", "The number of columns.", "-n");

    public Option<string> Symbols { get; } = Valued("--symbols", "m", "The number of symbols.", "-m");

    public Option<string> Strength { get; } =
        Valued("--strength", "w", "The strength of a perfect hash family.", "-w");

    public Option<string[]> Type { get; } = new("--type")
    {
        Description = "The type of a separating hash family, such as 1,2. May repeat.",
        HelpName = "parts",
        Arity = ArgumentArity.OneOrMore,
    };

    public Option<string> Distributing { get; } = Valued(
        "--distributing", "v", "With -w: every type that splits w columns into v parts, or w if that is fewer.");

    public Option<string> TimeLimit { get; } =
        Valued("--time-limit", "time", "Stop after this long, with the best so far: seconds, or as in 10m or 2h.");

    public Option<string> Threads { get; } =
        Valued("--threads", "count", "The threads to use. All cores by default.");

    public Option<string> Seed { get; } =
        Valued("--seed", "number", "The seed of every random choice. Fixed by default.");

    public Option<string> Store { get; } = Valued("--store", "dir", "Read and keep results in this folder.");

    public Option<string> Output { get; } = Valued("--output", "file", "Write the result to this file.", "-o");

    public Option<bool> NoSymmetry { get; } =
        Flag("--no-symmetry-breaking", "Leave the symmetry breaking out of the solvers' models.");

    /// <summary>The command line has tried this path before the command starts.</summary>
    public Option<string> Certificate { get; } =
        Valued(CertificateName, "path", "Write a certificate of the answer, for check.");

    public Option<bool> Json { get; } = Flag("--json", "Print exactly one JSON object.");

    /// <summary>An option that takes a value, which the help calls <paramref name="value"/>.</summary>
    public static Option<string> Valued(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = value };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>An option that takes one of a few names.</summary>
    public static Option<string> Choice(string name, string description, params string[] choices)
    {
        Option<string> option = Valued(name, string.Join('|', choices), description);
        option.Validators.Add(result =>
        {
            if (result.Tokens is not [{ Value: var typed }] || choices.Contains(typed))
                return;
            string complaint = $"{name} must be one of {string.Join(", ", choices)}, not '{typed}'.";
            result.AddError($"{complaint} {Typos.Suggest(typed, choices)}".TrimEnd());
        });
        return option;
    }

    /// <summary>An option that takes one of an enum's names.</summary>
    public static Option<string> Choice<T>(string name, string description) where T : struct, Enum =>
        Choice(name, description, Names.Of(typeof(T)));

    public static T? Chosen<T>(ParseResult parsed, Option<string> option) where T : struct, Enum
    {
        int chosen = Array.IndexOf(Names.Of(typeof(T)), parsed.GetValue(option));
        return chosen < 0 ? null : Enum.GetValues<T>()[chosen];
    }

    public static int Number(
        ParseResult parsed, Option<string> option, int least = int.MinValue, int most = int.MaxValue) =>
        Notation.ParseNumber(parsed.GetValue(option), Spelling(option), least, most);

    public static int? OptionalNumber(
        ParseResult parsed, Option<string> option, int least = int.MinValue, int most = int.MaxValue) =>
        parsed.GetValue(option) is null ? null : Number(parsed, option, least, most);

    public static int[] Range(ParseResult parsed, Option<string> option) =>
        Notation.ParseRange(parsed.GetValue(option), Spelling(option));

    public static TimeSpan? Duration(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Notation.ParseDuration(text, option.Name) : null;

    public FamilyType ReadType(ParseResult parsed) =>
        ReadOptionalType(parsed) ?? throw new ExactPhfException("Give the strength with -w, or a type with --type.");

    public FamilyType? ReadOptionalType(ParseResult parsed)
    {
        int? strength = OptionalNumber(parsed, Strength);
        if (OptionalNumber(parsed, Distributing, least: 2) is { } values)
        {
            if (strength is null || parsed.GetResult(Type) is not null)
                throw new ExactPhfException("--distributing takes the strength from -w, and no --type.");
            return FamilyType.Distributing(strength.Value, values);
        }
        if (parsed.GetValue(Type) is not { Length: > 0 } types)
            return strength is null ? null : FamilyType.Perfect(strength.Value);
        if (strength is not null)
            throw new ExactPhfException("Give either -w or --type, not both.");
        return FamilyType.Parse(string.Join('+', types));
    }

    /// <summary>Whether any of <c>-N</c>, <c>-n</c>, <c>-m</c>, <c>-w</c> and <c>--type</c> is given.</summary>
    public bool HasSizeOptions(ParseResult parsed) =>
        new Option[] { Rows, Columns, Symbols, Strength, Type, Distributing }
            .Any(option => parsed.GetResult(option) is not null);

    public Problem ReadProblem(ParseResult parsed)
    {
        if (parsed.GetValue(Sizes) is not { } sizes)
            return new(Number(parsed, Rows), Number(parsed, Columns), Number(parsed, Symbols), ReadType(parsed));
        if (parsed.GetResult(Type) is not null && sizes.All(char.IsAsciiDigit))
            throw new ExactPhfException($"Unrecognized argument '{sizes}'. {Typos.BracesHint}");
        Problem problem = Problem.Parse(sizes);
        if (HasSizeOptions(parsed))
            throw new ExactPhfException($"Give either '{sizes}' or the sizes as options, not both.");
        return problem;
    }

    public Question ReadQuestion(ParseResult parsed, Goal goal)
    {
        int size = Number(parsed, goal == Goal.FewestRows ? Columns : Rows);
        return Question.Of(goal, size, Number(parsed, Symbols), ReadType(parsed));
    }

    public TimeSpan? ReadTimeLimit(ParseResult parsed) => Duration(parsed, TimeLimit);

    /// <summary>A store to add to, refused now rather than after a long run if it cannot be written.</summary>
    public ResultStore? ReadStore(ParseResult parsed, Terminal terminal)
    {
        ResultStore? store = ReadStoreToQuery(parsed, terminal);
        store?.CheckWritable();
        return store;
    }

    /// <summary>A store that the command only reads.</summary>
    public ResultStore? ReadStoreToQuery(ParseResult parsed, Terminal terminal) =>
        parsed.GetValue(Store) is { } folder ? OpenStore(folder, terminal) : null;

    /// <summary>A store whose warnings go to standard error.</summary>
    public static ResultStore OpenStore(string folder, Terminal terminal) =>
        new(folder, warning => terminal.Note($"warning: {warning}"));

    /// <summary>The threads and the seed, with notes going to standard error.</summary>
    public RunOptions ReadRun(ParseResult parsed, Terminal terminal)
    {
        var defaults = new RunOptions();
        return new RunOptions
        {
            Threads = OptionalNumber(parsed, Threads, 1, RunOptions.MostThreads) ?? defaults.Threads,
            Seed = OptionalNumber(parsed, Seed) ?? defaults.Seed,
            Notes = terminal.Note,
        };
    }

    /// <summary>The path of <c>-o</c>, refused now rather than after a long run if it cannot be written.</summary>
    public string? ReadOutput(ParseResult parsed)
    {
        string? path = parsed.GetValue(Output);
        if (path is null or "-" or "/dev/stdout")
            return null;
        FileFormats.Check(path);
        AtomicFile.Check(path);
        return path;
    }

    private static string Spelling(Option option) => string.Join('/', option.Aliases.Append(option.Name));
}
