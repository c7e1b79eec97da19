namespace ExactPhf.Verifier;

/// <summary>Puts the claims of a certificate into words.</summary>
internal static class Claims
{
    /// <summary>Each claim, then each optimum that a family pins down with a refutation beside it.</summary>
    public static List<string> Describe(IReadOnlyList<(Sizes Sizes, bool Exists)> facts)
    {
        var lines = facts.Select(fact => Describe(fact.Sizes, fact.Exists)).ToList();
        var stated = lines.ToHashSet();
        foreach (var (sizes, _) in facts.Where(fact => fact.Exists))
        {
            bool hasGivenRows = sizes.Restrictions?.Alphabets is not null;
            if (!hasGivenRows && IsRefuted(sizes with { Rows = sizes.Rows - 1 }))
                lines.Add($"N({sizes.Columns},{sizes.Symbols},{sizes.Label}){sizes.Suffix} = {sizes.Rows}");
            if (IsRefuted(sizes with { Columns = sizes.Columns + 1 }))
                lines.Add($"n({sizes.Rows},{sizes.Symbols},{sizes.Label}){sizes.Suffix} = {sizes.Columns}");
        }
        return lines;

        // Every claim has a requirement, which it takes a row to separate. A variant may need more.
        bool IsRefuted(Sizes sizes) =>
            sizes.Rows < (sizes.Restrictions?.LeastRows ?? 1) || stated.Contains(Describe(sizes, exists: false));
    }

    public static string Describe(Sizes sizes, bool exists) => exists ? $"{sizes} exists" : $"no {sizes} exists";
}
