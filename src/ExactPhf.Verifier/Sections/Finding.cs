namespace ExactPhf.Verifier;

/// <summary>The claim of a section in which no flaw was found.</summary>
/// <param name="Kind">The name of the section's kind.</param>
/// <param name="Sizes">What the claim is about.</param>
/// <param name="Exists">Whether it says that a family exists, or that none does.</param>
/// <param name="Unwalked">The subtrees that were left out. The claim is established only if there are none.</param>
internal sealed record Finding(string Kind, Sizes Sizes, bool Exists, int[] Unwalked);
