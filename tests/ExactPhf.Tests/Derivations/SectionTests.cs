using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Tests.Derivations;

public sealed class SectionTests : IDisposable
{
    private const string Square = """
        exactphf-certificate 2
        derivation 16 81 3 1,1,1
        3
        0 reed-solomon 4 81 9 1,1,1 from 0 with 2 9 2
        1 reed-solomon 4 9 3 1,1,1 from 0 with 2 3 2
        2 composition 16 81 3 1,1,1 from 2 0 1 with 0
        qed
        end

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_derivation_is_checked_read_and_written_again()
    {
        string path = folder.Write("square.cert", Square);
        Assert.Equal(["PHF(16;81,3,3) exists"], Certificate.Check(path));
        Assert.True(FamilyCertificate.Is(path));
        Assert.False(FamilyCertificate.Is(folder.Write("array.txt", "0 1 2")));

        var family = FamilyCertificate.Read(path);
        Assert.Null(family.Array.FindCounterexample(FamilyType.Perfect(3)));
        Assert.Equal(family.Array.Lookup(0, 9, 80)!.Value.Slots, family.Lookup(0, 9, 80)!.Value.Slots);
        Assert.Equal("2: PHF(16;81,3,3) by composition from 0, 1", family.Derivation!.Lines().Last());
        FamilyCertificate.Write(folder["again.cert"], family);
        Assert.Equal(Square, File.ReadAllText(folder["again.cert"]));
    }

    // Users keep derivations in place of arrays, so no later release may reject one or change a cell.
    [Fact]
    public void Every_step_of_the_first_release_of_the_format_keeps_its_cells()
    {
        string path = Repository.PathOf("tests/ExactPhf.Tests/Compatibility/version2/steps.cert");
        Assert.Equal(20, Certificate.Check(path).Count);
        var sections = File.ReadAllText(path).Split("derivation ")[1..];
        var arrays = sections
            .Select(section => folder.Write("one.cert", $"exactphf-certificate 2 derivation {section}"))
            .Select(one => FamilyCertificate.Read(one).Array.Text);
        Assert.Equal("e73f762c95fa0da1", Digest.Of(string.Join('\n', arrays))[..16]);
    }

    [Theory]
    [InlineData("certificate 2", "certificate 1", "version")]
    [InlineData("2 composition 16", "2 composition 15", "node 2 (composition, PHF(15;81,3,3)): the step gives 16 rows")]
    [InlineData("from 2 0 1", "from 2 0 2", "node 2: its ingredient 2 is no earlier node")]
    [InlineData("from 2 0 1", "from 2 0 7", "node 2: its ingredient 7 is no earlier node")]
    [InlineData("from 2 0 1", "from 1 0", "the step takes 2 ingredients")]
    [InlineData("with 2 9 2", "with 2 10 2", "node 0 (reed-solomon, PHF(4;81,9,3)): there is no field of order 10")]
    [InlineData("4 9 3 1,1,1", "4 9 3 1,2", "does not separate {1,1,1}")]
    [InlineData("derivation 16 81", "derivation 16 82", "node 2, the last, is a PHF(16;81,3,3)")]
    [InlineData("composition", "magic", "node 2 (magic, PHF(16;81,3,3)): there is no such step")]
    [InlineData("with 2 3 2", "with 2000000000", "node 1: the derivation is past the limit")]
    public void A_fault_is_rejected_with_its_node(string right, string wrong, string reason)
    {
        string path = folder.Write("wrong.cert", Square.Replace(right, wrong));
        Assert.Contains(reason, Assert.Throws<RejectedException>(() => Certificate.Check(path)).Message);
        Assert.Contains(reason, Assert.Throws<ExactPhfException>(() => FamilyCertificate.Read(path)).Message);
    }

    [Theory]
    [InlineData("weakening", 1, DerivationLimits.Depth, "on depth")]
    [InlineData("composition", 2, 30, "visits for one cell")]
    public void A_derivation_that_is_too_deep_is_refused(string step, int ingredients, int steps, string reason)
    {
        string Line(int place) =>
            $"{place} {step} 1 3 3 1,1 from {ingredients} "
            + $"{string.Join(' ', Enumerable.Repeat(place - 1, ingredients))} with 0";
        string path = folder.Write("deep.cert", $"""
            exactphf-certificate 2 derivation 1 3 3 1,1 {steps + 1}
            0 one-row 1 3 3 1,1 from 0 with 0
            {string.Join('\n', Enumerable.Range(1, steps).Select(Line))}
            qed end
            """);
        Assert.Contains(reason, Assert.Throws<RejectedException>(() => Certificate.Check(path)).Message);
    }

    [Fact]
    public void A_long_chain_is_one_node_and_needs_no_array()
    {
        var family = FamilyCertificate.Read(folder.Write("long.cert", """
            exactphf-certificate 2 derivation 100001 100003 3 1,1,1 3
            0 one-row 1 3 3 1,1,1 from 0 with 0
            1 one-row 1 1000000 1 1 from 0 with 0
            2 column-increase 100001 100003 3 1,1,1 from 2 0 1 with 2 2 100000
            qed end
            """));
        Assert.False(family.HasArray);
        Assert.ThrowsAny<ExactPhfException>(() => family.Array);
        Assert.Equal(3, family.Lookup(100_000, 100_001, 100_002)!.Value.Slots.Distinct().Count());
    }
}
