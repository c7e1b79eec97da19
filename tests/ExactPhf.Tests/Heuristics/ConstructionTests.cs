using System.Numerics;
using ExactPhf.Constructions;
using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Heuristics;

public class ConstructionTests
{
    [Theory]
    [InlineData("1,1", 4, 9)]
    [InlineData("1,1,1", 4, 8)]
    [InlineData("1,2", 2, 8)]
    [InlineData("2,2", 4, 7)]
    [InlineData("1,1,2", 4, 7)]
    [InlineData("1,1,1+2,2", 4, 7)]
    public void Every_method_builds_a_family_repeatably_or_says_why_not(string text, int symbols, int columns)
    {
        var question = Question.FewestRows(columns, symbols, FamilyType.Parse(text));
        int[][] Build(IConstruction method)
        {
            var order = new Order(question, new() { Seed = 5 }, default) { Patience = 3 * WalkPortfolio.Slice };
            return Catalogue.Run(method, order)!.Family.Array.Cells;
        }

        string[] mustApply =
        [
            "universal", "random", "moser-tardos", "expurgation", "greedy", "lovasz-stein", "recursive", "local-search",
        ];
        foreach (var method in Catalogue.All)
        {
            if (Record.Exception(() => Build(method)) is OutOfReachException obstacle)
            {
                Assert.DoesNotContain(method.Name, mustApply);
                Assert.StartsWith($"{method.Name} does not apply", obstacle.Message);
                continue;
            }
            int[][] rows = Build(method);
            Assert.True(BruteForce.IsFamily(rows, question.Type));
            Assert.Equal(rows, Build(method));
        }
    }

    [Theory]
    [InlineData("1,1,1", 3, 20)]
    [InlineData("1,1,1,1", 4, 10)]
    [InlineData("1,2", 2, 15)]
    [InlineData("2,2", 3, 12)]
    public void Moser_Tardos_succeeds_at_the_cluster_expansion_bound_within_its_resamplings(
        string text, int symbols, int columns)
    {
        var type = FamilyType.Parse(text);
        var bound = new ExistenceBounds(columns, symbols, type).ClusterExpansion();
        var runs = Enumerable.Range(0, 30)
            .Select(seed => Construction.Build(columns, symbols, type, "moser-tardos", seed)!)
            .ToList();
        Assert.All(runs, run => Assert.Equal(bound, run.Family.Problem.Rows));
        double mean = runs.Average(run => run.Resamplings!.Value);
        Assert.InRange(mean, 0.01, (double)Requirements.Binomial(columns, type.Strength));
    }

    [Theory]
    [InlineData("lovasz-stein")]
    [InlineData("greedy")]
    public void A_greedy_method_stays_within_the_Lovasz_Stein_bound(string method)
    {
        foreach (var type in Sweep.Types.Select(FamilyType.Parse))
        {
            int rows = Construction.Build(7, type.MostParts, type, method)!.Family.Problem.Rows;
            Assert.True(rows <= new ExistenceBounds(7, type.MostParts, type).LovaszStein());
        }
    }

    [Fact]
    public void The_extremal_system_has_size_h_and_separates()
    {
        for (int columns = 2; columns <= 200; columns++)
        {
            var sets = Construction.Build(columns, 3, FamilyType.Perfect(2), "extremal")!.Sets()
                .Select(set => set.Aggregate(BigInteger.Zero, (bits, column) => bits | BigInteger.One << column))
                .ToArray();
            Assert.Equal(H(columns), sets.Length);
            Assert.True(SeparatesAllPairs(sets, columns));
        }
    }

    [Fact]
    public void No_smaller_system_separates_up_to_six_points()
    {
        // Each set is a mask, and the sets of a system descend.
        static bool Exists(BigInteger[] sets, int size, int points)
        {
            if (sets.Length == size)
                return SeparatesAllPairs(sets, points);
            int above = sets is [.., var last] ? (int)last : 1 << points;
            return Enumerable.Range(1, above - 1).Any(set => Exists([.. sets, set], size, points));
        }

        Assert.All(Enumerable.Range(2, 5), points => Assert.False(Exists([], H(points) - 1, points)));
    }

    [Fact]
    public void Linear_maps_collide_exactly_once_in_m()
    {
        int[][] matrices = [.. Enumerable.Range(0, 256).Select(code => new[] { code % 16, code / 16 })];
        int Collisions(int a, int b) =>
            matrices.Count(matrix => UniversalHashing.Apply(matrix, a) == UniversalHashing.Apply(matrix, b));

        foreach (int[][] pair in BruteForce.Requirements(16, FamilyType.Perfect(2)))
            Assert.Equal(256 / 4, Collisions(pair[0][0], pair[1][0]));
    }

    [Theory]
    [InlineData(9, 27, 3, "1,1,1", "code")]
    [InlineData(14, 81, 3, "1,1,1", "code")]
    [InlineData(4, 3721, 61, "1,1,1", "code")]
    [InlineData(7, 64, 8, "1,1,1,1", "code")]
    [InlineData(7, 200, 9, "1,3", "code")]
    [InlineData(5, 125, 5, "1,2", "code")]
    [InlineData(16, 256, 4, "1,1,1", "recursive")]
    [InlineData(5, 26, 5, "1,1,1", "recursive")]
    [InlineData(4, 76, 10, "1,1,1", "recursive")]
    [InlineData(9, 27, 3, "1,1,1", "local-search")]
    [InlineData(5, 21, 4, "1,1,1", "local-search")]
    [InlineData(9, 16, 2, "1,2", "local-search")]
    public void Known_sizes_are_reached(int rows, int columns, int symbols, string type, string method)
    {
        string sizes = $"-N {rows} -n {columns} -m {symbols} --type {type}";
        var outcome = Tool.Run($"construct {sizes} --method {method} --no-atlas --json");
        Assert.InRange((int)outcome.Json["rows"]!, 1, rows);
    }

    // Atici's Theorem 3.1.
    private static int H(int points)
    {
        for (int power = 0, unit = 1; ; power++, unit *= 3)
        {
            if (points <= unit)
                return 3 * power;
            if (3 * points <= 4 * unit)
                return 3 * power + 1;
            if (points <= 2 * unit)
                return 3 * power + 2;
        }
    }

    private static bool SeparatesAllPairs(BigInteger[] sets, int points) => Enumerable.Range(0, points).All(point =>
        sets.Where(own => !(own >> point).IsEven).SelectMany(own => sets.Where(other => (own & other).IsZero))
            .Aggregate(BigInteger.One << point, (all, set) => all | set) == (BigInteger.One << points) - 1);
}
