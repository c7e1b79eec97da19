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

    // The orbits keep a small share even when far behind, as one lucky group can leap ahead.
    private const double ShareBehind = 0.25, ShareNear = 0.5, ShareLevel = 1, ShareWithWalksLost = 6;
    private const double NearlyAsWide = 0.85;

    private (Symmetry Symmetry, HashArray Array)? lucky;
    private OrbitSearch? orbits;
    private int searches;

    /// <summary>
    /// Searches until the problem is decided, by anyone, or the patience is used up. Returns the
    /// work spent, in terms of one lane of walks; none if the problem is too large to hold.
    /// </summary>
    public long Walk(Problem problem, long patience)
    {
        if (!WalkPortfolio.CanHold(problem))
            return 0;
        var portfolio = StartPortfolio(problem);
        long spent = 0;
        while (!knowledge.Decides(problem) && spent < patience && !portfolio.IsHopeless)
        {
            token.ThrowIfCancellationRequested();
            long before = portfolio.Work;
            var found = portfolio.Round();
            long walked = portfolio.Work - before;
            spent += walked;
            if (found is { } success)
            {
                if (success.Symmetry.Order > 1)
                    lucky = success;
                Add(success.Array, problem);
            }
            else if (spent > HeadStart)
            {
                spent += SearchOrbits(problem, portfolio, walked);
            }
        }
        return spent;
    }

    // The orbits' work for each unit of the walks'. It follows how the two have done on these rows.
    private static double OrbitShare(int reached, int known, int wanted, int unseparated)
    {
        // Dropping a column from each unseparated requirement would leave a family.
        int walksReach = wanted - unseparated;
        int toBeat = Math.Max(known, walksReach);
        if (reached < NearlyAsWide * toBeat)
            return ShareBehind;
        if (walksReach <= 0)
            return ShareWithWalksLost;
        return reached >= toBeat ? ShareLevel : ShareNear;
    }

    // Takes the orbits' turn after a round of walks, and returns its work.
    private long SearchOrbits(Problem problem, WalkPortfolio portfolio, long walked)
    {
        // One search serves every width on the same rows, so it is kept from one problem to the next.
        if (orbits?.Serves(problem) != true)
            orbits = OrbitSearch.TryStart(problem, settings, token);
        if (orbits is null)
            return 0;

        int known = WidestFamily(problem)?.Problem.Columns ?? problem.Type.Strength - 1;
        long work = (long)(walked * OrbitShare(orbits.Columns, known, problem.Columns, portfolio.Fewest));
        orbits.Run(problem.Columns, work * portfolio.LanesPerThread);
        if (orbits.Columns > known)
            Add(orbits.ToArray(), problem);
        return work;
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
