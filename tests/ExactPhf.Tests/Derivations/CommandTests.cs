using System.Text.Json.Nodes;

namespace ExactPhf.Tests.Derivations;

public sealed class CommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_billion_keys_are_constructed_checked_and_looked_up()
    {
        string path = folder["large.cert"];
        var built = Tool.Run("construct -n 1000000000 -m 16 -w 5 -N 100000 --no-array --json --certificate", path).Json;
        Assert.Null(built["family"]);
        var last = built["derivation"]!.AsArray()[^1]!;
        Assert.Equal(1_000_000_000, (int)last["columns"]!);
        Assert.Contains($"established: PHF({built["rows"]};1000000000,16,5) exists", Tool.Run("check", path).Out);

        var family = FamilyCertificate.Read(path);
        Assert.Equal(5, family.Lookup(0, 1, 2, 499_999_999, 999_999_999)!.Value.Slots.Distinct().Count());
    }

    [Fact]
    public void A_time_limit_that_is_too_short_still_gives_a_family()
    {
        var outcome = Tool.Run("construct -n 361 -m 19 -w 6 --no-atlas --time-limit 0.001 --json");
        Assert.Equal(16, outcome.Json["family"]!.AsArray().Count);
        Assert.Equal("code", (string)outcome.Json["method"]!);
    }

    [Fact]
    public void The_atlas_is_named_where_it_is_the_source()
    {
        Assert.Equal("atlas", (string)Tool.Run("construct -n 20 -m 3 -w 3 -N 8 --json").Json["method"]!);
        Assert.NotEqual("atlas", (string)Tool.Run("construct -n 13 -m 3 -w 3 -N 6 --no-atlas --json").Json["method"]!);
        Assert.Contains("from the atlas", Tool.Run("known -n 14 -m 3 -w 3").Out);
    }

    [Theory]
    [InlineData("-n 14 -m 3 -w 3", 0, "optimal", 7)]
    [InlineData("-N 7 -m 3 -w 3", 0, "optimal", 16)]
    [InlineData("-n 5 -m 2 -w 3", 1, "impossible", null)]
    [InlineData("-n 4000 -m 16 -w 3", 3, "open", 7)]
    [InlineData("-n 4000 -m 2 --type 3,3", 3, "open", null)]
    public void Known_exits_as_solve_does_and_shows_the_published_value(
        string sizes, int code, string status, int? published)
    {
        var outcome = Tool.Run($"known {sizes} --json");
        Assert.Equal(code, outcome.Code);
        Assert.Equal(status, (string)outcome.Json["status"]!);
        Assert.Equal(published, (int?)outcome.Json["published"]);
        if (outcome.Json["derivation"] is JsonArray nodes && sizes.StartsWith("-n", StringComparison.Ordinal))
            Assert.Equal((int)outcome.Json["upper"]!, (int)nodes[^1]!["rows"]!);
    }

    [Theory]
    [InlineData("known -m 3 -w 3", "either -n")]
    [InlineData("known -n 9 -N 4 -m 3 -w 3", "either -n")]
    [InlineData("construct -n 9 -m 3 -w 3 --no-array --format csv", "--no-array")]
    [InlineData("construct -n 1000000000 -m 1000 -w 3 --method code --format csv", "limit of 50,000,000 cells")]
    [InlineData("construct -n 1000000000 -m 2 --type 16,16", "limit of 1,000,000,000 rows")]
    public void Bad_requests_are_refused(string words, string cause) => Tool.Run(words).AssertRefused(cause);
}
