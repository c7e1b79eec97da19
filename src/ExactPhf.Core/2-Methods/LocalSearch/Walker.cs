using ExactPhf.LocalSearch.Orbits;

namespace ExactPhf.LocalSearch;

/// <summary>
/// The way into the local search. It takes a series of problems, starts each from the nearest family
/// that is known, and adds what it finds, verified, to the knowledge. Where the walks stall, they
/// take turns with the search among orbits, which may add a family wider than was asked, or a
/// narrower one that is still the best known. For one caller at a time.
/// </summary>
internal sealed class Walker(Knowledge knowledge, SearchSettings settings, CancellationToken token)
{
    /// <summary>The source of the families that it finds.</summary>
    public const string Name = "local-search";

    // Most problems fall to the walks within this work, so the orbits wait for it.
    private const long HeadStart = 10 * WalkPortfolio.Slice;

    private (Symmetry Symmetry, HashArray Array)? lucky;
    private OrbitSearch? orbits;
    private int searches;

    /// <summary>
    /// Searches until the problem is decided, by anyone, or the patience is used up. Returns the
    /// work that one lane of walks spent, which is none if the problem is too large to hold. The
    /// work on orbits comes on top, and at most doubles the time.
    /// </summary>
    public long Walk(Problem problem, long patience)
    {
        if (!WalkPortfolio.CanHold(problem))
            return 0;
        var portfolio = StartPortfolio(problem);
        while (!knowledge.Decides(problem) && portfolio.Work < patience && !portfolio.IsHopeless)
        {
            token.ThrowIfCancellationRequested();
            long before = portfolio.Work;
            if (portfolio.Round() is { } found)
            {
                if (found.Symmetry.Order > 1)
                    lucky = found;
                Add(found.Array, problem);
            }
            else if (portfolio.Work > HeadStart)
            {
                SearchOrbits(problem, (portfolio.Work - before) * portfolio.LanesPerThread);
            }
        }
        return portfolio.Work;
    }

    // The orbits' work for each unit of the walks'. It follows how near they come to the best family.
    private static double OrbitShare(int reached, int known)
    {
        if (reached >= known)
            return 1;
        return reached >= 0.9 * known ? 0.5 : 0.2;
    }

    // One search serves every width on the same rows, so it is kept from one problem to the next.
    private void SearchOrbits(Problem problem, long walked)
    {
        if (orbits?.Serves(problem) != true)
            orbits = OrbitSearch.TryStart(problem, settings, token);
        if (orbits is null)
            return;
        int known = WidestFamily(problem)?.Problem.Columns ?? problem.Type.Strength - 1;
        orbits.Run(problem.Columns, (long)(walked * OrbitShare(orbits.Columns, known)));
        if (orbits.Columns > known)
            Add(orbits.ToArray(), problem);
    }

    private WalkPortfolio StartPortfolio(Problem problem)
    {
        int seed = unchecked(7919 * settings.Seed + searches++);
        var luckyHere = lucky?.Array.Rows == problem.Rows ? lucky : null;
        var warm = settings with { WarmStart = WarmStart(problem) };
        return new WalkPortfolio(problem, luckyHere, seed, warm, token);
    }

    // The user's array, unless a known family is nearer.
    private HashArray? WarmStart(Problem problem)
    {
        var known = NearestFamily(problem) is { HasArray: true } nearest ? nearest.Array : null;
        if (settings.WarmStart is not { } given)
            return known;
        if (known is null)
            return given;
        return given.Rows == problem.Rows && given.Columns > known.Columns ? given : known;
    }

    // The widest on just these rows, or else the shortest with enough columns.
    private Family? NearestFamily(Problem problem)
    {
        var widest = WidestFamily(problem);
        if (widest?.Problem.Rows == problem.Rows)
            return widest;
        return knowledge.BestFamily(Question.FewestRows(problem.Columns, problem.Symbols, problem.Type));
    }

    private Family? WidestFamily(Problem problem) =>
        knowledge.BestFamily(Question.MostColumns(problem.Rows, problem.Symbols, problem.Type));

    private void Add(HashArray array, Problem problem) =>
        knowledge.Add(Family.Verify(array, problem.Symbols, problem.Type, Name, settings.Threads, token));
}
