using ExactPhf.Equivalence;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

public class WalkTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_walk_from_the_roots_agrees_with_the_brute_force(bool byRank) => Assert.All(Sweep.All, entry =>
    {
        var plan = new LiftingPlan(entry.Problem.Sizes);
        var search = PlainSearch.Create(plan, default);
        var found = LiftingCheck.Roots(plan).Select(root => search.FindFamily(root, byRank)).OfType<Pattern>().ToList();
        Assert.Equal(entry.Exists, found.Count > 0);
        Assert.All(found, family => Assert.True(BruteForce.IsFamily(family.ToArray().Cells, entry.Problem.Type)));
    });

    // One family is easy to find, so a rule that drops too much shows only where every class is asked for.
    [Theory]
    [InlineData(5, 8, 3, "1,1,1")]
    [InlineData(6, 12, 3, "1,1,1")]
    [InlineData(3, 8, 4, "1,1,1")]
    [InlineData(3, 12, 5, "1,1,1")]
    [InlineData(6, 7, 4, "1,1,1,1")]
    [InlineData(4, 8, 5, "1,1,1,1")]
    [InlineData(7, 7, 2, "1,2")]
    [InlineData(8, 10, 2, "1,2")]
    [InlineData(4, 11, 3, "1,2")]
    [InlineData(4, 6, 2, "1,1")]
    [InlineData(5, 7, 3, "2,2")]
    [InlineData(5, 6, 3, "1,3")]
    [InlineData(5, 6, 4, "1,1,2")]
    [InlineData(5, 7, 3, "1,1,1+2,2")]
    [InlineData(2, 5, 9, "1,1,1")]
    [InlineData(6, 3, 4, "1,2")] // bases of one column, with more than one block of words
    public void A_walk_meets_every_class(int rows, int columns, int symbols, string type)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        var plan = new LiftingPlan(problem.Sizes, fullRows: false);
        var canonizer = new Canonizer(new Heartbeat(null, default));
        var search = PlainSearch.Create(plan, default);
        var met = new HashSet<Pattern>();
        foreach (var root in LiftingCheck.Roots(plan))
            search.WalkBelow(root, byRank: true, family => met.Add(canonizer.Canonical(family)));

        // The tuned search counts each level twice, by orbit and stabiliser.
        int classes = Tool.Run($"classify -N {rows} -n {columns} -m {symbols} --type {type} --threads 1 --json")
            .Json["classes"]!.GetValue<int>();
        Assert.Equal(classes, met.Count);
        Assert.NotEmpty(met);
    }

    [Fact]
    public void Words_wider_than_a_register_walk_alike()
    {
        var plan = new LiftingPlan(new Problem(3, 12, 5, FamilyType.Perfect(3)).Sizes);
        PlainSearch[] searches =
        [
            new Walk<uint>(new(plan, new(), default)),
            new Walk<ulong>(new(plan, new(), default)),
            new Walk<UInt128>(new(plan, new(), default)),
            new Walk<System.Numerics.BigInteger>(new(plan, new(), default)),
        ];
        var met = searches.Select(search =>
        {
            var families = new List<Pattern>();
            LiftingCheck.Roots(plan).ForEach(root => search.WalkBelow(root, byRank: true, families.Add));
            return families;
        }).ToList();
        Assert.NotEmpty(met[0]);
        Assert.All(met, families => Assert.Equal(met[0], families));
    }

    [Fact]
    public void Without_the_rank_a_walk_finds_a_family_below_each_of_its_bases()
    {
        var plan = new LiftingPlan(new Problem(6, 12, 3, FamilyType.Perfect(3)).Sizes);
        var search = PlainSearch.Create(plan, default);
        var family = LiftingCheck.Roots(plan).Select(root => search.FindFamily(root, byRank: true))
            .OfType<Pattern>().First();
        int[][] cells = family.ToArray().Cells;
        int Weight(int[] row) => row.Length - row.CountBy(symbol => symbol).Min(count => count.Value);
        foreach (int[] best in cells.Where(row => Weight(row) == cells.Max(Weight)))
        {
            int rarest = best.CountBy(symbol => symbol).MinBy(count => count.Value).Key;
            var kept = cells.Where(row => row != best)
                .SelectMany(row => row.Where((_, column) => best[column] != rarest));
            var basis = new Pattern(5, Weight(best), [.. kept.Select(symbol => (ushort)symbol)]);
            Assert.NotNull(search.FindFamily(basis, byRank: false));
        }
    }
}
