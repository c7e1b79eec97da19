using System.Text;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

/// <summary>The verifier's arguments, its count of the work done, and its limits of size, time and memory.</summary>
public sealed class VerifierLimitTests : IDisposable
{
    private const string OneColumnLevels = "level 1 1 1  1 0  1 0 level 2 1 1  1 0 0  1 0 level 3 1 1  1 0 0 0  1 0";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void Too_few_threads_are_refused_and_never_read_as_acceptance(int threads)
    {
        var array = new HashArray([[0, 0, 0]]);
        var type = FamilyType.Perfect(3);
        string proof = Write("family 1 3 3 1,1,1 0 0 0");
        var refusal = Assert.Throws<ExactPhfException>(() => array.FindCounterexample(type, threads));
        Assert.Contains("threads", refusal.Message);
        Assert.Throws<ExactPhfException>(() => Family.Verify(array, 3, type, "user", threads));
        Assert.Throws<ExactPhfException>(() => array.CountFailures(type, new() { Threads = threads }));
        Assert.Throws<ExactPhfException>(() => CertificateFile.Check(proof, new() { Threads = threads }));
        Assert.Throws<ArgumentOutOfRangeException>(() => Certificate.Check(proof, threads));
        Assert.Throws<ArgumentOutOfRangeException>(() => FamilyCheck.FindUnseparated(array.Cells, [1, 1], threads));
        Assert.Throws<ArgumentOutOfRangeException>(() => Tasks.Run(1, threads, (_, _) => { }));
    }

    [Fact]
    public void A_malformed_array_or_type_is_refused()
    {
        Assert.Throws<ArgumentException>(() => FamilyCheck.FindUnseparated([], [1, 1]));
        Assert.Throws<ArgumentException>(() => FamilyCheck.FindUnseparated([[0, 1], [0]], [1, 1]));
        Assert.Throws<ArgumentException>(() => FamilyCheck.FindUnseparated([[0, 1, 2]], [2, 1]));
        Assert.Throws<ArgumentException>(() => FamilyCheck.FindUnseparated([[0, 1, 2]], [3]));
    }

    [Fact]
    public void Every_task_runs_once_or_a_failure_is_thrown()
    {
        var runs = new int[1000];
        Tasks.Run(runs.Length, threads: 3, (_, task) => Interlocked.Increment(ref runs[task]));
        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.Throws<DivideByZeroException>(() => Tasks.Run(1000, threads: 3, (_, task) => runs[task] /= task - 700));
    }

    [Theory]
    [InlineData("lifting 65 3 2 1,1", "more than 64 rows")]
    [InlineData("lifting 2 251 2 1,1", "more than 250 columns")]
    [InlineData("walk 2 3 251 1,1", "more than 250 symbols")]
    [InlineData("lifting 16 20 3 1,1,1", "more than 4,194,304 words")]
    [InlineData("lifting 4 200 161 1,1", "more than 50,000 words")]
    [InlineData("walk 2 200 4 1,1,1,1", "more than 1,000,000 requirements")]
    [InlineData("lrat 20 700 3 1,1,1 1", "limit is 50,000,000 literals")]
    [InlineData("family 50000 50000 2 1,1", "limit of 50,000,000 cells")]
    [InlineData("theorem 1 99 2 16,17 counting", "limit of 32 columns")]
    [InlineData("theorem 1 9 2 1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1+1,1", "limit of 16")]
    [InlineData("theorem 1234567890123456789", "limit of 18 digits")]
    public void Each_refusal_names_its_limit(string section, string limit)
    {
        var refusal = Assert.Throws<RejectedException>(() => Certificate.Check(Write(section)));
        Assert.Contains(limit, refusal.Message);
        Assert.True(refusal.IsPastLimit);
    }

    [Fact]
    public void The_subtrees_of_all_sections_together_have_a_limit()
    {
        var share = new SubtreeShare();
        share.Announce(1);
        var refusal = Assert.Throws<RejectedException>(() => share.Announce(1_000_000));
        Assert.Contains("1,000,000 subtrees", refusal.Message);
    }

    [Fact]
    public void A_wide_alphabet_on_few_columns_is_checked_in_little_memory()
    {
        string section = $"lifting 4 3 161 1,1 {OneColumnLevels} level 4 3 0 0 qed";
        var rejection = Assert.Throws<RejectedException>(() => CheckSection(section, 1 << 20));
        Assert.Contains("gives a family that the certificate does not account for", rejection.Message);
    }

    [Theory]
    [InlineData("lrat 1 3 2 1,1 0 999 ", "1 ")] // a clause without end
    [InlineData("lrat 1 3 2 1,1 0 999 1 0 ", "1 ")] // hints without end
    [InlineData("lrat 1 3 2 1,1 0 999 60000000 0 0 ", "")] // a variable far out
    [InlineData("lrat 20 30 3 1,1,1 0 ", "")] // a large formula
    [InlineData("lifting 4 9 3 1,1,1 level 1 3 999999999 ", "1 0 ")] // classes without end
    [InlineData("lifting 4 9 3 1,1,1 level 1 3 0 999999999 ", "0 0 0 0 ")] // permutations without end
    [InlineData($"lifting 4 40 40 1,1 {OneColumnLevels} level 4 40 0 0 ", "")] // many candidates
    [InlineData("walk 12 10 3 1,1,1 ", "")] // the tables of every level
    [InlineData("family 1000 1000 2 1,1 ", "0 ")]
    public void Whatever_a_file_can_make_large_meets_the_ceiling(string start, string repeated)
    {
        string section = start + string.Concat(Enumerable.Repeat(repeated, 400_000)) + "qed";
        var refusal = Assert.Throws<RejectedException>(() => CheckSection(section, 1 << 20));
        Assert.Contains("limit of 1 MB of memory", refusal.Message);
    }

    // Deleted clauses leave garbage and an oversized table, which only the limit on the process's heap can see.
    [NeedsProgramFact("env")]
    public void A_check_that_outgrows_the_heap_of_its_process_names_that_limit()
    {
        string clause = string.Concat(Enumerable.Repeat("1 -1 ", 100_000));
        string path = Write("lrat 1 3 2 1,1 0 " + string.Concat(Enumerable.Range(1000, 100).Select(Step)));
        Outcome outcome = External.Run("env", ["DOTNET_GCHeapHardLimit=2000000", "dotnet", Tool.Dll, "check", path]);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("past the limit of 32 MB of memory", outcome.Out);

        string Step(int number) => $"{number} {clause} 0 0\n";
    }

    // Each text fits into the reader's buffer and ends in a fault, so only the section can notice the cancellation.
    [Theory]
    [InlineData("lrat 20 70 3 1,1,1 1 9999999 9999999 0 0 1 d 9999999 0")]
    [InlineData("walk 9 28 3 1,1,1 qed fault")]
    [InlineData("family 1 3 3 1,1,1 0 0 0")]
    [InlineData("theorem 99 99 4 2,3 counting")]
    public void Every_kind_of_section_stops_when_it_is_cancelled(string section)
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Certificate.Check(Write(section), threads: 2, report: _ => stop.Cancel(), stop.Token));
    }

    [Theory]
    [InlineData("\n\n999 0 1 0\n\n\n", "line 4: hint 1 is not a unit clause")]
    [InlineData("\n999 1 2 0 1 0\n1000\n0\n0\n", "line 4: clause 1000 does not follow")]
    [InlineData("\n999 1 2 0 1 0\n999 1 2 0 1 0\n", "line 4: clause 999 does not follow: its number is taken")]
    public void A_fault_of_an_LRAT_proof_is_placed_where_its_step_starts(string proof, string message) =>
        Assert.StartsWith(message, CertificateFile.Check(Write("lrat 1 3 2 1,1 0" + proof)).Fault);

    [Fact]
    public void A_byte_order_mark_and_Windows_line_ends_change_nothing()
    {
        string text = File.ReadAllText(Write("family 1 3 3 1,1,1\n0 1 2")).ReplaceLineEndings("\r\n");
        File.WriteAllText(folder["saved"], text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        Assert.Contains("PHF(1;3,3,3) exists", Certificate.Check(folder["saved"]));
    }

    private static void CheckSection(string section, long mostBytes)
    {
        var reader = new TokenReader(new MemoryStream(Encoding.ASCII.GetBytes(section)), default);
        var kind = SectionKind.Named(reader.Word());
        var context = new CheckContext(reader, 1, null, default) { Memory = new(mostBytes) };
        kind.Check(Certificate.ReadSizes(reader), context);
    }

    private string Write(string section) => folder.Write("proof", $"exactphf-certificate 2\n{section}\nqed\nend\n");
}
