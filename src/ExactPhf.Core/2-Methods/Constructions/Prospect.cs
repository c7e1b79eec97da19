using ExactPhf.Verifier;

namespace ExactPhf.Constructions;

/// <summary>How much a hunt may spend on a construction.</summary>
internal enum Effort
{
    /// <summary>No noticeable time: the local search has not had its turn.</summary>
    Quick,

    /// <summary>Seconds: the local search has stalled.</summary>
    Thorough,
}

/// <summary>What a construction is told when it is asked whether it is worth trying.</summary>
/// <param name="Question">A question for the fewest rows.</param>
/// <param name="RowsToBeat">A family is of use only with at most these rows.</param>
/// <param name="Effort">What it may spend.</param>
/// <param name="WantsTheBest">False if some rows are given, and any family within them will do.</param>
internal sealed record Prospect(Question Question, long RowsToBeat, Effort Effort, bool WantsTheBest)
{
    // So few steps that even a method that seldom wins may as well run.
    private const double NegligibleCost = 3e4;

    /// <summary>About the steps of a method that lists the requirements and covers them row by row.</summary>
    public double ListingCost =>
        (double)Requirements.Count(Question.Size, Question.Type.Types) * Question.Type.Strength
        / Odds.Of(Question.Symbols, Question.Type).Chance;

    /// <summary>Whether to run a method that seldom wins, in case it does.</summary>
    public bool AllowsLongShots => Effort == Effort.Thorough && WantsTheBest && ListingCost < NegligibleCost;

    public ExistenceBounds Bounds => new(Question.Size, Question.Symbols, Question.Type);
}
