using System.CommandLine;
using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

internal static class CampaignCommand
{
    public static Command Create(Terminal terminal) => new("campaign", "Split one exists question over many machines.")
    {
        Plan(terminal), Run(terminal), Status(terminal), Merge(terminal), Audit(terminal),
    };

    private static Argument<string> Folder() => new("dir") { Description = "The campaign's folder." };

    // How this process was started: by its own executable, or through the dotnet host.
    private static string[] Program()
    {
        string assembly = typeof(CampaignCommand).Assembly.Location;
        return Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
        {
            "exactphf" => [Environment.ProcessPath!],
            "dotnet" => [Environment.ProcessPath!, assembly],
            _ => ["dotnet", assembly],
        };
    }

    private static Command Plan(Terminal terminal)
    {
        var common = new CommonOptions();
        var folder = Folder();
        var shards = CommonOptions.Valued("--shards", "count", "The number of shards.");
        var certify = CommonOptions.Flag("--certify", "Have each shard write and check its part of a certificate.");
        var sampling = CommonOptions.Valued(
            "--sample", "seconds", "The time to spend on the estimate, 5 s by default.");
        var command = new Command(
            "plan", "Split the question into shards, estimate its cost, and write scripts for Slurm and GNU parallel.")
        {
            folder, common.Rows, common.Columns, common.Symbols, common.Strength, common.Type,
            shards, certify, sampling, common.Threads, common.Seed, common.Json,
        };
        command.SetAction(parsed =>
        {
            Problem problem = common.ReadProblem(parsed);
            var cut = new CampaignOptions(CommonOptions.Number(parsed, shards)) { Certify = parsed.GetValue(certify) };
            cut = cut with { Sampling = CommonOptions.Duration(parsed, sampling) ?? cut.Sampling };
            RunOptions options = common.ReadRun(parsed, terminal);
            string path = parsed.GetValue(folder)!;
            Campaign campaign = LiveStatus.Show(terminal, status =>
                Campaign.Plan(path, problem, cut, options with { Status = status }, terminal.Interrupt));
            PrintPlan(campaign, campaign.WriteScripts(Program()), parsed.GetValue(common.Json), terminal);
            return ExitCode.Yes;
        });
        return command;
    }

    private static Command Run(Terminal terminal)
    {
        var common = new CommonOptions();
        var folder = Folder();
        var shard = CommonOptions.Valued("--shard", "index", "The shard, from 0.");
        var command = new Command("run", "Run one shard, from its last checkpoint. Safe to repeat.")
        {
            folder, shard, common.TimeLimit, common.Threads, common.Json,
        };
        command.SetAction(parsed =>
        {
            var campaign = Campaign.Open(parsed.GetValue(folder)!);
            int index = CommonOptions.Number(parsed, shard);
            RunOptions options = common.ReadRun(parsed, terminal);
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            ShardStatus result = LiveStatus.Show(terminal, status =>
                campaign.Run(index, options with { Status = status }, deadline.Token));
            terminal.Print(parsed.GetValue(common.Json), ToJson(result), ToLine(result));
            return result.IsFinished ? ExitCode.Yes : ExitCode.Undecided;
        });
        return command;
    }

    private static Command Status(Terminal terminal)
    {
        var common = new CommonOptions();
        var folder = Folder();
        var command = new Command("status", "Show how far each shard is.") { folder, common.Json };
        command.SetAction(parsed =>
        {
            var campaign = Campaign.Open(parsed.GetValue(folder)!);
            List<ShardStatus> shards = [.. Enumerable.Range(0, campaign.Shards).Select(campaign.Status)];
            int finished = shards.Count(shard => shard.IsFinished);
            double seconds = shards.Sum(shard => shard.Seconds);
            var json = new JsonObject { ["finished"] = finished, ["shards"] = Json.List(shards.Select(ToJson)) };
            string summary =
                $"{campaign.Problem}: {finished} of {shards.Count} shards finished, in {seconds:N0} s so far";
            terminal.Print(parsed.GetValue(common.Json), json, [summary, .. shards.Select(ToLine)]);
            return ExitCode.Yes;
        });
        return command;
    }

    private static Command Merge(Terminal terminal)
    {
        var common = new CommonOptions();
        var folder = Folder();
        var format = FamilyOutput.FormatOption();
        var command = new Command(
            "merge", "Answer as exists does, once every shard is finished; else name those to rerun.")
        {
            folder, common.Certificate, common.Store, format, common.Output, common.Json,
        };
        command.SetAction(parsed =>
        {
            var campaign = Campaign.Open(parsed.GetValue(folder)!);
            var output = FamilyOutput.From(parsed, common, format, terminal);
            ResultStore? store = common.ReadStore(parsed, terminal);
            RunOptions options = common.ReadRun(parsed, terminal);
            CampaignResult result = terminal.Rescue(() =>
                campaign.Merge(store, parsed.GetValue(common.Certificate), options, terminal.Interrupt));
            foreach (CampaignLevel level in result.Levels)
                terminal.Note(ToLine(level));
            return output.Write(campaign.Problem, result.Answer, json =>
            {
                json["rerun"] = Json.Numbers(result.Rerun);
                json["levels"] = Json.List(result.Levels.Select(ToJson));
            });
        });
        return command;
    }

    private static Command Audit(Terminal terminal)
    {
        const int DefaultSamples = 100;
        var common = new CommonOptions();
        var folder = Folder();
        var samples = CommonOptions.Valued("--samples", "count", $"The subtrees to redo, {DefaultSamples} by default.");
        var command = new Command("audit", "Redo a seeded sample of a finished refutation with the verifier's search.")
        {
            folder, samples, common.Seed, common.TimeLimit, common.Threads, common.Json,
        };
        command.SetAction(parsed =>
        {
            var campaign = Campaign.Open(parsed.GetValue(folder)!);
            int count = CommonOptions.OptionalNumber(parsed, samples) ?? DefaultSamples;
            RunOptions options = common.ReadRun(parsed, terminal);
            using var deadline = terminal.Deadline(common.ReadTimeLimit(parsed));
            CampaignAudit audit = LiveStatus.Show(terminal, status =>
                campaign.Audit(count, options with { Status = status }, deadline.Token));
            terminal.Print(
                parsed.GetValue(common.Json),
                new JsonObject { ["rows"] = audit.Rows, ["subtrees"] = audit.Subtrees },
                $"{campaign.Problem}: the verifier's search finds none "
                + $"below {audit.Subtrees:N0} classes on {audit.Rows} rows");
            return ExitCode.Yes;
        });
        return command;
    }

    private static void PrintPlan(
        Campaign campaign, (string Slurm, string Parallel) start, bool asJson, Terminal terminal)
    {
        var json = new JsonObject
        {
            ["plan"] = campaign.Id,
            ["shards"] = campaign.Shards,
            ["bases"] = campaign.Bases,
            ["estimatedSeconds"] = campaign.EstimatedSeconds,
            ["estimateIsFloor"] = campaign.EstimateIsFloor,
        };
        string about = campaign.EstimateIsFloor ? "at least" : "about";
        double seconds = Math.Max(1, campaign.EstimatedSeconds);
        terminal.Print(
            asJson,
            json,
            $"{campaign.Problem}: {campaign.Bases:N0} bases on {campaign.BaseRows} rows, in {campaign.Shards} shards",
            $"Estimated cost of the search: {about} {seconds:N0} s on one core like this one",
            $"On a cluster:   {start.Slurm}",
            $"On one machine: {start.Parallel}");
    }

    private static JsonObject ToJson(CampaignLevel level) => new()
    {
        ["rows"] = level.Rows,
        ["classes"] = level.Classes,
        ["countedTwice"] = level.IsCountedTwice,
    };

    private static JsonObject ToJson(ShardStatus shard) => new()
    {
        ["shard"] = shard.Shard,
        ["finished"] = shard.IsFinished,
        ["done"] = shard.Done,
        ["bases"] = shard.Bases,
        ["seconds"] = shard.Seconds,
        ["found"] = shard.HasFamily,
        ["certified"] = shard.IsCertified,
    };

    private static string ToLine(CampaignLevel level)
    {
        string rows = level.Rows == 1 ? "1 row" : $"{level.Rows} rows";
        string check = level.IsCountedTwice ? ", confirmed by a second count" : "";
        return $"{rows}: {level.Classes:N0} classes{check}";
    }

    private static string ToLine(ShardStatus shard) => $"shard {shard.Shard}: " + shard switch
    {
        { IsDamaged: true } => "damaged, or of another plan",
        { HasFamily: true } => "found a family",
        { IsCertified: true } => "finished, with no family; its part of the certificate is checked",
        { IsFinished: true } => "finished, with no family",
        { Done: 0 } => "not started",
        _ => $"{shard.Done:N0} of {shard.Bases:N0} bases",
    };
}
