using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// Writes a certificate, which takes the place of any old file only once the verifier has accepted it.
/// </summary>
internal static class CertificateWriter
{
    /// <param name="path">The file.</param>
    /// <param name="family">A family to include.</param>
    /// <param name="refute">Writes the section of a refutation.</param>
    /// <param name="settings">The threads, and where progress goes.</param>
    /// <param name="token">Abandons it.</param>
    /// <exception cref="RejectedException">The verifier found a flaw.</exception>
    /// <exception cref="OutOfReachException">The check is past one of the verifier's limits.</exception>
    public static void Write(
        string path, Family? family, Action<TextWriter>? refute, SearchSettings settings, CancellationToken token) =>
        AtomicFile.WriteText(
            path,
            writer => WriteText(writer, family, refute),
            accept: written => Check(written, settings, token));

    /// <summary>Writes the text of a certificate, and checks nothing.</summary>
    public static void WriteText(TextWriter writer, Family? family, Action<TextWriter>? refute)
    {
        using var draft = new CertificateDraft(writer, family);
        refute?.Invoke(draft);
        CertificateText.End(draft);
    }

    public static void Theorem(TextWriter writer, Refutation refutation) =>
        CertificateText.Section(
            writer, TheoremSection.Name, refutation.Problem, () => writer.WriteLine(refutation.Source));

    /// <summary>Writes a refutation by lifting, in the form that keeps the file small.</summary>
    /// <exception cref="OutOfReachException">The problem is past the limits of a lifting certificate.</exception>
    public static void Lifting(TextWriter writer, Problem problem, SearchSettings settings, CancellationToken token) =>
        LiftingProof.WriteSection(writer, problem, alwaysWalk: false, settings, token);

    private static void Check(string path, SearchSettings settings, CancellationToken token)
    {
        try
        {
            Certificate.Check(path, settings.Threads, settings.Report, token);
        }
        catch (RejectedException limit) when (limit.IsPastLimit)
        {
            throw new OutOfReachException($"The verifier cannot check the proof: {limit.Reason}.");
        }
    }
}
