namespace ExactPhf.Verifier.Derivations;

/// <summary>What the steps need to know about types. A type is its part sizes, ascending.</summary>
internal static class TypeRules
{
    public static int[] Perfect(int strength) => [.. Enumerable.Repeat(1, Math.Max(0, strength))];

    /// <summary>Unlike a question's type, a node's may have a single part.</summary>
    public static bool IsWellFormed(int[][] types) =>
        types.Length is >= 1 and <= DerivationLimits.Types && types.All(IsWellFormed);

    /// <summary>Whether a family of these types also separates the type <paramref name="needed"/>.</summary>
    public static bool Implies(int[][] types, int[] needed) =>
        needed.Length < 2 || types.Any(parts => parts.Length >= needed.Sum() || Contains(parts, needed));

    /// <summary>The pairs of columns that lie in different parts of a requirement.</summary>
    public static int CrossPairs(int[] parts) =>
        (parts.Sum() * parts.Sum() - parts.Sum(size => size * size)) / 2;

    /// <summary>The types that are left when two different parts each lose a column.</summary>
    public static IEnumerable<int[]> WithoutAPair(int[] parts)
    {
        for (int second = 1; second < parts.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                int[] rest = [.. parts];
                rest[first]--;
                rest[second]--;
                yield return [.. rest.Where(size => size > 0).Order()];
            }
        }
    }

    private static bool IsWellFormed(int[] parts) =>
        parts.Length >= 1
        && parts.All(size => size is >= 1 and <= DerivationLimits.Strength)
        && parts.Sum() <= DerivationLimits.Strength
        && parts.SequenceEqual(parts.Order());

    // Each needed part fits in a part of its own, the largest in the largest.
    private static bool Contains(int[] parts, int[] needed) =>
        parts.Length >= needed.Length
        && Enumerable.Range(1, needed.Length).All(place => parts[^place] >= needed[^place]);
}
