using ExactPhf.Lifting;
using ExactPhf.Verifier;

namespace ExactPhf.Cubes;

/// <summary>
/// Splits a problem into cubes, one for each class of bases that the lifting search lists on some
/// number of rows: the cut. A family exists only if one grows from a listed base. The cut is the last
/// level that has classes and is not too wide, since a deeper cut leaves the solver less to do.
/// </summary>
internal sealed class CubeSplit
{
    /// <summary>The most cubes, which are held in memory.</summary>
    public const int MostCubes = 500_000;

    private static readonly Comparer<Pattern> Lexicographic =
        Comparer<Pattern>.Create((a, b) => a.Cells.AsSpan().SequenceCompareTo(b.Cells));

    private readonly LiftingContext context;
    private readonly SearchSettings settings;
    private readonly CancellationToken token;
    private readonly LiftingWorker?[] workers;

    /// <param name="problem">What to split.</param>
    /// <param name="settings">The threads, and where progress goes.</param>
    /// <param name="token">Abandons it.</param>
    /// <param name="deepestCut">The most rows that a base may have. All but one by default.</param>
    /// <exception cref="OutOfReachException">The lifting search cannot hold the problem.</exception>
    public CubeSplit(Problem problem, SearchSettings settings, CancellationToken token, int deepestCut = int.MaxValue)
    {
        this.settings = settings;
        this.token = token;
        Plan = LiftingEngine.PlanFor(problem);
        context = new LiftingContext(Plan, settings.VectorBits);
        workers = new LiftingWorker?[settings.Threads];

        List<Pattern> bases = [.. Plan.Roots.Select(columns => new Pattern(0, columns, []))];
        int top = problem.Rows;
        while (BaseRows < Math.Min(deepestCut, problem.Rows - 1) && NextLevel(bases) is { } next)
        {
            // Where the search finds no more classes, the solver redoes just that step.
            if (next.Count == 0)
            {
                top = BaseRows + 1;
                break;
            }
            bases = next;
            BaseRows++;
        }
        Classes = bases.Count;
        Cubes = CubesOf(bases, top);
    }

    public LiftingPlan Plan { get; }

    /// <summary>The level of the cut.</summary>
    public int BaseRows { get; }

    /// <summary>The number of bases.</summary>
    public int Classes { get; }

    /// <summary>Those with the same steps are together, and share one <see cref="Staircase"/>.</summary>
    public List<Cube> Cubes { get; }

    /// <summary>What the cubes rest on, in words.</summary>
    public string Origin => $"the lifting search's classes on {BaseRows} rows ({Classes:N0})";

    /// <summary>
    /// Whether one incremental solver beats a formula folded for each base. It does where the one new
    /// row has a single label: the cubes are then so easy that loading them is most of the work.
    /// </summary>
    public bool SuitsAssumptions => Plan.Kept == 1 && Cubes.All(cube => cube.Steps.Rows == BaseRows + 1);

    // Null if it is too wide.
    private List<Pattern>? NextLevel(List<Pattern> bases)
    {
        settings.Report?.Invoke($"listing the bases on {BaseRows + 1} rows, from {bases.Count:N0} classes");
        int listed = 0;
        List<Pattern> Children(int thread, Pattern basis)
        {
            LiftingWorker worker = workers[thread] ??= new LiftingWorker(context, new Heartbeat(settings.Pace, token));
            var children = new List<Pattern>();
            foreach (int columns in context.Targets(basis).TakeWhile(_ => listed <= MostCubes))
            {
                worker.Children(basis, columns, child =>
                {
                    children.Add(child);
                    return Interlocked.Increment(ref listed) <= MostCubes;
                });
            }
            return children;
        }

        List<Pattern>[] broods = Workers.Map(bases, settings.Threads, Children);
        return listed <= MostCubes ? [.. broods.SelectMany(brood => brood)] : null;
    }

    // The widest bases come first: they lead to a family soonest. Sorted, neighbours have much in common.
    private List<Cube> CubesOf(List<Pattern> bases, int top)
    {
        var cubes = new List<Cube>();
        var bySize = bases.Select(Renamed).Order(Lexicographic).GroupBy(basis => basis.Columns);
        foreach (var alike in bySize.OrderByDescending(size => size.Key))
        {
            foreach (Staircase steps in Staircases(new Staircase(BaseRows, [alike.Key]), top))
            {
                token.ThrowIfCancellationRequested();
                cubes.AddRange(alike.Select(basis => new Cube(basis, steps)));
                if (cubes.Count > MostCubes)
                    throw new OutOfReachException($"{Plan.Top} is past the limit of {MostCubes:N0} cubes.");
            }
        }
        return cubes;
    }

    // The formula relies on this: each row's symbols are named as they first appear.
    private static Pattern Renamed(Pattern basis) => basis.Rearranged([.. Enumerable.Range(0, basis.Columns)]);

    private IEnumerable<Staircase> Staircases(Staircase start, int top)
    {
        if (start.Rows == top)
            return [start];
        return Plan.Targets(start.Rows, start.Columns)
            .SelectMany(columns => Staircases(start with { Widths = [.. start.Widths, columns] }, top));
    }
}
