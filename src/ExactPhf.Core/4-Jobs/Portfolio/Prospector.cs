namespace ExactPhf.Portfolio;

/// <summary>
/// Uses the lifting search to look for families inside an interval of columns. Where the best family
/// is rigid, a heuristic misses it, and lifting often meets it long before it could have finished.
/// No estimate says at which size, so each gets a short try, and the tries lengthen from round to round.
/// </summary>
internal sealed class Prospector
{
    private const double TurnSeconds = 0.02;
    private const double FirstTrySeconds = 0.1;
    private const double Growth = 3;
    private const int MostSizes = 12;

    private readonly Race race;
    private readonly IEngine engine;

    public Prospector(Race race, IEngine engine)
    {
        this.race = race;
        this.engine = engine;
        Lane = new Lane { Weight = 0, Turn = TurnSeconds, Pausable = Run };
    }

    public Lane Lane { get; }

    private void Run(Action pace)
    {
        for (double seconds = FirstTrySeconds; ; seconds *= Growth)
        {
            // The cheapest step is the climb's. Those next to it have the fewest bases to try.
            pace();
            List<Problem> sizes = [.. race.Aim.Steps(engine).Skip(1).TakeLast(MostSizes)];
            if (sizes.Count == 0)
                return;
            foreach (Problem size in sizes)
            {
                if (!Try(size, seconds, pace))
                    return;
            }
        }
    }

    private bool Try(Problem size, double seconds, Action pace)
    {
        race.Token.ThrowIfCancellationRequested();
        if (race.Aim.Knowledge.Decides(size))
            return true;
        double until = Lane.Used + seconds;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(race.Token);
        void PaceWithinTry()
        {
            pace();
            if (Lane.Used > until)
                patience.Cancel();
        }
        return race.Attempt(engine, size, () => race.Aim.Knowledge.Decides(size), PaceWithinTry, patience.Token);
    }
}
