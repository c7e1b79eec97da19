using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal sealed class ExportCommand(Terminal terminal, CommonOptions common)
{
    private readonly VariantOptions variants = new(common, terminal);

    private readonly Option<string> format = CommonOptions.Choice<ModelFormat>(
        "--format", "The form. lp and mps hold the set cover, which minimises the rows and needs no -N.");

    private readonly Option<bool> cubes =
        CommonOptions.Flag("--cubes", "Split the cell model by the bases that the lifting search lists, as icnf.");

    public static Command Create(Terminal terminal) => new ExportCommand(terminal, new()).Build();

    private Command Build()
    {
        var command = new Command("export", "Write a model for a solver of your own.")
        {
            common.Sizes, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type,
            format, cubes, common.NoSymmetry, common.Threads, common.Output, common.Json,
        };
        command.SetAction(Run);
        return variants.AddTo(command);
    }

    private int Run(ParseResult parsed)
    {
        string? path = common.ReadOutput(parsed);
        ModelFormat form = ReadFormat(parsed, path);
        bool asJson = parsed.GetValue(common.Json);
        if (asJson && path is null)
            throw new ExactPhfException("With --json the model needs a file: give -o.");

        terminal.WriteText(path, writer => Write(writer, parsed, form));
        terminal.Print(asJson, new JsonObject { ["format"] = form.Name(), ["file"] = path });
        return ExitCode.Yes;
    }

    private ModelFormat ReadFormat(ParseResult parsed, string? path)
    {
        ModelFormat? asked = CommonOptions.Chosen<ModelFormat>(parsed, format) ?? ModelFile.FormatOf(path);
        if (!parsed.GetValue(cubes))
            return asked ?? ModelFormat.Dimacs;
        if (asked is not (null or ModelFormat.Icnf))
            throw new ExactPhfException($"Cubes are written as icnf, not as {asked.Value.Name()}.");
        return ModelFormat.Icnf;
    }

    private void Write(TextWriter writer, ParseResult parsed, ModelFormat form)
    {
        bool breakSymmetry = !parsed.GetValue(common.NoSymmetry);
        RunOptions options = common.ReadRun(parsed, terminal);
        if (form is ModelFormat.Lp or ModelFormat.Mps)
            WriteCover(writer, parsed, form, breakSymmetry);
        else if (form == ModelFormat.Icnf && breakSymmetry)
            ModelFile.WriteCubes(writer, variants.ReadProblem(parsed), options, terminal.Interrupt);
        else
            ModelFile.WriteCells(writer, variants.ReadProblem(parsed), form, breakSymmetry, terminal.Interrupt);
    }

    private void WriteCover(TextWriter writer, ParseResult parsed, ModelFormat form, bool breakSymmetry)
    {
        bool hasRows = parsed.GetValue(common.Sizes) is not null || variants.ReadAlphabets(parsed) is not null;
        if (hasRows)
        {
            ModelFile.WriteCover(writer, variants.ReadProblem(parsed), form, breakSymmetry, terminal.Interrupt);
            return;
        }
        Question question = variants.ReadQuestion(parsed, Goal.FewestRows);
        ModelFile.WriteCover(writer, question, form, breakSymmetry, terminal.Interrupt);
    }
}
