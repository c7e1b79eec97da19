using ExactPhf.Planning;
using ExactPhf.Storage;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Tests.Derivations;

public class PlannerTests
{
    private static Planner NewPlanner(int columns, Stock? stock = null) =>
        new(stock ?? Stock.Empty, new Horizon(Limits.Size, columns), new Heartbeat(null, default));

    private static Plan? Answer(Question question) =>
        Planner.Answer(question, Stock.Empty, Limits.Size, new Heartbeat(null, default));

    [Fact]
    public void Every_small_plan_passes_the_check_of_all_requirements()
    {
        var random = new Random(8);
        string[] types = [.. Sweep.Types, "1,1,1", "1,1,1", "1,1,1,1", "1,1,1,1,1"];
        var steps = new HashSet<string>();
        for (int trial = 0; trial < 200; trial++)
        {
            var type = FamilyType.Parse(types[trial % types.Length]);
            int symbols = type.MostParts + random.Next(10);
            int columns = type.Strength + random.Next(type.Strength switch { <= 3 => 200, 4 => 60, _ => 25 });
            var question = Question.FewestRows(columns, symbols, type);
            var family = Answer(question)!.Build(question, "test", 1, default);
            Assert.Equal(family.Problem, Family.Verify(family.Array, symbols, type, threads: 1).Problem);
            steps.UnionWith(family.Derivation!.Nodes.Select(node => node.Step));
        }
        Assert.InRange(steps.Count, 15, Samples.Steps.Count);
    }

    [Fact]
    public void The_verifier_accepts_the_plans_of_sizes_of_every_magnitude()
    {
        const int Trials = 20;
        var random = new Random(11);
        int AnyMagnitude(int digits) => (int)Math.Pow(10, random.NextDouble() * digits);
        string[] types = [.. Sweep.Types, "1,1,1,1,1", "2,2,2", "1,1,1,1,1,1,1"];
        for (int trial = 0; trial < Trials; trial++)
        {
            var type = FamilyType.Parse(types[random.Next(types.Length)]);
            int symbols = type.MostParts - 1 + AnyMagnitude(trial % 3 == 0 ? 8 : 2);
            var question = trial % 4 == 0
                ? Question.MostColumns(AnyMagnitude(3), symbols, type)
                : Question.FewestRows(Math.Max(type.Strength, AnyMagnitude(9)), symbols, type);
            var problem = Answer(question)?.Build(question, "test", 1, default).Problem;
            Assert.True(problem is not null || question.Goal == Goal.MostColumns, $"{question}");
            Assert.True(problem is null || Bound.Refute(problem) is null, $"{question}");
        }
    }

    [Theory]
    [InlineData("1,1,1", 3)]
    [InlineData("1,1,1", 18)]
    [InlineData("1,1,1", 100_000)]
    [InlineData("1,1,1,1,1", 16)]
    [InlineData("1,1,1,1,1,1", 6)]
    [InlineData("1,1,1,1,1,1", 700_000_000)]
    [InlineData("1,1,1,1,1,1,1,1,1", 9)]
    [InlineData("1,2", 2)]
    [InlineData("3,3", 2)]
    [InlineData("1,1,1+2,2", 3)]
    public void A_billion_keys_have_a_family_that_separates_those_that_lie_close(string text, int symbols)
    {
        var question = Question.FewestRows(Limits.Size, symbols, FamilyType.Parse(text));
        var family = Answer(question)!.Build(question, "test", 1, default);
        var random = new Random(9);
        for (int trial = 0; trial < 20; trial++)
        {
            // Keys that differ by multiples of one stride share coordinates, and so are the hard ones.
            int stride = family.Derivation!.Nodes[random.Next(family.Derivation.Nodes.Count)].Columns % 100_000 + 1;
            int start = random.Next(Limits.Size - 40 * stride);
            var keys = new Queue<int>(Enumerable.Range(0, 40).OrderBy(_ => random.Next()));
            int[] Part(int size) => [.. Enumerable.Range(0, size).Select(_ => start + stride * keys.Dequeue())];
            int[][] parts = [.. question.Type.Types[^1].Select(Part)];
            Assert.Contains(Enumerable.Range(0, family.Problem.Rows), row => Separates(family, row, parts));
        }
    }

    [Theory]
    [InlineData(16, 361, 19, 6)] // Reed-Solomon
    [InlineData(20, 2116, 23, 5)] // the same, with four top coefficients
    [InlineData(4, 144, 12, 3)] // a product of orthogonal Latin squares
    [InlineData(2, 34, 18, 3)] // two rows
    [InlineData(3, 849, 567, 5)] // few rows
    [InlineData(4, 243, 156, 6)]
    [InlineData(6, 729, 243, 6)] // Blackburn
    [InlineData(27, 3756, 13, 4)] // Kronecker, with a wide first family
    [InlineData(25, 243, 3, 3)] // i^2 rows for q^i columns
    public void Published_constructions_are_reached_from_nothing(int rows, int columns, int symbols, int strength)
    {
        var question = Question.FewestRows(columns, symbols, FamilyType.Perfect(strength));
        Assert.InRange(Answer(question)!.Accept(1, default).Rows, 1, rows);
        Assert.True(Answer(Question.MostColumns(rows, symbols, question.Type))!.Accept(1, default).Columns >= columns);
    }

    [Fact]
    public void No_upper_end_falls_below_a_lower_bound_or_a_refutation()
    {
        var planner = NewPlanner(5000, AtlasFiles.Stock);
        string[] types = ["1,1,1", "1,1,1,1", "1,1,1,1,1", "1,1,1,1,1,1", "1,2", "1,3", "2,2", "1,1,2", "1,1,1+2,2"];
        int refutations = 0;
        foreach (var type in types.Select(FamilyType.Parse))
        {
            foreach (int symbols in Enumerable.Range(type.MostParts, 8).Append(16).Append(25))
            {
                var knowledge = new Knowledge();
                AtlasFiles.AddRefutations(knowledge, Question.FewestRows(5000, symbols, type));
                refutations += knowledge.Refutations.Length;
                foreach (var plan in planner.FrontierOf(symbols, type))
                {
                    if (plan.Columns < type.Strength || plan.Rows > 30)
                        continue;
                    var problem = new Problem(plan.Rows, plan.Columns, symbols, type);
                    Assert.Null(knowledge.RefutationOf(problem) ?? Bound.Refute(problem));
                }
            }
        }
        Assert.True(refutations > 100);
    }

    [Fact]
    public void Every_kind_of_shipped_ingredient_is_accepted()
    {
        var random = new Random(10);
        var shipped = Enumerable.Range(3, 3).Select(FamilyType.Perfect).SelectMany(AtlasFiles.Stock.OfType);
        foreach (var kind in shipped.GroupBy(plan => plan.Step))
        {
            foreach (var plan in random.GetItems(kind.ToArray(), 10))
                Assert.Equal(plan.Sizes.ToString(), plan.Accept(1, default).Claim.Sizes.ToString());
        }
        Assert.Contains(shipped, plan => plan.Step == ExplicitArray.Name);
    }

    private static bool Separates(Family family, int row, int[][] parts)
    {
        var symbols = parts.Select(part => part.Select(key => family[row, key]).Distinct().ToList()).ToList();
        return symbols.Sum(part => part.Count) == symbols.SelectMany(part => part).Distinct().Count();
    }
}
