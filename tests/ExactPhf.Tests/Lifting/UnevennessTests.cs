using ExactPhf.Lifting;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Lifting;

/// <summary>The quotas are statements about any array with balanced rows, so no family is needed to try them.</summary>
public class UnevennessTests
{
    [Fact]
    public void No_array_can_be_stirred_into_having_no_admitted_base()
    {
        const int Sizes = 150, Moves = 400;
        var random = new Random(1);
        int selective = 0;
        for (int trial = 0; trial < Sizes; trial++)
        {
            int symbols = random.Next(3, 7);
            var type = FamilyType.Perfect(random.Next(3, symbols + 1));
            Sizes top = new Problem(random.Next(2, 7), random.Next(symbols, 3 * symbols), symbols, type).Sizes;
            int fewest = FewestAdmitted(top, Moves, random, out int bases);
            Assert.True(fewest > 0, $"{top}");
            selective += fewest < bases ? 1 : 0;
        }
        Assert.InRange(selective, Sizes / 10, Sizes);
    }

    [Theory]
    [InlineData("PHF(9;10,4,4)")]
    [InlineData("PHF(7;10,7,6)")]
    [InlineData("PHF(5;12,6,4)")]
    [InlineData("PHF(6;16,4,3)")]
    public void A_weight_is_ruled_out_exactly_when_no_row_of_that_weight_would_do(string sizes)
    {
        Sizes top = Problem.Parse(sizes).Sizes;
        var unevenness = new Unevenness(top);
        int columns = unevenness.BaseColumns;
        ushort[][] shapes = [.. AscendingRows(columns, top.Symbols)];
        for (int weight = 1; weight <= columns; weight++)
        {
            bool isAdmitted = shapes
                .Where(row => WeightOf(row, top.KeptSymbols) <= weight)
                .Select(row => Enumerable.Repeat(row, top.Rows - 1).SelectMany(cells => cells).ToArray())
                .Any(cells => unevenness.Admits(new Pattern(top.Rows - 1, columns, cells)));
            Assert.Equal(isAdmitted, unevenness.MayAdmit(columns, weight));
        }
    }

    [Theory]
    [InlineData("PHF(7;11,5,4)")]
    [InlineData("PHF(4;16,4,3)")]
    [InlineData("PHF(5;24,4,3)")]
    [InlineData("PHF(8;10,4,4)")]
    [InlineData("PHF(5;12,6,4)")]
    public void The_verdict_is_that_of_the_plain_search(string sizes)
    {
        LiftingPlan plan = LiftingEngine.PlanFor(Problem.Parse(sizes));
        var context = new LiftingContext(plan, vectorBits: 256);
        var plain = PlainSearch.Create(plan, default);
        bool exists = context.Roots.Exists(root => plain.FindFamily(root, byRank: true) is not null);
        var walk = new TreeWalk(context, new() { Threads = 1 }, default);
        Assert.Equal(exists, walk.FindFamily(context.Roots) is not null);
    }

    // Swaps cells within a row, for as long as that admits no more bases.
    private static int FewestAdmitted(Sizes top, int moves, Random random, out int bases)
    {
        var unevenness = new Unevenness(top);
        ushort[][] array = [.. Enumerable.Range(0, top.Rows).Select(_ => LightestRow(top, random))];
        bases = BasesOf(array, top).Count();
        int fewest = bases;
        for (int move = 0; move < moves; move++)
        {
            ushort[] row = array[random.Next(top.Rows)];
            int a = random.Next(top.Columns);
            int b = random.Next(top.Columns);
            (row[a], row[b]) = (row[b], row[a]);
            int admitted = BasesOf(array, top).Count(unevenness.Admits);
            if (admitted <= fewest)
                fewest = admitted;
            else
                (row[a], row[b]) = (row[b], row[a]);
        }
        return fewest;
    }

    // Any row of the least weight, which need not be the most even one.
    private static ushort[] LightestRow(Sizes top, Random random)
    {
        ushort[] row = [.. Enumerable.Range(0, top.Columns).Select(column => (ushort)(column % top.Symbols))];
        int least = WeightOf(row, top.KeptSymbols);
        ushort[] changed = [.. row];
        changed[random.Next(row.Length)] = (ushort)random.Next(top.Symbols);
        row = WeightOf(changed, top.KeptSymbols) == least ? changed : row;
        random.Shuffle(row);
        return row;
    }

    private static int WeightOf(ushort[] row, int kept) =>
        row.CountBy(symbol => symbol).Select(count => count.Value).OrderDescending().Take(kept).Sum();

    private static IEnumerable<Pattern> BasesOf(ushort[][] array, Sizes top)
    {
        int weight = WeightOf(array[0], top.KeptSymbols);
        IEnumerable<int> choices =
            Enumerable.Range(0, 1 << top.Symbols).Where(choice => int.PopCount(choice) == top.KeptSymbols);
        foreach (ushort[] row in array)
        {
            foreach (int choice in choices)
            {
                int[] columns = [.. Enumerable.Range(0, top.Columns).Where(column => (choice >> row[column] & 1) == 1)];
                if (columns.Length != weight)
                    continue;
                var cells = array.Where(other => other != row).SelectMany(other => columns.Select(at => other[at]));
                yield return new Pattern(top.Rows - 1, weight, [.. cells]);
            }
        }
    }

    private static IEnumerable<ushort[]> AscendingRows(int columns, int symbols) => columns == 0
        ? [[]]
        : Enumerable.Range(0, symbols).SelectMany(last =>
            AscendingRows(columns - 1, last + 1).Select(row => (ushort[])[.. row, (ushort)last]));
}
