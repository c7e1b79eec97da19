namespace ExactPhf.Verifier;

/// <summary>A kind of section of a certificate, and the table of all kinds.</summary>
/// <param name="Name">The word that opens such a section.</param>
/// <param name="FirstVersion">The first version of the format that allows it.</param>
/// <param name="Exists">Whether it claims that a family exists, or that none does.</param>
/// <param name="Check">Reads the body, up to <c>qed</c>, and throws unless it proves the claim.</param>
internal sealed record SectionKind(
    string Name, int FirstVersion, bool Exists, Action<Sizes, CheckContext> Check)
{
    private static readonly SectionKind[] All =
    [
        new("family", FirstVersion: 1, Exists: true, FamilySection.Check) { ForVariant = AsGiven },
        new(TheoremSection.Name, FirstVersion: 1, Exists: false, TheoremSection.Check) { ForVariant = AsGiven },
        new("lifting", FirstVersion: 1, Exists: false, LiftingSection.Check) { ForVariant = Relaxed },
        new(LratSection.Name, FirstVersion: 1, Exists: false, LratSection.Check) { ForVariant = AsGiven },
        new("derivation", FirstVersion: 2, Exists: true, Derivations.DerivationSection.Check),
        new(WalkSection.Name, FirstVersion: 2, Exists: false, WalkSection.Check) { ForVariant = Relaxed },
    ];

    public static int NewestVersion => Math.Max(All.Max(kind => kind.FirstVersion), VariantClause.FirstVersion);

    /// <summary>The sizes that the body must prove when the claim is a variant. By default no body will do.</summary>
    public Func<Sizes, Sizes> ForVariant { get; private init; } =
        _ => throw new RejectedException($"a {Name} section cannot claim a variant");

    /// <exception cref="RejectedException">There is no such kind.</exception>
    public static SectionKind Named(string name) =>
        Array.Find(All, kind => kind.Name == name)
        ?? throw new RejectedException("expected a section or 'end'");

    private static Sizes AsGiven(Sizes sizes) => sizes;

    // With no plain family within it, there is no family of the variant.
    private static Sizes Relaxed(Sizes sizes) => VariantTheorems.Relaxation(sizes);
}
