using System.Reflection;
using ExactPhf.Solvers;
using ExactPhf.Storage;

namespace ExactPhf.Tests.Variants;

/// <summary>A fact about one variant never answers another, and a job that knows none refuses them.</summary>
public class SeparationTests
{
    // The plain problem has a family, and neither variant does.
    private static readonly Problem Plain = Problem.Parse("PHF(2;4,3,3)");
    private static readonly Problem Indexed = Problem.Parse("PHF(2;4,3,3)[index 2]");
    private static readonly Problem Fixed = Problem.Parse("PHF(2;4,3,3)[fixed 0,0,0]");

    [Fact]
    public void Every_public_call_that_takes_a_problem_knows_variants_or_refuses_them()
    {
        string[] knowing =
        [
            "Construction.Build", "Family.Verify", "Inquiry.Exists", "Inquiry.Solve", "ModelFile.WriteCells",
            "ModelFile.WriteCover", "ResultStore.Query", "Solver.Exists", "Solver.Solve", "SolverOutput.ReadAnswer",
            "SolverOutput.ReadProof", "Atlas.Published", "PublishedValues.For", "Problem.Equals", "Question.Equals",
        ];
        using var folder = new TempFolder();
        Question question = Question.MostColumns(5, 3, Plain.Type).With(Indexed.Variant);
        var refusing = new Dictionary<string, Action>
        {
            ["Atlas.Known"] = () => Atlas.Known(question),
            ["Campaign.Plan"] = () => Campaign.Plan(folder["campaign"], Indexed, new CampaignOptions(Shards: 1)),
            ["CertificateFile.Draft"] = () => CertificateFile.Draft(folder["draft"], Indexed),
            ["Classification.Of"] = () => Classification.Of(Indexed),
            ["ModelFile.WriteCubes"] = () => ModelFile.WriteCubes(TextWriter.Null, Indexed),
        };
        IEnumerable<string> calls =
            from type in typeof(Problem).Assembly.ExportedTypes.Concat(typeof(Solver).Assembly.ExportedTypes)
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance)
            where !method.IsSpecialName
            where method.GetParameters().Any(given => given.ParameterType.Name is nameof(Problem) or nameof(Question))
            select $"{type.Name}.{method.Name}";
        Assert.Equal(knowing.Concat(refusing.Keys).Order(), calls.Distinct().Order());

        var fewestRows = Question.FewestRows(4, 3, Plain.Type).With(Indexed.Variant);
        foreach (Action call in refusing.Values.Append(() => new Inquiry().Compare([new(fewestRows)])))
            Assert.Contains("variant", Assert.ThrowsAny<ExactPhfException>(call).Message);
        Assert.Null(Atlas.Published(question));
        Assert.Null(PublishedValues.BuiltIn.For(question));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void Plain_code_cannot_be_handed_a_variant()
    {
        Refutation refutation = Solver.Exists(Indexed).Refutation!;
        Family family = Solver.Exists(Plain).Family!;
        Assert.ThrowsAny<ExactPhfException>(() => Indexed.Sizes);
        Assert.ThrowsAny<ExactPhfException>(() => new Knowledge().Add(refutation));
        Assert.ThrowsAny<ExactPhfException>(() => new Knowledge().AnswerTo(Indexed));
        Assert.Throws<InvalidOperationException>(() => new Knowledge(Fixed.Variant).Add(refutation));
        Assert.Throws<InvalidOperationException>(() => new Knowledge(Fixed.Variant).Add(family));
    }

    [Fact]
    public void One_inquiry_and_one_store_keep_variants_apart_wherever_the_files_lie()
    {
        using var folder = new TempFolder();
        Inquiry inquiry = Solver.Inquire(new SolveOptions { Store = new(folder.Root), Engine = Engine.Cpsat });
        Existence[] found = [.. new[] { Indexed, Plain, Fixed, Indexed }.Select(asked => inquiry.Exists(asked).Status)];
        Assert.Equal([Existence.Impossible, Existence.Exists, Existence.Impossible, Existence.Impossible], found);

        foreach (var (index, path) in Directory.GetFiles(folder["variants"], "*", SearchOption.AllDirectories).Index())
            File.Copy(path, folder[$"phf-3/m3/stray-{index}.fact"]);
        var store = new ResultStore(folder.Root, Assert.Fail);
        Assert.Equal(Existence.Unknown, store.Query(Problem.Parse("PHF(2;5,3,3)")).Status);
        Assert.Equal(Existence.Unknown, store.Query(Problem.Parse("PHF(2;4,3,3)[fixed 0,0,1]")).Status);
        Assert.Equal(Existence.Impossible, store.Query(Problem.Parse("PHF(2;5,3,3)[index 2]")).Status);
        Assert.Equal(Plain, Assert.Single(store.ReadAll()).Family!.Problem);
        Assert.Empty(store.Check().Faults);
    }

    [Fact]
    public void A_fact_about_a_variant_has_a_version_that_older_releases_refuse()
    {
        string text = FactFile.Write(new Fact(null, Solver.Exists(Indexed).Refutation));
        Assert.StartsWith("exactphf-fact: 3\n", text);
        string body = text[..text.IndexOf("sha256:", StringComparison.Ordinal)].Replace("fact: 3", "fact: 1");
        string older = $"{body}sha256: {Digest.Of(body)}";
        Assert.Throws<ExactPhfException>(() => FactFile.Read(older, CancellationToken.None));
    }

    [Theory]
    [InlineData("lrat.cert", "n(5,3,3)[index 2] = 6")]
    [InlineData("mixture.cert", "no PHF(3;5,4,3)[alphabets 4,3,3; index 2; fixed 0,*/*,2] exists")]
    [InlineData("lifting.cert", "no PHF(4;7,3,3)[index 2] exists")]
    [InlineData("store", "no PHF(5;7,3,3)[index 2] exists (theorem)")]
    public void Files_of_version_3_still_check(string name, string claim) =>
        Assert.Contains($"established: {claim}\n", Tool.Run("check", Version3(name)).Out);

    [Theory]
    [InlineData("lrat.cert", "certificate 3", "certificate 2")]
    [InlineData("lrat.cert", "lrat 5 7 3 1,1,1 [ index 2 ]", "lrat 5 7 3 1,1,1")]
    [InlineData("lrat.cert", "family 5 6 3 1,1,1 [ index 2 ]", "family 5 6 3 1,1,1 [ index 3 ]")]
    [InlineData("lrat.cert", "family 5 6 3 1,1,1 [ index 2 ]", "family 5 6 3 1,1,1 [ alphabets 3 3 3 3 2 ]")]
    [InlineData("lrat.cert", "family 5 6 3 1,1,1 [ index 2 ]", "family 5 6 3 1,1,1 [ fixed 1 6 0 0 0 0 0 0 ]")]
    [InlineData("lrat.cert", "family 5 6 3 1,1,1 [ index 2 ]", "derivation 5 6 3 1,1,1 [ index 2 ]")]
    [InlineData("lrat.cert", "[ index 2 ]", "[ index 6 ]")]
    [InlineData("mixture.cert", "alphabets 4 3 3", "alphabets 4 4 4")]
    [InlineData("lifting.cert", "[ index 2 ]", "[ fixed 1 1 0 ]")]
    public void A_certificate_proves_no_other_variant(string name, string written, string forged)
    {
        using var folder = new TempFolder();
        string text = File.ReadAllText(Version3(name));
        Assert.Contains(written, text);
        Assert.NotNull(CertificateFile.Check(folder.Write("forged", text.Replace(written, forged))).Fault);
    }

    [Fact]
    public void Each_variant_has_one_form_and_one_name()
    {
        Assert.Equal(Plain, Problem.Parse("PHF(2;4,3,3)[alphabets 3 3 index 1 fixed * */* *]"));
        Assert.Equal(Fixed, Problem.Parse("PHF(2;4,3,3)[fixed 0,0,0,*/*,*,*,*]"));
        Assert.Equal(Fixed, Problem.Parse(Fixed.ToString()));

        Problem Large(int last) =>
            new(1, 50, 2, FamilyType.Perfect(2), new Variant(fixedCells: [[.. new int?[49], last]]));
        Assert.NotEqual(Large(0).ToString(), Large(1).ToString());
    }

    private static string Version3(string name) =>
        Repository.PathOf($"tests/ExactPhf.Tests/Compatibility/version3/{name}");
}
