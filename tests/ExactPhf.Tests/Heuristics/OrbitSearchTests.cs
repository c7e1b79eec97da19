using ExactPhf.LocalSearch;
using ExactPhf.LocalSearch.Orbits;

namespace ExactPhf.Tests.Heuristics;

public class OrbitSearchTests
{
    private static readonly SearchSettings OneThread = new() { Threads = 1 };

    public static TheoryData<string> Types => [.. Sweep.Types];

    [Fact]
    public void Drawn_tables_are_groups_whose_actions_permute_rows_and_symbols()
    {
        var random = new Random(1);
        int nonAbelian = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            var shape = new WordShape(random.Next(2, 13), random.Next(2, 10));
            var drawn = DrawAction(shape, mostOrder: 100, random);
            var chain = drawn.Group.DrawChain([], drawn.Group.Elements, random);
            AssertIsAction(drawn, random);
            AssertIsAction(drawn.Redraw(blocks: 2, random), random);
            AssertIsAction(drawn.Restrict(chain[chain.Count / 2]), random);
            nonAbelian += drawn.Group.Elements.All(drawn.Group.IsCentral) ? 0 : 1;
        }
        Assert.InRange(nonAbelian, 50, 190);
    }

    [Fact]
    public void A_subgroup_lists_exactly_the_orbits_of_the_words_whose_stabiliser_it_is()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 40; trial++)
        {
            var shape = new WordShape(random.Next(2, 6), random.Next(2, 5));
            var action = DrawAction(shape, mostOrder: 24, random);
            int[] elements = action.Group.Elements;
            foreach (int[] subgroup in action.Group.DrawChain([], elements, random))
            {
                var expected = AllWords(shape).Where(word =>
                    elements.Where(element => action.Image(element, word) == word).SequenceEqual(subgroup.Order()));
                var listed = new List<ulong>();
                var source = FixedWords.Of(action, subgroup, random);
                while (source is { IsExhausted: false })
                {
                    if (source.Next().ToArray() is not [var word, ..] orbit)
                        continue;
                    Assert.Equal(action.OrbitsOf([word])[0].Order(), orbit.Order());
                    listed.Add(word);
                }
                Assert.Equal(expected.Order(), listed.Order());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void An_orbit_fits_exactly_when_the_union_is_a_family(string text)
    {
        const int Capacity = 8;
        var type = FamilyType.Parse(text);
        var random = new Random(3);
        var verdicts = new HashSet<bool>();
        for (int trial = 0; trial < 20; trial++)
        {
            var shape = new WordShape(random.Next(2, 17), type.MostParts + random.Next(4));
            var action = DrawAction(shape, mostOrder: 6, random);
            var set = new WordSet(shape, type, Capacity, new Heartbeat(null, default));
            for (int draw = 0; draw < 6; draw++)
            {
                ulong[] orbit = action.OrbitsOf([DrawWord(shape, random)])[0];
                ulong[] union = [.. set.Orbits.SelectMany(words => words), .. orbit];
                bool fits = set.Fits(orbit);
                if (union.Length >= type.Strength && union.Length <= Capacity)
                {
                    Assert.Equal(BruteForce.IsFamily(shape.ToArray(union).Cells, type), fits);
                    verdicts.Add(fits);
                }
                Assert.False(fits && union.Length > Capacity);
                if (fits)
                    set.Push(orbit);
            }
        }
        Assert.Equal(2, verdicts.Count);
    }

    // The first three are optimal (OEIS A361837 and A089676); the last is Chee and Zhang's.
    [Theory]
    [InlineData(6, 13, 3, "1,1,1")]
    [InlineData(9, 27, 3, "1,1,1")]
    [InlineData(9, 16, 2, "1,2")]
    [InlineData(4, 33, 5, "1,2")]
    public void Published_sizes_are_reached(int rows, int columns, int symbols, string type)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        var search = OrbitSearch.TryStart(problem, OneThread, default)!;
        search.Run(columns, 1000 * WalkPortfolio.Slice);
        Assert.True(search.Columns >= columns);
        Assert.True(BruteForce.IsFamily(search.ToArray().Cells, problem.Type));
    }

    // The least sizes, and words that fill all 64 bits.
    [Theory]
    [InlineData(2, 4, 2, "1,2")]
    [InlineData(1, 4, 3, "1,1,1")]
    [InlineData(64, 60, 2, "2,2")]
    [InlineData(32, 30, 4, "1,1,1,1")]
    [InlineData(8, 2000, 256, "1,1,1")]
    [InlineData(6, 20, 5, "1,1,1+2,2")]
    public void A_seed_repeats_a_family_on_several_threads(int rows, int columns, int symbols, string type)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        HashArray Search()
        {
            var search = OrbitSearch.TryStart(problem, new SearchSettings { Threads = 2 }, default)!;
            search.Run(columns, 2 * WalkPortfolio.Slice);
            return search.ToArray();
        }

        var array = Search();
        Assert.Equal(array.Cells, Search().Cells);
        Assert.True(array.Columns < problem.Type.Strength || array.FindCounterexample(problem.Type) is null);
    }

    [Theory]
    [InlineData(33, 100, 3, "1,1,1")]
    [InlineData(3, 600, 257, "1,1,1")]
    [InlineData(30, 2049, 3, "1,1,1")]
    [InlineData(10, 33, 40, "1,30")]
    [InlineData(3, 20, 3, "1,1")]
    public void Problems_past_the_limits_are_left_to_the_walks(int rows, int columns, int symbols, string type)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        Assert.Null(OrbitSearch.TryStart(problem, OneThread, default));
    }

    [Fact]
    public void The_search_offers_up_its_core_and_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var problem = new Problem(10, 40, 3, FamilyType.Perfect(3));
        var search = OrbitSearch.TryStart(problem, OneThread with { Pace = stop.Cancel }, stop.Token)!;
        Assert.Throws<OperationCanceledException>(() => search.Run(problem.Columns, 100 * WalkPortfolio.Slice));
    }

    [Fact]
    public void A_walk_that_fails_leaves_the_widest_family_that_it_met()
    {
        var knowledge = new Knowledge();
        var impossible = new Problem(4, 12, 3, FamilyType.Perfect(3));
        new Walker(knowledge, OneThread, default).Walk(impossible, 14 * WalkPortfolio.Slice);
        Assert.Equal(impossible.WithColumns(9), Assert.Single(knowledge.Families).Problem);
    }

    private static GroupAction DrawAction(WordShape shape, int mostOrder, Random random)
    {
        var groups = new RandomGroups(shape.Rows, shape.Symbols, random, new Heartbeat(null, default));
        return GroupAction.Draw(groups.Draw(mostOrder), shape, random);
    }

    private static ulong DrawWord(WordShape shape, Random random) => Enumerable.Range(0, shape.Rows)
        .Aggregate(0UL, (word, row) => word | shape.Pack(row, random.Next(shape.Symbols)));

    private static List<ulong> AllWords(WordShape shape)
    {
        List<ulong> words = [0];
        var symbols = Enumerable.Range(0, shape.Symbols);
        for (int row = 0; row < shape.Rows; row++)
            words = [.. words.SelectMany(word => symbols.Select(symbol => word | shape.Pack(row, symbol)))];
        return words;
    }

    private static void AssertIsAction(GroupAction action, Random random)
    {
        var (group, shape) = (action.Group, action.Shape);
        for (int check = 0; check < 20; check++)
        {
            int[] some = random.GetItems(group.Elements, 3);
            var (a, b, c) = (some[0], some[1], some[2]);
            Assert.Equal(group.Multiply(group.Multiply(a, b), c), group.Multiply(a, group.Multiply(b, c)));
            Assert.Contains(group.Elements, inverse => group.Multiply(a, inverse) == 0);

            ulong word = DrawWord(shape, random);
            Assert.Equal(word, action.Image(0, word));
            Assert.Equal(action.Image(group.Multiply(a, b), word), action.Image(a, action.Image(b, word)));

            int row = random.Next(shape.Rows);
            var images = Enumerable.Range(0, shape.Symbols).Select(symbol => action.Image(a, row, symbol)).ToList();
            Assert.Single(images.DistinctBy(image => image.Row));
            Assert.Equal(Enumerable.Range(0, shape.Symbols), images.Select(image => image.Symbol).Order());
        }
    }
}
