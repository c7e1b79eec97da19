using ExactPhf.Proofs;
using ExactPhf.Solvers.Engines;
using ExactPhf.Verifier;

namespace ExactPhf.Solvers.Portfolio;

/// <summary>Gets a proof for a refutation: from the engine that made it where that can, else from another.</summary>
internal static class Certifier
{
    /// <summary>Writes all that can be certified, and says what cannot. Returns the refutation with the evidence that it then has.</summary>
    public static Refutation? Write(string path, Family? family, Refutation? refutation, SearchSettings settings,
        CancellationToken deadline, CancellationToken interrupt)
    {
        // A family or a theorem is still worth a moment after the time is up.
        using var grace = new CancellationTokenSource();
        using var late = deadline.Register(() => grace.CancelAfter(TimeSpan.FromSeconds(1)));
        string? obstacle = null;
        if (refutation is not null && TryWrite(path, family, refutation, settings, out obstacle,
            refutation.Evidence == Evidence.Theorem ? grace.Token : deadline) is { } certified)
        {
            return certified;
        }

        try
        {
            if (family is not null)
                CertificateWriter.Write(path, family, null, settings, grace.Token);
        }
        catch (OperationCanceledException)
        {
            (family, obstacle) = (null, obstacle ?? "The time ran out.");
        }
        if (obstacle is not null || family is null)
        {
            settings.Note?.Invoke($"{(refutation is null ? "There is nothing to certify" : $"There is no certificate that no {refutation.Problem} exists")}. "
                + $"{(interrupt.IsCancellationRequested ? "The run was interrupted." : obstacle)} '{path}' {(family is null ? "was not written" : "holds the family alone")}.");
        }
        return refutation;
    }

    /// <summary>Keeps a certificate in the store, if one of at most so many bytes can be made in the time left.</summary>
    public static Refutation IntoStore(ResultStore store, Refutation refutation, long mostBytes, SearchSettings settings, CancellationToken token)
    {
        var folder = Directory.CreateTempSubdirectory("exactphf-");
        try
        {
            string path = Path.Combine(folder.FullName, "proof.cert.gz");
            if (TryWrite(path, null, refutation, settings, out _, token) is not { } certified || new FileInfo(path).Length > mostBytes)
                return refutation;
            store.Add(certified);
            return store.Known.RefutationOf(refutation.Problem)! with { ConfirmedBy = refutation.ConfirmedBy };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Refutation? TryWrite(string path, Family? family, Refutation refutation,
        SearchSettings settings, out string? obstacle, CancellationToken token)
    {
        var problem = refutation.Problem;
        Action<TextWriter> lifting = writer => CertificateWriter.Lifting(writer, problem, settings, token), lrat = writer =>
            CpSatProof.WriteSection(writer, problem, token);
        Action<TextWriter>[] provers = refutation.Source is "cpsat" or "z3" ? [lrat, lifting]
            : refutation.Source != Lifting.LiftingEngine.EngineName && Bound.Refute(problem) is { } theorem
                ? [writer => CertificateWriter.Theorem(writer, theorem)]
            : [lifting, lrat];
        obstacle = null;
        foreach (var prover in provers)
        {
            try
            {
                CertificateWriter.Write(path, family, prover, settings, token);
                return refutation with
                {
                    Evidence = refutation.Evidence == Evidence.Theorem
                    ? Evidence.Theorem
                    : Evidence.Certificate,
                    CertificatePath = path,
                    IsOnlyHashMatched = false,
                };
            }
            catch (OperationCanceledException)
            {
                obstacle = "The time ran out.";
                return null;
            }
            catch (OutOfReachException failure)
            {
                obstacle ??= failure.Message;
            }
            catch (RejectedException rejection)
            {
                throw new ContradictionException($"The verifier rejects the proof that there is no {problem}: {rejection.Message}.");
            }
        }
        return null;
    }
}
