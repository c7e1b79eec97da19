namespace ExactPhf.Tests.Verification;

public class FamilyCheckTests
{
    [Fact]
    public void Agrees_with_the_definition_on_random_arrays()
    {
        var random = new Random(1);
        int valid = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            var type = FamilyType.Parse(Sweep.Types[trial % Sweep.Types.Length]);
            int symbols = type.MostParts + random.Next(5);
            int rows = 1 + random.Next(14);
            var array = HashArray.Create(rows, type.Strength + random.Next(4), (_, _) => random.Next(symbols));
            int[][]? failure = array.FindCounterexample(type);
            Assert.Equal(BruteForce.IsFamily(array.Cells, type), failure is null);
            int failures = Verifier.Requirements.All(array.Columns, type.Types)
                .Count(parts => !array.Cells.Any(row => BruteForce.Separates(row, parts)));
            Assert.Equal(failures, array.CountFailures(type));
            if (failure is null)
            {
                valid++;
                continue;
            }
            Assert.Contains(type.Types, parts => parts.SequenceEqual(failure.Select(part => part.Length)));
            Assert.Distinct(failure.SelectMany(part => part));
            Assert.DoesNotContain(array.Cells, row => BruteForce.Separates(row, failure));
        }
        Assert.InRange(valid, 300, 1200);
    }

    [Theory]
    [InlineData("1,1,1")]
    [InlineData("1,2")]
    public void Finds_the_one_failure_wherever_it_lies_among_the_blocks(string text)
    {
        var random = new Random(2);
        int[] edges = [0, 1, 5, 6, 7, 69, 70, 516, 517, 518, 519, 1028, 1029];
        for (int trial = 0; trial < 40; trial++)
        {
            // Row 0 merges only a with b, and row 1 only a with c.
            random.Shuffle(edges);
            int a = edges[0], b = edges[1], c = edges[2];
            var array = HashArray.Create(2, 1030, (row, column) => column == (row == 0 ? b : c) ? a : column);
            int[][] failure = array.FindCounterexample(FamilyType.Parse(text), threads: 1 + trial % 3)!;
            Assert.Equal(edges[..3].Order(), failure.SelectMany(part => part).Order());

            // So few collisions are settled with no scan, which is therefore asked by name.
            var numbered = new Verifier.NumberedArray(array.Cells, new(), default);
            int[] parts = FamilyType.Parse(text).Types[0];
            int[][] scanned = Verifier.FullScan.FindUnseparated(numbered, parts, 1 + trial % 3, new(), default)!;
            Assert.Equal(failure, scanned);
            Assert.Equal(1, array.CountFailures(FamilyType.Parse(text)));
        }
    }

    [Fact]
    public void The_sweep_holds_both_answers() =>
        Assert.All([true, false], answer => Assert.True(Sweep.All.Count(entry => entry.Exists == answer) > 20));
}
