using System.Text.RegularExpressions;
using ExactPhf.Equivalence;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

public sealed class WalkCertificateTests : IDisposable
{
    private const string Claim = "no PHF(6;14,3,3) exists";
    private const string Zeros = "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0";

    private static readonly RunOptions OneThread = new() { Threads = 1 };
    private static readonly Lazy<string> Walk = new(() => WalkText(Problem.Parse("PHF(6;14,3,3)"), levels: 4));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_walk_from_any_level_is_accepted_exactly_when_no_family_exists()
    {
        foreach (var (problem, exists) in Sweep.All)
        {
            for (int levels = 0; levels < problem.Rows; levels++)
            {
                var check = CertificateFile.Check(folder.Write("proof", WalkText(problem, levels)), OneThread);
                Assert.Equal(!exists, check.IsValid);
                Assert.Equal(exists ? [] : [$"no {problem} exists"], check.Established);
                Assert.True(check.Fault?.Contains("lifts to the size of the claim", StringComparison.Ordinal) ?? true);
            }
        }
    }

    [Theory]
    [InlineData("certificate 2", "certificate 1", "needs version 2")]
    [InlineData(@"level 4 7 (\d+)\n.*\n", $"level 4 7 $1\n7 {Zeros}\n", "no listed class")]
    [InlineData(@"(?s)level 3 .*?(?=level 4 )", "", "number of rows is 4, not 3")]
    [InlineData(@"(?s)level 4 7 .*(?=qed)", $"level 4 7 0 {Zeros}\n", "does not account for")]
    [InlineData("walk 6 14", "walk 6 13", "least number of columns")]
    [InlineData("(?s)walk 6 14 3 1,1,1.*(?=qed)", "walk 6 13 3 1,1,1\n", "lifts to the size of the claim")]
    [InlineData("qed", "split 1 part 0 qed", "expected 'qed'")]
    [InlineData("walk 6", "lifting 6", "expected 'split'")]
    public void A_damaged_walk_is_rejected(string pattern, string replacement, string reason)
    {
        Assert.Matches(pattern, Walk.Value);
        string damaged = new Regex(pattern).Replace(Walk.Value, replacement, 1);
        var check = CertificateFile.Check(folder.Write("proof", damaged));
        Assert.Contains(reason, check.Fault);
        Assert.Empty(check.Established);
    }

    [Fact]
    public void No_mutation_makes_the_walk_of_a_false_claim_pass()
    {
        string[] lines = WalkText(Problem.Parse("PHF(5;10,3,3)"), levels: 3).Split('\n');
        var random = new Random(3);
        string Nudged(Match number) => $"{int.Parse(number.Value, null) + random.Next(-1, 2)}";
        for (int trial = 0; trial < 400; trial++)
        {
            var mutant = lines.ToList();
            for (int edits = 1 + random.Next(3); edits > 0; edits--)
            {
                // The claim, on the second line, stays.
                int at = random.Next(2, mutant.Count - 3);
                mutant[at] = random.Next(3) switch
                {
                    0 => "",
                    1 => mutant[random.Next(2, mutant.Count)],
                    _ => Regex.Replace(mutant[at], @"\d+$", Nudged),
                };
            }
            Assert.NotNull(CertificateFile.Check(folder.Write("mutant", string.Join('\n', mutant)), OneThread).Fault);
        }
    }

    [Fact]
    public void Parts_establish_nothing_and_their_records_are_named_as_such()
    {
        string proof = folder.Write("proof", Walk.Value);
        var first = Tool.Run("check --json --part 0/2 --progress", folder["records"], proof);
        Assert.Equal(0, first.Code);
        Assert.Null(first.Json["valid"]);
        Assert.Empty(first.Json["claims"]!.AsArray());
        Assert.Equal(Claim, (string)first.Json["unfinished"]![0]!);

        // The records of any split count.
        var second = CertificateFile.CheckPart(proof, folder["records"], part: 1, parts: 4);
        Assert.False(second.IsValid);
        Assert.Equal(second.Subtrees / 4, second.SubtreesLeft);

        var last = CertificateFile.CheckPart(proof, folder["records"]);
        Assert.True(last.IsValid);
        Assert.Equal((second.SubtreesLeft, 0), (last.SubtreesWalked, last.SubtreesLeft));
        Assert.Empty(last.Established);
        Assert.Equal([Claim], last.Recorded);
        Assert.Equal(
            $"recorded: {Claim}\nvalid if the records are true: this run walked 0 of {last.Subtrees} subtrees\n",
            Tool.Run("check --progress", folder["records"], proof).Out);
    }

    [Fact]
    public void One_run_that_walks_everything_establishes_the_claim()
    {
        var check = CertificateFile.CheckPart(folder.Write("proof", Walk.Value), folder["records"]);
        Assert.Equal([Claim], check.Established);
    }

    [Fact]
    public void A_cancelled_check_resumes_where_it_stopped()
    {
        string proof = folder.Write("proof", Walk.Value);
        using var stop = new CancellationTokenSource();
        void StopAfterThree(string status)
        {
            if (status.Contains(": 3 of", StringComparison.Ordinal))
                stop.Cancel();
        }
        Assert.ThrowsAny<OperationCanceledException>(() => CertificateFile.CheckPart(
            proof, folder["records"], 0, 1, OneThread with { Status = StopAfterThree }, stop.Token));
        var rest = CertificateFile.CheckPart(proof, folder["records"]);
        Assert.InRange(rest.SubtreesWalked, 1, rest.Subtrees - 3);
        Assert.Equal([Claim], rest.Recorded);
    }

    [Theory]
    [InlineData("end\n", "")]
    [InlineData("certificate ", "certificate 0")]
    [InlineData("progress 1", "progress 2")]
    public void A_damaged_or_foreign_record_counts_for_nothing(string text, string replacement)
    {
        string proof = folder.Write("proof", Walk.Value);
        CertificateFile.CheckPart(proof, folder["records"], part: 0, parts: 2);
        string record = Assert.Single(Directory.GetFiles(folder["records"]));
        File.WriteAllText(record, File.ReadAllText(record).Replace(text, replacement, StringComparison.Ordinal));
        var notes = new List<string>();
        Assert.False(CertificateFile.CheckPart(proof, folder["records"], 1, 2, new() { Notes = notes.Add }).IsValid);
        Assert.Contains("is ignored", Assert.Single(notes));
    }

    [Fact]
    public void The_parts_of_a_false_claim_never_add_up()
    {
        Assert.Equal(0, Tool.Run("draft PHF(6;13,3,3) --certificate", folder["proof.gz"]).Code);
        int[] codes = [.. Enumerable.Range(0, 3).Select(part =>
            Tool.Run($"check --part {part}/3 --progress", folder["records"], folder["proof.gz"]).Code)];
        Assert.Contains(1, codes);
        Assert.Equal(1, Tool.Run("check --progress", folder["records"], folder["proof.gz"]).Code);
    }

    [Theory]
    [InlineData("--part 0/2", "needs --progress")]
    [InlineData("--progress records --part 2/2", "The I of --part")]
    [InlineData("--progress records --part 2", "as in 0/8")]
    public void A_bad_part_is_refused(string options, string cause) =>
        Tool.Run($"check {options}", folder.Write("proof", Walk.Value)).AssertRefused(cause);

    [Fact]
    public void A_store_passes_over_a_walk_unless_it_is_asked()
    {
        var refutation = new Refutation(Problem.Parse("PHF(6;14,3,3)"), Evidence.Certificate, "lift", "a walk");
        new ResultStore(folder["store"]).Add(refutation with { CertificatePath = folder.Write("proof", Walk.Value) });
        var quick = Tool.Run("check --json", folder["store"]).Json;
        Assert.Empty(quick["claims"]!.AsArray());
        Assert.Equal($"{Claim} (certificate)", (string)quick["passedOver"]![0]!);
        Assert.Equal($"established: {Claim} (certificate)\nvalid\n", Tool.Run("check --long", folder["store"]).Out);
    }

    [Fact]
    public void Only_a_long_search_is_written_as_a_walk()
    {
        string Text(string problem)
        {
            using var text = new StringWriter { NewLine = "\n" };
            CertificateWriter.WriteText(text, null, writer =>
                CertificateWriter.Lifting(writer, Problem.Parse(problem), OneThread.ToSettings(), default));
            return text.ToString();
        }
        Assert.StartsWith("exactphf-certificate 1\nlifting ", Text("PHF(6;14,3,3)"));
        string walk = Text("SHF(11;25,2,{1,2})");
        Assert.StartsWith("exactphf-certificate 2\nwalk ", walk);
        Assert.InRange(walk.Length, 1, 5_000_000);
    }

    // Records name subtrees, so parts that ran before and after a change of the rank could miss a class between them.
    [Fact]
    public void The_subtree_that_a_class_lies_in_never_changes()
    {
        var plan = new LiftingPlan(Problem.Parse("PHF(5;8,3,3)").Sizes);
        string path = folder.Write("proof", WalkText(Problem.Parse("PHF(5;8,3,3)"), levels: 3));
        using var stream = Certificate.Open(path);
        var reader = new TokenReader(stream, default);
        while (reader.Peek() != 'l')
            reader.Word();
        var (_, classes) = new LiftingCheck(plan, reader, 1, null, default).Levels(0, LiftingCheck.Roots(plan));
        var search = PlainSearch.Create(plan, default);
        var canonizer = new Canonizer(new Heartbeat(null, default));
        var counts = classes.Select(basis =>
        {
            var met = new HashSet<Pattern>();
            search.WalkBelow(basis, byRank: true, family => met.Add(canonizer.Canonical(family)));
            return met.Count;
        });
        Assert.Equal("3 17 24 41 41 44 106 150", string.Join(' ', counts.Order().Where(count => count > 0)));
    }

    [Fact]
    public void A_stored_walk_and_its_record_still_open()
    {
        string stored = Repository.PathOf("tests/ExactPhf.Tests/Compatibility/version2");
        string proof = Path.Combine(stored, "walk.cert");
        Assert.Equal([Claim], Certificate.Check(proof));
        string record = Assert.Single(Directory.GetFiles(stored, "*.progress"));
        string records = Directory.CreateDirectory(folder["records"]).FullName;
        File.Copy(record, Path.Combine(records, Path.GetFileName(record)));
        Assert.Equal([Claim], CertificateFile.CheckPart(proof, records, part: 1, parts: 2).Recorded);
    }

    private static string WalkText(Problem problem, int levels)
    {
        var plan = new LiftingPlan(problem.Sizes);
        using var text = new StringWriter { NewLine = "\n" };
        CertificateWriter.WriteText(text, null, writer => CertificateText.Section(writer, "walk", problem, () =>
        {
            var bases = LiftingCheck.Roots(plan);
            for (int rows = 1; rows <= levels; rows++)
                bases = LiftingProof.WriteLevel(writer, plan, rows, bases, OneThread.ToSettings(), default);
        }));
        return text.ToString();
    }
}
