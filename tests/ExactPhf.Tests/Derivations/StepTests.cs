using ExactPhf.Verifier.Derivations;
using static ExactPhf.Tests.Derivations.Samples;

namespace ExactPhf.Tests.Derivations;

public class StepTests
{
    private const int NodesOfEachStep = 30;

    private static readonly Lazy<List<Node>> Pool = new(() =>
    {
        var random = new Random(13);
        var pool = new List<Node>();
        for (int columns = 1; columns <= 4; columns++)
            pool.Add(Make(OneRow.Name, SizesOf(1, columns, columns, "1,1,1,1"), []));
        // Random draws seldom give factors that are small enough for a product.
        var binary = Make(ReedSolomon.Name, SizesOf(3, 4, 2, "1,1"), [], 2, 2);
        var ternary = Make(ReedSolomon.Name, SizesOf(4, 9, 3, "1,1"), [], 3, 2);
        pool.Add(Make(CodeProduct.Name, SizesOf(3, 36, 6, "1,2"), [binary, ternary]));
        pool.Add(Make(CodeProduct.Name, SizesOf(4, 81, 9, "1,1,1"), [ternary, ternary]));
        foreach (string step in Steps.Keys)
        {
            var draws = Enumerable.Range(0, 1500).Select(_ => Draw(step, pool, random));
            pool.AddRange([.. draws.OfType<Node>().Take(NodesOfEachStep)]);
        }
        return pool;
    });

    [Fact]
    public void The_samples_know_every_step()
    {
        var steps = typeof(Node).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Node)));
        Assert.Equal(steps.Select(step => (string)step.GetField("Name")!.GetValue(null)!).Order(), Steps.Keys.Order());
    }

    [Fact]
    public void The_strongest_claim_that_a_step_allows_is_true()
    {
        Assert.All(Pool.Value, AssertIsFamily);
        var telling = Pool.Value.Where(node => node.Columns > node.Symbols).Select(node => node.Claim.Step);
        Assert.Empty(Steps.Keys.Except(telling));
    }

    [Fact]
    public void A_mutated_node_is_rejected_or_true()
    {
        var random = new Random(14);
        var mutants = Pool.Value.SelectMany(node => Enumerable.Range(0, 6).Select(_ => Mutate(node.Claim, random)));
        var accepted = mutants.Select(TryAccept).ToList();
        Assert.All(accepted.OfType<Node>(), AssertIsFamily);
        Assert.InRange(accepted.Count(node => node is null), accepted.Count / 4, accepted.Count - 100);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(10)]
    public void The_product_for_strength_three_holds_on_every_kind_of_alphabet(int symbols)
    {
        var row = Make(OneRow.Name, SizesOf(1, symbols, symbols, "1,1,1"), []);
        int rows = 2 + RouxThree.MixedRows(symbols, symbols, symbols);
        var square = Make(RouxThree.Name, SizesOf(rows, symbols * symbols, symbols, "1,1,1"), [row, row]);
        AssertIsFamily(square);

        var narrow = Make(OneRow.Name, SizesOf(1, symbols - 1, symbols, "1,1,1"), []);
        int columns = square.Columns * narrow.Columns;
        AssertIsFamily(Make(RouxThree.Name, SizesOf(rows + 5, columns, symbols, "1,1,1"), [square, narrow]));
    }

    [Theory]
    [InlineData(3, 3, "1,1,1", 9)]
    [InlineData(4, 3, "1,1,1", 8)]
    [InlineData(2, 4, "1,2", 12)]
    [InlineData(7, 2, "1,1,1,1", 7)]
    [InlineData(11, 2, "1,1,1,1", 6)]
    [InlineData(5, 2, "2,2", 5)]
    [InlineData(7, 2, "1,1,2", 5)]
    public void The_linear_test_agrees_with_trying_every_requirement(int order, int dimension, string type, int rows)
    {
        var random = new Random(15);
        var field = new GaloisField(order);
        int columns = (int)Counting.Power(order, dimension);
        int[] Point(int column) =>
            [.. Enumerable.Range(0, dimension).Select(place => Counting.Digit(column, order, place))];
        var points = Enumerable.Range(1, columns - 1).Select(Point);
        int[][] lines = [.. points.Where(point => point.Last(entry => entry > 0) == 1)];
        var test = new LinearTest(field, dimension, FamilyType.Parse(type).Types[0], default);
        for (int trial = 0; trial < 12; trial++)
        {
            random.Shuffle(lines);
            int[][] forms = lines[..Math.Min(lines.Length, rows - 1 + trial % 3)];
            var array = HashArray.Create(forms.Length, columns, (row, column) =>
                forms[row].Zip(Point(column), field.Multiply).Aggregate(field.Add));
            Assert.Equal(array.FindCounterexample(FamilyType.Parse(type)) is null, test.FindFailure(forms) is null);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(13)]
    [InlineData(27)]
    public void A_field_obeys_the_laws(int order)
    {
        var field = new GaloisField(order);
        int[] elements = [.. Enumerable.Range(0, order)];
        foreach (int a in elements)
        {
            Assert.True(a == 0 || field.Multiply(a, field.Inverse(a)) == 1);
            foreach (var (b, c) in elements.SelectMany(b => elements.Select(c => (b, c))))
            {
                Assert.Equal(field.Add(field.Multiply(a, b), field.Multiply(a, c)), field.Multiply(a, field.Add(b, c)));
                Assert.Equal(b, field.Subtract(field.Add(b, c), c));
            }
        }
    }

    [Fact]
    public void Sizes_near_the_limit_do_not_overflow()
    {
        const int Most = DerivationLimits.Size;
        var wide = Make(OneRow.Name, SizesOf(1, Most, Most, "1,1,1"), []);
        var tall = Make(Weakening.Name, SizesOf(65536, Most, Most, "1,1,1"), [wide]);
        var taller = Make(Weakening.Name, SizesOf(65537, Most, Most, "1,1,1"), [wide]);
        // 65536 * 65537 is 65536 in 32 bits.
        Assert.Null(TryAccept(new(Composition.Name, SizesOf(65536, Most, Most, "1,1,1"), [tall, taller], [])));
        Assert.Null(TryAccept(new(ColumnIncrease.Name, SizesOf(1, Most, Most, "1,1,1"), [wide, wide], [Most, Most])));
        Assert.Null(TryAccept(new(Boxes.Name, SizesOf(3, Most, Most, "1,1,1"), [], [Most, Most, Most, Most])));
    }

    private static NodeClaim Mutate(NodeClaim claim, Random random)
    {
        int Nudge(int value) => Math.Max(0, value + (random.Next(2) == 0 ? -1 : 1));
        T[] ChangeOne<T>(T[] items, Func<T, T> change)
        {
            int place = random.Next(items.Length);
            return [.. items.Select((item, index) => index == place ? change(item) : item)];
        }
        var sizes = claim.Sizes;
        var other = Pool.Value[random.Next(Pool.Value.Count)];
        return random.Next(7) switch
        {
            0 => claim with { Sizes = sizes with { Rows = Nudge(sizes.Rows) } },
            1 => claim with { Sizes = sizes with { Columns = Nudge(sizes.Columns) } },
            2 => claim with { Sizes = sizes with { Symbols = Nudge(sizes.Symbols) } },
            3 => claim with { Sizes = sizes with { Types = other.Types } },
            4 => claim with { From = ChangeOne(claim.From, _ => other) },
            5 => claim with { Numbers = ChangeOne(claim.Numbers, Nudge) },
            _ => claim with { Step = other.Claim.Step },
        };
    }
}
