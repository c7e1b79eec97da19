using ExactPhf.Lifting;
using ExactPhf.Proofs;
using ExactPhf.Variants;
using ExactPhf.Verifier;

namespace ExactPhf.Portfolio;

/// <summary>Gets a proof for a refutation: from the engine that made it where that can, else from another.</summary>
internal sealed class Certifier(Toolbox toolbox, SearchSettings settings, Deadline deadline)
{
    private const string OutOfTime = "The time ran out.";

    // A family or a theorem is still worth a moment after the time is up.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private string? obstacle;

    /// <summary>Writes all that can be certified, and says what cannot.</summary>
    /// <returns>The refutation, with the evidence that it then has.</returns>
    public Refutation? Write(string path, Family? family, Refutation? refutation)
    {
        using var grace = new CancellationTokenSource();
        using var late = deadline.Token.Register(() => grace.CancelAfter(Grace));
        if (refutation is not null)
        {
            CancellationToken token = refutation.Evidence == Evidence.Theorem ? grace.Token : deadline.Token;
            if (TryWrite(path, family, refutation, token) is { } certified)
                return certified;
        }
        bool holdsFamily = family is not null && TryWriteFamily(path, family, grace.Token);
        if (obstacle is not null || !holdsFamily)
            Apologise(path, refutation, holdsFamily);
        return refutation;
    }

    /// <summary>Keeps a certificate in the store, if one of at most so many bytes can be made in time.</summary>
    public Refutation IntoStore(ResultStore store, Refutation refutation, long mostBytes)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("exactphf-");
        try
        {
            string path = Path.Combine(folder.FullName, "proof.cert.gz");
            Refutation? certified = TryWrite(path, null, refutation, deadline.Token);
            if (certified is null || new FileInfo(path).Length > mostBytes)
                return refutation;
            store.AddToLoaded(certified);
            return store.KnownOf(refutation.Problem.Variant).RefutationOf(refutation.Problem)!;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private Refutation? TryWrite(string path, Family? family, Refutation refutation, CancellationToken token)
    {
        foreach (Action<TextWriter> prover in Provers(refutation, token))
        {
            try
            {
                CertificateWriter.Write(path, family, prover, settings, token);
                return refutation with
                {
                    Evidence = refutation.Evidence == Evidence.Theorem ? Evidence.Theorem : Evidence.Certificate,
                    CertificatePath = path,
                    IsOnlyHashMatched = false,
                };
            }
            catch (OperationCanceledException)
            {
                obstacle = OutOfTime;
                return null;
            }
            catch (OutOfReachException failure)
            {
                obstacle ??= failure.Message;
            }
            catch (RejectedException rejection)
            {
                throw new ContradictionException(
                    $"The verifier rejects the proof that there is no {refutation.Problem}: {rejection.Message}.");
            }
        }
        return null;
    }

    // The ways to write the refutation's section, in the order in which to try them.
    private Action<TextWriter>[] Provers(Refutation refutation, CancellationToken token)
    {
        Problem problem = refutation.Problem;
        bool isCellModel = refutation.Source is "cpsat" or "z3";
        bool hasOwnProof = isCellModel || refutation.Source == LiftingEngine.EngineName;
        if (!hasOwnProof && Bound.Refute(problem) is { } theorem)
            return [writer => CertificateWriter.Theorem(writer, theorem)];

        void ByLifting(TextWriter writer) => CertificateWriter.Lifting(writer, problem, settings, token);
        // Lifting refutes a variant only through its relaxation, which otherwise may well exist.
        bool canLift = problem.Variant.IsNone || refutation.Source == VariantBounds.RelaxationName;
        if (toolbox.WriteSolverProof is not { } solverProof)
            return canLift ? [ByLifting] : [];
        void BySolver(TextWriter writer) => solverProof(writer, problem, token);
        if (!canLift)
            return [BySolver];
        return isCellModel ? [BySolver, ByLifting] : [ByLifting, BySolver];
    }

    private bool TryWriteFamily(string path, Family family, CancellationToken token)
    {
        try
        {
            CertificateWriter.Write(path, family, null, settings, token);
            return true;
        }
        catch (OperationCanceledException)
        {
            obstacle ??= OutOfTime;
            return false;
        }
    }

    private void Apologise(string path, Refutation? refutation, bool holdsFamily)
    {
        string missing = refutation is null
            ? "There is nothing to certify."
            : $"There is no certificate that no {refutation.Problem} exists.";
        string? cause = deadline.Interrupt.IsCancellationRequested ? "The run was interrupted." : obstacle;
        string outcome = holdsFamily ? $"'{path}' holds the family alone." : $"'{path}' was not written.";
        settings.Note?.Invoke(cause is null ? $"{missing} {outcome}" : $"{missing} {cause} {outcome}");
    }
}
