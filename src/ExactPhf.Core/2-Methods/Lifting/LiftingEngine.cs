using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// The exhaustive search of docs/lifting.md. Every family is a lift of a smaller one with a row fewer, so
/// the classes of families form a tree. Tree/ walks it, OneLift/ finds the lifts of one base, and Kernels/
/// holds their inner loops.
/// </summary>
internal sealed class LiftingEngine : IEngine
{
    public const string EngineName = "lift";

    private const int MostRequirements = 5_000_000;
    private const double MostWords = 1e12;

    // A sample that could not finish even one base says only that the cost is far more than it saw.
    private const double BeyondTheSample = 1000;

    private static readonly TimeSpan Sampling = TimeSpan.FromSeconds(0.15);

    public string Name => EngineName;

    public static Family Verified(Pattern found, Problem problem, CancellationToken token) =>
        Family.Verify(found.ToHashArray(), problem.Symbols, problem.Type, EngineName, null, token);

    public static Refutation Exhausted(Problem problem, long classes)
    {
        string reason = $"the exhaustive lifting search finds none, after extending {classes:N0} smaller families";
        return new(problem, Evidence.Search, EngineName, reason);
    }

    /// <summary>The plan for a problem that has no <see cref="Obstacle"/>.</summary>
    /// <exception cref="OutOfReachException">It has one.</exception>
    public static LiftingPlan PlanFor(Problem problem, bool fullRows = true)
    {
        if (new LiftingEngine().Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        return new LiftingPlan(problem.Sizes, fullRows);
    }

    public string? Obstacle(Problem problem)
    {
        if (!problem.Variant.IsNone)
            return $"{problem} is a variant, and the lifting search lists plain families only.";
        if (problem.Rows > LiftingPlan.MostRows
            || problem.Columns > LiftingPlan.MostColumns
            || problem.Symbols > LiftingPlan.MostSymbols)
        {
            return $"{problem} is past the lifting search's limits of {LiftingPlan.MostRows} rows, "
                + $"{LiftingPlan.MostColumns} columns and {LiftingPlan.MostSymbols} symbols.";
        }
        if (Requirements.Count(problem.Columns, problem.Type.Types) > MostRequirements)
            return $"{problem} has more than the {MostRequirements:N0} requirements that the lifting search can hold.";
        if (Math.Pow(Math.Min(problem.Symbols, problem.Columns), problem.Rows - 1) > MostWords)
            return $"{problem} has more than the {MostWords:0e0} candidate columns that the lifting search can sieve.";
        return null;
    }

    public double EstimateSeconds(Problem problem, CancellationToken token) =>
        EstimateSeconds(problem, Sampling, token);

    /// <summary>A longer sample reaches deeper into a large tree, where nearly all the cost lies.</summary>
    public static double EstimateSeconds(Problem problem, TimeSpan sampling, CancellationToken token)
    {
        var settings = new SearchSettings();
        var context = new LiftingContext(PlanFor(problem), settings.VectorBits);
        var estimate = CostEstimate.Of(context, listsAll: false, sampling, settings, token);
        return estimate.IsComplete ? estimate.Seconds : BeyondTheSample * estimate.Seconds;
    }

    public Answer Decide(Problem problem, SearchSettings settings, CancellationToken token)
    {
        var context = new LiftingContext(PlanFor(problem), settings.VectorBits);
        var search = new WholeSearch(problem, context, settings, token);
        try
        {
            return search.Run() is { } found
                ? Answer.Yes(Verified(found, problem, token))
                : Answer.No(Exhausted(problem, search.Classes));
        }
        catch (OperationCanceledException)
        {
            return Answer.Unknown;
        }
    }
}
