using System.Diagnostics;
using ExactPhf.Constructions;
using ExactPhf.Planning;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Benchmarks;

/// <summary>
/// Few linear forms that pass <see cref="LinearTest"/>, by two methods in turn. One draws forms that
/// a linear map permutes, so that their failures come in orbits and are more often absent. The other,
/// which suits small fields, swaps one form at a time to separate the failures that it has met.
/// </summary>
internal sealed class FormSearch
{
    private const int MostRows = 120;

    // The failures that are remembered, and the forms that are weighed for one swap.
    private const int PoolSize = 800;
    private const int CandidatesForASwap = 40;

    // Enough draws of a vector to meet the few that lie in short orbits.
    private const int DrawsOfOrbits = 150;

    private readonly GaloisField field;
    private readonly int dimension;
    private readonly Random random;
    private readonly LinearTest test;
    private readonly (int First, int Second)[] pairs;
    private readonly VectorSpace space;
    private readonly List<Failure> pool = [];
    private readonly CancellationToken token;
    private long spent;

    private FormSearch(int order, int dimension, int[] parts, Random random, CancellationToken token)
    {
        field = new GaloisField(order);
        this.dimension = dimension;
        this.random = random;
        this.token = token;
        test = new LinearTest(field, dimension, parts, token);
        pairs = PairSymmetries.CrossPairs(parts);
        space = new VectorSpace(field, dimension, random);
    }

    /// <summary>For each field and dimension, takes off a row at a time until the time passes with no gain.</summary>
    public static void Run(FamilyType type, int[] orders, int[] dimensions, TimeSpan time)
    {
        if (type.Types is not [var parts] || type.Strength > LinearTest.MostPoints)
            throw new ExactPhfException($"Give one type, of strength at most {LinearTest.MostPoints}.");
        var file = new AlgebraFile();
        var random = new Random(file.Seed);
        var stock = Storage.AtlasFiles.Stock.With(file.Plans);
        var planner = new Planner(stock, new Horizon(Limits.Size, Limits.Size), new Heartbeat(null, default));
        var fields = orders.Where(GaloisField.IsPrimePower)
            .Where(order => order >= parts.Length && order <= LinearTest.LargestOrder);
        foreach (int order in fields)
        {
            foreach (int dimension in dimensions.Where(dimension => Counting.Power(order, dimension - 1) < Limits.Size))
            {
                int columns = (int)Math.Min(Limits.Size, Counting.Power(order, dimension));
                if (columns < type.Strength)
                    continue;
                int rows = Math.Min(MostRows, planner.FewestRows(columns, order, type)!.Rows - 1);
                if (TernaryCode(order, dimension, type, random) is { } code && code.Rows <= rows)
                {
                    file.Add(code);
                    rows = code.Rows - 1;
                }
                if (Descend(order, dimension, parts, rows, time, random) is { } forms)
                {
                    var sizes = new Sizes(forms.Length, columns, order, type.Types);
                    int[] numbers = [order, dimension, .. forms.SelectMany(form => form)];
                    file.Add(new Plan(LinearForms.Name, sizes, [], numbers));
                }
            }
        }
    }

    // Over GF(3) the whole set cover is small enough to search.
    private static Plan? TernaryCode(int order, int dimension, FamilyType type, Random random) =>
        order == 3 && type == FamilyType.Perfect(3) && dimension <= MinimalTernaryCode.MostDimensions
            ? MinimalTernaryCode.Find(dimension, random.Next(), new Heartbeat(null, default))
            : null;

    private static int[][]? Descend(int order, int dimension, int[] parts, int rows, TimeSpan time, Random random)
    {
        using var deadline = new CpuDeadline(time);
        var search = new FormSearch(order, dimension, parts, random, deadline.Token);
        // With fewer rows than this, the equations of a sharing always leave a solution.
        int least = parts.Length == parts.Sum() ? dimension * (parts.Length - 1) : dimension;
        int[][]? best = null;
        try
        {
            for (; rows >= least; rows--)
            {
                best = search.Find(rows, best);
                deadline.Restart();
            }
        }
        catch (Exception stop) when (stop is OperationCanceledException or RejectedException)
        {
            // The time, or the test's limit on equations, has run out.
        }
        return best;
    }

    private int[][] Find(int rows, int[][]? longer)
    {
        int[][] walking = longer?[..rows] ?? [.. Enumerable.Range(0, rows).Select(_ => space.RandomForm())];
        while (true)
        {
            token.ThrowIfCancellationRequested();
            // `spent` is how much more time the swaps have had than the orbits.
            bool swaps = spent <= 0;
            long start = Stopwatch.GetTimestamp();
            int[][] forms = swaps ? walking : DrawOrbits(rows);
            if (swaps ? !TryMend(forms) : test.FindFailure(forms) is null)
                return [.. forms];
            spent += (swaps ? 1 : -1) * (Stopwatch.GetTimestamp() - start);
        }
    }

    // Makes one swap. False if the forms pass as they are.
    private bool TryMend(int[][] forms)
    {
        var fragile = pool.Select(failure => (Failure: failure, Rows: SeparatingRows(forms, failure.Points)))
            .Where(entry => entry.Rows.Length <= 1)
            .ToList();
        var open = fragile.Where(entry => entry.Rows.Length == 0).Select(entry => entry.Failure).ToList();
        if (open.Count == 0)
        {
            if (test.FindFailure(forms) is not { } basis)
                return false;
            open.Add(new Failure(PointsOf(basis)));
            pool.Add(open[0]);
            if (pool.Count > PoolSize)
                pool.RemoveAt(0);
        }
        open.ForEach(failure => failure.Weight++);
        Swap(forms, open[random.Next(open.Count)], fragile);
        return true;
    }

    // Of a few forms that separate the failure, puts in the one that leaves the least weight unseparated.
    private void Swap(int[][] forms, Failure failure, List<(Failure Failure, int[] Rows)> fragile)
    {
        var best = (Left: long.MaxValue, Row: random.Next(forms.Length), Form: space.RandomForm());
        var candidates = Enumerable.Range(0, 10 * CandidatesForASwap).Select(_ => space.RandomForm());
        foreach (int[] form in candidates.Where(form => Separates(form, failure.Points)).Take(CandidatesForASwap))
        {
            var lost = new long[forms.Length];
            long open = 0;
            foreach (var (other, rows) in fragile)
            {
                if (Separates(form, other.Points))
                    continue;
                if (rows is [int only])
                    lost[only] += other.Weight;
                else
                    open += other.Weight;
            }
            int cheapest = Enumerable.Range(0, forms.Length).MinBy(row => lost[row] + random.NextDouble());
            if (open + lost[cheapest] < best.Left)
                best = (open + lost[cheapest], cheapest, form);
        }
        forms[best.Row] = best.Form;
    }

    // Two are enough to know.
    private int[] SeparatingRows(int[][] forms, int[][] points) =>
        [.. Enumerable.Range(0, forms.Length).Where(row => Separates(forms[row], points)).Take(2)];

    private bool Separates(int[] form, int[][] points)
    {
        Span<int> values = stackalloc int[points.Length];
        for (int point = 0; point < points.Length; point++)
            values[point] = space.Dot(form, points[point]);
        foreach (var (first, second) in pairs)
        {
            if (values[first] == values[second])
                return false;
        }
        return true;
    }

    // A solution in which the points differ, if a few draws find one.
    private int[][] PointsOf(int[][] basis)
    {
        const int Draws = 20;
        int[][] points = [];
        for (int draw = 0; draw < Draws; draw++)
        {
            int[] weights = [.. basis.Select(_ => random.Next(field.Order))];
            points = [.. space.Combine(weights, basis).Chunk(dimension)];
            if (pairs.All(pair => !points[pair.First].SequenceEqual(points[pair.Second])))
                break;
        }
        return points;
    }

    private int[][] DrawOrbits(int rows)
    {
        int[][] map = DrawMap(rows);
        var forms = new List<int[]>();
        for (int draw = 0; draw < DrawsOfOrbits && forms.Count < rows; draw++)
        {
            int[] first = space.RandomForm();
            if (!forms.Any(form => form.SequenceEqual(first)))
                forms.AddRange(Orbit(first, map, most: rows - forms.Count));
        }
        while (forms.Count < rows)
            forms.Add(space.RandomForm());
        // A failure is found sooner if the first rows are unrelated.
        int[][] shuffled = [.. forms];
        random.Shuffle(shuffled);
        return shuffled;
    }

    // A random matrix, raised to the power that is likely to leave it a small order.
    private int[][] DrawMap(int rows)
    {
        int degree = random.Next(1, dimension + 1);
        long order = (long)System.Numerics.BigInteger.Pow(field.Order, degree) - 1;
        if (degree == dimension)
            order /= field.Order - 1;
        int[] divisors = [.. Enumerable.Range(1, rows).Where(divisor => order % divisor == 0)];
        int wanted = divisors[Math.Max(random.Next(divisors.Length), random.Next(divisors.Length))];
        int[][] square = [.. Enumerable.Range(0, dimension).Select(_ => space.RandomVector())];
        int[][] map = space.Identity();
        for (long exponent = order / wanted; exponent > 0; exponent /= 2)
        {
            if (exponent % 2 == 1)
                map = space.Multiply(map, square);
            square = space.Multiply(square, square);
        }
        return map;
    }

    // Empty if it is longer than `most`.
    private List<int[]> Orbit(int[] first, int[][] map, int most)
    {
        var orbit = new List<int[]>();
        for (int[]? form = first; form is not null && orbit.Count < most;)
        {
            orbit.Add(form);
            form = space.Normalised(space.Combine(form, map));
            if (form is not null && form.SequenceEqual(first))
                return orbit;
        }
        return [];
    }

    /// <summary>Points that some forms did not separate. Its weight grows while it stays so.</summary>
    private sealed record Failure(int[][] Points)
    {
        public long Weight { get; set; }
    }
}
