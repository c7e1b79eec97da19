using ExactPhf.Variants;

namespace ExactPhf.Portfolio;

/// <summary>
/// Lets several methods try for one new fact about a variant. None of the engines can pause, so they
/// take turns that grow threefold, and start afresh in each. With a thread to spare, the local search
/// runs beside them all the while; otherwise it takes turns too, and keeps its place between them.
/// </summary>
internal sealed class VariantRace(Knowledge knowledge, Toolbox toolbox, SearchSettings settings)
{
    private const double FirstTurnSeconds = 0.3;
    private const double LongestTurnSeconds = 1e6;
    private const double Growth = 3;

    // Of a turn. The first cell engine and the local search have a whole one.
    private const double LesserShare = 0.25;

    private bool hasNoted;

    /// <summary>Returns whether a fact was added. If not, the time is up or no method is left.</summary>
    /// <param name="toDecide">The problem of the engines.</param>
    /// <param name="toFind">The problem of the local search, and the hunt that walks, if it takes part.</param>
    /// <param name="token">Ends the race.</param>
    public bool Run(Problem toDecide, (Problem Problem, VariantHunt Hunt)? toFind, CancellationToken token)
    {
        var walks = new List<Runner>();
        if (toFind is var (problem, hunt) && VariantWalk.CanHold(problem))
            walks.Add(new Runner(Share: 1, turn => hunt.Walk(problem, long.MaxValue, turn)));
        bool isSplit = walks.Count > 0 && settings.Threads > 1;
        List<Runner> engines = Engines(toDecide, threads: isSplit ? settings.Threads - 1 : settings.Threads);
        List<Runner>[] lanes = isSplit ? [walks, engines] : [[.. engines, .. walks]];

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        bool hasFact = false;
        void RunLane(int lane)
        {
            if (!TakeTurns(lanes[lane], stop.Token))
                return;
            hasFact = true;
            stop.Cancel();
        }
        Workers.Run(lanes.Length, RunLane, stop.Cancel);
        return hasFact;
    }

    private static bool TakeTurns(List<Runner> runners, CancellationToken token)
    {
        double seconds = FirstTurnSeconds;
        while (runners.Count > 0 && !token.IsCancellationRequested)
        {
            foreach (Runner runner in runners.ToArray().TakeWhile(_ => !token.IsCancellationRequested))
            {
                using var turn = CancellationTokenSource.CreateLinkedTokenSource(token);
                if (runners.Count > 1)
                    turn.CancelAfter(TimeSpan.FromSeconds(seconds * runner.Share));
                if (TakeTurn(runner, turn.Token))
                    return true;
                // One that ends before its time has nothing more to give.
                if (!turn.IsCancellationRequested)
                    runners.Remove(runner);
            }
            seconds = Math.Min(seconds * Growth, LongestTurnSeconds);
        }
        return false;
    }

    private static bool TakeTurn(Runner runner, CancellationToken turn)
    {
        try
        {
            return runner.Run(turn);
        }
        catch (Exception failure) when (failure is OperationCanceledException or OutOfReachException)
        {
            return false;
        }
    }

    // Both cell engines have one model, so the first that can hold it stands for both.
    private List<Runner> Engines(Problem problem, int threads)
    {
        SearchSettings own = settings with { Threads = threads, Cubes = false, Note = null, ResumeFolder = null };
        Runner RunnerOf(IEngine engine, double share) => new(share, turn =>
        {
            Answer answer = engine.Decide(problem, own, turn);
            knowledge.Add(answer);
            return answer.Status != Existence.Unknown;
        });

        var runners = new List<Runner>();
        if (toolbox.Lifting is { } lifting && lifting.Obstacle(VariantBounds.Relax(problem)) is null)
            runners.Add(RunnerOf(new RelaxedEngine(lifting), LesserShare));
        var able = toolbox.Solvers.Where(solver => solver.Obstacle(problem) is null).ToLookup(IsCover);
        if (able[false].FirstOrDefault() is { } cellEngine)
            runners.Add(RunnerOf(cellEngine, share: 1));
        if (able[true].FirstOrDefault(cover => toolbox.IsQuickToLoad(cover, problem)) is { } coverEngine)
            runners.Add(RunnerOf(coverEngine, LesserShare));
        if (able.Count == 0)
            NoteOnce(toolbox.Solvers.Count == 0 ? "Variants need the library ExactPhf.Solvers." : Obstacle(problem));
        return runners;
    }

    private static bool IsCover(IEngine engine) => engine.Name == Solvers.Engine.Cover.Name();

    private string Obstacle(Problem problem) => toolbox.Solvers.OrderBy(IsCover).First().Obstacle(problem)!;

    private void NoteOnce(string obstacle)
    {
        if (!hasNoted)
            settings.Note?.Invoke($"No solver takes part. {obstacle}");
        hasNoted = true;
    }

    /// <param name="Share">Of a turn.</param>
    /// <param name="Run">Returns whether it has added a fact.</param>
    private sealed record Runner(double Share, Func<CancellationToken, bool> Run);
}
