using ExactPhf.Lifting;
using ExactPhf.Planning;
using ExactPhf.Solvers;
using ExactPhf.Storage;
using ExactPhf.Variants;
using ExactPhf.Verifier;

namespace ExactPhf.Portfolio;

/// <summary>
/// Takes the questions of one variant from start to finish, with facts of its own. Plain facts reach
/// it only through two lemmas: a refutation of the relaxation, and a plain family that is stacked.
/// </summary>
internal sealed class VariantInvestigator : IInvestigator
{
    // The heuristics' work on one size before the engines join in.
    private const long FirstPatience = 5 * VariantHunt.Glance;

    private readonly SolveOptions options;
    private readonly Toolbox toolbox;
    private readonly Investigator plain;
    private readonly Knowledge knowledge;
    private readonly SearchSettings settings;
    private readonly IEngine? named;
    private volatile string headline = "";

    /// <param name="variant">The variant.</param>
    /// <param name="options">How questions are settled.</param>
    /// <param name="toolbox">The engines at hand.</param>
    /// <param name="plain">Has the plain facts, the store and the status line of the same inquiry.</param>
    public VariantInvestigator(Variant variant, SolveOptions options, Toolbox toolbox, Investigator plain)
    {
        this.options = options;
        this.toolbox = toolbox;
        this.plain = plain;
        knowledge = new Knowledge(variant);
        settings = options.ToSettings() with { Report = text => plain.Report($"{headline}; {text}") };
        IEngine? engine = options.Engine == Engine.Auto ? null : toolbox.Named(options.Engine.Name());
        named = engine is LiftingEngine ? new RelaxedEngine(engine) : engine;
    }

    public Optimum Optimise(Question question, TimeSpan? limit, IProgress<Optimum>? progress, CancellationToken token)
    {
        using var deadline = new Deadline(limit, token);
        Gather(question, deadline);
        if ((named is null || question.IsImpossible) && Bound.Refute(question) is { } theorem)
            knowledge.Add(theorem);
        if (knowledge.Bracket(question).Status == OptimumStatus.Open)
            plain.Keeper.BeforeSearch(question);

        using (WatchInterval(question, progress))
            UntilStopped(() => Narrow(question, deadline.Token));
        Optimum known = Result(question);
        return known with { Refutation = Conclude(known.Family, known.Refutation, deadline) };
    }

    public Answer Decide(Problem problem, CancellationToken token)
    {
        using var deadline = new Deadline(options.TimeLimit, token);
        Announce($"is there a {problem}?");
        Question widest = Question.MostColumns(problem.Rows, problem.Symbols, problem.Type).With(problem.Variant);
        Gather(widest, deadline);
        if ((named is null || widest.IsImpossible) && Bound.Refute(problem) is { } theorem)
            knowledge.Add(theorem);
        if (!knowledge.Decides(problem))
            plain.Keeper.BeforeSearch(widest);

        Answer? own = null;
        if (named is null)
            UntilStopped(() => Search(problem, deadline.Token));
        else if (knowledge.RefutationOf(problem) is null)
            own = Ask(named, problem, deadline.Token);
        plain.Keeper.Keep(knowledge.FamilyFor(problem), knowledge.RefutationOf(problem));

        Answer answer = own ?? knowledge.AnswerTo(problem);
        return Conclude(answer.Family, answer.Refutation, deadline) is { } concluded ? Answer.No(concluded) : answer;
    }

    public Optimum Result(Question question, bool withPromise = true)
    {
        Optimum known = knowledge.Bracket(question);
        plain.Keeper.Keep(known.Family, known.Refutation);
        return known.Fitted();
    }

    private static void UntilStopped(Action search)
    {
        try
        {
            search();
        }
        catch (OperationCanceledException)
        {
            // What is known by then is the best so far.
        }
    }

    // A named engine decides alone, so it is told of families but of no refutation.
    private void Gather(Question question, Deadline deadline)
    {
        plain.Keeper.Recall(knowledge, question.Type, withRefutations: named is null, deadline.Interrupt);
        plain.Keeper.Recall(question.Type, withRefutations: named is null, deadline.Interrupt);
        plain.TryStart(knowledge, question, deadline.Token);
        if (named is not null || question.IsImpossible)
            return;

        Question relaxed = VariantBounds.Relax(question);
        if (options.UseAtlas)
            AtlasFiles.AddRefutations(plain.Knowledge, relaxed);
        DeletionStep.Apply(plain.Knowledge, relaxed);
        // The theorems are applied to the variant itself.
        if (plain.Knowledge.BestRefutation(relaxed) is not { Evidence: not Evidence.Theorem } premise)
            return;
        if (VariantBounds.Deduce(question, premise) is { } consequence)
            knowledge.Add(consequence);
    }

    private VariantHunt NewHunt()
    {
        Stock stock = options.UseAtlas ? AtlasFiles.Stock : Stock.Empty;
        return new VariantHunt(knowledge, stock.With(plain.Knowledge.Families), settings);
    }

    private void Search(Problem problem, CancellationToken token)
    {
        VariantHunt hunt = NewHunt();
        hunt.Pursue(problem, FirstPatience, token);
        if (!knowledge.Decides(problem))
            new VariantRace(knowledge, toolbox, settings).Run(problem, (problem, hunt), token);
    }

    // The walk aims at one better than the best family. For the fewest rows the engines climb from
    // below meanwhile, where refutations are cheap.
    private void Narrow(Question question, CancellationToken token)
    {
        VariantHunt hunt = NewHunt();
        var race = new VariantRace(knowledge, toolbox, settings);
        hunt.Pursue(question, FirstPatience, token);
        while (!token.IsCancellationRequested && VariantHunt.OneBetter(knowledge.Bracket(question)) is { } better)
        {
            if (named is not null)
            {
                Ask(named, better, token);
                continue;
            }
            int lower = (int)knowledge.Bracket(question).Lower!.Value;
            if (!race.Run(question.Goal == Goal.FewestRows ? question.At(lower) : better, (better, hunt), token))
                return;
        }
    }

    private Answer Ask(IEngine engine, Problem problem, CancellationToken token)
    {
        if (engine.Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        Answer answer = engine.Decide(problem, settings, token);
        knowledge.Add(answer);
        return answer;
    }

    private IDisposable WatchInterval(Question question, IProgress<Optimum>? progress) =>
        plain.WatchInterval(knowledge, question, progress, Announce);

    private void Announce(string subject)
    {
        headline = subject;
        plain.Report(subject);
    }

    private Refutation? Conclude(Family? family, Refutation? refutation, Deadline deadline)
    {
        refutation = plain.Conclude(family, refutation, settings, deadline, CrossCheck);
        if (refutation is not null)
            knowledge.Add(refutation);
        return refutation;
    }

    // Returns the name of the engine that came to the same answer, if one did.
    private string? CrossCheck(Refutation refutation, Deadline deadline)
    {
        if (refutation.Source == Theorems.TooFewSymbols)
            return null;
        // A solver that takes the variant itself shares no model with whatever refuted the relaxation.
        Toolbox others = refutation.Source == VariantBounds.RelaxationName
            ? toolbox with { Lifting = null }
            : toolbox.Without(refutation.Source);
        var afresh = new Knowledge(knowledge.Variant);
        new VariantRace(afresh, others, settings).Run(refutation.Problem, toFind: null, deadline.Token);
        afresh.Require(refutation);
        if (afresh.RefutationOf(refutation.Problem) is { } confirmation)
            return (confirmation.Premise ?? confirmation).Source;

        string when = deadline.Token.IsCancellationRequested ? " in the time left" : "";
        options.Notes?.Invoke($"No second engine could confirm that there is no {refutation.Problem}{when}.");
        return null;
    }
}
