using System.Diagnostics;
using ExactPhf.Lifting;
using ExactPhf.Solvers;
using ExactPhf.Verifier;

namespace ExactPhf.Portfolio;

/// <summary>
/// Takes one question from start to finish: it gathers what is known, searches with a race or a
/// named engine, stores what was found, and then has the refutation confirmed and certified.
/// </summary>
internal sealed class Investigator : IInvestigator
{
    // A run that is killed loses at most the families of this last stretch.
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(20);

    private readonly SolveOptions options;
    private readonly Toolbox toolbox;
    private readonly Costs costs;
    private readonly AtlasDesk atlas;
    private readonly NamedEngine? named;
    private volatile string headline = "";

    public Investigator(SolveOptions options, Toolbox toolbox)
    {
        this.options = options;
        this.toolbox = toolbox;
        Settings = options.ToSettings() with { Report = text => Report($"{headline}; {text}") };
        costs = new Costs(Settings.Threads);
        atlas = new AtlasDesk(options.UseAtlas, Settings);
        Keeper = new Keeper(options.Store, Knowledge);
        if (options.Engine != Engine.Auto)
            named = new NamedEngine(toolbox.Named(options.Engine.Name()), Knowledge, Settings);
    }

    public Knowledge Knowledge { get; } = new();

    public Keeper Keeper { get; }

    public SearchSettings Settings { get; }

    /// <summary>Opens each status, such as "cell 3 of 20: ".</summary>
    public string Place { get; set; } = "";

    public void Report(string status) => options.Status?.Invoke(Place + status);

    public Optimum Optimise(Question question, TimeSpan? limit, IProgress<Optimum>? progress, CancellationToken token)
    {
        using var deadline = new Deadline(limit, token);
        Gather(question, () => Bound.Refute(question), deadline);
        atlas.Consult(Knowledge, question, withRefutations: named is null, token);
        var aim = Aim.Settle(question, Knowledge);
        if (!aim.IsSettled)
            Keeper.BeforeSearch(question);
        using (WatchInterval(Knowledge, question, progress, Announce))
        {
            if (named is null)
                Race(aim, toolbox, deadline, whenSlow: () => atlas.Mention(Knowledge.Bracket(question)));
            else
                named.Optimise(question, deadline.Token);
        }
        Optimum known = Result(question);
        if (!token.IsCancellationRequested)
            atlas.Mention(known);
        return known with { Refutation = Conclude(known.Family, known.Refutation, deadline) };
    }

    public Answer Decide(Problem problem, CancellationToken token)
    {
        using var deadline = new Deadline(options.TimeLimit, token);
        Announce($"deciding {problem}");
        var aim = Aim.Decide(problem, Knowledge);
        Gather(aim.Question, () => Bound.Refute(problem), deadline);
        atlas.Consult(Knowledge, AtlasDesk.Behind(problem), withRefutations: named is null, token);
        if (!aim.IsSettled)
            Keeper.BeforeSearch(aim.Question);

        Answer? own = null;
        if (named is null)
            Race(aim, toolbox, deadline, whenSlow: () => atlas.Mention(problem, deadline.Token));
        else if (Knowledge.RefutationOf(problem) is null)
            own = named.Decide(problem, deadline.Token);
        Keeper.Keep(Knowledge.FamilyFor(problem), Knowledge.RefutationOf(problem));

        Answer answer = own ?? Knowledge.AnswerTo(problem);
        if (answer.Status == Existence.Unknown)
            atlas.Mention(problem, token);
        Refutation? restated = answer.Refutation is { } refutation ? Restate(refutation, problem) : null;
        return Conclude(answer.Family, restated, deadline) is { } concluded ? Answer.No(concluded) : answer;
    }

    /// <summary>Stores and returns what is known now, which later questions may have narrowed.</summary>
    public Optimum Result(Question question, bool withPromise = true)
    {
        if (named is null)
            DeletionStep.Apply(Knowledge, question);
        Optimum known = Knowledge.Bracket(question);
        Keeper.Keep(known.Family, known.Refutation);
        known = known.Fitted();
        if (known.Refutation is { } refutation && !question.IsImpossible)
            known = known with { Refutation = Restate(refutation, question.At(question.ValueOf(refutation.Problem))) };

        bool lacksFamily = known is { Upper: null, Status: OptimumStatus.Open } && question.Goal == Goal.FewestRows;
        return lacksFamily && withPromise && named is null ? known with { Upper = PromisedRows(question) } : known;
    }

    // Where no family could be built, the probabilistic bounds still promise one.
    private static long? PromisedRows(Question question)
    {
        var rows = Bound.All(question.Size, question.Symbols, question.Type)
            .Where(bound => bound.Side == BoundSide.Upper)
            .Min(bound => bound.Rows);
        return rows <= long.MaxValue ? (long)rows : null;
    }

    // A named engine decides alone, so it is told of families but of no refutation that it could make itself.
    private void Gather(Question question, Func<Refutation?> byTheorem, Deadline deadline)
    {
        Keeper.Recall(question.Type, withRefutations: named is null, deadline.Interrupt);
        if (options.Start is { } start && start.Columns >= question.Type.Strength && start.Symbols <= question.Symbols)
            TryStart(Knowledge, question, deadline.Token);
        if (named is null)
            DeletionStep.Apply(Knowledge, question);
        if ((named is null || question.IsImpossible) && byTheorem() is { } theorem)
            Knowledge.Add(theorem);
    }

    /// <summary>Adds the user's family to what is known, or says why it is no more than a hint.</summary>
    public void TryStart(Knowledge knowledge, Question question, CancellationToken token)
    {
        if (options.Start is not { } start)
            return;
        try
        {
            var problem = new Problem(start.Rows, start.Columns, question.Symbols, question.Type, question.Variant);
            knowledge.Add(Family.Verify(start, problem, "user", Settings, token));
        }
        catch (Exception failure) when (failure is OperationCanceledException
            or (ExactPhfException and not ContradictionException))
        {
            options.Notes?.Invoke($"The start is only a hint. {failure.Message}");
        }
    }

    private void Race(Aim aim, Toolbox engines, Deadline deadline, Action? whenSlow = null)
    {
        using var race = new Race(aim, engines, costs, Settings, deadline) { WhenSlow = whenSlow };
        race.Run();
    }

    /// <summary>Reports the interval each time it narrows, and stores its ends now and then.</summary>
    public IDisposable WatchInterval(
        Knowledge knowledge, Question question, IProgress<Optimum>? progress, Action<string> announce)
    {
        var sinceSaved = Stopwatch.StartNew();
        string? shown = null;
        return knowledge.Watch(() =>
        {
            Optimum now = knowledge.Bracket(question);
            if (now.ToString() == shown)
                return;
            shown = now.ToString();
            announce(shown);
            progress?.Report(now);
            if (sinceSaved.Elapsed < SaveEvery)
                return;
            Keeper.Keep(now.Family, now.Refutation);
            sinceSaved.Restart();
        });
    }

    private void Announce(string subject)
    {
        headline = subject;
        Report(subject);
    }

    // A refutation of easier sizes refutes these too; a theorem may do so directly.
    private Refutation Restate(Refutation refutation, Problem problem)
    {
        if (refutation.Problem == problem || named is not null)
            return refutation;
        return Bound.Refute(problem) ?? refutation;
    }

    private Refutation? Conclude(Family? family, Refutation? refutation, Deadline deadline)
    {
        refutation = Conclude(family, refutation, Settings, deadline, CrossCheck);
        if (refutation is not null)
            Knowledge.Add(refutation);
        return refutation;
    }

    /// <summary>Has an answer confirmed and certified, as the options ask, and returns its refutation.</summary>
    public Refutation? Conclude(
        Family? family,
        Refutation? refutation,
        SearchSettings settings,
        Deadline deadline,
        Func<Refutation, Deadline, string?> crossCheck)
    {
        if (options.CrossCheck && refutation is { ConfirmedBy: null } && crossCheck(refutation, deadline) is { } second)
        {
            refutation = refutation with { ConfirmedBy = second };
            Keeper.Keep(null, refutation);
        }

        var certifier = new Certifier(toolbox, settings, deadline);
        if (options.CertificatePath is { } path)
        {
            Keeper.Saves.Try(() => refutation = certifier.Write(path, family, refutation));
            Keeper.Keep(null, refutation);
        }
        else if (options.StoredCertificateBytes is { } most
            && refutation is { Evidence: not Evidence.Theorem, CertificatePath: null } bare)
        {
            Keeper.Saves.Try(() => refutation = certifier.IntoStore(options.Store!, bare, most));
        }
        return refutation;
    }

    // Returns the name of the engine that came to the same answer, if one did.
    private string? CrossCheck(Refutation refutation, Deadline deadline)
    {
        if (refutation.Source == Theorems.TooFewSymbols)
            return null;
        Problem problem = refutation.Problem;
        var aim = Aim.Confirm(problem);
        Race(aim, OtherEngines(refutation), deadline);
        aim.Knowledge.Require(refutation);
        if (aim.Knowledge.RefutationOf(problem) is { } confirmation)
            return confirmation.Source;

        string when = deadline.Token.IsCancellationRequested ? " in the time left" : "";
        options.Notes?.Invoke($"No second engine could confirm that there is no {problem}{when}.");
        return null;
    }

    private Toolbox OtherEngines(Refutation refutation)
    {
        Refutation root = refutation.Premise ?? refutation;
        if (root.Source != DeletionStep.Name)
            return toolbox.Without(root.Source);
        // A deduction from a store does not name its engine, but its evidence tells the kind.
        return root.Evidence == Evidence.Solver
            ? toolbox with { Solvers = [] }
            : toolbox.Without(LiftingEngine.EngineName);
    }
}
