namespace ExactPhf;

/// <summary>How far an optimisation question is settled.</summary>
public enum OptimumStatus
{
    /// <summary>The value lies in an interval.</summary>
    Open,

    /// <summary>The value is exact.</summary>
    Optimal,

    /// <summary>No family exists at any size: there are fewer symbols than parts, or fixed cells forbid it.</summary>
    Impossible,
}

/// <summary>What is known about the answer to a <see cref="ExactPhf.Question"/>.</summary>
public sealed record Optimum
{
    internal Optimum(Question question) => Question = question;

    /// <summary>The question.</summary>
    public Question Question { get; }

    /// <summary>Whether the interval is closed.</summary>
    public OptimumStatus Status
    {
        get
        {
            if (Lower is null)
                return OptimumStatus.Impossible;
            return Lower == Upper ? OptimumStatus.Optimal : OptimumStatus.Open;
        }
    }

    /// <summary>The value is at least this. Null only when the question is impossible.</summary>
    public long? Lower { get; internal init; }

    /// <summary>The value is at most this. Null when no bound within the size limits is known.</summary>
    public long? Upper { get; internal init; }

    /// <summary>The family that attains one end. Null where that end rests on a bound or a convention.</summary>
    public Family? Family { get; internal init; }

    /// <summary>Why nothing beyond the other end exists. Null where nothing is refuted, as below one row.</summary>
    public Refutation? Refutation { get; internal init; }

    /// <summary>What the refuted end rests on.</summary>
    public Evidence Evidence => Refutation?.Evidence ?? Evidence.Theorem;

    /// <summary>Such as <c>7</c>, <c>11..12</c>, <c>30..</c> or <c>impossible</c>.</summary>
    public string Interval => Status switch
    {
        OptimumStatus.Impossible => "impossible",
        OptimumStatus.Optimal => $"{Lower}",
        _ => $"{Lower}..{Upper}",
    };

    /// <summary>The same, with a family of exactly the question's sizes.</summary>
    internal Optimum Fitted() => this with { Family = Family?.FitTo(Question.At(Question.ValueOf(Family.Problem))) };

    /// <summary>Such as <c>N(14,3,3) = 7</c> or <c>N(9,6,6) in 11..12</c>.</summary>
    public override string ToString() => Status switch
    {
        OptimumStatus.Impossible => $"{Question} is impossible",
        OptimumStatus.Optimal => $"{Question} = {Lower}",
        _ when Upper is null => $"{Question} >= {Lower}",
        _ => $"{Question} in {Interval}",
    };
}
