using System.CommandLine;

namespace ExactPhf.Cli.Commands;

internal sealed class ImportCommand(Terminal terminal, CommonOptions common)
{
    private const string Description =
        "Read an outside SAT solver's answer to an exported model: a family, or an LRAT proof. Exits as exists does.";

    private readonly VariantOptions variants = new(common, terminal);
    private readonly Option<string> format = FamilyOutput.FormatOption();

    private readonly Argument<string> file = new("file")
    {
        Description = "What the solver printed, or - for standard input; with --lrat, its proof.",
    };

    private readonly Option<bool> lrat =
        CommonOptions.Flag("--lrat", "The file is an LRAT proof of the exported formula, in text or binary.");

    public static Command Create(Terminal terminal) => new ImportCommand(terminal, new()).Build();

    private Command Build()
    {
        var command = new Command("import", Description)
        {
            file, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type, lrat,
            common.NoSymmetry, common.Certificate, common.Store, format, common.Output, common.Json,
        };
        command.SetAction(Run);
        return variants.AddTo(command);
    }

    private int Run(ParseResult parsed)
    {
        Problem problem = variants.ReadProblem(parsed);
        var output = FamilyOutput.From(parsed, common, format, terminal);
        var import = new ImportOptions
        {
            BreakSymmetry = !parsed.GetValue(common.NoSymmetry),
            Store = common.ReadStore(parsed, terminal),
            CertificatePath = parsed.GetValue(common.Certificate),
        };

        string source = parsed.GetValue(file)!;
        using Stream? opened = source == "-" ? null : Open(source);
        Stream stream = opened ?? terminal.In;
        Answer answer = LiveStatus.Show(terminal, status =>
        {
            var options = new RunOptions { Status = status, Notes = terminal.Note };
            return parsed.GetValue(lrat)
                ? SolverOutput.ReadProof(stream, problem, import, options, terminal.Interrupt)
                : SolverOutput.ReadAnswer(stream, problem, import, options, terminal.Interrupt);
        });
        return output.Write(problem, answer);
    }

    private static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new ExactPhfException($"'{path}' is a folder, not a file.");
        return File.Exists(path) ? File.OpenRead(path) : throw new ExactPhfException($"There is no file '{path}'.");
    }
}
