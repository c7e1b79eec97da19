using ExactPhf.Solvers;

namespace ExactPhf.Tests.Storage;

/// <summary>What a store says about the grounds of its facts.</summary>
public sealed class StoredEvidenceTests : IDisposable
{
    private static readonly FamilyType Three = FamilyType.Perfect(3);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_certificate_that_was_only_matched_to_its_hash_is_not_called_accepted()
    {
        const string Ask = "exists PHF(5;11,3,3) --store";
        Assert.Contains("accepted by the verifier", Tool.Run(Ask, folder["store"], "--certificate", folder["a"]).Out);

        string again = Tool.Run(Ask, folder["store"]).Out;
        Assert.Contains("matched to its hash", again);
        Assert.DoesNotContain("accepted", again);
        Assert.False((bool)Tool.Run(Ask, folder["store"], "--json").Json["certificateChecked"]!);
        Outcome remade = Tool.Run(Ask, folder["store"], "--json", "--certificate", folder["b"]);
        Assert.True((bool)remade.Json["certificateChecked"]!);
    }

    [Fact]
    public void A_confirmation_is_kept_beside_a_fact_that_release_1_can_read()
    {
        var problem = new Problem(3, 7, 3, Three);
        var options = new SolveOptions { Threads = 1, Engine = Engine.Lift, Store = new ResultStore(folder.Root) };
        string? second = Solver.Exists(problem, options with { CrossCheck = true }).Refutation!.ConfirmedBy;

        Assert.NotNull(second);
        Assert.Equal(second, new ResultStore(folder.Root).Query(problem).Refutation!.ConfirmedBy);
        Assert.Equal(["exactphf-fact: 1", "exactphf-fact: 2"],
            Facts().Select(path => File.ReadLines(path).First()).Order());
    }

    [Fact]
    public void A_deduced_refutation_is_stored_with_the_search_that_it_rests_on()
    {
        var store = new ResultStore(folder.Root);
        Answer answer = new Inquiry(new SolveOptions { Store = store }).Exists(new Problem(17, 932, 3, Three));
        Problem searched = answer.Refutation!.Premise!.Problem;
        Assert.Equal("lift", new ResultStore(folder.Root).Query(searched).Refutation!.Source);
    }

    [Fact]
    public void A_later_cell_narrows_an_earlier_one_in_the_result_and_in_the_store()
    {
        ListedQuestion[] cells =
        [
            new(Question.MostColumns(11, 3, Three), TimeSpan.FromTicks(1)),
            new(Question.MostColumns(7, 3, Three), TimeSpan.FromMinutes(5)),
        ];
        Optimum first = new Inquiry(new SolveOptions { Store = new ResultStore(folder.Root) }).Table(cells)[0];
        Assert.Equal(81, first.Upper);
        Assert.Equal(81, new ResultStore(folder.Root).Query(first.Question).Upper);
    }

    [Fact]
    public void A_table_lists_the_store_once()
    {
        var warnings = new List<string>();
        var store = new ResultStore(folder.Root, warnings.Add);
        void PlantDamage(string status)
        {
            if (status.StartsWith("cell 1 ", StringComparison.Ordinal))
                File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder["phf-2"]).FullName, "late.fact"), "");
        }
        var cells = QuestionList.Grid(Goal.MostColumns, [1, 2, 3], [2], FamilyType.Perfect(2));
        new Inquiry(new SolveOptions { Store = store, Status = PlantDamage, Threads = 1 }).Table(cells);
        Assert.Empty(warnings);

        store.ReadAll();
        Assert.Contains("late.fact", Assert.Single(warnings));
    }

    [Fact]
    public void Facts_of_version_2_still_open()
    {
        var store = new ResultStore(
            Repository.PathOf("tests/ExactPhf.Tests/Compatibility/version2/store"), Assert.Fail);
        Assert.Equal("z3", store.Query(new Problem(3, 7, 3, Three)).Refutation!.ConfirmedBy);
        Assert.NotNull(store.Query(new Problem(16, 361, 19, FamilyType.Perfect(6))).Family!.Derivation);
        Assert.Empty(store.Check().Faults);
    }

    [Fact]
    public void A_derivation_is_stored_as_one()
    {
        string fixture = Repository.PathOf("tests/ExactPhf.Tests/Compatibility/version2/store");
        Family derived = new ResultStore(fixture).ReadAll().Select(fact => fact.Family).OfType<Family>().Single();
        new ResultStore(folder.Root).Add(derived);
        string original = Path.Combine(fixture, Path.GetRelativePath(folder.Root, Facts().Single()));
        Assert.Equal(File.ReadAllText(original), File.ReadAllText(Facts().Single()));
    }

    private string[] Facts() => Directory.GetFiles(folder.Root, "*.fact", SearchOption.AllDirectories);
}
