using ExactPhf.Constructions;
using ExactPhf.Reports;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>
/// The most columns that the heuristics reach from nothing, on one thread, against Walker's tabu search. They are not told
/// his value.
/// </summary>
internal static class HeuristicSuite
{
    private static readonly TimeSpan Each = TimeSpan.FromSeconds(10);

    public static void Run()
    {
        Heading("Question", "Walker", "ours", "by");
        var margins = PublishedValues.BuiltIn.Entries.Where(entry => entry.Source.Contains("Walker", StringComparison.Ordinal)).Select(entry =>
        {
            var knowledge = new Knowledge();
            if (Bound.Refute(entry.Question) is { } theorem)
                knowledge.Add(theorem);
            using var deadline = new CancellationTokenSource(Each);
            try
            {
                new FamilyHunt(knowledge, OneThread, deadline.Token).Pursue(entry.Question);
            }
            catch (OperationCanceledException)
            {
                // The usual end.
            }
            var ours = knowledge.Bracket(entry.Question);
            Line(entry.Question, entry.AtLeast, ours.Lower!, ours.Family?.Source ?? "-");
            return ours.Lower - entry.AtLeast;
        }).ToList();
        Console.WriteLine($"\n- Of {margins.Count} values, {margins.Count(margin => margin >= 0)} are matched or passed, and {margins.Count(margin => margin > 0)} are passed.");
    }
}
