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
        new("family", FirstVersion: 1, Exists: true, FamilySection.Check),
        new("theorem", FirstVersion: 1, Exists: false, TheoremSection.Check),
        new("lifting", FirstVersion: 1, Exists: false, LiftingSection.Check),
        new("lrat", FirstVersion: 1, Exists: false, LratSection.Check),
        new("derivation", FirstVersion: 2, Exists: true, Derivations.DerivationSection.Check),
        new(WalkSection.Name, FirstVersion: 2, Exists: false, WalkSection.Check),
    ];

    public static int NewestVersion => All.Max(kind => kind.FirstVersion);

    /// <exception cref="RejectedException">There is no such kind.</exception>
    public static SectionKind Named(string name) =>
        Array.Find(All, kind => kind.Name == name)
        ?? throw new RejectedException("expected a section or 'end'");
}
