using ExactPhf.Constructions;
using ExactPhf.Planning;
using ExactPhf.Storage;

namespace ExactPhf;

/// <summary>A verified family from one of the constructions.</summary>
public sealed record Construction
{
    private Construction(Built built)
    {
        Family = built.Family;
        Detail = built.Detail;
        Resamplings = built.Resamplings;
        Matrices = built.Matrices;
    }

    /// <summary>The names of the methods, with the slowest last.</summary>
    public static IReadOnlyList<string> Methods { get; } = [.. Catalogue.All.Select(method => method.Name)];

    /// <summary>The family. Its <see cref="Family.Source"/> names the method, or the atlas.</summary>
    public Family Family { get; }

    /// <summary>A line on how it was made, if there is more to say.</summary>
    public string? Detail { get; }

    /// <summary>For <c>moser-tardos</c>, the resamplings that it took.</summary>
    public long? Resamplings { get; }

    /// <summary>
    /// For <c>universal</c>, each row's matrix over GF(2): a line for each bit of the symbol and an
    /// entry for each bit of the key, the lowest first.
    /// </summary>
    public IReadOnlyList<int[][]>? Matrices { get; }

    /// <summary>Builds a family with few rows. The same seed gives the same family.</summary>
    /// <param name="columns">The number of columns.</param>
    /// <param name="symbols">The size of the alphabet.</param>
    /// <param name="type">What must be separated.</param>
    /// <param name="method">One of <see cref="Methods"/>; by default the best that a few seconds find.</param>
    /// <param name="seed">The seed of every random choice.</param>
    /// <param name="cancellationToken">Stops the search, which then gives its best so far.</param>
    /// <returns>Null if it was stopped before it had a family.</returns>
    /// <exception cref="ExactPhfException">The method does not apply, and the message says why.</exception>
    public static Construction? Build(
        int columns,
        int symbols,
        FamilyType type,
        string? method = null,
        int seed = SearchSettings.DefaultSeed,
        CancellationToken cancellationToken = default) =>
        Build(
            Question.FewestRows(columns, symbols, type),
            new ConstructOptions { Method = method },
            new RunOptions { Seed = seed },
            cancellationToken);

    /// <summary>Builds a family with few rows, as the <c>construct</c> command does.</summary>
    /// <param name="question">A question for the fewest rows.</param>
    /// <param name="construct">The method, the limits, and the files to keep.</param>
    /// <param name="options">The threads, the seed, and where progress goes.</param>
    /// <param name="cancellationToken">Stops the search, which then gives its best so far.</param>
    /// <returns>Null if it found no family within the rows and the time that were allowed.</returns>
    /// <exception cref="ExactPhfException">The method does not apply, and the message says why.</exception>
    /// <exception cref="UnsavedResultException{T}">The store or the certificate could not be written.</exception>
    public static Construction? Build(
        Question question,
        ConstructOptions? construct = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        construct ??= new ConstructOptions();
        options ??= new RunOptions();
        Validate(question, construct);
        if (!question.Variant.IsNone)
            return Keep(VariantConstruction.Build(question, construct, options, cancellationToken), construct, options);
        var method = Catalogue.Named(construct.Method);

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var order = new Order(question, options.ToSettings(), deadline.Token)
        {
            MostRows = construct.MostRows,
            IsTimed = construct.TimeLimit is not null,
            Interrupt = cancellationToken,
            Stock = construct.UseAtlas ? AtlasFiles.Stock : Stock.Empty,
        };
        construct.Store?.Load(question.Type, cancellationToken);
        if (construct.Store is { } store && method.UsesKnownFamilies)
            order.Knowledge.Add(store.Known);
        // With the atlas's refutations, a search stops when it has the optimum.
        if (construct.UseAtlas && construct.Method is null)
            AtlasFiles.AddRefutations(order.Knowledge, question);

        deadline.CancelAfter(construct.TimeLimit ?? Timeout.InfiniteTimeSpan);
        if (Catalogue.Run(method, order) is not { } built)
            return null;
        return Keep(new Construction(built), construct, options);
    }

    /// <summary>Builds a family of exactly these sizes, which is how to ask for an alphabet in each row.</summary>
    /// <returns>Null if it found none in the time that was allowed.</returns>
    /// <inheritdoc cref="Build(Question, ConstructOptions?, RunOptions?, CancellationToken)" path="/exception"/>
    public static Construction? Build(
        Problem problem,
        ConstructOptions? construct = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        construct = (construct ?? new ConstructOptions()) with { MostRows = problem.Rows };
        options ??= new RunOptions();
        var question = Question.FewestRows(problem.Columns, problem.Symbols, problem.Type);
        Validate(question, construct);
        Family? family = problem.Variant.IsNone
            ? Build(question, construct with { CertificatePath = null }, options, cancellationToken)?.Family
            : VariantConstruction.Build(problem, construct, options, cancellationToken);
        return Keep(family?.FitTo(problem, CancellationToken.None), construct, options);
    }

    /// <summary>As a set system: for each row and each of its symbols, the columns, from 0, that hold it.</summary>
    /// <exception cref="ExactPhfException">The family is too large for an array.</exception>
    public IEnumerable<int[]> Sets() =>
        from row in Family.Array.Cells
        from set in row.Index().GroupBy(cell => cell.Item, cell => cell.Index).OrderBy(set => set.Key)
        select set.ToArray();

    private static Construction? Keep(Family? family, ConstructOptions construct, RunOptions options) =>
        family is null ? null : Keep(new Construction(new Built(family)), construct, options);

    private static void Validate(Question question, ConstructOptions construct)
    {
        if (question.Goal != Goal.FewestRows)
            throw new ExactPhfException("A construction needs the columns: ask for the fewest rows.");
        if (construct.MostRows is { } rows)
            Limits.InRange(rows, 1, Limits.Size, "The number of rows");
        if (construct.TimeLimit < TimeSpan.Zero)
            throw new ExactPhfException("The time limit must not be negative.");
        if (construct.CertificatePath is { } path)
            AtomicFile.Check(path, readBack: true);
        construct.Store?.CheckWritable();
    }

    // An interrupt ends the search, and what it had found is still kept.
    private static Construction Keep(Construction built, ConstructOptions construct, RunOptions options)
    {
        var saves = new Saves();
        if (construct.Store is { } store)
            saves.Try(() => store.Add(built.Family));
        if (construct.CertificatePath is { } path)
            saves.Try(() => FamilyCertificate.Write(path, built.Family, options, CancellationToken.None));
        return saves.Deliver(built);
    }
}
