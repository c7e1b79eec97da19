namespace ExactPhf;

/// <summary>Whether a family exists.</summary>
public enum Existence
{
    /// <summary>The time ran out, or no engine could hold the question.</summary>
    Unknown,

    /// <summary>There is a verified family.</summary>
    Exists,

    /// <summary>There is a refutation.</summary>
    Impossible,
}

/// <summary>The answer to "is there a family of these sizes?".</summary>
public sealed record Answer
{
    private Answer() { }

    /// <summary>The verdict.</summary>
    public Existence Status => this switch
    {
        { Family: not null } => Existence.Exists,
        { Refutation: not null } => Existence.Impossible,
        _ => Existence.Unknown,
    };

    /// <summary>The family, if one exists.</summary>
    public Family? Family { get; private init; }

    /// <summary>The reason that none exists, if so.</summary>
    public Refutation? Refutation { get; private init; }

    internal static Answer Unknown { get; } = new();

    /// <summary>The answer that a family gives to its own problem.</summary>
    public static Answer Yes(Family family) => new() { Family = family };

    internal static Answer No(Refutation refutation) => new() { Refutation = refutation };
}
