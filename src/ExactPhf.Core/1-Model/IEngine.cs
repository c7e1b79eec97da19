namespace ExactPhf;

/// <summary>An exact method. Every engine answers the same question: does this family exist?</summary>
internal interface IEngine
{
    /// <summary>As <c>--engine</c> spells it.</summary>
    string Name { get; }

    /// <summary>Why the engine cannot take this problem, in one line; null if it can.</summary>
    string? Obstacle(Problem problem);

    /// <summary>
    /// A guess at the seconds that a refutation takes on one core. It is made within half a second,
    /// and is good to a few powers of ten.
    /// </summary>
    double EstimateSeconds(Problem problem, CancellationToken token);

    /// <summary>
    /// Returns a verified family of exactly these sizes or a refutation, or unknown within a second
    /// of cancellation. The problem has at least as many symbols as parts.
    /// </summary>
    /// <exception cref="OutOfReachException">The engine cannot hold the problem.</exception>
    Answer Decide(Problem problem, SearchSettings settings, CancellationToken token);
}
