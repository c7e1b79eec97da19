using System.Text.RegularExpressions;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

public sealed class CertificateTests : IDisposable
{
    private static readonly Lazy<string> Lifting = new(() => Make("solve -n 14 -m 3 -w 3"));
    private static readonly Lazy<string> Lrat = new(() => Make("exists -N 3 -n 7 -m 3 -w 3 --engine cpsat"));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve -n 14 -m 3 -w 3", "certificate", "N(14,3,3) = 7")]
    [InlineData("max -N 7 -m 3 -w 3", "certificate", "n(7,3,3) = 16")]
    [InlineData("max -N 4 -m 3 -w 3", "theorem", "n(4,3,3) = 9")]
    [InlineData("solve -n 3 -m 3 -w 3", "theorem", "N(3,3,3) = 1")]
    [InlineData("solve -n 5 -m 2 -w 3", "theorem", "no PHF(1000000000;5,2,3) exists")]
    [InlineData("solve -n 6 -m 2 --type 1,2 --engine cpsat", "certificate", "N(6,2,{1,2}) = 5")]
    [InlineData("exists -N 1 -n 4 -m 3 -w 3 --engine cpsat", "certificate", "no PHF(1;4,3,3) exists")]
    [InlineData("exists -N 1 -n 3 -m 2 -w 2 --engine cpsat", "certificate", "no PHF(1;3,2,2) exists")]
    [InlineData("exists -N 7 -n 8 -m 5 -w 5 --engine cover", "certificate", "no PHF(7;8,5,5) exists")]
    [InlineData("exists -N 4 -n 9 -m 3 -w 3", null, "PHF(4;9,3,3) exists")]
    public void An_answer_comes_with_a_certificate_that_checks(string command, string? evidence, string claim)
    {
        var answer = Tool.Run($"{command} --json --certificate", folder["proof.gz"]);
        Assert.Equal(evidence, (string?)answer.Json["evidence"]);
        var checkedOut = Tool.Run("check --json", folder["proof.gz"]);
        Assert.Equal(0, checkedOut.Code);
        Assert.Contains(claim, checkedOut.Json["claims"]!.AsArray().Select(node => (string)node!));
    }

    [Theory]
    [InlineData("a dropped class", @"level 5 10 5\n.*\n", "level 5 10 4\n", "no listed class")]
    [InlineData("a dropped level", @"(?s)level 4 .*?(?=level 5 )", "", "number of rows is 5, not 4")]
    [InlineData("a dropped last level", @"(?s)level 6 .*?(?=qed)", "", "expected 'split'")]
    [InlineData("a wrong permutation",
        @"(?m)^(\d) (\d \d \d \d \d \d \d \d) (\d)$(?![\s\S]*^(\d ){9}\d$)", "$3 $2 $1", "no listed class")]
    [InlineData("a column twice", @"(?m)^(\d) \d ((\d ){7}\d)$", "$1 $1 $2", "no listed class")]
    [InlineData("a base size one too high", "level 5 10", "level 5 11", "least number of columns is 11, not 10")]
    [InlineData("fewer columns claimed", "lifting 6 14", "lifting 6 13", "least number of columns")]
    [InlineData("more rows claimed", "lifting 6 14", "lifting 7 14", "least number of columns")]
    [InlineData("more symbols claimed", "lifting 6 14 3", "lifting 6 14 4", "least number of columns")]
    [InlineData("another type claimed", "lifting 6 14 3 1,1,1", "lifting 6 14 3 1,1,2", "")]
    [InlineData("a stronger family claimed", "family 7 14 3 1,1,1", "family 7 14 3 2,2", "the array is no")]
    [InlineData("a smaller alphabet claimed", "family 7 14 3", "family 7 14 2", "a symbol is 2")]
    [InlineData("a class on the last level", "level 6 14 0", "level 6 14 1", "number of classes is 1, not 0")]
    [InlineData("a theorem that does not reach",
        @"(?s)lifting 6 14 3 1,1,1.*(?=qed)", "theorem 6 14 3 1,1,1 counting ", "does not refute")]
    [InlineData("an unknown theorem",
        @"(?s)lifting 6 14 3 1,1,1.*(?=qed)", "theorem 1 14 3 1,1,1 too-few-symbols ", "does not refute")]
    [InlineData("a later version", "certificate 1", "certificate 99", "version is 99")]
    [InlineData("text after the end", "end\n", "end\nend\n", "text follows")]
    public void A_damaged_lifting_certificate_is_rejected(
        string damage, string pattern, string replacement, string reason)
    {
        string message = Rejection(Replace(Lifting.Value, pattern, replacement));
        Assert.True(message.Contains(reason, StringComparison.Ordinal), $"{damage}: {message}");
    }

    [Theory]
    [InlineData("no empty clause", @"(?m)^\d+ 0 .*\n", "", "never derives the empty clause")]
    [InlineData("an unjustified empty clause", @"(?m)^(\d+) 0 .*$", "$1 0 1 0", "")]
    [InlineData("an empty clause with no hints", @"(?m)^(\d+) 0 .*$", "$1 0 0", "does not follow")]
    [InlineData("a hint to a deleted clause",
        @"(?m)^(\d+) 0 (\d+) ", "$1 d $2 0\n$1 0 $2 ", "deleted or not yet derived")]
    [InlineData("a hint to a later clause", @"(?m)^(\d+) 0 ", "$1 0 99999999 ", "deleted or not yet derived")]
    [InlineData("the proof of another formula", "lrat 3 7", "lrat 3 6", "")]
    [InlineData("symmetry breaking that is not there", "1,1,1\n1\n", "1,1,1\n0\n", "")]
    [InlineData("a clause that is no RAT", "1,1,1\n1\n", "1,1,1\n1\n9999999 2 0 0\n", "does not follow")]
    public void A_damaged_LRAT_proof_is_rejected(string damage, string pattern, string replacement, string reason)
    {
        string message = Rejection(Replace(Lrat.Value, pattern, replacement));
        Assert.True(message.Contains(reason, StringComparison.Ordinal), $"{damage}: {message}");
    }

    [Fact]
    public void A_definition_of_a_new_variable_is_a_RAT() => Assert.NotEmpty(Certificate.Check(
        folder.Write("proof", Replace(Lrat.Value, "1,1,1\n1\n",
            "1,1,1\n1\n9999997 -50000 1 0 0\n9999998 -50000 2 0 0\n9999999 50000 -1 -2 0 -9999997 -9999998 0\n"))));

    [Fact]
    public void A_truncated_file_is_rejected_wherever_it_ends()
    {
        foreach (string whole in (string[])[Lifting.Value.TrimEnd(), Lrat.Value.TrimEnd()])
            Assert.All(Enumerable.Range(0, 60), part => Rejection(whole[..((whole.Length - 1) * part / 59)]));
        AtomicFile.WriteText(folder["whole.gz"], writer => writer.Write(Lifting.Value));
        File.WriteAllBytes(folder["half.gz"], File.ReadAllBytes(folder["whole.gz"])[..300]);
        Assert.Equal(1, Tool.Run("check", folder["half.gz"]).Code);
    }

    [Theory]
    [InlineData("solve -n 7 -m 3 -w 3 --engine lift")]
    [InlineData("max -N 4 -m 2 --type 1,2 --engine lift")]
    [InlineData("max -N 2 -m 3 -w 3 --engine cpsat")]
    [InlineData("max -N 2 -m 4 -w 3")]
    public void No_mutation_establishes_a_falsehood_or_crashes(string command)
    {
        var random = new Random(11);
        string[] original = Regex.Split(Make(command), @"(?<=[\s,])");
        var accepted = new HashSet<(Problem Problem, bool Exists)>();
        for (int trial = 0; trial < 700; trial++)
        {
            string path = folder.Write("mutant", Mutant(original, random));
            var thrown = Record.Exception(() => accepted.UnionWith(
                Certificate.Establish(path, 1, null, default).Select(fact => (ProblemOf(fact.Sizes), fact.Exists))));
            Assert.True(thrown is null or RejectedException, $"{thrown}");
        }
        Assert.NotEmpty(accepted);
        foreach (var (problem, exists) in accepted)
        {
            var answer = new Solvers.Engines.CpSatEngine().Decide(problem, new() { Threads = 1 }, default);
            Assert.Equal(exists, answer.Status == Existence.Exists);
        }
    }

    [Fact]
    public void No_lifting_certificate_can_be_made_for_a_family_that_exists() => Assert.All(Sweep.All, entry =>
    {
        void Refute(TextWriter writer) => CertificateWriter.Lifting(writer, entry.Problem, new(), default);
        var thrown = Record.Exception(() => CertificateWriter.Write(folder["proof"], null, Refute, new(), default));
        Assert.Equal(entry.Exists ? typeof(RejectedException) : null, thrown?.GetType());
    });

    [Fact]
    public void Several_processes_make_LRAT_proofs_at_once()
    {
        int[] sizes = [7, 8, 9];
        int Prove(int columns)
        {
            string[] words = $"exists -N 3 -n {columns} -m 3 -w 3 --engine cpsat --certificate".Split(' ');
            return External.Run("dotnet", [Tool.Dll, .. words, folder[$"{columns}"]]).Code;
        }
        Assert.Equal([1, 1, 1], sizes.AsParallel().WithDegreeOfParallelism(sizes.Length).Select(Prove).ToList());
        Assert.All(sizes, columns => Assert.Contains($"lrat 3 {columns} 3", File.ReadAllText(folder[$"{columns}"])));
    }

    // Half of the edits hit the sizes of a claim, where a wrong acceptance would matter most.
    private static string Mutant(string[] original, Random random)
    {
        int[] claimPlaces = [.. original.Index()
            .Where(token => token.Item.Trim() is "family" or "lifting" or "lrat" or "theorem")
            .SelectMany(token => Enumerable.Range(token.Index + 1, 6))];
        string[] tokens = [.. original];
        string Nudged(Match number) => $"{long.Parse(number.Value, null) + random.Next(-2, 3)}";
        for (int edits = 1 + random.Next(2); edits > 0; edits--)
        {
            int at = random.Next(2) == 0 ? claimPlaces[random.Next(claimPlaces.Length)] : random.Next(tokens.Length);
            at = Math.Min(at, tokens.Length - 1);
            tokens[at] = random.Next(6) switch
            {
                0 => "",
                1 => tokens[at] + tokens[at],
                2 => original[random.Next(original.Length)],
                _ => Regex.Replace(tokens[at], @"\d+", Nudged),
            };
        }
        return string.Concat(tokens);
    }

    private static Problem ProblemOf(Sizes sizes) =>
        new(sizes.Rows, sizes.Columns, sizes.Symbols, sizes.Types.Select(FamilyType.Of).Aggregate((a, b) => a.And(b)));

    private static string Make(string command)
    {
        using var folder = new TempFolder();
        Tool.Run($"{command} --certificate", folder["proof"]);
        return File.ReadAllText(folder["proof"]);
    }

    private static string Replace(string text, string pattern, string replacement)
    {
        Assert.Matches(pattern, text);
        return new Regex(pattern).Replace(text, replacement, 1);
    }

    private string Rejection(string text) =>
        Assert.Throws<RejectedException>(() => Certificate.Check(folder.Write("damaged", text))).Message;
}
