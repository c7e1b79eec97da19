using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ExactPhf.Equivalence;
using ExactPhf.Lifting;
using Google.OrTools.Graph;

namespace ExactPhf.Tests.Lifting;

public class EquivalenceTests
{
    [NeedsProgramFact("dreadnaut")]
    public void Canonical_forms_and_group_orders_agree_with_nauty()
    {
        var random = new Random(4);
        var canonizer = new Canonizer(new Heartbeat(null, default));
        (int, int, int)[] sizes = [(2, 5, 2), (3, 4, 3), (3, 6, 3), (4, 9, 3), (6, 8, 2), (2, 9, 5)];
        foreach (var (rows, columns, symbols) in sizes)
        {
            // Small sizes collide and have large groups; the classified families are the most regular of all.
            HashArray Draw() => HashArray.Create(rows, columns, (_, _) => random.Next(symbols));
            List<HashArray> arrays = [.. Enumerable.Range(0, 40).Select(_ => Draw())];
            FamilyType type = symbols switch
            {
                2 => FamilyType.Of(1, 2),
                3 => FamilyType.Perfect(3),
                _ => FamilyType.Perfect(2),
            };
            var classes = Classification.Of(new Problem(rows, columns, symbols, type)).Classes;
            arrays.AddRange(classes.Take(20).Select(found => found.Family.Array));
            arrays.AddRange([.. arrays.Select(array => Shuffled(array, symbols, random))]);
            var ours = arrays.Select(Difference.ToPattern).Select(pattern => (
                Form: canonizer.Canonical(pattern),
                Order: ClassLister.WholeGroup(pattern, symbols, canonizer.GroupOrder))).ToList();

            string script = "-a -m c\n" + string.Concat(arrays.Select(array => Graph(array, symbols)));
            string log = External.Run("dreadnaut", [], script).Out;
            var orders = Regex.Matches(log, @"grpsize=([0-9.e]+)")
                .Select(match => new BigInteger(double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)));
            var hashes = Regex.Matches(log, @"\[N.*\]").Select(match => match.Value).ToList();
            Assert.Equal(orders, ours.Select(entry => entry.Order));
            Assert.Equal(
                hashes.Select(hash => hashes.IndexOf(hash)),
                ours.Select(entry => ours.FindIndex(other => other.Form.Equals(entry.Form))));
        }
    }

    [Fact]
    public void The_auction_agrees_with_the_assignment_solver_of_OR_Tools()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            int size = 1 + random.Next(12), range = 1 + random.Next(trial + 1);
            int[][] values = HashArray.Create(size, size, (_, _) => random.Next(range)).ToRows();
            using var peer = new LinearSumAssignment();
            for (int pair = 0; pair < size * size; pair++)
                peer.AddArcWithCost(pair / size, pair % size, -values[pair / size][pair % size]);
            Assert.Equal(LinearSumAssignment.Status.OPTIMAL, peer.Solve());
            int[] items = Auction.Match(values);
            Assert.Distinct(items);
            Assert.Equal(-peer.OptimalCost(), items.Select((item, bidder) => values[bidder][item]).Sum());
        }
    }

    [Fact]
    public void The_permutations_of_a_difference_leave_exactly_its_distance()
    {
        var random = new Random(6);
        for (int trial = 0; trial < 100; trial++)
        {
            var first = HashArray.Create(4, 12, (_, _) => random.Next(3));
            int changed = trial % 3;
            int Renamed(int row, int column) =>
                (first[3 - row, column] + row + (row == 0 && column < changed ? 1 : 0)) % 3;
            var second = changed == 0 ? Shuffled(first, 3, random) : HashArray.Create(4, 12, Renamed);
            var map = Difference.Between(first, second, default);
            Assert.InRange(map.Distance, 0, changed);
            bool Differs(int row, int column) =>
                map.Symbols[row][first[row, column]] != second[map.Rows[row], map.Columns[column]];
            Assert.Equal(map.Distance, Enumerable.Range(0, 48).Count(cell => Differs(cell / 12, cell % 12)));
        }
    }

    private static HashArray Shuffled(HashArray array, int symbols, Random random)
    {
        int[] Permutation(int size) => [.. Enumerable.Range(0, size).OrderBy(_ => random.Next())];
        int[] rows = Permutation(array.Rows), columns = Permutation(array.Columns);
        int[][] names = [.. rows.Select(_ => Permutation(symbols))];
        return HashArray.Create(
            array.Rows, array.Columns, (row, column) => names[row][array[rows[row], columns[column]]]);
    }

    // A vertex for each column, each row's symbol and each row, in three colours.
    private static string Graph(HashArray array, int symbols)
    {
        int firstSymbol = array.Columns, firstRow = firstSymbol + array.Rows * symbols;
        var neighbours = array.Transposed().Cells
            .Select(column => column.Select((symbol, row) => firstSymbol + row * symbols + symbol))
            .Concat(Enumerable.Range(0, array.Rows * symbols).Select(pair => new[] { firstRow + pair / symbols }));
        string edges = string.Join("; ", neighbours.Select(list => string.Join(' ', list)));
        return $"n={firstRow + array.Rows} g {edges}.\n"
            + $"f=[0:{firstSymbol - 1}|{firstSymbol}:{firstRow - 1}|{firstRow}:{firstRow + array.Rows - 1}] x z\n";
    }
}
