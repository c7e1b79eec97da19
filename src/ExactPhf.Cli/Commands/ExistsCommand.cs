using System.CommandLine;
using ExactPhf.Solvers;

namespace ExactPhf.Cli.Commands;

internal static class ExistsCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var solving = new SolvingOptions(common);
        Option<string> format = FamilyOutput.FormatOption();
        var command = new Command("exists", "Decide whether a family of these sizes exists.")
        {
            common.Sizes, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type,
            common.Certificate, format,
        };
        var variants = new VariantOptions(common, terminal);
        variants.AddTo(solving.AddTo(command));

        command.SetAction(parsed =>
        {
            Problem problem = variants.ReadProblem(parsed);
            var output = FamilyOutput.From(parsed, common, format, terminal);
            SolveOptions how = solving.Read(parsed, terminal);
            Answer answer = LiveStatus.Show(terminal, status =>
                Solver.Exists(problem, how with { Status = status }, terminal.Interrupt));
            return output.Write(problem, answer);
        });
        return command;
    }
}
