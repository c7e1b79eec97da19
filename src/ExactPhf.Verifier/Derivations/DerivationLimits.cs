namespace ExactPhf.Verifier.Derivations;

/// <summary>The sizes past which a derivation is refused.</summary>
internal static class DerivationLimits
{
    /// <summary>The most rows, columns or symbols of a node. A product of two fits in 63 bits.</summary>
    public const int Size = 1_000_000_000;

    public const int Strength = 32;

    /// <summary>The most types of one node.</summary>
    public const int Types = 64;

    public const int Nodes = 100_000;

    /// <summary>A cell is computed by recursion, and this keeps the stack small.</summary>
    public const int Depth = 1000;

    /// <summary>Some steps read two cells for one, so that a few nodes could take for ever.</summary>
    public const int CellCost = 100_000;

    /// <summary>The parameters, ingredients and tables of all nodes together: 200 MB.</summary>
    public const int Numbers = 50_000_000;
}
