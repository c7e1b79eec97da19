using System.Numerics;

namespace ExactPhf.Reporting;

/// <summary>What the bounds and the greedy construction give along one curve, from few columns to 10^9.</summary>
internal sealed class CurveBounds(int symbols, FamilyType type, CancellationToken token)
{
    // Past this many rows a refutation is sought only for each further 1% of them.
    private const int RowsPerStride = 100;

    // The cells that the greedy construction expects to look at: a few hundredths of a second.
    private const double MostGreedyWork = 500_000;

    /// <summary>For each number of rows in turn, the fewest columns that a theorem refutes.</summary>
    public IEnumerable<Refutation> Theorems()
    {
        var last = Bound.Refute(Question.FewestRows(Limits.Size, symbols, type));
        int fits = type.Strength - 1;
        for (int rows = 1; rows <= last?.Problem.Rows;)
        {
            int columns = FewestRefuted(rows, fits);
            var strongest = Bound.Refute(Question.FewestRows(columns, symbols, type))!;
            yield return strongest;
            fits = columns;
            rows = strongest.Problem.Rows + 1 + rows / RowsPerStride;
        }
        if (last is not null)
            yield return last;
    }

    /// <summary>The least of the probabilistic bounds, at each power of ten.</summary>
    public Point[] Existence()
    {
        var points = new List<Point>();
        foreach (int columns in Enumerable.Range(1, 9).Select(power => (int)BigInteger.Pow(10, power)))
        {
            token.ThrowIfCancellationRequested();
            if (columns <= Math.Max(symbols, type.Strength))
                continue;
            var upper = Bound.All(columns, symbols, type).Where(bound => bound.Side == BoundSide.Upper);
            if (upper.Min(bound => (BigInteger?)bound.Rows) is { } rows && rows <= Limits.Size)
                points.Add(new((long)rows, columns));
        }
        return [.. points];
    }

    public Point[] Greedy()
    {
        var points = new List<Point>();
        for (int columns = Math.Max(symbols, type.Strength); IsQuick(columns); columns += 1 + columns / 4)
        {
            if (Construction.Build(columns, symbols, type, "greedy", cancellationToken: token) is { } built)
                points.Add(new(built.Family.Problem.Rows, columns));
        }
        return [.. points];
    }

    private bool IsQuick(int columns)
    {
        double requirements = (double)Verifier.Requirements.Count(columns, type.Types);
        return requirements * type.Strength / Odds.Of(symbols, type).Chance <= MostGreedyWork;
    }

    // By doubling and then bisection. The limit on columns is known to be refuted.
    private int FewestRefuted(int rows, int fits)
    {
        bool IsRefuted(int columns)
        {
            token.ThrowIfCancellationRequested();
            return columns == Limits.Size || Bound.Refute(new Problem(rows, columns, symbols, type)) is not null;
        }
        int Doubled(int columns) => (int)Math.Min(2L * columns, Limits.Size);

        int fails = Doubled(fits);
        while (!IsRefuted(fails))
        {
            fits = fails;
            fails = Doubled(fails);
        }
        while (fails - fits > 1)
        {
            int middle = fits + (fails - fits) / 2;
            if (IsRefuted(middle))
                fails = middle;
            else
                fits = middle;
        }
        return fails;
    }
}
