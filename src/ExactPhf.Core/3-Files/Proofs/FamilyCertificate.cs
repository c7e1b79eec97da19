using ExactPhf.Proofs;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf;

/// <summary>A family in a certificate. This is the file of a family that is too large for an array.</summary>
public static class FamilyCertificate
{
    private const string Source = "certificate";

    /// <summary>Whether this is a file that begins as a certificate does. A pipe is not read, and is none.</summary>
    public static bool Is(string path)
    {
        try
        {
            // A pipe has no length, and what is read from it is gone.
            var file = new FileInfo(path);
            var target = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            if (!target.Exists || target.Length == 0)
                return false;
            using var stream = Certificate.Open(path);
            return new TokenReader(stream, CancellationToken.None).Word() == Certificate.Magic;
        }
        catch (Exception failure) when (failure
            is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException
            or RejectedException)
        {
            return false;
        }
    }

    /// <summary>Verifies the family with which a certificate begins. Later sections are not read.</summary>
    /// <param name="path">The certificate, plain or gzipped.</param>
    /// <param name="options">The threads to use.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="ExactPhfException">It begins with no family, or the verifier rejects that.</exception>
    public static Family Read(
        string path, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        int threads = (options ?? new RunOptions()).ToSettings().Threads;
        using var stream = Certificate.Open(path);
        var reader = new TokenReader(stream, cancellationToken);
        try
        {
            return ReadFirstSection(new CheckContext(reader, threads, options?.Status, cancellationToken))
                ?? throw new ExactPhfException($"The certificate '{path}' does not begin with a family.");
        }
        catch (Exception failure) when (failure is RejectedException or InvalidDataException)
        {
            throw new ExactPhfException(
                $"The certificate '{path}' is rejected near line {reader.Line}: {failure.Message}.", failure);
        }
    }

    /// <summary>
    /// Writes a family's derivation, or its array if it has none. The file takes the place of any old
    /// one only once the verifier has accepted it.
    /// </summary>
    /// <param name="path">The file. A name that ends in .gz is gzipped.</param>
    /// <param name="family">The family.</param>
    /// <param name="options">The threads to use, and where progress goes.</param>
    /// <param name="cancellationToken">Abandons it.</param>
    public static void Write(
        string path, Family family, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        var settings = (options ?? new RunOptions()).ToSettings();
        string kind = family.Derivation is null ? CertificateText.KindOf(family) : DerivationSection.Name;
        void WriteText(TextWriter writer)
        {
            CertificateText.Begin(writer, CertificateText.VersionFor(kind, family.Problem));
            CertificateText.Family(writer, family, kind);
            CertificateText.End(writer);
        }
        void Accept(string written) =>
            Certificate.Check(written, settings.Threads, settings.Report, cancellationToken);

        AtomicFile.WriteText(path, WriteText, Accept);
    }

    private static Family? ReadFirstSection(CheckContext context)
    {
        var reader = context.Reader;
        RejectedException.Unless(reader.Word() == Certificate.Magic, "this is not an ExactPhf certificate");
        int version = reader.Int(1, SectionKind.NewestVersion, "the format's version");
        var kind = SectionKind.Named(reader.Word());
        RejectedException.Unless(version >= kind.FirstVersion, $"version {version} has no {kind.Name} section");
        if (!kind.Exists)
            return null;
        var sizes = Certificate.ReadClaim(reader);
        if (sizes.Restrictions is not null)
            return ReadVariant(kind.ForVariant(sizes), version, context);
        var root = kind.Name == DerivationSection.Name
            ? DerivationSection.Read(sizes, context)
            : ReadArray(sizes, context);
        reader.Expect("qed");
        return Family.Of(root, Source);
    }

    private static Family ReadVariant(Sizes sizes, int version, CheckContext context)
    {
        RejectedException.Unless(version >= VariantClause.FirstVersion, $"version {version} has no variants");
        var type = FamilyType.Parse(Derivation.TextOf(sizes.Types));
        var variant = Variant.Parse(sizes.Restrictions!.Text);
        var problem = new Problem(sizes.Rows, sizes.Columns, sizes.Symbols, type, variant);
        var array = HashArray.Adopt(FamilySection.ReadArray(sizes, context.Reader));
        context.Reader.Expect("qed");
        return Family.Verify(array, problem, Source, new SearchSettings { Threads = context.Threads }, context.Token);
    }

    private static Node ReadArray(Sizes sizes, CheckContext context)
    {
        int[] cells = [.. FamilySection.ReadArray(sizes, context.Reader).SelectMany(row => row)];
        return Node.Accept(new NodeClaim(ExplicitArray.Name, sizes, [], cells), context.Threads, context.Token);
    }
}
