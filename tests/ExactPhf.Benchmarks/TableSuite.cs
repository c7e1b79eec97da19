using ExactPhf.Planning;
using ExactPhf.Storage;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>The planner and the atlas against the published tables.</summary>
internal static class TableSuite
{
    private const int MissesShown = 12;

    /// <summary>A planner for every published size. One serves them all, so that each frontier is grown once.</summary>
    public static Planner NewPlanner(Stock stock)
    {
        int widest = PublishedTables.All.Max(value => value.AtLeast);
        return new Planner(stock, new Horizon(Limits.Size, widest), new Heartbeat(null, CancellationToken.None));
    }

    /// <summary>Every entry of both tables. The verifier accepts each derivation, or the run fails.</summary>
    public static void Run()
    {
        var planner = NewPlanner(AtlasFiles.Stock);
        var entries = PublishedTables.Tables()
            .Select(entry => new Result(entry.Value, Verified(planner, entry.Value), entry.LastStep, entry.IsUnproved))
            .ToList();
        var later = PublishedTables.Later()
            .Select(value => new Result(value, Verified(planner, value), CauseOf(value), IsUnproved: false))
            .ToList();

        Heading("Entries", "count", "matched or beaten", "fewer rows", "more rows", "mean share of the rows");
        foreach (var strength in entries.GroupBy(result => result.Published.Question.Type.Strength))
            Tally($"strength {strength.Key}", [.. strength]);
        Tally("all", entries);
        Tally("not marked unproved", entries.FindAll(result => !result.IsUnproved));
        Tally("later values", later);

        Console.WriteLine("\nMisses, as the published sizes and our rows, by the last step of the published chain:\n");
        ListMisses(entries);
        Console.WriteLine("\nMisses among the later values:\n");
        ListMisses(later);
    }

    /// <summary>The time of a fresh planner for 10^9 columns, and then of the verifier.</summary>
    public static void Planning()
    {
        Heading("Question", "rows", "planning", "verifying");
        foreach (int strength in new[] { 3, 4, 5, 6 })
        {
            foreach (int symbols in new[] { strength, 16, 50 })
            {
                var question = Question.FewestRows(Limits.Size, symbols, FamilyType.Perfect(strength));
                var heartbeat = new Heartbeat(null, CancellationToken.None);
                Plan plan = null!;
                double planning = Seconds(() =>
                    plan = Planner.Answer(question, AtlasFiles.Stock, Limits.Size, heartbeat)!);
                double verifying = Seconds(() => plan.Accept(threads: 1, CancellationToken.None));
                Line(question, plan.Rows, Show(planning), Show(verifying));
            }
        }
    }

    private static Problem Verified(Planner planner, PublishedValue value)
    {
        var question = Question.FewestRows(value.AtLeast, value.Question.Symbols, value.Question.Type);
        var plan = planner.FewestRows(question.Size, question.Symbols, question.Type)!;
        return plan.Build(question, Stock.AtlasName, Environment.ProcessorCount, CancellationToken.None).Problem;
    }

    private static string CauseOf(PublishedValue value)
    {
        var question = value.Question;
        if (Bound.Refute(question.At(value.AtLeast)) is { } refutation)
            return $"impossible by the {refutation.Source} bound";
        string rows = question.Size <= question.Type.Strength ? "at most w rows" : "more than w rows";
        return $"type {question.Type.Label}, {rows}";
    }

    private static void Tally(string name, List<Result> results) => Line(
        name,
        results.Count,
        results.Count(result => result.Excess <= 0),
        results.Count(result => result.Excess < 0),
        results.Count(result => result.Excess > 0),
        $"{GeometricMean(results.Select(result => (double)result.Ours.Rows / result.Published.Question.Size)):0.00}");

    private static void ListMisses(List<Result> results)
    {
        Heading("Cause", "misses", "the first of them");
        var causes = results.Where(result => result.Excess > 0)
            .GroupBy(result => result.IsUnproved ? $"{result.Cause}, unproved" : result.Cause);
        foreach (var cause in causes.OrderByDescending(cause => cause.Count()))
            Line(cause.Key, cause.Count(), string.Join(", ", cause.Take(MissesShown)));
    }

    private sealed record Result(PublishedValue Published, Problem Ours, string Cause, bool IsUnproved)
    {
        public int Excess => Ours.Rows - Published.Question.Size;

        public override string ToString() => $"{Published.Question.At(Published.AtLeast)} {Ours.Rows}";
    }
}
