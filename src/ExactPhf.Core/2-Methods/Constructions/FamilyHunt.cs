using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Constructions;

/// <summary>
/// Looks for ever better families and adds each, verified, to what is known: first from the constructions,
/// then by local search. It reads what others add meanwhile, and ends when the question is closed.
/// </summary>
internal sealed class FamilyHunt(Knowledge knowledge, SearchSettings settings, CancellationToken token)
{
    /// <summary>The most steps that verifying a family may take: some minutes.</summary>
    public const double MostVerifying = 2e11;

    public const string LocalSearchName = "local-search";

    // Steps of verifying that cost no noticeable time; cells that are still worth printing.
    private const double QuickVerifying = 3e7, MostCellsUnasked = 2e6;

    private readonly Heartbeat heartbeat = new(settings.Pace, token);
    private readonly Dictionary<Question, Family?> ingredients = [];
    private (Symmetry Symmetry, HashArray Array)? lucky;
    private (Family? Family, string? Story) told;
    private int searches;

    /// <summary>The work, in one lane, after which a search for one size is given up. Unlimited by default.</summary>
    public long Patience { get; init; } = long.MaxValue;

    /// <summary>How the last chain was made, while no better family has replaced it.</summary>
    public string? Story => told.Family is { } family && knowledge.Families.Contains(family) ? told.Story : null;

    /// <summary>About the steps that the verifier takes.</summary>
    public static double VerifyingCost(double rows, int columns, FamilyType type) =>
        type.Strength == 2
            ? 8 * rows * columns
            : (double)Requirements.Count(columns, type.Types) * rows / Math.Clamp(columns / type.Strength, 1, 400);

    public static bool CanBuild(double rows, int columns, FamilyType type) =>
        rows * columns <= Limits.Cells && VerifyingCost(rows, columns, type) <= MostVerifying;

    /// <summary>The constructions that take no time, then the local search, with the slower constructions once that has stalled.</summary>
    public void Pursue(Question question)
    {
        Construct(question, thorough: false);
        Improve(question, Math.Min(Patience, 10 * WalkPortfolio.Slice));
        Construct(question, thorough: true);
        Improve(question, Patience);
    }

    public void Pursue(Problem problem)
    {
        foreach (var (thorough, patience) in (ReadOnlySpan<(bool, long)>)[(false, Math.Min(Patience, 10 * WalkPortfolio.Slice)), (true, Patience)])
        {
            if (!knowledge.Decides(problem))
                Construct(Question.FewestRows(problem.Columns, problem.Symbols, problem.Type), thorough, problem.Rows);
            Walk(problem, patience);
        }
    }

    /// <summary>
    /// The best chain of constructions, with ingredients from what is known and, if <paramref name="thorough"/>, from short
    /// searches.
    /// </summary>
    public Recursion Chains(bool thorough, int below = int.MaxValue) => thorough
        ? new(question => knowledge.BestFamily(question) is var known && question.Size < below
        ? Ingredient(question, known) : known, settings.Seed, heartbeat)
        : new(knowledge.BestFamily, settings.Seed, heartbeat, mostTernaryDimension: 3);

    /// <summary>Steps towards the refuted end of the interval, in strides that double while they come easily.</summary>
    public void Improve(Question question, long patience)
    {
        for (int stride = 1; NextTarget(question, stride) is { } target;)
        {
            long spent = Walk(target, stride > 1 ? Math.Min(patience, 4 * WalkPortfolio.Slice) : patience);
            if (stride == 1 && !knowledge.Decides(target))
                return;
            stride = knowledge.FamilyFor(target) is not null && spent <= WalkPortfolio.Slice
                ? Math.Min(2 * stride, 1 + question.ValueOf(target) / 12)
                : 1;
        }
    }

    /// <summary>Searches until the problem is decided, by anyone, or the patience is used up. Returns the work spent.</summary>
    public long Walk(Problem problem, long patience)
    {
        if (!WalkPortfolio.CanHold(problem) || !CanBuild(problem.Rows, problem.Columns, problem.Type))
            return 0;
        var near = knowledge.BestFamily(Question.MostColumns(problem.Rows, problem.Symbols, problem.Type));
        var start = (near?.Problem.Rows == problem.Rows
            ? near
            : knowledge.BestFamily(Question.FewestRows(problem.Columns, problem.Symbols, problem.Type)))?.Array;
        var portfolio = new WalkPortfolio(
            problem, lucky?.Array.Rows == problem.Rows ? lucky : null, unchecked(7919 * settings.Seed + searches++),
            settings with
            {
                WarmStart = settings.WarmStart is { } given
                && (start is null || given.Rows == problem.Rows && given.Columns > start.Columns) ? given : start
            }, token);
        while (!knowledge.Decides(problem) && portfolio.Work < patience && !portfolio.IsHopeless)
        {
            token.ThrowIfCancellationRequested();
            if (portfolio.Round() is not var (symmetry, array))
                continue;
            lucky = symmetry.Order > 1 ? (symmetry, array) : lucky;
            Add(array, problem.Symbols, problem.Type, LocalSearchName);
        }
        return portfolio.Work;
    }

    private Problem? NextTarget(Question question, int stride)
    {
        var known = knowledge.Bracket(question);
        if (known.Status != OptimumStatus.Open)
            return null;
        if (question.Goal == Goal.MostColumns)
            return known.Lower < Limits.Size ? question.At((int)Math.Min(known.Lower!.Value + stride, known.Upper ?? Limits.Size)) : null;
        // A random array that leaves a few requirements for each column is repaired at once.
        double easy = Odds.RowsLeaving(question.Size, question.Size, question.Symbols, question.Type);
        double rows = Math.Max(known.Lower!.Value, Math.Min(easy, known.Upper - stride ?? easy));
        return rows <= Limits.Size ? question.At((int)rows) : null;
    }

    private void Construct(Question question, bool thorough, int mostRows = int.MaxValue)
    {
        if (knowledge.Bracket(question).Status != OptimumStatus.Open)
            return;
        if (question.Goal == Goal.MostColumns)
        {
            ConstructWidest(question, thorough);
            return;
        }
        var (columns, symbols, type) = (question.Size, question.Symbols, question.Type);
        long ToBeat() => Math.Min(mostRows, knowledge.Bracket(question).Upper - 1 ?? long.MaxValue);
        if (!CanBuild(knowledge.Bracket(question).Lower!.Value, columns, type))
            return;
        if (Chains(thorough, below: columns / 2).Best(columns, symbols, type) is { } plan
            && plan.Rows <= ToBeat() && CanBuild(plan.Rows, columns, type))
        {
            Add(plan, symbols, type);
        }

        // The local search is slow on rows that outgrow a machine word, and the greedy is not.
        double rows = Odds.RowsLeaving(1, columns, symbols, type),
            cost = (double)Requirements.Count(columns, type.Types) * type.Strength / Odds.Of(symbols, type).Chance;
        if (ToBeat() > rows / 4 && (thorough ? ToBeat() > 128 && cost < 1e10 : cost < 3e5))
            Try("greedy", question);
        if (!thorough)
            return;
        // The other methods seldom win, so they run only where they are quick, or where their bound beats what is known.
        if (mostRows == int.MaxValue && cost < 3e4)
            Array.ForEach<string>(columns <= 8 ? ["universal", "lovasz-stein"] : ["universal"], method => Try(method, question));
        var bounds = new ExistenceBounds(columns, symbols, type);
        foreach (var (method, promised) in new[] { ("moser-tardos", bounds.ClusterExpansion()), ("expurgation", bounds.Expurgation()),
            ("random", bounds.Union()) }.OrderBy(entry => entry.Item2))
        {
            if (promised <= ToBeat())
                Try(method, question);
        }
    }

    private void Try(string method, Question question)
    {
        try
        {
            if (Construction.Build(new(question, method), settings, token) is { } built)
                knowledge.Add(built.Family);
        }
        catch (OutOfReachException)
        {
            // Another method may still serve.
        }
        token.ThrowIfCancellationRequested();
    }

    private void ConstructWidest(Question question, bool thorough)
    {
        var (rows, symbols, type) = (question.Size, question.Symbols, question.Type);
        int fits = (int)knowledge.Bracket(question).Lower!.Value, fails = (int)(knowledge.Bracket(question).Upper ?? Limits.Size) + 1;
        var chains = Chains(thorough, below: fits / 2);
        // A family that closes the question is worth its size.
        var best = CanBuild(rows, fails - 1, type) && Chains(thorough: false).Best(fails - 1, symbols, type) is { } whole
            && whole.Rows <= rows ? whole : null;
        for (fits = best is null ? fits : fails; fails - fits > 1;)
        {
            int columns = fits + Math.Min((fails - fits) / 2, Math.Max(1, fits / 2));
            bool affordable = (double)rows * columns <= MostCellsUnasked
                && VerifyingCost(rows, columns, type) <= (thorough ? 100 : 1) * QuickVerifying;
            (best, fits, fails) = affordable && chains.Best(columns, symbols, type) is { } plan && plan.Rows <= rows
                ? (plan, columns, fails)
                : (best, fits, columns);
        }
        if (best is not null)
            Add(best, symbols, type);
    }

    // A small family for a composition, from a short search of its own.
    private Family? Ingredient(Question question, Family? known)
    {
        if (!ingredients.TryGetValue(question, out var found) && Requirements.Count(question.Size, question.Type.Types) <= 200_000)
        {
            var own = new Knowledge();
            if (Bound.Refute(question) is { } floor)
                own.Add(floor);
            var hunt = new FamilyHunt(own, settings with { WarmStart = null }, token);
            hunt.Construct(question, thorough: false);
            hunt.Improve(question, 3 * WalkPortfolio.Slice);
            ingredients[question] = found = own.BestFamily(question);
        }
        return known?.Problem.Rows <= found?.Problem.Rows ? known : found ?? known;
    }

    private void Add(Blueprint plan, int symbols, FamilyType type) => told = (Add(plan.Build(), symbols, type, plan.Method), plan.Story);

    private Family Add(HashArray array, int symbols, FamilyType type, string method)
    {
        var family = Family.Verify(array, symbols, type, method, settings.Threads, token);
        knowledge.Add(family);
        return family;
    }
}
