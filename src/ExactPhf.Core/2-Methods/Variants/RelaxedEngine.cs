namespace ExactPhf.Variants;

/// <summary>
/// An engine that knows no variants, at work on a variant's relaxation. Its "no" carries over, and
/// its "yes" says nothing.
/// </summary>
internal sealed class RelaxedEngine(IEngine plain) : IEngine
{
    public string Name => plain.Name;

    public string? Obstacle(Problem problem) => plain.Obstacle(VariantBounds.Relax(problem));

    public double EstimateSeconds(Problem problem, CancellationToken token) =>
        plain.EstimateSeconds(VariantBounds.Relax(problem), token);

    /// <exception cref="OutOfReachException">The relaxation has a family, or is too large.</exception>
    public Answer Decide(Problem problem, SearchSettings settings, CancellationToken token)
    {
        Problem relaxation = VariantBounds.Relax(problem);
        Answer answer = plain.Decide(relaxation, settings with { WarmStart = null }, token);
        if (answer.Family is not null)
        {
            throw new OutOfReachException(
                $"The engine {Name} cannot decide {problem}: it takes a variant only by refuting the plain "
                + $"{relaxation} within it, and that exists. Use cpsat, z3 or cover.");
        }
        return answer.Refutation is { } premise ? Answer.No(VariantBounds.Deduce(problem, premise)) : Answer.Unknown;
    }
}
