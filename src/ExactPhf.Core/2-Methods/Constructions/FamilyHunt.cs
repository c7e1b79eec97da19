using ExactPhf.LocalSearch;
using ExactPhf.Planning;

namespace ExactPhf.Constructions;

/// <summary>
/// Looks for ever better families and adds each, verified, to what is known. The planner gives the
/// first at once. Then come the local search, the slower constructions, and searches for better
/// ingredients. It reads what others add meanwhile, and ends when the question is closed.
/// </summary>
internal sealed class FamilyHunt(Knowledge knowledge, SearchSettings settings, CancellationToken token)
{
    // The first descent stops at its first real obstacle, so that the slower constructions get a turn.
    private const long FirstPatience = 10 * WalkPortfolio.Slice;

    // A stride of several rows is a gamble, and gets little time.
    private const long StridePatience = 4 * WalkPortfolio.Slice;

    // A stride is at most this share of the value, since the last steps are always the hard ones.
    private const int StridesPerValue = 12;

    // The answer to "the most columns" comes with its array, whose size nobody chose. It must be quick to print.
    private const int MostCellsUnasked = 2_000_000;

    private readonly Walker walker = new(knowledge, settings, token);
    private readonly IngredientSearch ingredients = new(knowledge, settings, token);
    private readonly Heartbeat heartbeat = new(settings.Pace, token);

    /// <summary>The work, in one lane, after which a search for one size is given up. Unlimited by default.</summary>
    public long Patience { get; init; } = long.MaxValue;

    /// <summary>
    /// Whether a time limit will stop it. Only then does it go on improving the ingredients of a
    /// family that is too large to search for.
    /// </summary>
    public bool IsTimed { get; init; }

    /// <summary>The atlas's ingredients, if it may use them.</summary>
    public Stock Stock { get; init; } = Stock.Empty;

    public void Pursue(Question question)
    {
        AddPlanned(question);
        ImproveOnPlan(question);
    }

    /// <summary>All that <see cref="Pursue(Question)"/> does after its first plan.</summary>
    public void ImproveOnPlan(Question question)
    {
        TryConstructions(question, Effort.Quick);
        Improve(question, Math.Min(Patience, FirstPatience));
        ImproveIngredients(question, round: 0);
        TryConstructions(question, Effort.Thorough);
        for (int round = 1; IsTimed && RestsOnIngredients(question); round++)
        {
            if (!ImproveIngredients(question, round))
                break;
            Improve(question, IngredientSearch.PatienceIn(round));
        }
        bool mustEnd = RestsOnIngredients(question) && !IsTimed;
        Improve(question, mustEnd ? Math.Min(Patience, Order.DefaultPatience) : Patience);
    }

    public void Pursue(Problem problem)
    {
        var question = Question.FewestRows(problem.Columns, problem.Symbols, problem.Type);
        (Action Step, long Patience)[] stages =
        [
            (() => AddPlanned(question, problem.Rows), 0),
            (() => TryConstructions(question, Effort.Quick, problem.Rows), Math.Min(Patience, FirstPatience)),
            (() => ImproveIngredients(question, round: 0, problem.Rows), 0),
            (() => TryConstructions(question, Effort.Thorough, problem.Rows), Patience),
        ];
        foreach (var (step, patience) in stages.TakeWhile(_ => !knowledge.Decides(problem)))
        {
            step();
            Walk(problem, patience);
        }
    }

    /// <summary>Steps towards the refuted end of the interval, in strides that double while they come easily.</summary>
    public void Improve(Question question, long patience)
    {
        int stride = 1;
        while (NextTarget(question, stride) is { } target)
        {
            long spent = Walk(target, stride > 1 ? Math.Min(patience, StridePatience) : patience);
            if (stride == 1 && !knowledge.Decides(target))
                return;
            bool cameEasily = knowledge.FamilyFor(target) is not null && spent <= WalkPortfolio.Slice;
            stride = cameEasily ? Math.Min(2 * stride, 1 + question.ValueOf(target) / StridesPerValue) : 1;
        }
    }

    /// <summary>Adds the planner's family, if that is better than what is known and has at most these rows.</summary>
    public void AddPlanned(Question question, int mostRows = int.MaxValue)
    {
        if (!IsOpen(question) || Plan(question) is not { } plan || plan.Rows > mostRows)
            return;
        int value = question.Goal == Goal.FewestRows ? plan.Rows : plan.Columns;
        if (knowledge.FamilyFor(question.At(value)) is null)
            knowledge.Add(plan.Build(question, Story.SourceOf(plan), settings.Threads, token));
    }

    /// <summary>The best chain of steps, with what is known as its ingredients.</summary>
    public Plan? Plan(Question question)
    {
        var stock = Stock.With(ingredients.Codes).With(knowledge.Families);
        if (question.Goal == Goal.FewestRows)
            return Planner.Answer(question, stock, question.Size, heartbeat);

        Plan? WidestWithin(long columns) =>
            columns < question.Type.Strength ? null : Planner.Answer(question, stock, (int)columns, heartbeat);
        long upper = knowledge.Bracket(question).Upper ?? Limits.Size;
        long affordable = MostCellsUnasked / question.Size;
        // A family that closes the question is worth its size.
        bool couldClose = upper > affordable && upper * question.Size <= Limits.Cells;
        if (couldClose && WidestWithin(upper) is { } whole && whole.Columns >= upper)
            return whole;
        return WidestWithin(Math.Min(upper, affordable));
    }

    /// <summary>Searches for the small families that a chain would use. False if there are none.</summary>
    public bool SearchForIngredients(Question question, int round) => ingredients.Run(question, round, Stock);

    /// <summary>The constructions that call themselves worth trying, the most promising first.</summary>
    public void TryConstructions(Question question, Effort effort, int? mostRows = null)
    {
        if (question.Goal != Goal.FewestRows)
            return;
        foreach (var method in Catalogue.All.Reverse().TakeWhile(_ => IsOpen(question)))
        {
            long fewerThanKnown = knowledge.Bracket(question).Upper - 1 ?? long.MaxValue;
            long rowsToBeat = Math.Min(mostRows ?? long.MaxValue, fewerThanKnown);
            if (method.IsWorthTrying(new Prospect(question, rowsToBeat, effort, WantsTheBest: mostRows is null)))
                Try(method, question);
        }
    }

    private bool ImproveIngredients(Question question, int round, int mostRows = int.MaxValue)
    {
        if (!IsOpen(question) || !SearchForIngredients(question, round))
            return false;
        AddPlanned(question, mostRows);
        return true;
    }

    private bool IsOpen(Question question) => knowledge.Bracket(question).Status == OptimumStatus.Open;

    // A family that is derived and not small is seldom beaten by a search of the whole array.
    private bool RestsOnIngredients(Question question) =>
        IsOpen(question) && knowledge.BestFamily(question) is { NeedsDerivation: true };

    private long Walk(Problem problem, long patience)
    {
        if (patience == 0 || !VerifyingCost.IsWithinReach(problem.Rows, problem.Columns, problem.Type))
            return 0;
        return walker.Walk(problem, patience);
    }

    private Problem? NextTarget(Question question, int stride)
    {
        var known = knowledge.Bracket(question);
        if (known is not { Status: OptimumStatus.Open, Lower: long lower })
            return null;
        if (question.Goal == Goal.MostColumns)
            return lower < Limits.Size ? question.At((int)Math.Min(lower + stride, known.Upper ?? Limits.Size)) : null;

        // A random array that leaves a few requirements for each column is repaired at once.
        double easy = Odds.RowsLeaving(question.Size, question.Size, question.Symbols, question.Type);
        double next = known.Upper is { } upper ? Math.Min(easy, upper - stride) : easy;
        double rows = Math.Max(lower, next);
        return rows <= Limits.Size ? question.At((int)rows) : null;
    }

    private void Try(IConstruction method, Question question)
    {
        try
        {
            if (method.Build(new Order(question, settings, token)) is { } built)
                knowledge.Add(built.Family);
        }
        catch (OutOfReachException)
        {
            // Another method may still serve.
        }
    }
}
