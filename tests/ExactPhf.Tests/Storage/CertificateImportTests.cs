using System.Text;

namespace ExactPhf.Tests.Storage;

public sealed class CertificateImportTests : IDisposable
{
    private static readonly Problem Impossible = Problem.Parse("PHF(6;14,3,3)");

    private readonly TempFolder folder = new();

    private ResultStore Store => new(folder["store"]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_checked_draft_is_stored_and_the_store_checks_it_again()
    {
        string proof = Draft(Impossible);
        var run = Tool.Run("check --store", folder["store"], proof);
        Assert.Equal((0, $"established: no {Impossible} exists\nvalid\n"), (run.Code, run.Out));
        File.Delete(proof);

        Refutation stored = Store.Query(Impossible).Refutation!;
        Assert.Equal(Evidence.Certificate, stored.Evidence);
        Assert.DoesNotContain("records", stored.Reason);
        Assert.Equal([$"no {Impossible} exists (certificate)"], Store.Check(includeLong: true).Established);
    }

    [Fact]
    public void A_certificate_of_an_optimum_gives_the_store_both_ends()
    {
        Tool.Run("solve -n 11 -m 3 -w 3 --certificate", folder["proof"]);
        Store.AddCertificate(folder["proof"]);
        Assert.Equal(
            ["PHF(6;11,3,3) exists (family)", "no PHF(5;11,3,3) exists (certificate)"],
            Store.Check().Established.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_fact_that_rests_on_records_says_so()
    {
        string proof = Draft(Impossible);
        CertificateFile.CheckPart(proof, folder["records"], part: 0, parts: 2);
        CertificateCheck check = Store.AddCertificate(proof, folder["records"]);
        Assert.Equal([$"no {Impossible} exists"], check.Recorded);
        Assert.Contains("by the records", Store.Query(Impossible).Refutation!.Reason);
    }

    [Fact]
    public void A_false_draft_is_not_stored()
    {
        var run = Tool.Run("check --store", folder["store"], Draft(Problem.Parse("PHF(6;13,3,3)")));
        Assert.Equal(1, run.Code);
        Assert.Empty(Store.ReadAll());
    }

    [Fact]
    public void A_cancelled_check_stores_nothing()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Threads = 1, Status = WhileWalking(stop.Cancel) };
        string proof = Draft(Impossible);
        Assert.ThrowsAny<OperationCanceledException>(
            () => Store.AddCertificate(proof, folder["records"], options, stop.Token));
        Assert.Empty(Store.ReadAll());
    }

    [Fact]
    public void A_file_that_is_replaced_during_its_check_is_not_stored()
    {
        string proof = Draft(Impossible);
        void Replace() => AtomicFile.WriteText(proof, writer => writer.Write("another text"));
        var options = new RunOptions { Threads = 1, Status = WhileWalking(Replace) };
        var unsaved = Assert.Throws<UnsavedResultException<CertificateCheck>>(
            () => Store.AddCertificate(proof, options: options));
        Assert.Contains("changed during the check", unsaved.Message);
        Assert.True(unsaved.Result.IsValid);
        Assert.Empty(Store.ReadAll());
    }

    [Fact]
    public void A_certificate_saved_by_a_windows_editor_keeps_its_evidence()
    {
        string proof = Draft(Impossible);
        string text = File.ReadAllText(proof).ReplaceLineEndings("\r\n");
        File.WriteAllText(proof, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        Store.AddCertificate(proof);
        Assert.Equal(Evidence.Certificate, Store.Query(Impossible).Refutation!.Evidence);
    }

    [Theory]
    [InlineData("version1/lifting.cert", Evidence.Search)]
    [InlineData("version1/lrat.cert.gz", Evidence.Solver)]
    [InlineData("version3/mixture.cert", Evidence.Solver)]
    [InlineData("version3/lrat.cert", Evidence.Solver)]
    public void Each_kind_of_proof_is_stored_with_the_evidence_that_is_left_without_it(string name, Evidence left)
    {
        var check = Store.AddCertificate(Repository.PathOf($"tests/ExactPhf.Tests/Compatibility/{name}"));
        string claim = Assert.Single(check.Established, line => line.StartsWith("no ", StringComparison.Ordinal));
        Assert.Contains($"{claim} (certificate)", Store.Check().Established);

        File.Delete(Assert.Single(Directory.GetFiles(folder["store"], "*.gz", SearchOption.AllDirectories)));
        Assert.Equal([$"{claim} ({left.Name()})"], Store.Check().Uncertified);
    }

    [Fact]
    public void A_theorem_is_not_stored_and_a_note_says_so()
    {
        string proof = folder.Write("proof", "exactphf-certificate 1 theorem 1 4 3 1,1,1 pigeonhole qed end");
        var run = Tool.Run("check --store", folder["store"], proof);
        Assert.Equal(0, run.Code);
        Assert.Contains("is not stored", run.Error);
        Assert.Empty(Store.ReadAll());
    }

    [Fact]
    public void A_walk_of_the_relaxation_refutes_the_variant_and_not_the_plain_problem()
    {
        string text = File.ReadAllText(Draft(Impossible))
            .Replace("certificate 2", "certificate 3")
            .Replace("walk 6 14 3 1,1,1", "walk 7 14 3 1,1,1 [ index 2 ]");
        Store.AddCertificate(folder.Write("variant", text));

        Assert.Equal(["no PHF(7;14,3,3)[index 2] exists (certificate)"], Store.Check(includeLong: true).Established);
        Assert.Null(Store.Query(Problem.Parse("PHF(7;14,3,3)")).Refutation);
    }

    [Fact]
    public void A_family_after_the_first_section_is_not_stored_and_a_note_says_so()
    {
        const string Sections = "family 1 3 3 1,1,1 0 1 2 qed family 1 4 4 1,1,1 0 1 2 3 qed";
        string proof = folder.Write("proof", $"exactphf-certificate 1 {Sections} end");
        var run = Tool.Run("check --store", folder["store"], proof);
        Assert.Equal(0, run.Code);
        Assert.Contains("PHF(1;4,4,3) is not stored", run.Error);
        Assert.Equal(["PHF(1;3,3,3) exists (family)"], Store.Check().Established);
    }

    [Fact]
    public void A_claim_whose_type_is_written_unusually_is_valid_but_not_stored()
    {
        string text = File.ReadAllText(Draft(Impossible)).Replace("1,1,1", "1,1,1+1,1,1");
        string proof = folder.Write("unusual", text);
        var unsaved = Assert.Throws<UnsavedResultException<CertificateCheck>>(() => Store.AddCertificate(proof));
        Assert.Contains($"must be written as {Impossible}", unsaved.Message);
        Assert.True(unsaved.Result.IsValid);
        Assert.Empty(Store.ReadAll());
    }

    [Fact]
    public void What_cannot_be_stored_is_refused_before_the_check()
    {
        string proof = Draft(Impossible);
        string notes = folder.Write("notes", "some notes");
        Tool.Run("check --part 0/2 --progress", folder["records"], "--store", folder["store"], proof)
            .AssertRefused("Leave out --part");
        Tool.Run("check --store", folder["store"], notes).AssertRefused("is no certificate");
        Tool.Run("check --store", Path.Combine(notes, "store"), proof).AssertRefused("is not a folder");
        Tool.Run("check --store", folder["store"], folder[""]).AssertRefused("not a store");
    }

    [NeedsProgramFact("sh")]
    public void Each_check_that_reads_its_file_twice_refuses_a_pipe()
    {
        string proof = File.ReadAllText(Repository.PathOf("tests/ExactPhf.Tests/Compatibility/version3/lrat.cert"));
        foreach (string flag in new[] { "--store", "--progress", "--extract" })
        {
            string[] command = [Tool.Dll, "check", "/dev/stdin", flag, folder["out"]];
            External.Run("sh", ["-c", "cat | dotnet \"$@\"", "sh", .. command], proof).AssertRefused("a pipe");
        }
    }

    private static Action<string> WhileWalking(Action act) => status =>
    {
        if (status.StartsWith("walking", StringComparison.Ordinal))
            act();
    };

    private string Draft(Problem problem)
    {
        CertificateFile.Draft(folder["proof.cert"], problem);
        return folder["proof.cert"];
    }
}
