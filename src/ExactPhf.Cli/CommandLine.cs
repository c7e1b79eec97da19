using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using ExactPhf.Cli.Commands;

namespace ExactPhf.Cli;

/// <summary>Parses the arguments, runs a command, and turns every failure into one line and an exit code.</summary>
internal static class CommandLine
{
    private const string Description = "Exact answers about perfect and separating hash families, with evidence.";

    // In the order of the help. A run builds only the command that it names.
    private static readonly (string Name, Func<Terminal, Command> Create)[] Commands =
    [
        ("solve", terminal => SolveCommand.Create(terminal, Goal.FewestRows)),
        ("max", terminal => SolveCommand.Create(terminal, Goal.MostColumns)),
        ("exists", ExistsCommand.Create),
        ("table", TableCommand.Create),
        ("known", KnownCommand.Create),
        ("bounds", BoundsCommand.Create),
        ("construct", ConstructCommand.Create),
        ("compare", CompareCommand.Create),
        ("classify", ClassifyCommand.Create),
        ("verify", VerifyCommand.Create),
        ("check", CheckCommand.Create),
        ("draft", DraftCommand.Create),
        ("lookup", LookupCommand.Create),
        ("diff", DiffCommand.Create),
        ("convert", ConvertCommand.Create),
        ("covering-array", CoveringArrayCommand.Create),
        ("export", ExportCommand.Create),
        ("import", ImportCommand.Create),
        ("cover", CoverCommand.Create),
        ("orbit-cover", OrbitCoverCommand.Create),
        ("report", ReportCommand.Create),
        ("campaign", CampaignCommand.Create),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        int code;
        try
        {
            code = Invoke(Parse(args.Length == 0 ? ["--help"] : args, terminal), terminal);
            terminal.Out.Flush();
        }
        catch (Exception failure)
        {
            code = Fail(failure, terminal);
        }
        if (terminal.Failures.Count > 0)
            terminal.ReportFailures(asJson: args.Contains("--json"));

        if (terminal.Interrupt.IsCancellationRequested)
            return ExitCode.Interrupted;
        return terminal.HasLostAWrite ? ExitCode.Error : code;
    }

    private static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root = new Command("exactphf", Description) { new HelpOption(), new VersionOption() };
        int named = Array.FindIndex(Commands, command => command.Name == args[0]);
        foreach (var (_, create) in named < 0 ? Commands : [Commands[named]])
            root.Add(create(terminal));

        // Response files are off: a file name may begin with '@'.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is HelpAction)
            return parsed;
        if (Typos.Complaint(parsed, args) is { } complaint)
            throw new ExactPhfException(complaint);
        TryCertificate(parsed);
        return parsed;
    }

    // Whichever command it is, a certificate that cannot be written is refused before the work.
    private static void TryCertificate(ParseResult parsed)
    {
        foreach (OptionResult given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (given is { Option.Name: CommonOptions.CertificateName, Tokens: [var path] })
                AtomicFile.Check(path.Value, readBack: true);
        }
    }

    private static int Invoke(ParseResult parsed, Terminal terminal) => parsed.Invoke(new InvocationConfiguration
    {
        Output = terminal.Out,
        Error = terminal.Error,
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = null,
    });

    private static int Fail(Exception failure, Terminal terminal)
    {
        if (failure is AggregateException many)
            failure = many.Flatten().InnerExceptions[0];
        terminal.Fail(terminal.Interrupt.IsCancellationRequested ? "Interrupted." : Describe(failure));
        return failure is OperationCanceledException ? ExitCode.Undecided : ExitCode.Error;
    }

    private static string Describe(Exception failure) => failure switch
    {
        OperationCanceledException => "The time limit ran out.",
        ExactPhfException or IOException or UnauthorizedAccessException => failure.Message,
        Verifier.RejectedException => $"The verifier rejects a proof that was just made: {failure.Message}.",
        InvalidDataException => "A gzipped file is damaged.",
        OutOfMemoryException => "Out of memory.",
        _ => $"Internal fault, please report it: {failure.GetType().Name}: {failure.Message}",
    };
}
