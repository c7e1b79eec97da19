using ExactPhf.Campaigns;
using ExactPhf.Lifting;

namespace ExactPhf.Tests.Compatibility;

/// <summary>
/// Files written by the first release of each format. They are never regenerated: every later release
/// must open them.
/// </summary>
public class StoredFormatTests
{
    private static string Version1(string name) =>
        Repository.PathOf($"tests/ExactPhf.Tests/Compatibility/version1/{name}");

    [Theory]
    [InlineData("lifting.cert", "N(14,3,3) = 7")]
    [InlineData("lrat.cert.gz", "no PHF(3;7,3,3) exists")]
    [InlineData("theorem.cert", "n(4,3,3) = 9")]
    [InlineData("store", "no PHF(5;11,3,3) exists (certificate)")]
    public void Certificates_and_stores_still_check(string name, string claim)
    {
        var outcome = Tool.Run("check", Version1(name));
        Assert.Equal(0, outcome.Code);
        Assert.Contains($"established: {claim}\n", outcome.Out);
    }

    [Theory]
    [InlineData("version1", "certificate")]
    [InlineData("version2", "search")]
    public void A_half_run_campaign_still_finishes(string version, string evidence)
    {
        using var folder = new TempFolder();
        string stored = Repository.PathOf($"tests/ExactPhf.Tests/Compatibility/{version}/campaign");
        Directory.CreateDirectory(folder["shards"]);
        foreach (string path in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            File.Copy(path, folder[Path.GetRelativePath(stored, path)]);
        Assert.Equal("[1]", Tool.Run("campaign merge --json", folder.Root).Json["rerun"]!.ToJsonString());
        Tool.Run("campaign run --shard 1", folder.Root);
        Assert.Equal(evidence, (string)Tool.Run("campaign merge --json", folder.Root).Json["evidence"]!);
    }

    [Fact]
    public void An_interrupted_search_still_resumes()
    {
        Problem problem = Problem.Parse("PHF(8;21,3,3)");
        var context = new LiftingContext(LiftingEngine.PlanFor(problem), vectorBits: 256);
        var checkpoint = new Checkpoint(Version1("unfinished"), problem, Frontier.Of(context, null, default));
        Assert.Equal((1, 19_212L), checkpoint.Read());
    }

    // Shards that were run before and after a change of the tree could miss a class between them.
    // Such a change needs a new version of the plan.
    [Fact]
    public void The_tree_of_classes_keeps_its_shape()
    {
        using var folder = new TempFolder();
        Tool.Run("campaign plan -N 7 -n 16 -m 3 -w 3 --shards 2 --sample 0.1", folder.Root);
        CampaignPlan plan = new CampaignFiles(folder.Root).ReadPlan();
        Assert.Equal("8f5c97597054ad05", (plan with { Version = 1 }).Id);
    }
}
