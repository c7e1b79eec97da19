using System.Diagnostics;
using ExactPhf.Constructions;
using ExactPhf.Portfolio;
using ExactPhf.Solvers;

namespace ExactPhf;

/// <summary>
/// Settles questions exactly, or as far as the time allows, and each question learns from those
/// before it. Cancellation, like the time limit, gives the best so far and does not throw. A result
/// that cannot be stored or certified on disk arrives in an <see cref="UnsavedResultException{T}"/>.
/// Make one call at a time.
/// </summary>
public sealed class Inquiry
{
    private const int MostSeeds = 1000;

    private static readonly TimeSpan DefaultCellLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan AfterInterrupt = TimeSpan.FromSeconds(1);

    private readonly SolveOptions options;
    private readonly Toolbox toolbox;
    private readonly Investigator investigator;
    private readonly Dictionary<Variant, IInvestigator> ofVariants = [];

    /// <summary>
    /// Starts an inquiry with the bounds, the heuristics and the lifting search, which need no native
    /// code. <c>Solver.Inquire</c>, in ExactPhf.Solvers, starts one that has the solvers too.
    /// </summary>
    /// <exception cref="ExactPhfException">An option is out of range, or its path cannot be written.</exception>
    public Inquiry(SolveOptions? options = null) : this(options ?? new(), new Toolbox())
    {
    }

    internal Inquiry(SolveOptions options, Toolbox toolbox)
    {
        if (options.CertificatePath is { } path)
            AtomicFile.Check(path, readBack: true);
        if (options is { StoredCertificateBytes: not null, Store: null })
            throw new ExactPhfException("Keeping certificates needs a store to keep them in.");
        this.options = options;
        this.toolbox = toolbox;
        investigator = new Investigator(options, toolbox);
    }

    /// <summary>
    /// Finds the fewest rows or the most columns, with a verified family and the reason that none is
    /// better. The progress receives the interval each time it narrows.
    /// </summary>
    /// <exception cref="ExactPhfException">
    /// A named engine cannot hold the question, the store cannot be written, or two facts contradict
    /// each other.
    /// </exception>
    public Optimum Solve(
        Question question, IProgress<Optimum>? progress = null, CancellationToken cancellationToken = default) =>
        Job(() => For(question.Variant).Optimise(question, options.TimeLimit, progress, cancellationToken));

    /// <summary>Decides whether a family exists.</summary>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public Answer Exists(Problem problem, CancellationToken cancellationToken = default) =>
        Job(() => For(problem.Variant).Decide(problem, cancellationToken));

    /// <summary>
    /// Solves each cell in turn, and gives what is known of each at the end. A cell's time limit is
    /// that of the options, else its own, else 10 seconds.
    /// </summary>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public IReadOnlyList<Optimum> Table(
        IReadOnlyList<ListedQuestion> cells, CancellationToken cancellationToken = default) =>
        Job<IReadOnlyList<Optimum>>(() =>
        {
            void SolveCell(Question question, TimeSpan limit) =>
                For(question.Variant).Optimise(question, limit, progress: null, cancellationToken);
            ForEach(cells, SolveCell, cancellationToken);

            // The bounds take milliseconds a cell, and an interrupt may leave thousands of cells.
            var clock = Stopwatch.StartNew();
            bool HasTime() => !cancellationToken.IsCancellationRequested || clock.Elapsed < AfterInterrupt;
            return [.. cells.Select(cell => For(cell.Question.Variant).Result(cell.Question, HasTime()))];
        });

    /// <summary>
    /// Runs every construction on each cell, and sets it beside the optimum. Half of a cell's time,
    /// which is as in <see cref="Table"/>, goes to the constructions.
    /// </summary>
    /// <param name="cells">Questions of the fewest rows.</param>
    /// <param name="seeds">The runs of each construction, up to 1,000.</param>
    /// <param name="cancellationToken">Ends the work, and leaves out the cells not yet begun.</param>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public IReadOnlyList<MethodScores> Compare(
        IReadOnlyList<ListedQuestion> cells, int seeds = 3, CancellationToken cancellationToken = default)
    {
        Limits.InRange(seeds, 1, MostSeeds, "The number of seeds");
        if (cells.Any(cell => cell.Question.Goal != Goal.FewestRows))
            throw new ExactPhfException("A comparison needs the columns of each question: the list gives only rows.");

        foreach (ListedQuestion cell in cells)
            cell.Question.Variant.RequireNone(cell.Question);

        List<(Question Question, List<MethodResult> Methods)> done = [];
        SearchSettings settings = investigator.Settings with { Report = investigator.Report };
        void CompareCell(Question question, TimeSpan limit)
        {
            investigator.Keeper.BeforeSearch(question);
            Action<Family> found = investigator.Knowledge.Add;
            done.Add((question, MethodComparison.Run(question, seeds, limit / 2, settings, found, cancellationToken)));
            investigator.Optimise(question, limit / 2, null, cancellationToken);
        }
        return Job<IReadOnlyList<MethodScores>>(() =>
        {
            ForEach(cells, CompareCell, cancellationToken);
            return [.. done.Select(cell => new MethodScores(investigator.Result(cell.Question), cell.Methods))];
        });
    }

    private IInvestigator For(Variant variant)
    {
        if (variant.IsNone)
            return investigator;
        if (!ofVariants.ContainsKey(variant))
            ofVariants[variant] = new VariantInvestigator(variant, options, toolbox, investigator);
        return ofVariants[variant];
    }

    private T Job<T>(Func<T> work)
    {
        investigator.Place = "";
        investigator.Keeper.BeginJob();
        T result = work();
        return investigator.Keeper.Saves.Deliver(result);
    }

    private void ForEach(IReadOnlyList<ListedQuestion> cells, Action<Question, TimeSpan> work, CancellationToken token)
    {
        if (options.CertificatePath is not null)
            throw new ExactPhfException("One certificate cannot hold a table: keep them in a store.");
        for (int index = 0; index < cells.Count && !token.IsCancellationRequested; index++)
        {
            ListedQuestion cell = cells[index];
            investigator.Place = $"cell {index + 1} of {cells.Count}: ";
            try
            {
                work(cell.Question, options.TimeLimit ?? cell.Limit ?? DefaultCellLimit);
            }
            catch (OutOfReachException obstacle) when (index > 0)
            {
                // The cells that the engine did hold are worth having.
                options.Notes?.Invoke($"{cell.Question} stays open. {obstacle.Message}");
            }
        }
    }
}
