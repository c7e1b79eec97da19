using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal sealed class CheckCommand(Terminal terminal)
{
    private readonly CommonOptions common = new();

    private readonly Argument<string> path = new("path") { Description = "A certificate, or the folder of a store." };

    private readonly Option<string> extract = CommonOptions.Valued(
        "--extract", "dir", "Also write an LRAT certificate as formula.cnf and proof.lrat, for other checkers.");

    private readonly Option<string> progress = CommonOptions.Valued(
        "--progress", "dir", "Record the subtrees walked in this folder, and skip those recorded there.");

    private readonly Option<string> part = CommonOptions.Valued(
        "--part", "I/K", "Walk only part I, from 0, of K parts. Needs --progress.");

    private readonly Option<bool> includeLong = CommonOptions.Flag(
        "--long", "In a store, also run the long checks: those of walk certificates.");

    private readonly Option<string> keepIn = CommonOptions.Valued(
        "--store", "dir", "Keep what a valid certificate proves in this store.");

    public static Command Create(Terminal terminal) => new CheckCommand(terminal).Build();

    private Command Build()
    {
        var command = new Command(
            "check", "Re-check a certificate or a whole store with the verifier alone, and print what it establishes.")
        {
            path, extract, progress, part, includeLong, keepIn, common.TimeLimit, common.Threads, common.Json,
        };
        command.SetAction(parsed =>
        {
            string target = parsed.GetValue(path)!;
            var options = common.ReadRun(parsed, terminal);
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            return Directory.Exists(target)
                ? CheckStore(parsed, target, options, deadline.Token)
                : CheckFile(parsed, target, options, deadline.Token);
        });
        return command;
    }

    private int CheckFile(ParseResult parsed, string file, RunOptions options, CancellationToken token)
    {
        string? folder = parsed.GetValue(progress);
        var check = terminal.Rescue(() =>
            LiveStatus.Show(terminal, status => Examine(parsed, file, options with { Status = status }, token)));
        if (check.Fault is null && parsed.GetValue(extract) is { } destination)
            Extract(file, destination, token);

        string[] faults = check.Fault is null ? [] : [check.Fault];
        var json = Summary(check.Established, [], faults);
        if (check.Unfinished.Count > 0)
            json["valid"] = null;
        if (folder is not null)
            AddProgress(json, check);
        terminal.Print(
            parsed.GetValue(common.Json),
            json,
            [
                .. Labelled("established", check.Established),
                .. Labelled("recorded", check.Recorded),
                .. Labelled("unfinished", check.Unfinished),
                .. Labelled("rejected", faults),
                Verdict(check),
            ]);
        return check.Fault is null ? ExitCode.Yes : ExitCode.No;
    }

    private CertificateCheck Examine(ParseResult parsed, string file, RunOptions options, CancellationToken token)
    {
        string? records = parsed.GetValue(progress);
        var (number, parts) = ReadPart(parsed);
        if (parsed.GetValue(keepIn) is { } folder)
        {
            if (parts > 1)
                throw new ExactPhfException("--store is for the run that sums up the parts. Leave out --part.");
            return CommonOptions.OpenStore(folder, terminal).AddCertificate(file, records, options, token);
        }
        return records is null
            ? CertificateFile.Check(file, options, token)
            : CertificateFile.CheckPart(file, records, number, parts, options, token);
    }

    private static void Extract(string file, string destination, CancellationToken token)
    {
        // The file has just passed as a certificate, so only a pipe can now be none.
        if (!FamilyCertificate.Is(file))
            throw new ExactPhfException($"--extract reads '{file}' again, so it cannot be a pipe.");
        LratFiles.Extract(file, destination, token);
    }

    private int CheckStore(ParseResult parsed, string folder, RunOptions options, CancellationToken token)
    {
        foreach (var option in new[] { extract, progress, part, keepIn })
        {
            if (parsed.GetValue(option) is not null)
                throw new ExactPhfException($"{option.Name} takes one certificate, not a store.");
        }
        var store = new ResultStore(folder);
        var check = LiveStatus.Show(
            terminal, status => store.Check(parsed.GetValue(includeLong), options with { Status = status }, token));

        var json = Summary(check.Established, check.Uncertified, check.Faults);
        json["passedOver"] = Json.Strings(check.PassedOver);
        terminal.Print(
            parsed.GetValue(common.Json),
            json,
            [
                .. Labelled("established", check.Established),
                .. Labelled("uncertified", check.Uncertified),
                .. Labelled("passed over", check.PassedOver),
                .. Labelled("rejected", check.Faults),
                check.PassedOver.Count > 0 ? "The checks passed over are long; --long runs them." : null,
                check.Faults.Count == 0 ? "valid" : "invalid",
            ]);
        return check.Faults.Count == 0 ? ExitCode.Yes : ExitCode.No;
    }

    private (int Number, int Parts) ReadPart(ParseResult parsed)
    {
        if (parsed.GetValue(part) is not { } text)
            return (0, 1);
        if (parsed.GetValue(progress) is null)
            throw new ExactPhfException("--part needs --progress, the folder where the parts keep their records.");
        if (text.Split('/') is not [var number, var count])
            throw new ExactPhfException($"--part takes a part and the number of parts, as in 0/8, not '{text}'.");
        int parts = Notation.ParseNumber(count, "The K of --part I/K", 1, int.MaxValue);
        return (Notation.ParseNumber(number, "The I of --part I/K", 0, parts - 1), parts);
    }

    private static JsonObject Summary(
        IReadOnlyList<string> established, IReadOnlyList<string> uncertified, IReadOnlyList<string> faults) => new()
        {
            ["valid"] = faults.Count == 0,
            ["claims"] = Json.Strings(established),
            ["uncertified"] = Json.Strings(uncertified),
            ["faults"] = Json.Strings(faults),
        };

    private static void AddProgress(JsonObject json, CertificateCheck check)
    {
        json["recorded"] = Json.Strings(check.Recorded);
        json["unfinished"] = Json.Strings(check.Unfinished);
        json["subtrees"] = check.Subtrees;
        json["walked"] = check.SubtreesWalked;
        json["left"] = check.SubtreesLeft;
    }

    private static string Verdict(CertificateCheck check)
    {
        if (check.Fault is not null)
            return "invalid";
        string walked = $"this run walked {check.SubtreesWalked:N0} of {check.Subtrees:N0} subtrees";
        if (!check.IsValid)
            return $"no verdict yet: {walked}, and {check.SubtreesLeft:N0} are left";
        return check.Recorded.Count > 0 ? $"valid if the records are true: {walked}" : "valid";
    }

    private static IEnumerable<string> Labelled(string label, IEnumerable<string> lines) =>
        lines.Select(line => $"{label}: {line}");
}
