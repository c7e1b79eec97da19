using System.CommandLine;
using System.Text.Json.Nodes;
using ExactPhf.Formats;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var common = new CommonOptions();
        var path = new Argument<string>("path") { Description = "A certificate, or the folder of a store." };
        var extract = new Option<string>(
            "--extract")
        { Description = "Also write an LRAT certificate as formula.cnf and proof.lrat, for other checkers.", HelpName = "dir" };
        var command = new Command("check", "Re-check a certificate or a whole store with the verifier alone, and print what it establishes.")
        {
            path, extract, common.TimeLimit, common.Threads, common.Json,
        };
        command.SetAction(parsed =>
        {
            var (target, settings) = (parsed.GetValue(path)!, common.ReadSettings(parsed));
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            if (Directory.Exists(target) && parsed.GetValue(extract) is not null)
                throw new ExactPhfException("--extract takes one certificate, not a store.");
            var (claims, uncertified, faults) = LiveStatus.Show(terminal, status => Directory.Exists(target)
                ? CheckStore(target, settings with { Report = status }, deadline.Token)
                : CheckFile(target, settings with { Report = status }, deadline.Token));
            if (faults.Count == 0 && parsed.GetValue(extract) is { } folder)
                LratProof.Extract(target, folder, deadline.Token);
            terminal.Print(
                parsed.GetValue(common.Json),
                new JsonObject
                {
                    ["valid"] = faults.Count == 0,
                    ["claims"] = Json.Strings(claims),
                    ["uncertified"] = Json.Strings(uncertified),
                    ["faults"] = Json.Strings(faults)
                },
                [
                    .. claims.Select(claim => $"established: {claim}"), .. uncertified.Select(claim => $"uncertified: {claim}"),
                    .. faults.Select(fault => $"rejected: {fault}"),
                    faults.Count == 0 ? "valid" : "invalid",
                ]);
            return faults.Count == 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static (List<string>, List<string>, List<string>) CheckFile(string path, SearchSettings settings, CancellationToken token)
    {
        InputText.RequireFile(path);
        try
        {
            return ([.. Certificate.Check(path, settings.Threads, settings.Report, token)], [], []);
        }
        catch (RejectedException rejection)
        {
            return ([], [], [rejection.Message]);
        }
    }

    // A search's or a solver's word is listed apart: the verifier has not established it.
    private static (List<string>, List<string>, List<string>) CheckStore(string folder, SearchSettings settings, CancellationToken token)
    {
        var check = new ResultStore(folder).Check(true, new RunOptions { Threads = settings.Threads, Status = settings.Report }, token);
        return ([.. check.Established], [.. check.Uncertified], [.. check.Faults]);
    }
}
