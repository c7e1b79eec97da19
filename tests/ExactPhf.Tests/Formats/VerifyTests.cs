using System.Text;
using System.Text.Json.Nodes;

namespace ExactPhf.Tests.Formats;

/// <summary>The verdicts on files as people in the field have them.</summary>
public class VerifyTests
{
    [Theory]
    [InlineData("words-in-dollars.txt", "-w 3", "valid: a PHF(4;8,3,3)")]
    [InlineData("words-numbered.txt", "-w 3", "valid: a PHF(4;8,3,3)")]
    [InlineData("latex-dollar-header.tex", "", "valid: a PHF(4;8,3,3)")]
    [InlineData("oeis-internal.txt", "--type 1,2 --layout words", "valid: a SHF(6;7,2,{1,2})")]
    [InlineData("words-full-stop.txt", "-w 3", "invalid: not a PHF(4;9,3,3), as no row separates")]
    [InlineData("words-repeated.txt", "-w 3", "invalid: not a PHF(4;9,3,3), as columns 2 and 9 are equal")]
    [InlineData("near-miss-words.txt", "--type 1,2", "invalid: not a SHF(9;14,2,{1,2})")]
    public void A_file_with_one_reading_gets_one_verdict_and_no_advice(string name, string options, string verdict)
    {
        Outcome outcome = Verify(name, options);
        Assert.StartsWith(verdict, outcome.Out);
        Assert.Equal(verdict.StartsWith("valid", StringComparison.Ordinal) ? 0 : 1, outcome.Code);
        Assert.DoesNotContain("--layout", outcome.Out + outcome.Error);
    }

    [Theory]
    [InlineData("two-families-tuples.txt", "Line 5: a second array begins")]
    [InlineData("checkpoint.phf.state", "Line 8: a second array begins")]
    [InlineData("covering-phf.txt", "a covering PHF (CPHF) is another object")]
    public void A_file_of_something_else_is_refused_as_that(string name, string cause) =>
        Verify(name, "--type 1,2").AssertRefused(cause);

    [Fact]
    public void Failures_are_counted_when_asked()
    {
        Assert.Equal(6, (int)Verify("near-miss-words.txt", "--type 1,2 --count --json").Json["failures"]!);
        Assert.Contains("6 requirements fail", Verify("near-miss-words.txt", "--type 1,2 --count").Out);
        Assert.Equal(0, (int)Verify("words-numbered.txt", "-w 3 --count --json").Json["failures"]!);
        Assert.Null(Verify("near-miss-words.txt", "--type 1,2 --json").Json["failures"]);
    }

    [Theory]
    [InlineData("spaced-words-near-miss.txt", 6, "it is not a SHF(9;14,2,{1,2})")]
    [InlineData("tuples.txt", 0, "it is a SHF(9;14,2,{1,2})")]
    public void More_lines_than_places_and_no_header_give_both_readings(string name, int failures, string asWords)
    {
        string text = Verify(name, "--type 1,2").Out;
        Assert.StartsWith("valid: a SHF(14;9,2,{1,2})", text);
        Assert.Contains(asWords, text);

        JsonNode other = Verify(name, "--type 1,2 --json").Json["otherReading"]!;
        Assert.Equal((9, 14, "words"), ((int)other["rows"]!, (int)other["columns"]!, (string?)other["layout"]));
        Assert.Equal((failures == 0, failures), ((bool)other["valid"]!, (int)other["failures"]!));
        Assert.Null(Verify(name, "--type 1,2 --layout rows --json").Json["otherReading"]);
    }

    [Fact]
    public void The_other_reading_of_a_tall_array_fails_on_its_first_columns_or_stays_open()
    {
        var random = new Random(3);
        string Lines(Func<int, string> line) => string.Join('\n', Enumerable.Range(0, 5000).Select(line));
        FileVerdict OtherOf(string text) =>
            FamilyFile.Read(new MemoryStream(Encoding.ASCII.GetBytes(text))).Verify(FamilyType.Perfect(3)).Other!;

        FileVerdict failing = OtherOf(Lines(_ => string.Join(' ', random.GetItems([0, 1, 2], 5))));
        Assert.Equal(5000, failing.Problem.Columns);
        Assert.NotNull(failing.Counterexample);

        FileVerdict open = OtherOf(Lines(line => $"0 1 {line}"));
        Assert.Null(open.Family);
        Assert.Null(open.Counterexample);
    }

    [Fact]
    public void A_stored_family_is_read_from_its_fact()
    {
        string fact = Repository.PathOf("tests/ExactPhf.Tests/Compatibility/version1/store/phf-3/m3/4x9-family.fact");
        Assert.Equal("valid: a PHF(4;9,3,3)\n", Tool.Run("verify", fact).Out);
    }

    [Fact]
    public void A_stored_derivation_is_read_as_its_cells()
    {
        using var folder = new TempFolder();
        Family family = Atlas.Known(Question.FewestRows(361, 19, FamilyType.Perfect(6))).Family!;
        new ResultStore(folder.Root).Add(family);
        string fact = Assert.Single(Directory.GetFiles(folder.Root, "*.fact", SearchOption.AllDirectories));
        Assert.Contains("\nnode:", File.ReadAllText(fact));
        Assert.Equal(family.Array.Cells, FamilyFile.Read(fact).Array.Cells);
    }

    [Fact]
    public void A_large_alphabet_that_is_declared_is_believed()
    {
        Assert.Equal("valid: a PHF(1;3,500,3)\n", Tool.Pipe("100 207 499"u8.ToArray(), "verify - -w 3 -m 500").Out);
        Assert.Equal("valid: a PHF(1;3,500,3)\n", Tool.Pipe("PHF(1;3,500,3)\n0 27 499"u8.ToArray(), "verify -").Out);
    }

    [Fact]
    public void Lookup_and_convert_take_a_derivation_for_its_array()
    {
        using var folder = new TempFolder();
        string certificate = folder.Write("square.cert", """
            exactphf-certificate 2
            derivation 16 81 3 1,1,1
            3
            0 reed-solomon 4 81 9 1,1,1 from 0 with 2 9 2
            1 reed-solomon 4 9 3 1,1,1 from 0 with 2 3 2
            2 composition 16 81 3 1,1,1 from 2 0 1 with 0
            qed
            end
            """);
        Assert.Equal(0, Tool.Run("convert", certificate, "-o", folder["square.txt"]).Code);
        Assert.Equal("valid: a PHF(16;81,3,3)\n", Tool.Run("verify", folder["square.txt"]).Out);
        string slots = Tool.Run("lookup", certificate, "1", "10", "81").Out;
        Assert.StartsWith("row ", slots);
        Assert.Equal(Tool.Run("lookup", folder["square.txt"], "1", "10", "81").Out, slots);
        Tool.Run("verify", certificate).AssertRefused("This is a certificate");
    }

    [Fact]
    public void A_vast_family_is_looked_up_but_not_printed()
    {
        using var folder = new TempFolder();
        string certificate = folder.Write("vast.cert", """
            exactphf-certificate 2
            derivation 1 1000000000 1000000000 1,1
            1
            0 one-row 1 1000000000 1000000000 1,1 from 0 with 0
            qed
            end
            """);
        Assert.Equal("row 1: 1 -> 0, 999999999 -> 999999998\n", Tool.Run("lookup", certificate, "1", "999999999").Out);
        Tool.Run("convert", certificate).AssertRefused("give -o");
    }

    private static Outcome Verify(string name, string options) =>
        Tool.Run($"verify {options}", Repository.PathOf($"tests/ExactPhf.Tests/Formats/cases/{name}"));
}
