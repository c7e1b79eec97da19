using ExactPhf.Formats;
using ExactPhf.Lifting;
using ExactPhf.Verifier;

namespace ExactPhf.Storage;

/// <summary>Checks a certificate that was made elsewhere, and adds what it proves to a store.</summary>
internal static class CertificateImport
{
    public static CertificateCheck Run(
        ResultStore store, string path, string? progressFolder, RunOptions? options, CancellationToken token)
    {
        InputText.RequireNoPipe(path);
        if (!FamilyCertificate.Is(path))
            throw new ExactPhfException($"'{path}' is no certificate.");
        store.CheckWritable();

        string? hash = Digest.OfFile(path);
        CertificateCheck check = progressFolder is null
            ? CertificateFile.Check(path, options, token)
            : CertificateFile.CheckPart(path, progressFolder, options: options, cancellationToken: token);
        if (!check.IsValid)
            return check;

        var saves = new Saves();
        saves.Try(() =>
        {
            // A check may take hours, and the store must get the very text that was checked.
            if (Digest.OfFile(path) != hash)
                throw new ExactPhfException($"'{path}' changed during the check, so it is not stored.");
            Keep(store, path, check.Findings, options, token);
        });
        return saves.Deliver(check);
    }

    private static void Keep(
        ResultStore store, string path, IReadOnlyList<Finding> findings, RunOptions? options, CancellationToken token)
    {
        foreach (var (place, finding) in findings.Index())
        {
            if (finding.Kind == TheoremSection.Name)
                options?.Notes?.Invoke($"The theorem on {finding.Sizes} is not stored: every run evaluates it anew.");
            else if (!finding.Exists)
                store.Add(RefutationOf(finding) with { CertificatePath = path });
            else if (place == 0)
                store.Add(FamilyCertificate.Read(path, options, token));
            else
                options?.Notes?.Invoke($"The family {finding.Sizes} is not stored: it is not the first section.");
        }
    }

    private static Refutation RefutationOf(Finding finding)
    {
        // A store's check looks for the fact's own words among the certificate's claims.
        var problem = Problem.Parse(finding.Sizes.ToString());
        if (problem.ToString() != finding.Sizes.ToString())
            throw new ExactPhfException($"To be stored, the claim on {finding.Sizes} must be written as {problem}.");

        string source = finding.Kind == LratSection.Name ? LratSection.Name : LiftingEngine.EngineName;
        string reason = finding.Unwalked.Length == 0
            ? "the verifier accepted its certificate"
            : "the verifier accepted its certificate, by the records of the runs that walked it";
        return new Refutation(problem, Evidence.Certificate, source, reason);
    }
}
