namespace ExactPhf.Verifier.Derivations;

/// <summary>One node of a derivation as it is stated, before it is checked.</summary>
/// <param name="Step">The name of its step.</param>
/// <param name="Sizes">The family that it claims to be.</param>
/// <param name="From">Its ingredients, each already accepted.</param>
/// <param name="Numbers">The step's parameters.</param>
internal sealed record NodeClaim(string Step, Sizes Sizes, Node[] From, int[] Numbers);
