namespace ExactPhf.LocalSearch;

/// <summary>
/// Runs local searches for one problem, in a lane for each thread. The lanes go in rounds of equal
/// work, never of equal time, so that a seed and a number of threads repeat a result.
/// </summary>
internal sealed class WalkPortfolio
{
    /// <summary>A lane's work in a short round: a few milliseconds.</summary>
    public const long Slice = 1_000_000;

    // Free walks are much alike, whereas there are many symmetries to try.
    private const int LanesPerFreeWalk = 4;

    // A round grows to this share of the work so far, up to a cap, to spare the threads' start-up.
    private const int RoundsPerDoubling = 16;
    private const int MostSlicesPerRound = 8;

    // The memory is divided by this for each lane, which keeps several walks.
    private const int TablesPerLane = 16;

    private readonly Problem problem;
    private readonly int threads;
    private readonly WalkLane[] lanes;

    /// <param name="problem">What to find; more columns will do.</param>
    /// <param name="lucky">A symmetry that served on these rows before, with its array.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="settings">The threads and the warm start.</param>
    /// <param name="token">Abandons the search.</param>
    public WalkPortfolio(
        Problem problem,
        (Symmetry Symmetry, HashArray Array)? lucky,
        int seed,
        SearchSettings settings,
        CancellationToken token)
    {
        this.problem = problem;
        threads = settings.Threads;

        // Even one thread has both kinds of lane, if they fit.
        double affordable = Limits.Memory / TablesPerLane / Bytes(problem);
        lanes = new WalkLane[(int)Math.Clamp(affordable, 1, Math.Max(2, threads))];
        for (int index = 0; index < lanes.Length; index++)
        {
            var random = new Random(unchecked(1009 * seed + index));
            lanes[index] = new WalkLane(problem, index % LanesPerFreeWalk == 0, random, settings, token);
        }
        if (lanes.Length > 1)
            lanes[1].Lucky = lucky;
    }

    /// <summary>The work of one lane so far.</summary>
    public long Work { get; private set; }

    /// <summary>The lanes that a thread runs in one round: two on a single thread.</summary>
    public int LanesPerThread => (lanes.Length + threads - 1) / threads;

    /// <summary>The fewest unseparated requirements that any walk has had.</summary>
    public int Fewest => lanes.Min(lane => lane.Fewest);

    /// <summary>Whether even the free walk has more unseparated requirements than it can list.</summary>
    public bool IsHopeless => lanes[0].IsHopeless;

    public static bool CanHold(Problem problem) => Bytes(problem) <= Limits.Memory / 4;

    /// <summary>One round. The result is not yet verified.</summary>
    public (Symmetry Symmetry, HashArray Array)? Round()
    {
        // Most steps of a descent are easy, so the free walk has the first round to itself.
        var running = Work == 0 ? lanes[..1] : lanes;
        long work = Slice * Math.Clamp(Work / Slice / RoundsPerDoubling, 1, MostSlicesPerRound);
        Work += work;
        long steps = work / CostOfStep(problem.Rows);
        return Workers.Map(running, threads, (_, lane) => lane.Run(steps))
            .Where(found => found is not null)
            .MaxBy(found => found!.Value.Array.Columns);
    }

    private static int CostOfStep(int rows) => rows switch
    {
        <= 64 => 1,
        <= 128 => 3, // the rows outgrow a vector's lanes
        _ => 40, // and any fixed word
    };

    private static double Bytes(Problem problem)
    {
        // A cell has a loss for each symbol, its own symbol, and a long for its freeze.
        int intsPerCell = Math.Min(problem.Symbols, problem.Columns) + 3;
        double cells = (double)problem.Rows * problem.Columns;
        return Unseparated.ScanBytes(problem.Rows, problem.Columns) + cells * intsPerCell * sizeof(int);
    }
}
