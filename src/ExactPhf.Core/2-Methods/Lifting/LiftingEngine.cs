using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>The exhaustive search of docs/lifting.md.</summary>
internal sealed class LiftingEngine : IEngine
{
    public const string EngineName = "lift";

    private const int MostRequirements = 5_000_000;
    private const double MostWords = 1e12;

    public string Name => EngineName;

    public static Family Verified(Pattern found, Problem problem, CancellationToken token) =>
        Family.Verify(found.ToArray(), problem.Symbols, problem.Type, EngineName, null, token);

    public static Refutation Exhausted(Problem problem, long classes) =>
        new(problem, Evidence.Search, EngineName, $"the lifting search finished, after {classes:N0} classes on fewer rows");

    /// <summary>The plan for a problem that has no <see cref="Obstacle"/>.</summary>
    /// <exception cref="OutOfReachException">It has one.</exception>
    public static LiftingPlan PlanFor(Problem problem, bool fullRows = true) =>
        new LiftingEngine().Obstacle(problem) is { } obstacle ? throw new OutOfReachException(obstacle) : new LiftingPlan(problem.Sizes, fullRows);

    public string? Obstacle(Problem problem) =>
        problem is not { Rows: <= LiftingPlan.MostRows, Columns: <= LiftingPlan.MostColumns, Symbols: <= LiftingPlan.MostSymbols }
            ? $"{problem} is past the lifting search's limits of {LiftingPlan.MostRows} rows, {LiftingPlan.MostColumns} columns and {LiftingPlan.MostSymbols} symbols."
        : Requirements.Count(problem.Columns, problem.Type.Types) > MostRequirements
            ? $"{problem} has more than the {MostRequirements:N0} requirements that the lifting search can hold."
        : Math.Pow(Math.Min(problem.Symbols, problem.Columns), problem.Rows - 1) > MostWords
            ? $"{problem} has more than the {MostWords:0e0} candidate columns that the lifting search can sieve."
        : null;

    public double EstimateSeconds(Problem problem, CancellationToken token)
    {
        var estimate = CostEstimate.Of(new LiftingContext(PlanFor(problem), Vectors.Machine.VectorBits),
            TimeSpan.FromSeconds(0.15), new SearchSettings(), token);
        return estimate.IsComplete ? estimate.Seconds : 1000 * estimate.Seconds;
    }

    public Answer Decide(Problem problem, SearchSettings settings, CancellationToken token)
    {
        var plan = PlanFor(problem);
        var walk = new TreeWalk(new LiftingContext(plan, settings.VectorBits), settings, token);
        try
        {
            return walk.FindFamily(LiftingCheck.Roots(plan)) is { } found
                ? Answer.Yes(Verified(found, problem, token))
                : Answer.No(Exhausted(problem, walk.Bases.Sum()));
        }
        catch (OperationCanceledException)
        {
            return Answer.Unknown;
        }
    }
}
