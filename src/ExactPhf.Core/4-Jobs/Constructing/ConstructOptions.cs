namespace ExactPhf;

/// <summary>What a construction may use, when it stops, and what it keeps.</summary>
public sealed record ConstructOptions
{
    /// <summary>One of <see cref="Construction.Methods"/>; by default the best that the time allows.</summary>
    public string? Method { get; init; }

    /// <summary>More rows will not do, and a search stops as soon as it has these.</summary>
    public int? MostRows { get; init; }

    /// <summary>A search goes on for this long. By default it stops after a few seconds with no gain.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Whether the planner may take ingredients from the <see cref="Atlas"/>. By default it may.</summary>
    public bool UseAtlas { get; init; } = true;

    /// <summary>Gives ingredients, and keeps the result.</summary>
    public ResultStore? Store { get; init; }

    /// <summary>Where to write a certificate of the family: its derivation, or else its array.</summary>
    public string? CertificatePath { get; init; }
}
