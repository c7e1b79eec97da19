using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

public class CollisionSearchTests
{
    private static readonly int[][] Types =
        [[1, 1], [1, 1, 1], [1, 1, 1, 1], [1, 2], [1, 3], [2, 2], [1, 1, 2], [2, 3], [1, 2, 2], [1, 1, 1, 1, 1]];

    [Fact]
    public void Agrees_with_the_full_scan_on_random_arrays()
    {
        var random = new Random(1);
        int valid = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            int[] parts = Types[trial % Types.Length];
            int symbols = parts.Length + random.Next(12);
            int rows = 1 + random.Next(10);
            var array = HashArray.Create(rows, parts.Sum() + random.Next(8), (_, _) => random.Next(symbols));
            valid += Compare(array.Cells, parts) ? 1 : 0;
        }
        Assert.InRange(valid, 300, 1200);
    }

    // Here the bound on agreements is tight, so that a rule that is off by one shows.
    [Fact]
    public void Agrees_with_the_full_scan_on_damaged_and_shortened_codes()
    {
        var random = new Random(2);
        int valid = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            int[] parts = Types[trial % Types.Length];
            int rows = Math.Max(1, Collisions.CrossPairs(parts) + random.Next(-1, 2));
            int[][] array = ShuffledCode(rows, parts.Sum() + random.Next(22), prime: rows <= 7 ? 7 : 11, random);
            for (int damage = random.Next(5); damage > 0; damage--)
            {
                int[] row = array[random.Next(rows)];
                row[random.Next(Math.Min(3, row.Length))] = row[random.Next(row.Length)];
            }
            valid += Compare(array, parts) ? 1 : 0;
        }
        Assert.InRange(valid, 200, 800);
    }

    // A full scan of these 3 trillion sets would take minutes; the budget shows that none is made.
    [Theory]
    [InlineData("1,1,1,1,1,1", 16)]
    [InlineData("3,3", 10)]
    [InlineData("1,2,3", 12)]
    public void Settles_a_shuffled_Reed_Solomon_code_and_finds_a_fault_planted_in_it(string text, int rows)
    {
        var random = new Random(rows);
        var type = FamilyType.Parse(text);
        int[][] array = ShuffledCode(rows, 361, prime: 19, random);
        Assert.Null(Search(array, type.Types[0], new StepBudget(1000, default)));
        Assert.Null(new HashArray(array).FindCounterexample(type));

        // The last column is made to collide with one rival in every row that still separates the others from it.
        int[][] planted = Requirements.Split([355, 356, 357, 358, 359, 360], type.Types[0]);
        foreach (int[] row in array.Where(row => BruteForce.Separates(row, planted)))
            row[360] = row[planted[0][random.Next(planted[0].Length)]];
        int[][]? failure = new HashArray(array).FindCounterexample(type, threads: 1);
        AssertFails(array, type.Types[0], failure!);
        Assert.Equal(failure, new HashArray(array).FindCounterexample(type, threads: 3));
    }

    [Fact]
    public void A_spent_budget_gives_no_verdict()
    {
        int[][] array = ShuffledCode(6, 12, prime: 7, new Random(1));
        array[0][0] = array[0][1];
        Assert.Throws<OutOfStepsException>(() => Search(array, [1, 1, 1, 1], new StepBudget(10, default)));
    }

    // Lines over the integers modulo a prime: two columns agree in at most one row.
    private static int[][] ShuffledCode(int rows, int columns, int prime, Random random)
    {
        int[] lines = [.. Enumerable.Range(0, prime * prime)];
        random.Shuffle(lines);
        return [.. Enumerable.Range(0, rows).Select(point =>
        {
            int[] names = [.. Enumerable.Range(0, prime)];
            random.Shuffle(names);
            return lines[..columns].Select(line => names[(line / prime * point + line) % prime]).ToArray();
        })];
    }

    private static int[][]? Search(int[][] array, int[] parts, StepBudget budget)
    {
        var collisions = new Collisions(new NumberedArray(array, new(), default), parts, new(), default);
        return new CollisionSearch(collisions, parts, new(), budget).FindUnseparated();
    }

    // Returns whether the array is a family.
    private static bool Compare(int[][] array, int[] parts)
    {
        int[][]? failure = Search(array, parts, StepBudget.Unlimited(default));
        int[][]? scanned = FullScan.FindUnseparated(new NumberedArray(array, new(), default), parts, 1, new(), default);
        Assert.Equal(scanned is null, failure is null);
        if (failure is not null)
            AssertFails(array, parts, failure);
        return failure is null;
    }

    private static void AssertFails(int[][] array, int[] parts, int[][] failure)
    {
        Assert.Equal(parts, failure.Select(part => part.Length));
        Assert.Distinct(failure.SelectMany(part => part));
        Assert.DoesNotContain(array, row => BruteForce.Separates(row, failure));
    }
}
