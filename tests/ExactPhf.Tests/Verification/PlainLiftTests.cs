using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

/// <summary>The verifier's lifts against a literal reading of their definition in docs/certificates.md.</summary>
public class PlainLiftTests
{
    [Theory]
    [InlineData(4, 8, 3, "1,1,1")]
    [InlineData(3, 7, 4, "1,1,1")]
    [InlineData(4, 6, 4, "1,1,1,1")]
    [InlineData(6, 7, 2, "1,2")]
    [InlineData(4, 8, 3, "1,2")]
    [InlineData(4, 7, 2, "1,1")]
    [InlineData(4, 6, 3, "2,2")]
    [InlineData(4, 6, 3, "1,1,1+2,2")]
    [InlineData(4, 6, 3, "1,1,2")]
    [InlineData(3, 6, 3, "2,2,2")]
    [InlineData(3, 4, 7, "1,1,1")]
    public void The_lifts_and_their_order_are_those_of_the_definition(int rows, int columns, int symbols, string type)
    {
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        var plan = new LiftingPlan(problem.Sizes);
        var search = PlainSearch.Create(plan, default);
        var bases = LiftingCheck.Roots(plan);
        int lifts = 0;
        for (int level = 1; level < rows; level++)
        {
            foreach (var basis in bases)
            {
                foreach (int target in plan.Targets(basis.Rows, basis.Columns))
                {
                    var met = new List<Pattern>();
                    search.Lift(basis, target, met.Add);
                    Assert.Equal(new Definition(problem, plan, basis, target).Lifts(), met);
                    lifts += met.Count;
                }
            }
            bases = LiftingProof.WriteLevel(TextWriter.Null, plan, level, bases, new() { Threads = 1 }, default);
        }
        Assert.True(lifts > 0);
    }

    // A column is its symbols, that of the new row first, so that lists of columns compare as the lifts do.
    private sealed class Definition(Problem problem, LiftingPlan plan, Pattern basis, int columns)
    {
        private readonly int rows = basis.Rows + 1;
        private readonly Dictionary<int, List<int[][]>> requirements = [];

        public IEnumerable<Pattern> Lifts() =>
            Labellings([]).SelectMany(Extensions).Where(IsBalanced).Where(HasLeastColumns).Select(ToPattern);

        private IEnumerable<int[][]> Labellings(int[][] labelled)
        {
            if (labelled.Length == basis.Columns)
                return [labelled];
            int used = labelled.Select(column => column[0]).Distinct().Count();
            var old = Enumerable.Range(0, basis.Rows).Select(row => (int)basis.Row(row)[labelled.Length]);
            return Enumerable.Range(0, Math.Min(plan.Kept, used + 1))
                .SelectMany(label => Labellings([.. labelled, [label, .. old]]));
        }

        private IEnumerable<int[][]> Extensions(int[][] chosen)
        {
            if (!IsFamily(chosen) || Enumerable.Range(0, rows).Any(row => Weight(chosen, row) > basis.Columns))
                return [];
            if (chosen.Length == columns)
                return [chosen];
            return AllColumns(rows).Where(column => column[0] >= plan.Kept)
                .Where(column => Compare(column, LeastRenaming(column, chosen)) == 0)
                .Where(column => chosen.Length == basis.Columns || Compare(column, chosen[^1]) >= 0)
                .SelectMany(column => Extensions([.. chosen, column]));
        }

        private IEnumerable<int[]> AllColumns(int length) => length == 0
            ? [[]]
            : AllColumns(length - 1).SelectMany(
                _ => Enumerable.Range(0, problem.Symbols), (start, symbol) => (int[])[.. start, symbol]);

        private bool IsFamily(int[][] chosen)
        {
            if (!requirements.TryGetValue(chosen.Length, out var all))
                requirements[chosen.Length] = all = BruteForce.Requirements(chosen.Length, problem.Type);
            int[][] array =
                [.. Enumerable.Range(0, rows).Select(row => chosen.Select(column => column[row]).ToArray())];
            return all.All(parts => array.Any(row => BruteForce.Separates(row, parts)));
        }

        private int Weight(int[][] chosen, int row) =>
            chosen.CountBy(column => column[row]).Select(count => count.Value).OrderDescending().Take(plan.Kept).Sum();

        private bool IsBalanced(int[][] lift) => Enumerable.Range(0, rows)
            .All(row => lift.DistinctBy(column => column[row]).Count() >= plan.Floor(rows, columns));

        private bool HasLeastColumns(int[][] lift) => Enumerable.Range(basis.Columns, columns - basis.Columns)
            .All(place => lift[place..].All(later => Compare(lift[place], LeastRenaming(later, lift[..place])) <= 0));

        private int[] LeastRenaming(int[] column, int[][] before) => [.. column.Select((symbol, row) =>
        {
            bool IsUnused(int other) => before.All(earlier => earlier[row] != other);
            return IsUnused(symbol) ? Enumerable.Range(row == 0 ? plan.Kept : 0, symbol + 1).First(IsUnused) : symbol;
        })];

        private static int Compare(int[] a, int[] b) => a.AsSpan().SequenceCompareTo(b);

        private Pattern ToPattern(int[][] lift) => new(rows, columns,
            [.. Enumerable.Range(1, rows).SelectMany(row => lift.Select(column => (ushort)column[row % rows]))]);
    }
}
