namespace ExactPhf.Constructions;

/// <summary>A way to build a family. A new one is a new file, and a line in <see cref="Catalogue"/>.</summary>
internal interface IConstruction
{
    /// <summary>As <c>--method</c> spells it.</summary>
    string Name { get; }

    /// <summary>Whether it builds on the families that are known already.</summary>
    bool UsesKnownFamilies => false;

    /// <summary>Whether a hunt, which wants the best of all methods, should run this one. By default never.</summary>
    bool IsWorthTrying(Prospect prospect) => false;

    /// <summary>A verified family for the order's question, or null if it gives up.</summary>
    /// <exception cref="OutOfReachException">It does not apply. The message says why, as half a sentence.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before it had a family.</exception>
    Built? Build(Order order);
}

/// <summary>What a construction gives.</summary>
/// <param name="Family">The family.</param>
/// <param name="Detail">A line on how it was made, if there is more to say.</param>
internal sealed record Built(Family Family, string? Detail = null)
{
    /// <summary>For <see cref="MoserTardos"/>, the resamplings that it took.</summary>
    public long? Resamplings { get; init; }

    /// <summary>For <see cref="UniversalHashing"/>, each row's matrix of bits.</summary>
    public List<int[][]>? Matrices { get; init; }
}
