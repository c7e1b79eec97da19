using System.Diagnostics;
using ExactPhf.Lifting;
using ExactPhf.Solvers.Engines;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Portfolio;

/// <summary>
/// Takes questions from what is known, through bounds and engines, to a checked and stored result. Each question learns
/// from those before it.
/// </summary>
internal sealed class Inquiry
{
    // A run that is killed loses at most the families of this last stretch.
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(20);

    private readonly SolveOptions options;
    private readonly SearchSettings settings;
    private readonly NamedEngine? named;
    private volatile string headline = "";

    public Inquiry(SolveOptions options)
    {
        this.options = options;
        settings = new()
        {
            Threads = Limits.InRange(options.Threads, 1, Limits.Threads, "The number of threads"),
            Seed = options.Seed,
            WarmStart = options.Start,
            BreakSymmetry = options.BreakSymmetry,
            Report = text => options.Status?.Invoke($"{headline}; {text}"),
            Note = options.Notes,
        };
        named = options.Engine == Engine.Auto ? null : new(Engines.First(engine => engine.Name == options.Engine.Name()), Knowledge, settings);
        if (options.CertificatePath is { } path)
            AtomicFile.Check(path, readBack: true);
    }

    public static IEngine[] Engines { get; } = [new LiftingEngine(), new CoverEngine(), new CpSatEngine(), new Z3Engine()];

    public Knowledge Knowledge { get; } = new();

    /// <summary>If set, refutations go to the store with a certificate, where that is at most so many bytes.</summary>
    public long? StoredCertificateBytes { get; init; }

    public Optimum Optimise(Question question, IProgress<Optimum>? progress, CancellationToken token) =>
        Optimise(question, options.TimeLimit, progress, token);

    public Optimum Optimise(Question question, TimeSpan? limit, IProgress<Optimum>? progress, CancellationToken token)
    {
        using var deadline = Begin(question.At(Limits.Size), limit, token);
        if ((named is null || question.Symbols < question.Type.MostParts) && Bound.Refute(question) is { } theorem)
            Knowledge.Add(theorem);
        var (sinceSaved, shown) = (Stopwatch.StartNew(), "");
        using (Knowledge.Watch(() =>
        {
            var now = Knowledge.Bracket(question);
            if (shown == (headline = $"{now}"))
                return;
            options.Status?.Invoke(shown = headline);
            progress?.Report(now);
            if (sinceSaved.Elapsed < SaveEvery)
                return;
            Keep(now.Family, now.Refutation);
            sinceSaved.Restart();
        }))
        {
            if (named is null)
            {
                new Race(Knowledge, Engines, settings).Run(new(() => Knowledge.Bracket(question).Status != OptimumStatus.Open, () =>
                    Targets(question), hunt => hunt.Pursue(question)), deadline.Token);
            }
            else
            {
                named.Optimise(question, deadline.Token);
            }
        }

        var known = Knowledge.Bracket(question);
        Keep(known.Family, known.Refutation);
        known = Result(question);
        return known with { Refutation = Conclude(known.Family, known.Refutation, deadline.Token, token) };
    }

    /// <summary>What is known now, which later questions may have narrowed.</summary>
    public Optimum Result(Question question)
    {
        var known = Knowledge.Bracket(question).Fitted();
        if (known.Refutation is { } refutation && known.Status != OptimumStatus.Impossible)
            known = known with { Refutation = Restated(refutation, question.At(question.ValueOf(refutation.Problem))) };
        // Where no family could be built, the probabilistic bounds still promise one.
        return known is { Upper: null, Status: OptimumStatus.Open, Question.Goal: Goal.FewestRows } && named is null
            && Bound.All(question.Size, question.Symbols, question.Type).Where(bound => bound.Side == BoundSide.Upper)
                .Min(bound => bound.Rows) is var rows && rows <= long.MaxValue
                ? known with { Upper = (long)rows }
                : known;
    }

    public Answer Decide(Problem problem, CancellationToken token)
    {
        using var deadline = Begin(problem, options.TimeLimit, token);
        options.Status?.Invoke(headline = $"is there a {problem}?");
        if ((named is null || problem.Symbols < problem.Type.MostParts) && Bound.Refute(problem) is { } theorem)
            Knowledge.Add(theorem);
        if (named is null)
        {
            new Race(Knowledge, Engines, settings)
                .Run(new(() => Knowledge.Decides(problem), () => [problem], hunt => hunt.Pursue(problem)), deadline.Token);
        }

        var own = Knowledge.RefutationOf(problem) is null ? named?.Decide(problem, deadline.Token) : null;
        Keep(Knowledge.FamilyFor(problem), Knowledge.RefutationOf(problem));
        var answer = own ?? Knowledge.AnswerTo(problem);
        return Conclude(answer.Family, answer.Refutation is { } no ? Restated(no, problem) : null, deadline.Token, token) is { } refutation
            ? Answer.No(refutation)
            : answer;
    }

    // A refutation of easier sizes refutes these too; a theorem may do so directly.
    private Refutation Restated(Refutation refutation, Problem problem) => refutation.Problem == problem ? refutation
        : (named is null ? Bound.Refute(problem) : null) ?? refutation;

    private CancellationTokenSource Begin(Problem sizes, TimeSpan? limit, CancellationToken token)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
        deadline.CancelAfter(limit ?? Timeout.InfiniteTimeSpan);
        if (options.Store is { } store)
        {
            Directory.CreateDirectory(store.Folder);
            store.Load(sizes.Type, token);
            Knowledge.Add(store.Known, refutations: named is null);
        }
        if (options.Start is { } start && start.Columns >= sizes.Type.Strength && start.Symbols <= sizes.Symbols)
        {
            try
            {
                Knowledge.Add(Family.Verify(start, sizes.Symbols, sizes.Type, "user", settings.Threads, deadline.Token));
            }
            catch (Exception failure) when (failure is OperationCanceledException or ExactPhfException and not ContradictionException)
            {
                options.Notes?.Invoke($"The start is only a hint. {failure.Message}");
            }
        }
        if (named is null)
            DeletionStep.Apply(Knowledge, sizes);
        return deadline;
    }

    // The fewest rows are approached from below. For the most columns, halving the interval costs little more than its last step.
    private IEnumerable<Problem> Targets(Question question) =>
        Knowledge.Bracket(question) is { Status: OptimumStatus.Open, Lower: < Limits.Size and long lower } known
        ? question.Goal == Goal.FewestRows ? [question.At((int)lower)]
            : [question.At((int)(lower + 1 + Math.Min(lower / 4, ((known.Upper ?? Limits.Size) - lower - 1) / 2))), question.At((int)lower + 1)]
        : [];

    private void Keep(Family? family, Refutation? refutation)
    {
        if (family is not null)
            options.Store?.Add(family);
        if (refutation is not null)
            options.Store?.Add(refutation);
    }

    private Refutation? Conclude(Family? family, Refutation? refutation, CancellationToken deadline, CancellationToken interrupt)
    {
        if (options.CrossCheck && refutation is not null)
            refutation = refutation with { ConfirmedBy = CrossCheck(refutation, deadline) };
        if (options.CertificatePath is { } path)
        {
            refutation = Certifier.Write(path, family, refutation, settings, deadline, interrupt);
            Keep(null, refutation);
        }
        else if (StoredCertificateBytes is { } most && refutation is { Evidence: < Evidence.Certificate })
        {
            refutation = Certifier.IntoStore(options.Store!, refutation, most, settings, deadline);
        }
        if (refutation is not null)
            Knowledge.Add(refutation);
        return refutation;
    }

    private string? CrossCheck(Refutation refutation, CancellationToken token)
    {
        var (problem, second) = (refutation.Problem, new Knowledge());
        if (refutation.Source == Theorems.TooFewSymbols)
            return null;
        new Race(second, Engines.Where(engine => engine.Name != refutation.Source), settings)
            .Run(new(() => second.Decides(problem), () => [problem], null), token);
        if (second.FamilyFor(problem) is not null)
            second.Add(refutation); // throws, and names both sides
        if (second.RefutationOf(problem) is null)
            options.Notes?.Invoke($"No second engine could confirm that there is no {problem}{(token.IsCancellationRequested ? " in the time left" : "")}.");
        return second.RefutationOf(problem)?.Source;
    }
}
