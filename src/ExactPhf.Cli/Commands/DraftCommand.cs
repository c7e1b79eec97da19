using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class DraftCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var command = new Command(
            "draft", "Write an unchecked certificate that no family exists, for check to try in parts.")
        {
            common.Sizes, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type,
            common.Certificate, common.TimeLimit, common.Threads, common.Json,
        };
        command.SetAction(parsed =>
        {
            var problem = common.ReadProblem(parsed);
            var options = common.ReadRun(parsed, terminal);
            string path = parsed.GetValue(common.Certificate)
                ?? throw new ExactPhfException("Give the file to write with --certificate.");
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            LiveStatus.Show(terminal, status =>
            {
                CertificateFile.Draft(path, problem, options with { Status = status }, deadline.Token);
                return path;
            });
            terminal.Print(
                parsed.GetValue(common.Json),
                new JsonObject { ["certificate"] = path, ["checked"] = false },
                $"'{path}' claims that no {problem} exists. Nothing is established until check accepts it.");
            return ExitCode.Yes;
        });
        return command;
    }
}
