namespace ExactPhf.Verifier;

/// <summary>Ends a search that has taken too many steps. It throws, so that such a search gives no verdict.</summary>
internal sealed class StepBudget(double steps, CancellationToken token)
{
    private double left = steps;

    public static StepBudget Unlimited(CancellationToken token) => new(double.PositiveInfinity, token);

    /// <exception cref="OutOfStepsException">The budget is spent.</exception>
    public void Spend(long steps)
    {
        token.ThrowIfCancellationRequested();
        left -= steps;
        if (left < 0)
            throw new OutOfStepsException();
    }
}

/// <summary>A <see cref="StepBudget"/> is spent.</summary>
internal sealed class OutOfStepsException : Exception;
