using System.Diagnostics;
using ExactPhf.LocalSearch;

namespace ExactPhf.Constructions;

/// <summary>How one method did on one question.</summary>
/// <param name="Name">The method.</param>
/// <param name="Rows">Its rows, for each seed that finished.</param>
/// <param name="Seconds">Its mean time for one of those.</param>
/// <param name="Obstacle">Why there are none, if so.</param>
internal sealed record MethodResult(string Name, int[] Rows, double Seconds, string? Obstacle);

/// <summary>Runs every construction on a question, from nothing.</summary>
internal static class MethodComparison
{
    // No method gets more than this share of the time that is left, until few remain.
    private const int MostShares = 4;

    // Short, so that the local search has time for several seeds.
    private const long Patience = 10 * WalkPortfolio.Slice;

    /// <summary>
    /// The methods share the time, and each leaves what it does not use to the slower ones after it.
    /// Each family goes to <paramref name="found"/>.
    /// </summary>
    public static List<MethodResult> Run(
        Question question,
        int seeds,
        TimeSpan limit,
        SearchSettings settings,
        Action<Family> found,
        CancellationToken token)
    {
        var clock = Stopwatch.StartNew();
        var results = new List<MethodResult>();
        foreach (var method in Catalogue.All)
        {
            settings.Report?.Invoke($"{question}: {method.Name}");
            var left = TimeSpan.FromTicks(Math.Max(0, (limit - clock.Elapsed).Ticks));
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
            deadline.CancelAfter(left / Math.Min(MostShares, Catalogue.All.Count - results.Count));
            var quiet = settings with { Report = null };
            results.Add(RunSeeds(method, question, seeds, quiet, found, deadline.Token));
        }
        return results;
    }

    private static MethodResult RunSeeds(
        IConstruction method,
        Question question,
        int seeds,
        SearchSettings settings,
        Action<Family> found,
        CancellationToken token)
    {
        var clock = Stopwatch.StartNew();
        var rows = new List<int>();
        double seconds = 0;
        try
        {
            for (int seed = 0; seed < seeds && !token.IsCancellationRequested; seed++)
            {
                var seeded = settings with { Seed = unchecked(settings.Seed + seed) };
                if (Catalogue.Run(method, new Order(question, seeded, token) { Patience = Patience }) is not { } built)
                    break;
                found(built.Family);
                rows.Add(built.Family.Problem.Rows);
                seconds = clock.Elapsed.TotalSeconds;
            }
        }
        catch (OutOfReachException obstacle)
        {
            return new MethodResult(method.Name, [], 0, obstacle.Message);
        }
        if (rows.Count == 0)
            return new MethodResult(method.Name, [], 0, "its time ran out");
        return new MethodResult(method.Name, [.. rows], seconds / rows.Count, null);
    }
}
