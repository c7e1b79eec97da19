using ExactPhf.Formats;
using ExactPhf.Storage;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// A folder of results, one fact a file. Files are only ever added, each atomically, so several
/// processes may share a store and a killed one loses nothing that it had finished.
/// </summary>
public sealed class ResultStore
{
    private readonly Lock gate = new();
    private readonly HashSet<string> loaded = [];
    private readonly Action<string>? warn;

    /// <summary>Opens a store. Its folder is made when the first fact is added.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="warn">Is told of each damaged file, which is passed over and left alone.</param>
    public ResultStore(string folder, Action<string>? warn = null)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new ExactPhfException($"The store '{folder}' is not a folder.");
        (Folder, this.warn) = (folder, warn);
    }

    /// <summary>The folder.</summary>
    public string Folder { get; }

    /// <summary>The facts that have been loaded from the folder or written to it.</summary>
    internal Knowledge Known { get; } = new();

    /// <summary>Tries the folder without changing it, so that a long run can ask first.</summary>
    /// <exception cref="ExactPhfException">Nothing can be written there.</exception>
    public void CheckWritable()
    {
        string nearest = Path.GetFullPath(Folder);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
            nearest = parent;
        if (File.Exists(nearest))
            throw new ExactPhfException($"Cannot write '{Folder}': '{nearest}' is not a folder.");
        AtomicFile.TryFolder(nearest, Folder);
    }

    /// <summary>Keeps a family, unless the store has one as good.</summary>
    /// <exception cref="ContradictionException">The store holds a refutation of it.</exception>
    public void Add(Family family)
    {
        lock (gate)
        {
            Load(family.Problem.Type, CancellationToken.None);
            if (Known.FamilyFor(family.Problem) is not null)
                return;
            Known.Add(family);
            Write(new Fact(family, null), FreePath(family.Problem, "family", FactFile.Extension));
        }
    }

    /// <summary>Keeps a refutation, with a copy of its certificate, unless the store has one as good.</summary>
    internal void Add(Refutation refutation)
    {
        lock (gate)
        {
            Load(refutation.Problem.Type, CancellationToken.None);
            if (refutation is { Evidence: Evidence.Certificate, CertificatePath: null })
                refutation = refutation with { Evidence = Evidence.Search };
            if (Known.RefutationOf(refutation.Problem)?.Evidence >= refutation.Evidence)
                return;
            Known.Require(refutation);
            var fact = new Fact(null, refutation);
            string path = FreePath(refutation.Problem, $"none-{refutation.Evidence.Name()}", FactFile.Extension);
            if (refutation is { Evidence: Evidence.Certificate, CertificatePath: { } original })
            {
                // The name holds the hash, so two processes never write different certificates to one file.
                string hash = Digest.OfFile(original) ?? throw new ExactPhfException($"The certificate '{original}' cannot be read.");
                string copy = FreePath(refutation.Problem, hash[..8], ".cert.gz");
                AtomicFile.WriteText(copy, writer => Proofs.CertificateText.Include(writer, original, CancellationToken.None));
                var uncertified = refutation.Source == Lifting.LiftingEngine.EngineName ? Evidence.Search : Evidence.Solver;
                (fact, refutation) = (new Fact(null, refutation with { Evidence = uncertified }, (Path.GetFileName(copy), hash)),
                    refutation with { CertificatePath = copy });
            }
            Write(fact, path);
            Known.Add(refutation);
        }
    }

    /// <summary>Reads the files that are new since the last call: those of one type, or all.</summary>
    /// <exception cref="ContradictionException">Two facts contradict each other.</exception>
    internal void Load(FamilyType? type, CancellationToken token)
    {
        lock (gate)
        {
            foreach (string path in FactPaths(type).Where(path => !loaded.Contains(path)))
            {
                if (TryRead(path, warn, token) is { } fact)
                    Learn(path, fact, Known);
                loaded.Add(path);
            }
        }
    }

    /// <summary>Verifies every family, evaluates every theorem and checks every certificate.</summary>
    /// <returns>A line for each fact, with its evidence, and a line for each fault.</returns>
    internal (List<(string Claim, string Evidence)> Claims, List<string> Faults) Check(SearchSettings settings, CancellationToken token)
    {
        var (claims, faults, all) = (new List<(string, string)>(), new List<string>(), new Knowledge());
        string[] paths = FactPaths(null);
        foreach (var (index, path) in paths.Index())
        {
            void Report(string? detail) => settings.Report?.Invoke($"fact {index + 1} of {paths.Length}{detail?.Insert(0, ": ")}");
            Report(null);
            try
            {
                if (TryRead(path, faults.Add, token) is not { } fact)
                    continue;
                if (fact.Refutation is { CertificatePath: { } certificate, Problem: var refuted }
                    && !Certificate.Check(certificate, settings.Threads, Report, token).Contains($"no {refuted} exists"))
                {
                    throw new RejectedException($"it does not refute {refuted}");
                }
                Learn(path, fact, all);
                claims.Add(fact.Refutation is { } refutation
                    ? ($"no {refutation.Problem} exists", refutation.Evidence.Name())
                    : ($"{fact.Family!.Problem} exists", "family"));
            }
            catch (Exception failure) when (failure is RejectedException or ContradictionException)
            {
                faults.Add(failure is RejectedException ? $"The certificate of '{path}' is rejected: {failure.Message}" : failure.Message);
            }
        }
        return (claims, faults);
    }

    /// <summary>Refuses a folder that holds no store, for commands that only read.</summary>
    internal ResultStore Existing() => FactPaths(null).Length > 0 ? this : throw new ExactPhfException($"'{Folder}' holds no stored results.");

    private static Fact? TryRead(string path, Action<string>? warn, CancellationToken token)
    {
        try
        {
            var fact = FactFile.Read(InputText.Read(path), token);
            if (fact is not { Certificate: var (name, hash), Refutation: { } refutation })
                return fact;
            string certificate = Path.Combine(Path.GetDirectoryName(path)!, name);
            if (Digest.OfFile(certificate) == hash)
                return fact with { Refutation = refutation with { Evidence = Evidence.Certificate, CertificatePath = certificate, IsOnlyHashMatched = true } };
            warn?.Invoke($"The certificate '{certificate}' is missing or damaged, so its fact has the evidence '{refutation.Evidence.Name()}'.");
            return fact;
        }
        catch (Exception failure) when (failure is ExactPhfException or IOException or UnauthorizedAccessException)
        {
            warn?.Invoke($"'{path}' is damaged and is passed over: {failure.Message.TrimEnd('.')}.");
            return null;
        }
    }

    private static void Learn(string path, Fact fact, Knowledge knowledge)
    {
        try
        {
            knowledge.Add(fact.Family is { } family ? Answer.Yes(family) : Answer.No(fact.Refutation!));
        }
        catch (ContradictionException contradiction)
        {
            throw new ContradictionException($"{contradiction.Message} One of the two is in '{path}'.");
        }
    }

    private string FolderOf(FamilyType type) =>
        Path.Combine(Folder, type.IsPerfect ? $"phf-{type.Strength}" : $"shf-{type.ToString().Replace(',', '-')}");

    private string[] FactPaths(FamilyType? type) => (type is null ? Folder : FolderOf(type)) is var folder && Directory.Exists(folder)
        ? [.. Directory.EnumerateFiles(folder, $"*{FactFile.Extension}", SearchOption.AllDirectories).Order(StringComparer.Ordinal)]
        : [];

    // A file that has the name already is damaged or another process's, and is never replaced.
    private string FreePath(Problem problem, string kind, string extension)
    {
        string folder = Path.Combine(FolderOf(problem.Type), $"m{problem.Symbols}");
        Directory.CreateDirectory(folder);
        return Enumerable.Range(1, int.MaxValue - 1)
            .Select(copy => Path.Combine(folder, $"{problem.Rows}x{problem.Columns}-{kind}{(copy > 1 ? $"-{copy}" : "")}{extension}"))
            .First(path => !Path.Exists(path));
    }

    private void Write(Fact fact, string path)
    {
        AtomicFile.WriteText(path, writer => writer.Write(FactFile.Write(fact)));
        loaded.Add(path);
    }
}
