using System.Globalization;
using System.IO.Compression;

namespace ExactPhf.Verifier;

/// <summary>Checks certificates, with no solver and none of the search's code. docs/certificates.md gives the format.</summary>
public static class Certificate
{
    internal const string Magic = "exactphf-certificate";

    /// <summary>Checks a certificate, plain or gzipped, and returns the claims that it establishes.</summary>
    /// <param name="path">The certificate's file.</param>
    /// <param name="threads">The threads to use; all cores by default.</param>
    /// <param name="report">Receives progress, from any thread.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="RejectedException">The certificate is malformed or does not prove what it says.</exception>
    public static IReadOnlyList<string> Check(string path, int? threads = null, Action<string>? report = null,
        CancellationToken cancellationToken = default) =>
        [.. Describe(Establish(path, threads ?? Environment.ProcessorCount, report, cancellationToken))];

    /// <summary>Opens a file, unpacking it if it is gzipped.</summary>
    internal static Stream Open(string path)
    {
        var file = File.OpenRead(path);
        bool packed = file.CanSeek && file.ReadByte() == 0x1f;
        if (file.CanSeek)
            file.Position = 0;
        return packed ? new GZipStream(file, CompressionMode.Decompress) : file;
    }

    internal static List<(Sizes Sizes, bool Exists)> Establish(string path, int threads, Action<string>? report, CancellationToken token)
    {
        using var stream = Open(path);
        var reader = new TokenReader(stream, token);
        try
        {
            RejectedException.Unless(reader.Word() == Magic, "this is not an ExactPhf certificate");
            int version = reader.Int(1, SectionKind.NewestVersion, "the format's version");
            var context = new CheckContext(reader, threads, report, token);
            var facts = new List<(Sizes, bool)>();
            for (string word = reader.Word(); word != "end"; word = reader.Word())
            {
                var kind = SectionKind.Named(word);
                RejectedException.Unless(
                    version >= kind.FirstVersion,
                    $"a {kind.Name} section needs version {kind.FirstVersion} of the format");
                var sizes = ReadSizes(reader);
                report?.Invoke($"checking the {kind.Name} section on {sizes}");
                kind.Check(sizes, context);
                reader.Expect("qed");
                facts.Add((sizes, kind.Exists));
            }
            RejectedException.Unless(facts.Count > 0 && reader.Peek() < 0, "the certificate is empty, or text follows its end");
            return facts;
        }
        catch (Exception failure) when (failure is RejectedException or InvalidDataException)
        {
            throw new RejectedException($"near line {reader.Line}: {failure.Message}");
        }
    }

    internal static Sizes ReadSizes(TokenReader reader)
    {
        const int Most = 1_000_000_000;
        var sizes = new Sizes(reader.Int(1, Most, "the number of rows"), reader.Int(2, Most, "the number of columns"),
            reader.Int(2, Most, "the number of symbols"),
            [.. reader.Word().Split('+').Select(type => type.Split(',')
                .Select(part => byte.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out byte size) ? size : 0).Order().ToArray())]);
        RejectedException.Unless(sizes.Types.All(parts => parts is [> 0, _, ..] && parts.Sum() <= Math.Min(32, sizes.Columns)),
            "the type is malformed, or needs more columns");
        return sizes;
    }

    // The facts, then each optimum that a family pins down with a refutation beside it.
    private static IEnumerable<string> Describe(List<(Sizes Sizes, bool Exists)> facts)
    {
        bool Refuted(Sizes sizes) => sizes.Rows == 0 || facts.Any(fact => !fact.Exists && fact.Sizes.ToString() == sizes.ToString());
        foreach (var (sizes, exists) in facts)
            yield return exists ? $"{sizes} exists" : $"no {sizes} exists";
        foreach (var (sizes, _) in facts.Where(fact => fact.Exists))
        {
            if (Refuted(sizes with { Rows = sizes.Rows - 1 }))
                yield return $"N({sizes.Columns},{sizes.Symbols},{sizes.Label}) = {sizes.Rows}";
            if (Refuted(sizes with { Columns = sizes.Columns + 1 }))
                yield return $"n({sizes.Rows},{sizes.Symbols},{sizes.Label}) = {sizes.Columns}";
        }
    }
}
