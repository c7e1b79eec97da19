namespace ExactPhf.Verifier;

/// <summary>What the checker of a section works with.</summary>
/// <param name="Reader">The certificate, at the start of the section's body.</param>
/// <param name="Threads">At least 1.</param>
/// <param name="Report">Receives progress, from any thread.</param>
/// <param name="Token">Abandons the check.</param>
internal sealed record CheckContext(
    TokenReader Reader, int Threads, Action<string>? Report, CancellationToken Token)
{
    public MemoryBudget Memory { get; init; } = new();

    public SubtreeShare Subtrees { get; init; } = new();
}
