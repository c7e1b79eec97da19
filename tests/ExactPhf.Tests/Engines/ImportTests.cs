using System.IO.Compression;
using System.Text;

namespace ExactPhf.Tests.Engines;

public sealed class ImportTests : IDisposable
{
    private const string Refuted = "-N 2 -n 5 -m 3 -w 3";
    private const string Tiny = "-N 1 -n 2 -m 2 -w 2";

    private readonly TempFolder folder = new();

    private static string Proof => File.ReadAllText(CoverFileTests.Case("blank-first-line.lrat"));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("s SATISFIABLE\nv 1 -2\nv -3 4 0\n", 0)]
    [InlineData("SAT\r\n1 -2 -3 4 0\r\n", 0)]
    [InlineData("c \e[1mSATISFIABLE: No goal.\e[0m\ns SATISFIABLE\nv x1 -x2 -x3 x4\n", 0)]
    [InlineData("sat\n((x1 true)\n (x2 false) (x3 false) (x4 true))\n", 0)]
    [InlineData("sat\n(\n (define-fun x4 () Bool\n true)\n (define-fun x1 () Bool true)\n)\n", 0)]
    [InlineData("unsat\n(error \"line 9: model is not available\")\n", 1)]
    [InlineData("=====[ Problem Statistics ]=====\nrestarts : 1\n\nUNSATISFIABLE\n", 1)]
    [InlineData("unknown\n", 3)]
    public void Each_solvers_answer_is_read(string text, int code)
    {
        Assert.Equal(code, Tool.Pipe(Encoding.UTF8.GetBytes(text), $"import - {Tiny}").Code);
        Assert.Equal(code, Tool.Pipe([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)], $"import - {Tiny}").Code);
    }

    [Theory]
    [InlineData("sat\n", "holds no assignment")]
    [InlineData("hello\n", "holds no assignment")]
    [InlineData("s UNSATISFIABLE\ns SATISFIABLE\nv 1 4 0\n", "differs")]
    [InlineData("s UNSATISFIABLE\nv 1 4 0\n", "also holds")]
    [InlineData("(error \"bad input\")\nunsat\n", "reports an error")]
    [InlineData("p cnf 4 1\n1 4 0\n", "the model itself")]
    [InlineData("v 1 -1 4 0\n", "--lrat")]
    [InlineData("v 1 four 0\n", "not a literal")]
    [InlineData("v 1 3 0\n", "no row separates")]
    [InlineData("v 1 0\n", "exactly one symbol")]
    public void What_is_no_answer_is_refused(string text, string cause) =>
        Tool.Pipe(Encoding.UTF8.GetBytes(text), $"import - {Tiny}").AssertRefused(cause);

    [Fact]
    public void A_proof_is_accepted_however_it_was_saved()
    {
        Assert.Equal(1, Tool.Run($"import --lrat {Refuted}", CoverFileTests.Case("blank-first-line.lrat")).Code);
        byte[][] forms =
        [
            Encoding.UTF8.GetBytes($"\uFEFFc a comment\r\n{Proof.ReplaceLineEndings("\r\n").TrimEnd()}"),
            Encoding.Unicode.GetBytes($"\uFEFF{Proof}"),
            Gzipped(Encoding.UTF8.GetBytes(Proof)),
        ];
        Assert.All(forms, bytes =>
            Assert.Equal("certificate", $"{Tool.Pipe(bytes, $"import --lrat - {Refuted} --json").Json["evidence"]}"));
    }

    [Fact]
    public void A_rejection_names_the_line_of_the_proof()
    {
        const string Sizes = "-N 4 -n 9 -m 3 -w 3";
        Tool.Run($"import --lrat {Sizes}", CoverFileTests.Case("empty-clause.lrat")).AssertRefused("at line 1,");
        Tool.Pipe("c one\n\n99999999 0 0\n"u8.ToArray(), $"import --lrat - {Sizes}").AssertRefused("at line 3,");
        Tool.Pipe("\nqed\n"u8.ToArray(), $"import --lrat - {Sizes}").AssertRefused("at line 2, it is not in the LRAT");
    }

    [Fact]
    public void Every_section_is_extracted_and_a_deletion_bears_the_last_clauses_number()
    {
        string[] steps = Proof.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string section = $"lrat 2 5 3 1,1,1\n1\n1 d 0\n{steps[0]}\n1 d 0\n{string.Join('\n', steps[1..])}\nqed\n";
        string certificate = folder.Write("two.cert", $"exactphf-certificate 1\n{section}{section}end\n");

        Assert.Equal(0, Tool.Run("check", certificate, "--extract", folder["out"]).Code);
        Assert.All(["out/proof.lrat", "out/proof-2.lrat"], name =>
        {
            Assert.Equal(["273 d 0", steps[0], "274 d 0"], File.ReadLines(folder[name]).Take(3));
            Assert.Equal(1, Tool.Run($"import --lrat {Refuted}", folder[name]).Code);
        });
        Assert.Equal(Tool.Run($"export {Refuted}").Out, File.ReadAllText(folder["out/formula-2.cnf"]));
    }

    private static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
