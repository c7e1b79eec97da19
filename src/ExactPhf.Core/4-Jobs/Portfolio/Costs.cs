using System.Collections.Concurrent;
using ExactPhf.Lifting;

namespace ExactPhf.Portfolio;

/// <summary>
/// The estimated seconds of refutations, on all the threads. Sampling a search takes a while, so
/// each estimate is made once and serves every cell of a table. Thread-safe.
/// </summary>
internal sealed class Costs(int threads)
{
    private static readonly TimeSpan LongerSample = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<string, double> seconds = new();

    public double? Known(IEngine engine, Problem target) =>
        seconds.TryGetValue(Key(engine, target), out double known) ? known : null;

    /// <summary>Infinite where the engine cannot hold the problem.</summary>
    public double Estimate(IEngine engine, Problem target, CancellationToken token)
    {
        if (Known(engine, target) is { } known)
            return known;
        return seconds[Key(engine, target)] = OnAllThreads(() => engine.EstimateSeconds(target, token));
    }

    /// <summary>Takes some seconds, and is not kept.</summary>
    public double OfLiftingByLongerSample(Problem target, CancellationToken token) =>
        OnAllThreads(() => LiftingEngine.EstimateSeconds(target, LongerSample, token));

    private static string Key(IEngine engine, Problem target) => $"{engine.Name} {target}";

    private double OnAllThreads(Func<double> onOne)
    {
        try
        {
            return onOne() / threads;
        }
        catch (OutOfReachException)
        {
            return double.PositiveInfinity;
        }
    }
}
