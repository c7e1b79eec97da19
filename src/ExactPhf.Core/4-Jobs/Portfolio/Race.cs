using System.Diagnostics;
using ExactPhf.Constructions;

namespace ExactPhf.Portfolio;

/// <summary>
/// The <c>auto</c> engine. The hunt for a family, the lifting search and each solver take turns
/// until what they have found settles the aim. Between turns their shares follow the estimates.
/// </summary>
internal sealed class Race : IDisposable
{
    // Shorter than lifting's, so the hunt goes first: a construction often answers at once.
    private const double HuntTurnSeconds = 0.008;

    // Lifting decides a small problem either way in less time than the hunt's code takes to load.
    private const int MostCellsOfSmallProblem = 200;
    private const double HeadStartSeconds = 0.2;

    // A solver needs about this long to load its model and get anywhere.
    private const double FirstSolverTurnSeconds = 0.5;

    // Most races are over sooner than this, and so never load a solver or estimate anything.
    private const double FirstReviewSeconds = 0.25;

    // When a run first looks ahead, and by what factor the later looks are apart.
    private const double SlowRaceSeconds = 1.5;
    private const double AdviceSpacing = 3;

    // Lifting is taken to be cheap until a step has run this long. Only then is its cost sampled.
    private const double PresumedLiftingSeconds = 1;

    // Not even an estimate that is out by a millionfold brings this within reach.
    private const double FutileSeconds = 1e12;

    // A refutation that takes less is not worth delaying for a search inside the interval.
    private const double SlowStepSeconds = 5;

    private readonly Toolbox toolbox;
    private readonly SearchSettings settings;
    private readonly Deadline deadline;
    private readonly CancellationTokenSource stop;
    private readonly Climb? climb;
    private readonly Prospector? prospector;
    private readonly Dictionary<Lane, IEngine> solvers = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double nextAdvice = SlowRaceSeconds;

    public Race(Aim aim, Toolbox toolbox, Costs costs, SearchSettings settings, Deadline deadline)
    {
        Aim = aim;
        Costs = costs;
        this.toolbox = toolbox;
        this.settings = settings;
        this.deadline = deadline;
        stop = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
        if (toolbox.Lifting is { } lifting)
        {
            climb = new Climb(this, lifting);
            if (aim is { IsSingleProblem: false, Question.Goal: Goal.MostColumns })
                prospector = new Prospector(this, lifting);
        }
        foreach (IEngine solver in toolbox.Solvers)
            solvers.Add(SolverLane(solver), solver);
    }

    public Aim Aim { get; }

    public Costs Costs { get; }

    /// <summary>Is called once, if the race lasts long enough for its user to be waiting.</summary>
    public Action? WhenSlow { get; init; }

    /// <summary>Cancelled when the aim is settled or the time is up.</summary>
    public CancellationToken Token => stop.Token;

    /// <summary>Infinite where work is not lost at the limit: a store lets one problem's search resume.</summary>
    public double SecondsLeft =>
        Aim.IsSingleProblem && settings.ResumeFolder is not null ? double.PositiveInfinity : deadline.SecondsLeft;

    public void Run()
    {
        deadline.Poll();
        if (Aim.IsSettled)
            return;
        using var watch = CancelWhen(() => Aim.IsSettled, stop);
        List<Lane> lanes = [];
        if (Aim.TakesHelp)
            lanes.Add(HuntLane());
        if (climb is not null)
            lanes.Add(climb.Lane);
        if (prospector is not null)
            lanes.Add(prospector.Lane);
        lanes.AddRange(solvers.Keys);
        try
        {
            new Turns(lanes, stop).Run(Review);
        }
        catch (OperationCanceledException)
        {
            // Settled, or out of time.
        }
    }

    /// <summary>Sets an engine on a target until it answers, or other facts make the target moot.</summary>
    /// <returns>False if the engine turns out to be unable to hold it.</returns>
    public bool Attempt(IEngine engine, Problem target, Func<bool> isMoot, Action? pace, CancellationToken token)
    {
        if (TheoremAgainst(target) is { } theorem)
        {
            Aim.Knowledge.Add(theorem);
            return true;
        }
        using var moot = CancellationTokenSource.CreateLinkedTokenSource(token);
        using var watch = CancelWhen(isMoot, moot);
        Family? nearest = engine == toolbox.Lifting ? null : Aim.Knowledge.BestFamily(Aim.WidestOn(target));
        string subject = Aim.IsSingleProblem && target == Aim.Ends?.Closing ? "" : $"{target}: ";
        SearchSettings own = settings with
        {
            Pace = pace,
            WarmStart = nearest is { NeedsDerivation: false } ? nearest.Array : settings.WarmStart,
            Cubes = true,
            Note = null,
            Report = text => settings.Report?.Invoke(subject + text),
        };
        try
        {
            own.Report($"the engine {engine.Name} is at work");
            Aim.Learn(engine.Decide(target, own, moot.Token));
            return true;
        }
        catch (OutOfReachException)
        {
            return false;
        }
    }

    public void Dispose() => stop.Dispose();

    // A bound need not grow at every step, so it may refute a size that the first look missed.
    // On fewer rows it is no help, as the deletion step does not carry a theorem up.
    private Refutation? TheoremAgainst(Problem target)
    {
        bool isOnGivenRows = Aim.Question.Goal == Goal.MostColumns && target.Rows == Aim.Question.Size;
        return isOnGivenRows && !Aim.IsSingleProblem ? Bound.Refute(target) : null;
    }

    private IDisposable CancelWhen(Func<bool> condition, CancellationTokenSource source) => Aim.Knowledge.Watch(() =>
    {
        if (condition())
            source.Cancel();
    });

    private Lane HuntLane()
    {
        bool isSmall = Aim is { IsSingleProblem: true, Ends.Closing: var problem }
            && (long)problem.Rows * problem.Columns <= MostCellsOfSmallProblem;
        double handicap = isSmall ? Shares.Hunt * HeadStartSeconds : 0;
        return new Lane { Weight = Shares.Hunt, Turn = HuntTurnSeconds, Used = handicap, Pausable = Hunt };
    }

    private void Hunt(Action pace) => Aim.Hunt(new FamilyHunt(Aim.Knowledge, settings with { Pace = pace }, Token));

    private Lane SolverLane(IEngine solver) => new()
    {
        Turn = FirstSolverTurnSeconds,
        Weight = Shares.UntriedSolver,
        Restartable = turn => TargetOf(solver) is { } target
            && SecondsFor(solver, target) < FutileSeconds
            && Attempt(solver, target, () => Aim.Knowledge.Decides(target), pace: null, turn),
    };

    private Problem? TargetOf(IEngine solver) => Aim.SolverTargets().MinBy(target => SecondsFor(solver, target));

    private double SecondsFor(IEngine engine, Problem target)
    {
        if (Costs.Known(engine, target) is { } known)
            return known;
        bool isTooLarge = engine != toolbox.Lifting && !toolbox.IsQuickToLoad(engine, target);
        if (isTooLarge || engine.Obstacle(target) is not null)
            return double.PositiveInfinity;
        return Costs.Estimate(engine, target, Token);
    }

    private void Review()
    {
        deadline.Poll();
        if (clock.Elapsed.TotalSeconds < FirstReviewSeconds)
            return;
        Dictionary<Lane, double> estimates = [];
        if (climb is { Lane.IsOver: false })
        {
            estimates[climb.Lane] = LiftingSeconds(climb);
            // While the climb is on fewer rows, lifting is too slow to reach any family on all of them.
            bool isStalledAtTop = climb.Target?.Rows == Aim.Question.Size && estimates[climb.Lane] > SlowStepSeconds;
            prospector?.Lane.Weight = isStalledAtTop ? Shares.Prospecting : 0;
        }
        foreach (var (lane, solver) in solvers.Where(entry => !entry.Key.IsOver))
            estimates[lane] = TargetOf(solver) is { } target ? SecondsFor(solver, target) : double.PositiveInfinity;
        foreach (var (lane, seconds) in estimates)
            lane.Weight = Shares.Of(seconds, estimates.Values.Min(), SecondsLeft);
        if (clock.Elapsed.TotalSeconds > nextAdvice)
            Advise();
    }

    // The refutation that closes an interval changes as families turn up, so a run looks ahead again
    // from time to time, until it has had to warn.
    private void Advise()
    {
        if (nextAdvice == SlowRaceSeconds)
            WhenSlow?.Invoke();
        bool isDone = deadline.HasLimit || TryWarn();
        nextAdvice = isDone ? double.PositiveInfinity : AdviceSpacing * clock.Elapsed.TotalSeconds;
    }

    private double LiftingSeconds(Climb lifting)
    {
        if (lifting.Target is not { } target)
            return PresumedLiftingSeconds;
        if (lifting.SecondsOnTarget > PresumedLiftingSeconds)
            return Costs.Estimate(toolbox.Lifting!, target, Token);
        return Costs.Known(toolbox.Lifting!, target) ?? PresumedLiftingSeconds;
    }

    private bool TryWarn()
    {
        if (settings.Note is null || Aim.Ends?.Closing is not { } closing)
            return false;
        IEnumerable<double> estimates = toolbox.Engines.Select(engine => CloserLook(engine, closing));
        if (Outlook.Of(closing, estimates.DefaultIfEmpty(double.PositiveInfinity).Min()) is not { } warning)
            return false;
        settings.Note(warning);
        return true;
    }

    // A quick sample of a huge search sees only its start, and would promise days for what takes centuries.
    private double CloserLook(IEngine engine, Problem closing)
    {
        double seconds = SecondsFor(engine, closing);
        bool isDoubtful = engine == toolbox.Lifting && Outlook.DeservesCloserLook(seconds);
        return isDoubtful ? Math.Max(seconds, Costs.OfLiftingByLongerSample(closing, Token)) : seconds;
    }
}
