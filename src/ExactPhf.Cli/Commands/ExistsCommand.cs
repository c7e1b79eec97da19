using System.CommandLine;
using ExactPhf.Solvers;

namespace ExactPhf.Cli.Commands;

internal static class ExistsCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var (solving, format) = (new SolvingOptions(common), FamilyOutput.FormatOption());
        var command = solving.AddTo(new("exists", "Decide whether a family of these sizes exists.")
        {
            common.Sizes, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type, common.Certificate, format,
        });
        command.SetAction(parsed =>
        {
            var problem = common.ReadProblem(parsed);
            var (output, options) = (FamilyOutput.From(parsed, common, format, terminal), solving.Read(parsed, terminal));
            return output.Write(problem,
                LiveStatus.Show(terminal, status => Solver.Exists(problem, options with { Status = status }, terminal.Interrupt)));
        });
        return command;
    }
}
