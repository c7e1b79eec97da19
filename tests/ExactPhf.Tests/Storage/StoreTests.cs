using ExactPhf.Reports;

namespace ExactPhf.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private const string Table = "table -N 2..6 -m 3 -w 3 --json";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_rerun_reads_its_cells_and_adds_nothing()
    {
        string first = Tool.Run($"{Table} --store", folder.Root).Out;
        var files = Files();
        Assert.Equal(first, Tool.Run($"{Table} --time-limit 0.001 --store", folder.Root).Out);
        Assert.Equal(files, Files());
        Assert.Equal(0, Tool.Run("check", folder.Root).Code);
    }

    [Fact]
    public void Types_of_different_strengths_share_a_table_a_store_and_a_report()
    {
        string list = folder.Write("list.csv", "\uFEFFType;Symbols;Rows\r\n1 1;2;1..2\r\n1 1 1 1 1;5;1..3\r\n");
        var cells = Tool.Run("table --json --instances", list, "--store", folder["store"]).Json["cells"]!.AsArray();
        Assert.Equal([2, 4, 5, 5, 6], cells.Select(cell => (int)cell!["upper"]!));
        string page = Tool.Run("report --no-atlas --store", folder["store"]).Out;
        Assert.Contains("""{"type":"1,1","symbols":[2],""", page);
        Assert.Contains("""{"type":"1,1,1,1,1","symbols":[5],""", page);
    }

    [Fact]
    public void Certificates_are_kept_and_checked_and_a_lost_one_weakens_its_fact()
    {
        Assert.Contains("\"evidence\":\"certificate\"", Tool.Run($"{Table} --certify 100 --store", folder.Root).Out);
        var whole = Tool.Run("check --json", folder.Root);
        Assert.Contains("no PHF(6;14,3,3) exists (certificate)", whole.Out);
        Assert.Empty(whole.Json["uncertified"]!.AsArray());

        File.WriteAllText(Paths("6x14-*.cert.gz").Single(), "lost");
        var weakened = Tool.Run("exists -N 6 -n 14 -m 3 -w 3 --json --store", folder.Root);
        Assert.Equal("search", (string)weakened.Json["evidence"]!);
        Assert.Contains("missing or damaged", weakened.Error);
        Assert.Equal(1, Tool.Run("check", folder.Root).Code);
    }

    [Theory]
    [InlineData("6x13-family.fact", "row: ", "row: 0", false)]
    [InlineData("6x13-family.fact", "columns: 13", "columns: 14", true)]
    [InlineData("6x13-family.fact", "type: 1,1,1", "type: 1,1,2", true)]
    [InlineData("6x14-none-search.fact", "columns: 14", "columns: 12", false)]
    [InlineData("6x14-none-search.fact", "evidence: search", "evidence: certificate", true)]
    [InlineData("4x10-none-theorem.fact", "columns: 10", "columns: 9", true)]
    [InlineData("4x10-none-theorem.fact", "exactphf-fact: 1", "exactphf-fact: 99", true)]
    public void A_damaged_file_is_named_passed_over_and_left_alone(
        string name, string before, string after, bool withChecksum)
    {
        string expected = Tool.Run($"{Table} --store", folder.Root).Out;
        string path = folder[$"phf-3/m3/{name}"];
        string damaged = File.ReadAllText(path).Replace(before, after);
        if (withChecksum)
        {
            string body = damaged[..damaged.IndexOf("sha256:", StringComparison.Ordinal)];
            damaged = $"{body}sha256: {Digest.Of(body)}\n";
        }
        File.WriteAllText(path, damaged);

        var rerun = Tool.Run($"{Table} --store", folder.Root);
        Assert.Equal(expected, rerun.Out);
        Assert.Contains(name, rerun.Error);
        Assert.Equal(damaged, File.ReadAllText(path));
        Assert.Equal(1, Tool.Run("check", folder.Root).Code);
    }

    [Fact]
    public void Facts_that_contradict_each_other_are_a_loud_error()
    {
        new ResultStore(folder["false"])
            .Add(new Refutation(new Problem(6, 12, 3, FamilyType.Perfect(3)), Evidence.Solver, "z3", "planted"));
        Tool.Run($"{Table} --store", folder["true"]);
        File.Copy(folder["false/phf-3/m3/6x12-none-solver.fact"], folder["true/phf-3/m3/6x12-none-solver.fact"]);
        Tool.Run($"{Table} --store", folder["true"]).AssertRefused("Contradiction");
        Assert.Equal(1, Tool.Run("check", folder["true"]).Code);
    }

    [Fact]
    public void A_family_of_the_user_is_added_and_used()
    {
        Tool.Run("construct -n 81 -m 3 -w 3 --method code -o", folder["mine.csv"]);
        Assert.Equal(0, Tool.Run("verify -w 3", folder["mine.csv"], "--store", folder["store"]).Code);
        const string Narrower = "exists -N 14 -n 80 -m 3 -w 3 --json";
        Assert.Equal("user", (string)Tool.Run(Narrower, "--store", folder["store"]).Json["foundBy"]!);
        Assert.Equal("user", (string)Tool.Run(Narrower, "--start", folder["mine.csv"]).Json["foundBy"]!);
    }

    [Fact]
    public void A_table_that_is_killed_twenty_times_loses_nothing()
    {
        const string Longer = "table -N 2..5 -m 3..4 --type 1,1,2 --json";
        var random = new Random(14);
        Dictionary<string, string> before = [];
        for (int kill = 0; kill < 20; kill++)
        {
            // Two at a time, to share the store as well. They die soon after something new appears,
            // while there is more to write.
            var runs = Enumerable.Range(0, 1 + kill % 2)
                .Select(_ => External.Start("dotnet", [Tool.Dll, .. Longer.Split(' '), "--store", folder.Root]))
                    .ToList();
            SpinWait.SpinUntil(() => runs[0].HasExited || Paths("*").Length > before.Count, random.Next(200, 1500));
            Thread.Sleep(random.Next(10));
            runs.ForEach(run => run.Kill());
            runs.ForEach(run => run.WaitForExit());
            runs.ForEach(run => run.Dispose());
            Assert.Subset(Files().Keys.ToHashSet(), before.Keys.ToHashSet());
            new ResultStore(folder.Root, Assert.Fail).Load(null, default);
            before = Files();
        }
        Assert.Equal(Tool.Run(Longer).Out, Tool.Run($"{Longer} --store", folder.Root).Out);
    }

    [Fact]
    public void Text_from_files_stays_text_in_tables()
    {
        const string Hostile = "=<script>alert(1)</script>|*";
        var store = new ResultStore(folder["store"]);
        store.Add(Family.Verify(new HashArray([[0, 1, 2]]), 3, FamilyType.Perfect(3), Hostile));
        store.Add(new Refutation(new Problem(5, 11, 3, FamilyType.Perfect(3)), Evidence.Search, Hostile, Hostile));
        string csv = $"type,symbols,rows,columns_at_least,columns_at_most,source\n1 1 1,3,1,3,3,{Hostile}\n";

        using var text = new StringWriter();
        List<Optimum> cells = [store.Known.Bracket(Question.MostColumns(1, 3, FamilyType.Perfect(3)))];
        TableWriter.Write(text, cells, TableFormat.Csv, PublishedValues.Parse(csv));
        TableWriter.Write(text, cells, TableFormat.Markdown, PublishedValues.Parse(csv));
        Assert.Contains($"\"'{Hostile}\"", text.ToString());
        Assert.Contains(@"=\<script\>alert(1)\</script\>\|\*", text.ToString());
    }

    private Dictionary<string, string> Files() => Paths("*.fact").ToDictionary(path => path, File.ReadAllText);

    private string[] Paths(string pattern) => Directory.GetFiles(folder.Root, pattern, SearchOption.AllDirectories);
}
