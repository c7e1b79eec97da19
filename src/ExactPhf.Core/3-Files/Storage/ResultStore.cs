using ExactPhf.Storage;

namespace ExactPhf;

/// <summary>
/// A folder of results, one fact a file. Files are only ever added, each atomically, so several
/// processes may share a store and a killed one loses nothing that it had finished. Every public
/// call first reads the files that are new, and throws <see cref="ContradictionException"/> if two
/// facts cannot both hold.
/// </summary>
public sealed class ResultStore
{
    private readonly Lock gate = new();
    private readonly HashSet<string> loaded = [];
    private readonly Shelves shelves = new();
    private readonly StoreFiles files;
    private readonly Action<string>? warn;

    /// <summary>Opens a store. Its folder is made when the first fact is added.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="warn">Is told of each damaged file, which is passed over and left alone.</param>
    public ResultStore(string folder, Action<string>? warn = null)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new ExactPhfException($"The store '{folder}' is not a folder.");
        Folder = folder;
        files = new StoreFiles(folder);
        this.warn = warn;
    }

    /// <summary>The folder.</summary>
    public string Folder { get; }

    /// <summary>The plain facts that have been loaded from the folder or written to it.</summary>
    internal Knowledge Known => KnownOf(Variant.None);

    /// <inheritdoc cref="StoreFiles.ResumeFolder"/>
    internal string ResumeFolder => files.ResumeFolder;

    /// <summary>Tries the folder without changing it, so that a long run can ask first.</summary>
    /// <exception cref="ExactPhfException">Nothing can be written there.</exception>
    public void CheckWritable() => files.CheckWritable(null);

    /// <summary>Keeps a family, unless the store has one as good.</summary>
    /// <exception cref="ContradictionException">The store holds a refutation of it.</exception>
    public void Add(Family family)
    {
        Load(family.Problem.Type, family.Problem.Variant, CancellationToken.None);
        AddToLoaded(family);
    }

    /// <summary>
    /// Checks a certificate and, if it is valid, keeps the family with which it begins and, with a copy
    /// of the file, each refutation that is no theorem. As always, a fact is left out if the store has one as good.
    /// </summary>
    /// <param name="path">The certificate, plain or gzipped.</param>
    /// <param name="progressFolder">
    /// The records of <see cref="CertificateFile.CheckPart"/>, or null. They are trusted, and a fact that
    /// rests on them says so.
    /// </param>
    /// <param name="options">The threads, and where progress and notes go.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="ExactPhfException">The file is no certificate, or the store cannot be written.</exception>
    /// <exception cref="UnsavedResultException{T}">The certificate is valid, and could not be kept.</exception>
    public CertificateCheck AddCertificate(
        string path,
        string? progressFolder = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default) =>
        CertificateImport.Run(this, path, progressFolder, options, cancellationToken);

    /// <summary>The interval that the stored facts give for a question, with no search.</summary>
    public Optimum Query(Question question, CancellationToken cancellationToken = default)
    {
        Load(question.Type, question.Variant, cancellationToken);
        return KnownOf(question.Variant).Bracket(question).Fitted();
    }

    /// <summary>What the stored facts say about a problem, with no search.</summary>
    public Answer Query(Problem problem, CancellationToken cancellationToken = default)
    {
        Load(problem.Type, problem.Variant, cancellationToken);
        return KnownOf(problem.Variant).AnswerTo(problem);
    }

    /// <summary>The stored plain facts that no other implies: each a family or a refutation.</summary>
    public IReadOnlyList<Answer> ReadAll(CancellationToken cancellationToken = default)
    {
        Load(null, cancellationToken);
        return [.. Known.Families.Select(Answer.Yes), .. Known.Refutations.Select(Answer.No)];
    }

    /// <summary>
    /// Verifies every family, evaluates every theorem and checks every certificate. A damaged file or
    /// a contradiction is a fault in the result, and does not throw.
    /// </summary>
    /// <param name="includeLong">Whether to check even the certificates that take as long as a search.</param>
    /// <param name="options">The threads, and where progress goes.</param>
    /// <param name="cancellationToken">Abandons the check.</param>
    /// <exception cref="ExactPhfException">The folder holds no facts.</exception>
    public StoreCheck Check(
        bool includeLong = false, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        StoreCheck.Of(ExistingPaths(), includeLong, (options ?? new()).ToSettings(), cancellationToken);

    /// <summary>As <see cref="Known"/>, for one variant.</summary>
    internal Knowledge KnownOf(Variant variant) => shelves.Of(variant);

    /// <summary>Refuses a folder that holds no store, for jobs that only read.</summary>
    internal ResultStore Existing()
    {
        ExistingPaths();
        return this;
    }

    /// <summary>Tries the folder that the answer to this question would go to.</summary>
    internal void CheckWritable(Question question) => files.CheckWritable(question);

    /// <summary>Keeps a refutation, with a copy of its certificate, unless the store has one as good.</summary>
    internal void Add(Refutation refutation)
    {
        Load(refutation.Problem.Type, refutation.Problem.Variant, CancellationToken.None);
        AddToLoaded(refutation);
    }

    /// <summary>Adds without looking for new files. At worst another process has just stored the same.</summary>
    internal void AddToLoaded(Family family)
    {
        lock (gate)
        {
            Knowledge known = KnownOf(family.Problem.Variant);
            known.Require(family);
            if (known.FamilyFor(family.Problem) is not null)
                return;
            loaded.Add(files.Write(new Fact(family, null), "family"));
            known.Add(family);
        }
    }

    /// <inheritdoc cref="AddToLoaded(Family)"/>
    internal void AddToLoaded(Refutation refutation)
    {
        if (refutation is { Evidence: Evidence.Certificate, CertificatePath: null })
            refutation = refutation with { Evidence = Evidence.Search };
        lock (gate)
        {
            Knowledge known = KnownOf(refutation.Problem.Variant);
            known.Require(refutation);
            if (known.HasAsGood(refutation))
                return;
            var fact = new Fact(null, refutation);
            if (refutation is { Evidence: Evidence.Certificate, CertificatePath: { } original })
            {
                var (copy, hash) = files.CopyCertificate(original, refutation.Problem);
                fact = new Fact(null, WithoutCertificate(refutation), (Path.GetFileName(copy), hash));
                refutation = refutation with { CertificatePath = copy };
            }
            loaded.Add(files.Write(fact, $"none-{refutation.Evidence.Name()}"));
            known.Add(refutation);
        }
    }

    /// <summary>Reads the files that are new since the last call: those of one type, or all.</summary>
    /// <exception cref="ContradictionException">Two facts contradict each other.</exception>
    internal void Load(FamilyType? type, CancellationToken token) => Load(type, Variant.None, token);

    /// <inheritdoc cref="Load(FamilyType?, CancellationToken)"/>
    internal void Load(FamilyType? type, Variant variant, CancellationToken token)
    {
        lock (gate)
        {
            foreach (string path in files.FactPaths(type, variant).Where(path => !loaded.Contains(path)))
            {
                if (StoreFiles.TryRead(path, warn, token) is { } fact)
                    StoreFiles.Learn(path, fact, shelves);
                loaded.Add(path);
            }
        }
    }

    // What the fact would rest on if its certificate were lost.
    private static Refutation WithoutCertificate(Refutation refutation)
    {
        string engine = (refutation.Premise ?? refutation).Source;
        bool isOurSearch = engine == Lifting.LiftingEngine.EngineName;
        return refutation with { Evidence = isOurSearch ? Evidence.Search : Evidence.Solver };
    }

    private string[] ExistingPaths() => files.FactPaths(null) is { Length: > 0 } paths
        ? paths
        : throw new ExactPhfException($"'{Folder}' holds no stored results.");
}
