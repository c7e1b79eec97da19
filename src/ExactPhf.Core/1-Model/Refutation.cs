namespace ExactPhf;

/// <summary>What a "no" rests on, from the weakest to the strongest.</summary>
public enum Evidence
{
    /// <summary>The word of CP-SAT or Z3.</summary>
    Solver,

    /// <summary>ExactPhf's exhaustive search, finished.</summary>
    Search,

    /// <summary>A file that the verifier has accepted.</summary>
    Certificate,

    /// <summary>A proved bound, evaluated in exact arithmetic.</summary>
    Theorem,
}

/// <summary>The fact that no family of some sizes exists.</summary>
/// <param name="Problem">The sizes. Fewer rows, fewer symbols or more columns are refuted with them.</param>
/// <param name="Evidence">What the fact rests on.</param>
/// <param name="Source">The name of the bound or the engine.</param>
/// <param name="Reason">One line for a reader, such as "3^2 is less than 10".</param>
public sealed record Refutation(Problem Problem, Evidence Evidence, string Source, string Reason)
{
    /// <summary>A certificate of this fact that the verifier has accepted, if there is one.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>
    /// Whether the certificate comes from a store, and this run has only matched it to the hash
    /// recorded there. The verifier accepted it when it was stored.
    /// </summary>
    public bool IsOnlyHashMatched { get; internal init; }

    /// <summary>The second engine that came to the same answer, if one was asked and did.</summary>
    public string? ConfirmedBy { get; init; }

    /// <summary>The refutation on fewer rows from which this one was deduced, if it was.</summary>
    internal Refutation? Premise { get; init; }

    internal bool IsFromAtlas { get; init; }

    /// <summary>The fact and its reason, in one line.</summary>
    public override string ToString() => Source == Verifier.Theorems.TooFewSymbols ? Reason : $"no {Problem}: {Reason}";

    /// <summary>Whether this refutes all that the other does, and is as well supported.</summary>
    internal bool Supersedes(Refutation other) =>
        other.Problem.Yields(Problem)
        && Evidence >= other.Evidence
        && (ConfirmedBy is not null || other.ConfirmedBy is null);

    internal bool IsMoreTrustedThan(Refutation other) => Evidence == other.Evidence
        ? ConfirmedBy is not null && other.ConfirmedBy is null
        : Evidence > other.Evidence;
}
