using ExactPhf.Solvers.Engines;

namespace ExactPhf.Tests.Engines;

public sealed class ProofFileTests : IDisposable
{
    private readonly TempFolder shared = new();
    private readonly TempFolder temporary = new();
    private bool usesLinks = ProofFiles.CanLink;

    public void Dispose()
    {
        shared.Dispose();
        temporary.Dispose();
    }

    [Theory]
    [InlineData("lrat.txt", true)]
    [InlineData("lrat1.bin", true)]
    [InlineData("lrat1.bin", false)]
    public void Another_programs_file_is_left_alone(string name, bool withLinks)
    {
        usesLinks &= withLinks;
        shared.Write(name, "theirs");
        Assert.Contains("not ours", Assert.Throws<OutOfReachException>(Claim).Message);
        Assert.Equal("theirs", File.ReadAllText(shared[name]));
        Assert.Equal([shared[name]], Directory.GetFiles(shared.Root, "lrat*"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_proof_outlasts_the_claim_and_nothing_else_does(bool withLinks)
    {
        usesLinks &= withLinks;
        shared.Write("lrat7.bin", "theirs");
        Stream proof;
        using (ProofFiles files = Claim())
        {
            Assert.Null(files.TakeProof());
            shared.Write("lrat.txt", "9 0 1 0");
            proof = files.TakeProof()!;
        }
        using (var reader = new StreamReader(proof))
            Assert.Equal("9 0 1 0", reader.ReadToEnd());

        Assert.Equal([shared["lrat7.bin"]], Directory.GetFiles(shared.Root, "lrat*"));
        Assert.Empty(Directory.GetFileSystemEntries(temporary.Root, "exactphf-lrat-*"));
    }

    [NeedsProgramFact("ln")]
    public void A_link_that_a_killed_run_left_is_cleared_and_another_is_not()
    {
        File.CreateSymbolicLink(shared["lrat0.bin"], temporary["exactphf-lrat-0/lrat0.bin"]);
        Claim().Dispose();
        Assert.Empty(Directory.GetFiles(shared.Root, "lrat*"));

        File.CreateSymbolicLink(shared["lrat0.bin"], temporary["theirs"]);
        Assert.Throws<OutOfReachException>(Claim);
        Assert.Equal(temporary["theirs"], new FileInfo(shared["lrat0.bin"]).LinkTarget);
    }

    [NeedsProgramFact("env")]
    public void With_no_place_for_the_proof_the_certificate_comes_from_lifting()
    {
        string noFolder = temporary.Write("a file", "");
        string[] exists = "exists -N 3 -n 7 -m 3 -w 3 --engine cpsat --threads 1 --certificate".Split(' ');
        var outcome = External.Run("env", [$"TMPDIR={noFolder}", "dotnet", Tool.Dll, .. exists, shared["no.cert"]]);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("lifting 3 7 3", File.ReadAllText(shared["no.cert"]));
    }

    // A limit on a file's size fails a write in mid-proof, as a full disk does. Without it the proof is CP-SAT's.
    [NeedsProgramFact("prlimit")]
    public void A_write_that_fails_during_the_proof_costs_neither_the_answer_nor_the_certificate()
    {
        const int TrialBytes = 1 << 20;
        Assert.Contains("lrat 5 11 3", Certify(mostBytes: int.MaxValue));
        Assert.Contains("lifting 5 11 3", Certify(mostBytes: TrialBytes));

        // The runtime maps its code through a large file, unless it is told not to.
        string Certify(int mostBytes)
        {
            string[] limited = ["DOTNET_EnableWriteXorExecute=0", "prlimit", $"--fsize={mostBytes}", "--core=0"];
            string[] exists = "exists PHF(5;11,3,3) --engine cpsat --threads 1 --certificate".Split(' ');
            var outcome = External.Run("env", [.. limited, "dotnet", Tool.Dll, .. exists, shared["no.cert"]]);
            Assert.Equal(1, outcome.Code);
            Assert.Contains("impossible", outcome.Out);
            return File.ReadAllText(shared["no.cert"]);
        }
    }

    [Fact]
    public void Presolve_takes_the_way_round_its_fault()
    {
        using var solver = CpSat.NewSolver("");
        Assert.Contains("presolve_inclusion_work_limit:0", solver.StringParameters);
    }

    private ProofFiles Claim() => ProofFiles.Claim(shared.Root, temporary.Root, usesLinks, default);
}
