using ExactPhf.Formats;

namespace ExactPhf.Storage;

/// <summary>Where the files of a store lie, and the reading and writing of one fact.</summary>
internal sealed class StoreFiles(string root)
{
    private const string CertificateExtension = ".cert.gz";
    private const int HashLettersInName = 8;
    private const int LongestVariantName = 60;

    /// <summary>Holds the places of unfinished searches, and no facts.</summary>
    public string ResumeFolder => Path.Combine(root, "unfinished");

    /// <summary>The facts of one type and variant, or all of every kind, in a fixed order.</summary>
    public string[] FactPaths(FamilyType? type, Variant? variant = null)
    {
        string folder = type is null ? root : FolderOf(type, variant ?? Variant.None);
        if (!Directory.Exists(folder))
            return [];
        var paths = Directory.EnumerateFiles(folder, $"*{FactFile.Extension}", SearchOption.AllDirectories);
        return [.. paths.Order(StringComparer.Ordinal)];
    }

    /// <summary>Tries the nearest folder that exists on the way to a question's facts.</summary>
    public void CheckWritable(Question? question)
    {
        string nearest = Path.GetFullPath(question is null ? root : FolderOf(question.At(question.LeastValue)));
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
            nearest = parent;
        if (File.Exists(nearest))
            throw new ExactPhfException($"Cannot write '{root}': '{nearest}' is not a folder.");
        AtomicFile.TryFolder(nearest, root);
    }

    /// <summary>Returns the path of the new file.</summary>
    public string Write(Fact fact, string kind)
    {
        string path = FreePath(fact.Family?.Problem ?? fact.Refutation!.Problem, kind, FactFile.Extension);
        AtomicFile.WriteText(path, writer => writer.Write(FactFile.Write(fact)));
        return path;
    }

    /// <summary>Puts a certificate beside the facts of its problem, unless it is there already.</summary>
    public (string Path, string Hash) CopyCertificate(string original, Problem problem)
    {
        string hash = Digest.OfFile(original)
            ?? throw new ExactPhfException($"The certificate '{original}' cannot be read.");

        // The name holds the hash, so two processes never write different certificates to one file.
        string kind = hash[..HashLettersInName];
        string usual = PathOf(problem, kind, CertificateExtension);
        if (Digest.OfFile(usual) == hash)
            return (usual, hash);
        string copy = FreePath(problem, kind, CertificateExtension);

        // Byte for byte, or a byte-order mark would be lost and the hash with it.
        using var unpacked = Verifier.Certificate.Open(original);
        AtomicFile.Write(copy, unpacked.CopyTo);
        return (copy, hash);
    }

    /// <summary>The fact in a file, or null, with a warning, if the file is damaged.</summary>
    public static Answer? TryRead(string path, Action<string>? warn, CancellationToken token)
    {
        try
        {
            Fact fact = FactFile.Read(InputText.Read(path), token);
            return fact.Family is { } family ? Answer.Yes(family) : Answer.No(WithCertificate(fact, path, warn));
        }
        catch (Exception failure) when (failure is ExactPhfException || AtomicFile.IsFileFailure(failure))
        {
            warn?.Invoke($"'{path}' is damaged and is passed over: {failure.Message.TrimEnd('.')}.");
            return null;
        }
    }

    /// <exception cref="ContradictionException">The fact contradicts another. The message names its file.</exception>
    public static void Learn(string path, Answer fact, Shelves shelves)
    {
        try
        {
            shelves.Of((fact.Family?.Problem ?? fact.Refutation!.Problem).Variant).Add(fact);
        }
        catch (ContradictionException contradiction)
        {
            throw new ContradictionException($"{contradiction.Message} One of the two is in '{path}'.");
        }
    }

    private static Refutation WithCertificate(Fact fact, string path, Action<string>? warn)
    {
        Refutation refutation = fact.Refutation!;
        if (fact.Certificate is not var (name, hash))
            return refutation;
        string certificate = Path.Combine(Path.GetDirectoryName(path)!, name);
        if (Digest.OfFile(certificate) == hash)
        {
            return refutation with
            {
                Evidence = Evidence.Certificate,
                CertificatePath = certificate,
                IsOnlyHashMatched = true,
            };
        }
        warn?.Invoke($"The certificate '{certificate}' is missing or damaged, "
            + $"so its fact has the evidence '{refutation.Evidence.Name()}'.");
        return refutation;
    }

    // Only the lines of a fact say what it is about, so two variants may safely share a name.
    private static string NameOf(Variant variant)
    {
        string name = variant.ToString().Replace("; ", "_").Replace(' ', '-').Replace(',', '-');
        bool isPlainText = variant.Restrictions.Fixed.Length == 0 && name.Length <= LongestVariantName;
        return isPlainText ? name : Digest.Of(name)[..HashLettersInName];
    }

    private string FolderOf(FamilyType type, Variant variant)
    {
        string name = type.IsPerfect ? $"phf-{type.Strength}" : $"shf-{type.ToString().Replace(',', '-')}";
        return variant.IsNone ? Path.Combine(root, name) : Path.Combine(root, "variants", name, NameOf(variant));
    }

    private string FolderOf(Problem problem) =>
        Path.Combine(FolderOf(problem.Type, problem.Variant), $"m{problem.Symbols}");

    private string PathOf(Problem problem, string kind, string extension) =>
        Path.Combine(FolderOf(problem), $"{problem.Rows}x{problem.Columns}-{kind}{extension}");

    // A file that has the name already is damaged or another process's, and is never replaced.
    private string FreePath(Problem problem, string kind, string extension)
    {
        Directory.CreateDirectory(FolderOf(problem));
        string path = PathOf(problem, kind, extension);
        for (int copy = 2; Path.Exists(path); copy++)
            path = PathOf(problem, $"{kind}-{copy}", extension);
        return path;
    }
}
