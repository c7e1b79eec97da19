namespace ExactPhf.Portfolio;

/// <summary>Settles the questions of one variant, or the plain ones, and keeps their facts to itself.</summary>
internal interface IInvestigator
{
    Optimum Optimise(Question question, TimeSpan? limit, IProgress<Optimum>? progress, CancellationToken token);

    Answer Decide(Problem problem, CancellationToken token);

    /// <summary>Stores and returns what is known now, which later questions may have narrowed.</summary>
    /// <remarks>With the promise, a bound stands in for a family that could not be built.</remarks>
    Optimum Result(Question question, bool withPromise = true);
}
