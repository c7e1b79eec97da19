namespace ExactPhf.LocalSearch;

/// <summary>
/// The way into the local search. It takes a series of problems, starts each from the nearest family
/// that is known, and adds what it finds, verified, to the knowledge. For one caller at a time.
/// </summary>
internal sealed class Walker(Knowledge knowledge, SearchSettings settings, CancellationToken token)
{
    /// <summary>The source of the families that it finds.</summary>
    public const string Name = "local-search";

    private (Symmetry Symmetry, HashArray Array)? lucky;
    private int searches;

    /// <summary>
    /// Searches until the problem is decided, by anyone, or the patience is used up. Returns the
    /// work that one lane spent, which is none if the problem is too large to hold.
    /// </summary>
    public long Walk(Problem problem, long patience)
    {
        if (!WalkPortfolio.CanHold(problem))
            return 0;
        var portfolio = StartPortfolio(problem);
        while (!knowledge.Decides(problem) && portfolio.Work < patience && !portfolio.IsHopeless)
        {
            token.ThrowIfCancellationRequested();
            if (portfolio.Round() is not { } found)
                continue;
            if (found.Symmetry.Order > 1)
                lucky = found;
            Add(found.Array, problem);
        }
        return portfolio.Work;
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
        var widest = knowledge.BestFamily(Question.MostColumns(problem.Rows, problem.Symbols, problem.Type));
        if (widest?.Problem.Rows == problem.Rows)
            return widest;
        return knowledge.BestFamily(Question.FewestRows(problem.Columns, problem.Symbols, problem.Type));
    }

    private void Add(HashArray array, Problem problem) =>
        knowledge.Add(Family.Verify(array, problem.Symbols, problem.Type, Name, settings.Threads, token));
}
