using System.Collections.Concurrent;

namespace ExactPhf.Portfolio;

/// <summary>
/// The estimated seconds of refutations, on all the threads. Sampling a search takes a while, so
/// each estimate is made once and serves every cell of a table. Thread-safe.
/// </summary>
internal sealed class Costs(int threads)
{
    private readonly ConcurrentDictionary<string, double> seconds = new();

    public double? Known(IEngine engine, Problem target) =>
        seconds.TryGetValue(Key(engine, target), out double known) ? known : null;

    /// <summary>Infinite where the engine cannot hold the problem.</summary>
    public double Estimate(IEngine engine, Problem target, CancellationToken token)
    {
        if (Known(engine, target) is { } known)
            return known;
        double estimate;
        try
        {
            estimate = engine.EstimateSeconds(target, token) / threads;
        }
        catch (OutOfReachException)
        {
            estimate = double.PositiveInfinity;
        }
        return seconds[Key(engine, target)] = estimate;
    }

    private static string Key(IEngine engine, Problem target) => $"{engine.Name} {target}";
}
