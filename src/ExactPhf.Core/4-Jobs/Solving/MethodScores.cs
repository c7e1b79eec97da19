using System.Numerics;
using ExactPhf.Constructions;

namespace ExactPhf;

/// <summary>How one construction did on one question.</summary>
public sealed class MethodScore
{
    internal MethodScore(MethodResult result, Optimum optimum)
    {
        Name = result.Name;
        Rows = result.Rows;
        Seconds = result.Seconds;
        Obstacle = result.Obstacle;
        MeanGap = Obstacle is null ? Rows.Average() - optimum.Upper : null;
    }

    /// <summary>The construction.</summary>
    public string Name { get; }

    /// <summary>Its rows, for each seed that finished.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>Its mean time for one of those.</summary>
    public double Seconds { get; }

    /// <summary>Why it built nothing, if so.</summary>
    public string? Obstacle { get; }

    /// <summary>Its mean rows less the optimum, or in an open cell less the best family's.</summary>
    public double? MeanGap { get; }
}

/// <summary>Every construction on one question, beside the optimum and the best bounds.</summary>
public sealed class MethodScores
{
    internal MethodScores(Optimum optimum, IEnumerable<MethodResult> results)
    {
        Optimum = optimum;
        Methods = [.. results.Select(result => new MethodScore(result, optimum))];

        Question question = optimum.Question;
        IReadOnlyList<Bound> bounds = Bound.All(question.Size, question.Symbols, question.Type);
        LowerBound = bounds.Where(bound => bound.Side == BoundSide.Lower).Max(bound => (BigInteger?)bound.Rows);
        UpperBound = bounds.Where(bound => bound.Side == BoundSide.Upper).Min(bound => (BigInteger?)bound.Rows);
    }

    /// <summary>The fewest rows, or the interval that the time allowed.</summary>
    public Optimum Optimum { get; }

    /// <summary>The constructions, in the order of <see cref="Construction.Methods"/>.</summary>
    public IReadOnlyList<MethodScore> Methods { get; }

    /// <summary>The most rows that a formula demands. Null where no family exists.</summary>
    public BigInteger? LowerBound { get; }

    /// <summary>The fewest rows that a formula promises. Null where no family exists.</summary>
    public BigInteger? UpperBound { get; }
}
