using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>What the check of a certificate found.</summary>
public sealed class CertificateCheck
{
    internal CertificateCheck()
    {
    }

    /// <summary>Whether no flaw was found and no claim is <see cref="Unfinished"/>.</summary>
    public bool IsValid => Fault is null && Unfinished.Count == 0;

    /// <summary>The claims that this run has checked from start to end.</summary>
    public IReadOnlyList<string> Established { get; internal init; } = [];

    /// <summary>
    /// The claims that hold if the records of other runs are true. Those say that subtrees were walked,
    /// and nothing in them shows it.
    /// </summary>
    public IReadOnlyList<string> Recorded { get; internal init; } = [];

    /// <summary>The claims with subtrees that no run has walked yet.</summary>
    public IReadOnlyList<string> Unfinished { get; internal init; } = [];

    /// <summary>Why the certificate is rejected, or null. A rejected certificate has no claims.</summary>
    public string? Fault { get; internal init; }

    /// <summary>The subtrees of the certificate's walks; 0 if it has none.</summary>
    public int Subtrees { get; internal init; }

    /// <summary>Those that this run has walked.</summary>
    public int SubtreesWalked { get; internal init; }

    /// <summary>Those that neither this run nor a record covers.</summary>
    public int SubtreesLeft { get; internal init; }

    /// <summary>The sections in which no flaw was found, finished or not.</summary>
    internal IReadOnlyList<Finding> Findings { get; init; } = [];
}
