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

        foreach (var method in Catalogue.All)
        {
            if (Record.Exception(() => Build(method)) is OutOfReachException obstacle)
            {
                Assert.Contains(method.Name, (string[])["digits", "extremal", "code"]);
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
    public void Moser_Tardos_succeeds_at_the_cluster_expansion_bound_within_its_resamplings(string text, int symbols, int columns)
    {
        var type = FamilyType.Parse(text);
        var runs = Enumerable.Range(0, 30).Select(seed => Construction.Build(columns, symbols, type, "moser-tardos", seed)!).ToList();
        Assert.All(runs, run => Assert.Equal(new ExistenceBounds(columns, symbols, type).ClusterExpansion(), run.Family.Problem.Rows));
        Assert.InRange(runs.Average(run => run.Resamplings!.Value), 0.01, (double)Requirements.Binomial(columns, type.Strength));
    }

    [Fact]
    public void Lovasz_Stein_and_greedy_stay_within_the_bound() =>
        Assert.All(Sweep.Types.Select(FamilyType.Parse), type => Assert.All(["lovasz-stein", "greedy"], method =>
        Assert.True(Construction.Build(7, type.MostParts, type, method)!.Family.Problem.Rows <= new ExistenceBounds(7,
            type.MostParts, type).LovaszStein())));

    [Fact]
    public void The_extremal_system_has_size_h_and_separates()
    {
        for (int columns = 2; columns <= 200; columns++)
        {
            var sets = Construction.Build(columns, 3, FamilyType.Perfect(2), "extremal")!.Sets()
                .Select(set => set.Aggregate(BigInteger.Zero, (bits, column) => bits | BigInteger.One << column)).ToArray();
            Assert.Equal(H(columns), sets.Length);
            Assert.True(SeparatesAllPairs(sets, columns));
        }
    }

    [Fact]
    public void No_smaller_system_separates_up_to_six_points() => Assert.All(Enumerable.Range(2, 5), columns =>
    {
        bool Exists(BigInteger[] sets, int size) => sets.Length == size ? SeparatesAllPairs(sets, columns)
            : Enumerable.Range(1, (sets is [.., var last] ? (int)last : 1 << columns) - 1).Any(set => Exists([.. sets, set], size));
        Assert.False(Exists([], H(columns) - 1));
    });

    [Fact]
    public void Linear_maps_collide_exactly_once_in_m()
    {
        int[][] matrices = [.. Enumerable.Range(0, 256).Select(code => new[] { code % 16, code / 16 })];
        Assert.All(BruteForce.Requirements(16, FamilyType.Perfect(2)), pair =>
            Assert.Equal(256 / 4, matrices.Count(matrix => UniversalHashing.Apply(matrix, pair[0][0]) == UniversalHashing.Apply(matrix, pair[1][0]))));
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
    public void Known_sizes_are_reached(int rows, int columns, int symbols, string type, string method) =>
        Assert.InRange((int)Tool.Run($"construct -N {rows} -n {columns} -m {symbols} --type {type} --method {method} --no-atlas --json").Json["rows"]!, 1, rows);

    // Atici's Theorem 3.1.
    private static int H(int points) => Enumerable.Range(0, 9).Select(power => (power, unit: Math.Pow(3, power)))
        .Select(step => points <= step.unit ? 3 * step.power : 3 * points <= 4 * step.unit ? 3 * step.power + 1
            : points <= 2 * step.unit ? 3 * step.power + 2 : 0).First(size => size > 0);

    private static bool SeparatesAllPairs(BigInteger[] sets, int points) => Enumerable.Range(0, points).All(point =>
        sets.Where(own => !(own >> point).IsEven).SelectMany(own => sets.Where(other => (own & other).IsZero))
            .Aggregate(BigInteger.One << point, (all, set) => all | set) == (BigInteger.One << points) - 1);
}
