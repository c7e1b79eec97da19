using System.Diagnostics;
using ExactPhf.LocalSearch;

namespace ExactPhf.Constructions;

/// <summary>How one method did on one question.</summary>
/// <param name="Name">The method.</param>
/// <param name="Rows">Its rows, for each seed that finished.</param>
/// <param name="Seconds">Its mean time for one of those.</param>
/// <param name="Obstacle">Why there are none, if so.</param>
internal sealed record MethodResult(string Name, int[] Rows, double Seconds, string? Obstacle);

/// <summary>Runs every construction on a question.</summary>
internal static class MethodComparison
{
    /// <summary>
    /// The methods share the time, and each leaves what it does not use to the slower ones after it. Each family goes to
    /// <paramref name="found"/>.
    /// </summary>
    public static List<MethodResult> Run(Question question, int seeds, TimeSpan limit,
        SearchSettings settings, Action<Family> found, CancellationToken token)
    {
        var total = Stopwatch.StartNew();
        return [.. Construction.Methods.Select((method, index) =>
        {
            settings.Report?.Invoke($"{question}: {method}");
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
            deadline.CancelAfter(TimeSpan.FromTicks(Math.Max(0, (limit - total.Elapsed).Ticks) / Math.Min(4, Construction.Methods.Count - index)));
            var (rows, began, ended) = (new List<int>(), total.Elapsed, total.Elapsed);
            try
            {
                for (int seed = 0; seed < seeds && !deadline.IsCancellationRequested; seed++)
                {
                    var order = new Construction.Order(question, method) { Patience = 10 * WalkPortfolio.Slice };
                    if (Construction.Build(order, settings with { Seed = unchecked(settings.Seed + seed), Report = null },
                        deadline.Token) is not { } built) { break; } found(built.Family);
                    rows.Add(built.Family.Problem.Rows);
                    ended = total.Elapsed;
                }
                return new MethodResult(method, [.. rows], (ended - began).TotalSeconds / Math.Max(1, rows.Count),
                    rows.Count > 0 ? null : "its time ran out");
            }
            catch (OutOfReachException obstacle)
            {
                return new MethodResult(method, [], 0, obstacle.Message);
            }
        })];
    }
}
