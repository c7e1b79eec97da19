namespace ExactPhf.Portfolio;

/// <summary>
/// The lifting search's part in a race: which of the aim's steps to take next.
/// <para>
/// The cost of a step grows steeply towards the true value, so the climb starts at the cheap end.
/// While steps come easily it skips more and more of them. Once they take long enough to pay for an
/// estimate, it takes the step that narrows the interval most among those that it can afford. A step
/// that overruns is given up, unless it is the cheapest.
/// </para>
/// </summary>
internal sealed class Climb
{
    // Short, as a paused search costs nothing to resume and most races end in their first turns.
    private const double TurnSeconds = 0.02;

    // Shorter times say more about start-up and turns than about the search.
    private const double LeastMeasurableSeconds = 0.02;

    // An estimate takes up to a third of a second.
    private const double WorthEstimatingSeconds = 0.3;

    // A step may take this many times as long as the latest refutation. The steps that it makes
    // needless then cost about a seventh of the whole, and so does one that is given up.
    private const double Growth = 8;

    // Without an estimate more steps are given up, so each gets less.
    private const double BlindGrowth = 4;

    // An estimate is often out by a factor of two.
    private const double Margin = 2;

    private const int LongestStride = 32;

    private readonly Race race;
    private readonly IEngine engine;
    private readonly HashSet<Problem> unfit = [];
    private readonly Dictionary<Problem, double> overruns = [];
    private volatile Problem? target;
    private double targetBegan;
    private double latest = LeastMeasurableSeconds;
    private int stride = 1;

    public Climb(Race race, IEngine engine)
    {
        this.race = race;
        this.engine = engine;
        Lane = new Lane { Turn = TurnSeconds, Pausable = Run };
    }

    public Lane Lane { get; }

    /// <summary>The step that it is at.</summary>
    public Problem? Target => target;

    public double SecondsOnTarget => Lane.Used - targetBegan;

    private bool IsBlind => latest < WorthEstimatingSeconds;

    private double Allowance => (IsBlind ? BlindGrowth : Growth) * latest;

    private void Run(Action pace)
    {
        while (!race.Token.IsCancellationRequested)
        {
            pace();
            int wanted = IsBlind ? stride : LongestStride;
            List<Problem> steps = [.. race.Aim.Steps(engine).Where(step => !unfit.Contains(step)).Take(wanted)];
            if (steps.Count == 0)
                return;
            Problem step = Choose(steps);
            Take(step, step == steps[0] ? double.PositiveInfinity : Allowance, pace);
        }
    }

    private Problem Choose(List<Problem> steps)
    {
        // A step on more rows repeats all the work on these, and past an overrun all are dearer still.
        bool IsOpen(Problem step) => step.Rows == steps[0].Rows && !HasOverrun(step);
        List<Problem> open = [steps[0], .. steps.Skip(1).TakeWhile(IsOpen)];
        if (IsBlind)
            return open[^1];

        double affordable = Math.Min(Allowance, race.SecondsLeft) / Margin;
        int chosen = 0;
        while (chosen < open.Count - 1)
        {
            int bolder = Math.Min(2 * chosen + 1, open.Count - 1);
            if (race.Costs.Estimate(engine, open[bolder], race.Token) > affordable)
                break;
            chosen = bolder;
        }
        return open[chosen];
    }

    private bool HasOverrun(Problem step) =>
        overruns.TryGetValue(step, out double seconds) && Margin * seconds > Allowance;

    private void Take(Problem step, double allowance, Action pace)
    {
        targetBegan = Lane.Used;
        target = step;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(race.Token);
        void PaceWithinAllowance()
        {
            pace();
            if (SecondsOnTarget > allowance)
                patience.Cancel();
        }
        bool IsMoot() => !race.Aim.Steps(engine).Contains(step);
        if (!race.Attempt(engine, step, IsMoot, PaceWithinAllowance, patience.Token))
            unfit.Add(step);

        double seconds = Math.Max(SecondsOnTarget, LeastMeasurableSeconds);
        if (patience.IsCancellationRequested)
            overruns[step] = seconds;
        if (race.Aim.Knowledge.RefutationOf(step) is null)
        {
            stride = 1;
            return;
        }
        bool cameEasily = seconds <= Margin * latest;
        stride = cameEasily ? Math.Min(2 * stride, LongestStride) : Math.Max(1, stride / 2);
        latest = seconds;
    }
}
