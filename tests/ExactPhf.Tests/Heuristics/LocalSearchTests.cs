using ExactPhf.LocalSearch;
using ExactPhf.Vectors;

namespace ExactPhf.Tests.Heuristics;

public class LocalSearchTests
{
    public static TheoryData<string> Types => [.. Sweep.Types];

    [Theory]
    [MemberData(nameof(Types))]
    public void The_scan_visits_exactly_the_requirements_whose_risk_a_move_changes(string text)
    {
        const int Rows = 4, Columns = 8;
        var type = FamilyType.Parse(text);
        var problem = new Problem(Rows, Columns, type.MostParts + 1, type);
        var random = new Random(9);
        var visited = new List<string>();
        RequirementScan<ushort, Lanes128<ushort>> scan = null!;
        scan = new(problem, new Heartbeat(null, default), _ => visited.Add(Name(scan.Layout.Parts(scan.Chosen))));
        random.GetItems(Enumerable.Range(0, problem.Symbols).ToArray(), scan.Cells.AsSpan());
        scan.Reload();

        for (int move = 0; move < 30; move++)
        {
            int row = random.Next(Rows);
            int column = random.Next(Columns);
            int[][] before = [.. scan.Cells.Chunk(Columns)];
            int symbol = (before[row][column] + random.Next(1, problem.Symbols)) % problem.Symbols;
            visited.Clear();
            scan.Change(row, column, symbol);

            int[] changed = scan.Cells.Chunk(Columns).ElementAt(row);
            var expected = BruteForce.Requirements(Columns, type)
                .Where(parts => parts.Any(part => part.Contains(column)))
                .Where(parts => RiskChanges(parts, before, row, changed));
            Assert.Equal(expected.Select(Name).Order(), visited.Order());
        }
    }

    [Fact]
    public void A_family_from_a_prescribed_symmetry_has_it()
    {
        var random = new Random(10);
        var problem = new Problem(8, 14, 3, FamilyType.Perfect(3));
        int found = 0;
        for (int draw = 0; draw < 100; draw++)
        {
            if (Symmetry.TryDraw(problem, random) is not { } symmetry)
                continue;
            var whole = problem.WithColumns(symmetry.ColumnsFor(problem.Columns));
            var walk = new WeightedSearch<uint, Lanes256<uint>>(
                whole, symmetry, null, random, new Heartbeat(null, default));
            if (walk.Run(200_000) is not { } array)
                continue;

            found++;
            Assert.Null(array.FindCounterexample(problem.Type));
            for (int cell = 0; cell < array.Rows * array.Columns; cell++)
            {
                var (column, row) = Math.DivRem(cell, array.Rows);
                var image = symmetry.Next(new Entry(row, column, array[row, column]));
                Assert.Equal(image.Symbol, array[image.Row, image.Column]);
            }
        }
        Assert.NotEqual(0, found);
    }

    [Fact]
    public void A_walk_ends_with_a_family_or_with_its_patience()
    {
        const long Patience = 3 * WalkPortfolio.Slice;
        var knowledge = new Knowledge();
        var walker = new Walker(knowledge, new SearchSettings { Threads = 1 }, default);
        var possible = new Problem(4, 9, 3, FamilyType.Perfect(3));
        var impossible = possible.WithColumns(10);

        walker.Walk(possible, Patience);
        Assert.True(BruteForce.IsFamily(knowledge.FamilyFor(possible)!.Array.Cells, possible.Type));
        Assert.Equal(Patience, walker.Walk(impossible, Patience));
        Assert.False(knowledge.Decides(impossible));
    }

    private static string Name(int[][] parts) =>
        string.Join('|', parts.Select(part => string.Join(',', part.Order())).Order());

    private static bool RiskChanges(int[][] parts, int[][] before, int row, int[] changed)
    {
        bool separated = BruteForce.Separates(before[row], parts);
        bool separates = BruteForce.Separates(changed, parts);
        int others = before.Where((_, other) => other != row).Count(other => BruteForce.Separates(other, parts));
        return others switch
        {
            0 => separated || separates,
            1 => separated != separates,
            _ => false,
        };
    }
}
