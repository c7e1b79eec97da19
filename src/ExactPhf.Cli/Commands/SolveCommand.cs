using System.CommandLine;
using ExactPhf.Solvers;

namespace ExactPhf.Cli.Commands;

/// <summary><c>solve</c> and <c>max</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal, Goal goal)
    {
        var common = new CommonOptions();
        var solving = new SolvingOptions(common);
        Option<string> format = FamilyOutput.FormatOption();
        Command command = goal == Goal.FewestRows
            ? new("solve", "Find the least number of rows, a family that attains it, and why none is smaller.")
            : new("max", "Find the most columns that fit on a number of rows.");
        Option size = goal == Goal.FewestRows ? common.Columns : common.Rows;
        Option[] options = [size, common.Symbols, common.Strength, common.Type, common.Certificate, format];
        Array.ForEach(options, command.Add);
        var variants = new VariantOptions(common, terminal);
        variants.AddTo(solving.AddTo(command));

        command.SetAction(parsed =>
        {
            Question question = variants.ReadQuestion(parsed, goal);
            var output = FamilyOutput.From(parsed, common, format, terminal);
            SolveOptions how = solving.Read(parsed, terminal);
            Optimum optimum = LiveStatus.Show(terminal, status =>
                Solver.Solve(question, how with { Status = status }, progress: null, terminal.Interrupt));
            return output.Write(optimum);
        });
        return command;
    }
}
