using System.Text.RegularExpressions;
using ExactPhf.Campaigns;

namespace ExactPhf.Tests.Storage;

public sealed class CampaignTests : IDisposable
{
    private const string Refutable = "-N 7 -n 17 -m 3 -w 3";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Refutable, "", 1, "search")]
    [InlineData(Refutable, "--certify", 1, "certificate")]
    [InlineData("-N 8 -n 11 -m 2 --type 1,2", "--certify", 1, "certificate")]
    [InlineData("-N 1 -n 4 -m 3 -w 3", "--certify", 1, "certificate")]
    [InlineData("-N 6 -n 13 -m 3 -w 3", "", 0, null)]
    [InlineData("-N 6 -n 13 -m 3 -w 3", "--certify", 0, null)]
    [InlineData("-N 3 -n 4 -m 3 -w 3", "", 0, null)] // a base below the quota has a lift
    [InlineData("-N 3 -n 4 -m 3 -w 3", "--certify", 0, null)]
    public void Merge_answers_as_exists_does_and_only_when_every_shard_is_there(
        string sizes, string flags, int code, string? evidence)
    {
        Plan($"{sizes} {flags}", "c");
        Run("c", 0, 2, 2);
        var early = Tool.Run("campaign merge --json", folder["c"]);
        Assert.Equal((3, "unknown"), (early.Code, (string)early.Json["status"]!));
        Assert.Equal("[1]", early.Json["rerun"]!.ToJsonString());

        Run("c", 1);
        var merged = Tool.Run(
            "campaign merge --json", folder["c"], "--certificate", folder["proof"], "--store", folder["store"]);
        Assert.Equal((code, evidence), (merged.Code, (string?)merged.Json["evidence"]));
        Assert.Equal(evidence == "search" ? 2 : 0, Tool.Run("check", folder["proof"]).Code);
        Assert.Equal(0, Tool.Run("check", folder["store"]).Code);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("--certify", false)]
    public void The_search_that_a_plan_estimates_has_a_quota_only_without_certificates(string flags, bool hasQuota)
    {
        Plan($"-N 6 -n 14 -m 3 -w 3 {flags}", "c");
        CampaignPlan plan = new CampaignFiles(folder["c"]).ReadPlan();
        Assert.Equal(hasQuota, plan.NewShardContext(new SearchSettings().VectorBits).Unevenness is not null);
    }

    [Fact]
    public void A_shard_that_is_foreign_misplaced_or_damaged_is_named()
    {
        Plan($"{Refutable} --certify", "c");
        Plan("-N 6 -n 14 -m 3 -w 3", "other");
        Run("other", 0);
        Action[] damages =
        [
            () => File.Copy(folder["other/shards/0.json"], folder["c/shards/0.json"], overwrite: true),
            () => File.Copy(folder["c/shards/1.json"], folder["c/shards/0.json"], overwrite: true),
            () => File.WriteAllText(folder["c/shards/0.json"], File.ReadAllText(folder["c/shards/0.json"])[..40]),
            () => File.WriteAllText(
                folder["c/shards/0.json"],
                File.ReadAllText(folder["c/shards/0.json"]).Replace("\"done\": 32", "\"done\": 31")),
            () => File.WriteAllText(folder["c/shards/0.part.txt.gz"], "part 0"),
        ];
        Assert.All(damages, damage =>
        {
            Run("c", 0, 1, 2);
            Assert.Equal(1, Tool.Run("campaign merge", folder["c"]).Code);
            damage();
            Assert.Equal("[0]", Tool.Run("campaign merge --json", folder["c"]).Json["rerun"]!.ToJsonString());
        });
        File.Copy(folder["other/bases.txt.gz"], folder["c/bases.txt.gz"], overwrite: true);
        Tool.Run("campaign run --shard 0", folder["c"]).AssertRefused("does not belong");
        Tool.Run("campaign run --shard 3", folder["c"]).AssertRefused("at most 2");
        Tool.Run($"campaign plan {Refutable} --shards 4", folder["c"]).AssertRefused("another campaign");
    }

    [Theory]
    [InlineData("fromLifts")]
    [InlineData("classes")]
    public void Merge_fails_where_the_two_counts_of_a_level_differ(string field)
    {
        Plan("-N 8 -n 10 -m 4 -w 4", "c");
        Run("c", 0, 1, 2);
        var merged = Tool.Run("campaign merge --json", folder["c"]);
        Assert.Equal(1, merged.Code);
        Assert.All(merged.Json["levels"]!.AsArray(), level => Assert.True((bool)level!["countedTwice"]!));

        string record = File.ReadAllText(folder["c/plan.json"]);
        File.WriteAllText(folder["c/plan.json"], Regex.Replace(record, $"(\"{field}\": \"?[1-9])", "${1}0"));
        Tool.Run("campaign merge", folder["c"]).AssertRefused("double count");
    }

    [Fact]
    public void An_audit_passes_a_true_refutation_and_catches_a_false_one()
    {
        Plan(Refutable, "true");
        Tool.Run("campaign audit", folder["true"]).AssertRefused("finished refutation");
        Run("true", 0, 1, 2);
        Outcome audit = Tool.Run("campaign audit --samples 20 --seed 5 --json", folder["true"]);
        Assert.Equal(20, (int)audit.Json["subtrees"]!);
        Assert.True(File.Exists(folder["true/audit-5.json"]));

        // Records that say that nothing was found, where a family exists.
        Plan("-N 6 -n 13 -m 3 -w 3", "false");
        var files = new CampaignFiles(folder["false"]);
        CampaignPlan plan = files.ReadPlan();
        for (int shard = 0; shard < plan.Shards; shard++)
        {
            var classes = new long[plan.Rows];
            classes[plan.BaseRows] = plan.BasesOf(shard);
            CampaignFiles.Write(
                files.State(shard), new ShardState(plan.Id, shard, plan.BasesOf(shard), classes, 1, true, null, null));
        }
        Tool.Run("campaign audit", folder["false"]).AssertRefused("the plain search finds");
    }

    [Fact]
    public void A_lost_list_of_bases_is_made_again()
    {
        string id = Plan(Refutable, "c");
        File.Delete(folder["c/bases.txt.gz"]);
        Tool.Run("campaign run --shard 0", folder["c"]).AssertRefused("lists it again");
        Assert.Equal(id, Plan(Refutable, "c"));
        Run("c", 0);
    }

    [NeedsProgramFact("sh")]
    public void More_shards_than_Slurm_has_indices_share_its_tasks()
    {
        var campaign = Campaign.Plan(folder["c"], Problem.Parse("PHF(5;11,3,3)"), new(Shards: 2500));
        campaign.WriteScripts("sh", "-c", "echo $5", "sh");
        Assert.Contains("--array=0-1000\n", File.ReadAllText(folder["c/slurm.sh"]));
        Assert.Equal("7\n1008\n2009\n", External.Run("env", ["SLURM_ARRAY_TASK_ID=7", "sh", folder["c/slurm.sh"]]).Out);
        Assert.Equal("499\n1500\n", External.Run("env", ["SLURM_ARRAY_TASK_ID=499", "sh", folder["c/slurm.sh"]]).Out);
    }

    [Fact]
    public void A_certificate_that_lacks_a_part_is_rejected()
    {
        Plan($"{Refutable} --certify", "c");
        Run("c", 0, 1, 2);
        Tool.Run("campaign merge", folder["c"], "--certificate", folder["proof"]);
        string proof = File.ReadAllText(folder["proof"]);
        string cut = proof[..proof.IndexOf("part 2", StringComparison.Ordinal)] + "qed\nend\n";
        foreach (string text in (string[])[cut, cut.Replace("split 3", "split 2")])
            Assert.Equal(1, Tool.Run("check", folder.Write("cut", text)).Code);
    }

    [Fact]
    public void The_shards_do_not_depend_on_threads() =>
        Assert.Equal(Plan($"{Refutable} --threads 1", "one"), Plan($"{Refutable} --threads 3 --seed 9", "three"));

    [NeedsProgramFact("kill")]
    public void A_shard_goes_on_from_its_checkpoint_after_a_signal()
    {
        Tool.Run("campaign plan -N 9 -n 9 -m 5 -w 5 --shards 1 --sample 0.1", folder["c"]);
        long Done() => (long)Tool.Run("campaign status --json", folder["c"]).Json["shards"]![0]!["done"]!;
        foreach (string signal in (string[])["-TERM", "-KILL"])
        {
            long before = Done();
            using var run = External.Start(
                "dotnet", Tool.Dll, "campaign", "run", folder["c"], "--shard", "0", "--threads", "1");
            SpinWait.SpinUntil(() => Done() > before || run.HasExited);
            External.Run("kill", [signal, $"{run.Id}"]);
            run.WaitForExit();
            Assert.True(Done() > before || run.ExitCode == 0);
        }
        Run("c", 0);
        Assert.Equal(1, Tool.Run("campaign merge", folder["c"]).Code);
    }

    [NeedsProgramFact("sh")]
    public void A_path_stays_text_in_the_scripts()
    {
        const string Hostile = "it's $(touch pwned) `x` %A;";
        Plan(Refutable, Hostile);
        Assert.Equal(0, External.Run("sh", [folder[$"{Hostile}/commands.txt"]]).Code);
        Assert.Equal(0, External.Run("env", ["SLURM_ARRAY_TASK_ID=1", "sh", folder[$"{Hostile}/slurm.sh"]]).Code);
        Assert.Equal(1, Tool.Run("campaign merge", folder[Hostile]).Code);
        Assert.False(File.Exists("pwned"));
        Tool.Run($"campaign plan {Refutable} --shards 3", folder["two\nlines"]).AssertRefused("line break");
    }

    private string Plan(string sizes, string name) =>
        (string)Tool.Run($"campaign plan {sizes} --shards 3 --sample 0.1 --json", folder[name]).Json["plan"]!;

    private void Run(string name, params int[] shards) =>
        Assert.All(shards, shard => Assert.Equal(0, Tool.Run($"campaign run --shard {shard}", folder[name]).Code));
}
