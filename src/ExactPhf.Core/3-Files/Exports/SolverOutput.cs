using ExactPhf.Exports;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>What an outside solver was given, and where its result is kept.</summary>
public sealed record ImportOptions
{
    /// <summary>Whether the exported model broke symmetry. It matters only to a proof.</summary>
    public bool BreakSymmetry { get; init; } = true;

    /// <summary>Keeps a family or a checked proof.</summary>
    public ResultStore? Store { get; init; }

    /// <summary>Writes a certificate of a family or a checked proof to this file.</summary>
    public string? CertificatePath { get; init; }
}

/// <summary>Reads what an outside solver made of a model from <see cref="ModelFile.WriteCells"/>.</summary>
public static class SolverOutput
{
    private const string Source = "outside-solver";

    /// <summary>
    /// Reads an answer, and verifies its family. A bare "unsatisfiable" is only the solver's word:
    /// nothing ties it to these sizes, so it is never stored.
    /// </summary>
    /// <exception cref="ExactPhfException">It is no answer, or its array is no family.</exception>
    /// <exception cref="UnsavedResultException{T}">The answer could not be kept.</exception>
    public static Answer ReadAnswer(
        Stream stream,
        Problem problem,
        ImportOptions? import = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        import ??= new ImportOptions();
        SearchSettings settings = (options ?? new RunOptions()).ToSettings();
        var printed = SatAnswer.Read(stream);
        if (printed.Verdict != Existence.Exists)
        {
            if (import.CertificatePath is { } unwritten)
                settings.Note?.Invoke($"There is nothing to certify without --lrat, so '{unwritten}' was not written.");
            const string Reason = "an outside solver's answer says so, which nothing ties to these sizes";
            return printed.Verdict == Existence.Impossible
                ? Answer.No(new Refutation(problem, Evidence.Solver, Source, Reason))
                : Answer.Unknown;
        }

        HashArray array = CellModel.Of(problem, breakSymmetry: false).Decode(printed.IsTrue);
        var family = Family.Verify(array, problem, Source, settings, cancellationToken);
        var saves = new Saves();
        saves.Try(() => import.Store?.Add(family));
        if (import.CertificatePath is { } path)
            saves.Try(() => CertificateWriter.Write(path, family, null, settings, cancellationToken));
        return saves.Deliver(Answer.Yes(family));
    }

    /// <summary>Has the verifier check an LRAT proof, in text or binary, plain or gzipped.</summary>
    /// <returns>The answer "impossible", with a certificate as its evidence.</returns>
    /// <exception cref="ExactPhfException">It does not refute the problem.</exception>
    /// <exception cref="UnsavedResultException{T}">The answer could not be stored.</exception>
    public static Answer ReadProof(
        Stream stream,
        Problem problem,
        ImportOptions? import = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        import ??= new ImportOptions();
        SearchSettings settings = (options ?? new RunOptions()).ToSettings();
        string path = import.CertificatePath ?? Path.Combine(Path.GetTempPath(), $"exactphf-{Guid.NewGuid():N}.cert");
        try
        {
            Certify(stream, problem, import.BreakSymmetry, path, settings, cancellationToken);
            const string Reason = "an outside solver's LRAT proof of the cell model checks";
            var refutation = new Refutation(problem, Evidence.Certificate, Source, Reason);
            var saves = new Saves();
            saves.Try(() => import.Store?.Add(refutation with { CertificatePath = path }));
            return saves.Deliver(Answer.No(refutation with { CertificatePath = import.CertificatePath }));
        }
        finally
        {
            if (import.CertificatePath is null && File.Exists(path))
                File.Delete(path);
        }
    }

    private static void Certify(
        Stream stream,
        Problem problem,
        bool breakSymmetry,
        string path,
        SearchSettings settings,
        CancellationToken token)
    {
        using var proof = new LratProof(stream, problem, breakSymmetry, token);
        try
        {
            CertificateWriter.Write(path, null, proof.WriteSection, settings, token);
        }
        catch (Exception failure) when (failure is RejectedException or InvalidDataException)
        {
            throw new ExactPhfException($"The proof does not refute {problem}: {proof.Locate(failure.Message)}.");
        }
    }
}
