using System.Globalization;
using System.IO.Compression;

namespace ExactPhf.Verifier;

/// <summary>
/// Checks certificates, with no solver and none of the search's code. docs/certificates.md gives the
/// format.
/// </summary>
public static class Certificate
{
    internal const string Magic = "exactphf-certificate";

    private const int MostSections = 10_000;
    private const int MostSize = 1_000_000_000;
    private const int MostStrength = 32;
    private const int MostTypes = 16;
    private const int FirstByteOfGzip = 0x1f;

    /// <summary>Checks a certificate, plain or gzipped, and returns the claims that it establishes.</summary>
    /// <param name="path">The certificate's file.</param>
    /// <param name="threads">The threads to use, at least 1; all cores by default.</param>
    /// <param name="report">Receives progress, from any thread.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="RejectedException">The certificate is malformed or does not prove what it says.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer threads than 1.</exception>
    public static IReadOnlyList<string> Check(string path, int? threads = null, Action<string>? report = null,
        CancellationToken cancellationToken = default) =>
        Claims.Describe(Establish(path, threads ?? Environment.ProcessorCount, report, cancellationToken));

    /// <summary>Opens a file, unpacking it if it is gzipped.</summary>
    internal static Stream Open(string path)
    {
        var file = File.OpenRead(path);
        if (!file.CanSeek)
            return file;
        bool isPacked = file.ReadByte() == FirstByteOfGzip;
        file.Position = 0;
        return isPacked ? new GZipStream(file, CompressionMode.Decompress) : file;
    }

    /// <summary>Checks all of a certificate, and returns the claim of each section.</summary>
    internal static List<(Sizes Sizes, bool Exists)> Establish(
        string path, int threads, Action<string>? report, CancellationToken token)
    {
        var findings = Examine(path, threads, report, new SubtreeShare(), token);
        if (findings.Any(finding => finding.Unwalked.Length > 0))
            throw new InvalidOperationException("The verifier has left a subtree out.");
        return [.. findings.Select(finding => (finding.Sizes, finding.Exists))];
    }

    /// <summary>Checks a certificate, but of its walks only a share.</summary>
    internal static List<Finding> Examine(
        string path, int threads, Action<string>? report, SubtreeShare share, CancellationToken token)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        using var stream = Open(path);
        var reader = new TokenReader(stream, token);
        try
        {
            return CheckSections(new CheckContext(reader, threads, report, token) { Subtrees = share });
        }
        catch (RejectedException rejection)
        {
            throw rejection.AtLine(reader.Line);
        }
        catch (InvalidDataException damage)
        {
            throw new RejectedException(damage.Message).AtLine(reader.Line);
        }
        catch (OutOfMemoryException)
        {
            long megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
            string reason = $"the check is past the limit of {megabytes:N0} MB of memory that its process has";
            throw RejectedException.PastLimit(reason).AtLine(reader.Line);
        }
    }

    /// <summary>Whether a certificate has a walk, whose check may take very long. Nothing is checked.</summary>
    internal static bool IsLong(string path, CancellationToken token)
    {
        using var stream = Open(path);
        var reader = new TokenReader(stream, token);
        try
        {
            if (ReadVersion(reader) < SectionKind.Named(WalkSection.Name).FirstVersion)
                return false;
            string word = reader.Word();
            while (word is not ("" or "end" or WalkSection.Name))
                word = reader.Word();
            return word == WalkSection.Name;
        }
        catch (Exception failure) when (failure is RejectedException or InvalidDataException)
        {
            return false; // the check will say what is wrong
        }
    }

    /// <summary>Reads the sizes of a section, with its variant if it has one.</summary>
    internal static Sizes ReadClaim(TokenReader reader) => VariantClause.Read(reader, ReadSizes(reader));

    internal static Sizes ReadSizes(TokenReader reader)
    {
        int rows = reader.Int(1, MostSize, "the number of rows");
        int columns = reader.Int(2, MostSize, "the number of columns");
        int symbols = reader.Int(2, MostSize, "the number of symbols");
        string[] types = reader.Word().Split('+');
        if (types.Length > MostTypes)
            throw RejectedException.PastLimit($"the types are past the limit of {MostTypes}");
        return new Sizes(rows, columns, symbols, [.. types.Select(type => ParseType(type, columns))]);
    }

    private static int[] ParseType(string type, int columns)
    {
        const string Malformed = "the type is malformed, or needs more columns";
        var parts = new List<int>();
        foreach (string part in type.Split(','))
        {
            bool isNumber = ushort.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out ushort size);
            RejectedException.Unless(isNumber && size > 0, Malformed);
            parts.Add(size);
        }
        if (parts.Sum() > MostStrength)
            throw RejectedException.PastLimit($"the type is past the limit of {MostStrength} columns");
        RejectedException.Unless(parts.Count >= 2 && parts.Sum() <= columns, Malformed);
        return [.. parts.Order()];
    }

    private static int ReadVersion(TokenReader reader)
    {
        RejectedException.Unless(reader.Word() == Magic, "this is not an ExactPhf certificate");
        return reader.Int(1, SectionKind.NewestVersion, "the format's version");
    }

    private static List<Finding> CheckSections(CheckContext context)
    {
        var reader = context.Reader;
        int version = ReadVersion(reader);
        var findings = new List<Finding>();
        for (string word = reader.Word(); word != "end"; word = reader.Word())
        {
            if (findings.Count == MostSections)
                throw RejectedException.PastLimit($"the certificate is past the limit of {MostSections:N0} sections");
            findings.Add(CheckSection(SectionKind.Named(word), version, context with { Memory = new() }));
        }
        RejectedException.Unless(findings.Count > 0, "the certificate is empty");
        RejectedException.Unless(reader.Peek() < 0, "text follows the certificate's end");
        return findings;
    }

    private static Finding CheckSection(SectionKind kind, int version, CheckContext context)
    {
        context.Token.ThrowIfCancellationRequested();
        RejectedException.Unless(
            version >= kind.FirstVersion, $"a {kind.Name} section needs version {kind.FirstVersion} of the format");
        var sizes = ReadClaim(context.Reader);
        bool isPlain = sizes.Restrictions is null;
        RejectedException.Unless(
            isPlain || version >= VariantClause.FirstVersion,
            $"a variant needs version {VariantClause.FirstVersion} of the format");
        context.Report?.Invoke($"checking the {kind.Name} section on {sizes}");
        kind.Check(isPlain ? sizes : kind.ForVariant(sizes), context);
        context.Reader.Expect("qed");
        return new Finding(kind.Name, sizes, kind.Exists, context.Subtrees.TakeUnwalked());
    }
}
