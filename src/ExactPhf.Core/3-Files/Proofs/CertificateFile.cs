using ExactPhf.Formats;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>Checks certificates with the verifier, whole or in parts.</summary>
public static class CertificateFile
{
    /// <summary>Checks all of a certificate, plain or gzipped.</summary>
    /// <param name="path">The certificate.</param>
    /// <param name="options">The threads, and where progress goes.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="ExactPhfException">There is no such file, or an option is out of range.</exception>
    public static CertificateCheck Check(
        string path, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        var settings = (options ?? new RunOptions()).ToSettings();
        InputText.RequireFile(path);
        return Examine(path, new SubtreeShare(), isRecorded: _ => false, settings, cancellationToken);
    }

    /// <summary>
    /// Checks a certificate, but walks only the subtrees of one part, and of those only the ones that no
    /// record in a folder covers. It keeps a record of its own there, also when it is cancelled.
    /// </summary>
    /// <param name="path">The certificate.</param>
    /// <param name="progressFolder">The records, which runs of any parts and certificates may share.</param>
    /// <param name="part">From 0. It has the subtrees with this number modulo <paramref name="parts"/>.</param>
    /// <param name="parts">1 to finish whatever is left.</param>
    /// <param name="options">The threads, and where progress and warnings go.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="ExactPhfException">There is no such file, or a number is out of range.</exception>
    public static CertificateCheck CheckPart(
        string path, string progressFolder, int part = 0, int parts = 1,
        RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        var settings = (options ?? new RunOptions()).ToSettings();
        Limits.InRange(parts, 1, Limits.Size, "The number of parts");
        Limits.InRange(part, 0, parts - 1, "The part, which counts from 0,");
        InputText.RequireNoPipe(path);
        var records = new WalkRecords(progressFolder, path, part, parts, settings.Note, cancellationToken);
        var share = new SubtreeShare(subtree => subtree % parts == part && !records.Covers(subtree), records.Add);
        try
        {
            return Examine(path, share, records.Covers, settings, cancellationToken);
        }
        finally
        {
            records.Save();
        }
    }

    /// <summary>
    /// Writes a certificate that no family exists, with no search and no check, so it may well be false.
    /// This takes seconds; all the work is left to the check, which can then run in parts.
    /// </summary>
    /// <param name="path">The file. A name that ends in .gz is gzipped.</param>
    /// <param name="problem">What is claimed not to exist.</param>
    /// <param name="options">The threads, and where progress goes.</param>
    /// <param name="cancellationToken">Abandons it.</param>
    /// <exception cref="ExactPhfException">The problem is past the limits of a lifting certificate.</exception>
    public static void Draft(
        string path, Problem problem, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        var settings = (options ?? new RunOptions()).ToSettings();
        problem.Variant.RequireNone(problem);
        void Refute(TextWriter writer) =>
            LiftingProof.WriteSection(writer, problem, alwaysWalk: true, settings, cancellationToken);
        AtomicFile.WriteText(path, writer => CertificateWriter.WriteText(writer, null, Refute));
    }

    private static CertificateCheck Examine(
        string path, SubtreeShare share, Func<int, bool> isRecorded, SearchSettings settings, CancellationToken token)
    {
        List<Finding> findings;
        try
        {
            findings = Certificate.Examine(path, settings.Threads, settings.Report, share, token);
        }
        catch (RejectedException rejection)
        {
            return new CertificateCheck { Fault = rejection.Message };
        }

        var established = Describe(findings.Where(finding => finding.Unwalked.Length == 0));
        var covered = findings.ToLookup(finding => finding.Unwalked.All(isRecorded));
        int[] unwalked = [.. findings.SelectMany(finding => finding.Unwalked)];
        return new CertificateCheck
        {
            Established = established,
            Recorded = [.. Describe(covered[true]).Except(established)],
            Unfinished = Describe(covered[false]),
            Subtrees = share.Count,
            SubtreesWalked = share.Count - unwalked.Length,
            SubtreesLeft = unwalked.Count(subtree => !isRecorded(subtree)),
            Findings = findings,
        };
    }

    private static List<string> Describe(IEnumerable<Finding> findings) =>
        Claims.Describe([.. findings.Select(finding => (finding.Sizes, finding.Exists))]);
}
