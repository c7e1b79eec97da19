using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>Writes a certificate, which takes the place of any old file only once the verifier has accepted it.</summary>
internal static class CertificateWriter
{
    /// <param name="path">The file.</param>
    /// <param name="family">A family to include.</param>
    /// <param name="refute">Writes the section of a refutation.</param>
    /// <param name="settings">The threads, and where progress goes.</param>
    /// <param name="token">Abandons it.</param>
    /// <exception cref="RejectedException">The verifier refused it.</exception>
    public static void Write(string path, Family? family, Action<TextWriter>? refute, SearchSettings settings, CancellationToken token) =>
        AtomicFile.WriteText(path, writer =>
    {
        CertificateText.Begin(writer, family is null ? [] : [CertificateText.KindOf(family)]);
        if (family is not null)
            CertificateText.Family(writer, family);
        refute?.Invoke(writer);
        CertificateText.End(writer);
    }, accept: written => Certificate.Check(written, settings.Threads, settings.Report, token));

    public static void Theorem(TextWriter writer, Refutation refutation) =>
        CertificateText.Section(writer, "theorem", refutation.Problem, () => writer.WriteLine(refutation.Source));

    /// <exception cref="OutOfReachException">The problem is past the limits of a lifting certificate.</exception>
    public static void Lifting(TextWriter writer, Problem problem, SearchSettings settings, CancellationToken token)
    {
        var plan = LiftingProof.Obstacle(problem) is { } obstacle ? throw new OutOfReachException(obstacle) : new LiftingPlan(problem.Sizes);
        CertificateText.Section(writer, "lifting", problem, () => LiftingProof.WriteRest(writer, plan, 0, LiftingCheck.Roots(plan), settings, token));
    }
}
