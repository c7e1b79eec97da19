using ExactPhf.Verifier;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// Looks for wide families on given rows that a large group keeps. Such a family is a union of a few
/// orbits of words, so it can be found where a walk, changing a cell at a time, would never meet it.
/// Each thread has a lane with groups of its own, and they go in rounds of equal work, so that a
/// seed and a number of threads repeat a result.
/// </summary>
internal sealed class OrbitSearch
{
    // Twice the largest group: a wider family has too many orbits for this search to do well.
    private const int MostColumns = 2 * FiniteGroup.MostOrder;

    // The requirements through one column, all of which a test may try: some tens of milliseconds.
    private const double MostRequirementsPerTest = 5e7;

    private readonly Problem first;
    private readonly WordShape shape;
    private readonly int capacity;
    private readonly SearchSettings settings;
    private readonly CancellationToken token;
    private readonly List<GroupLane> lanes = [];
    private ulong[] best = [];

    private OrbitSearch(Problem problem, SearchSettings settings, CancellationToken token)
    {
        first = problem;
        this.settings = settings;
        this.token = token;
        shape = new WordShape(problem.Rows, problem.Symbols);
        capacity = problem.Columns;
        while (CanTest(capacity + 1, problem.Type))
            capacity++;
    }

    /// <summary>The width of the best family so far. It may be less than the strength.</summary>
    public int Columns => best.Length;

    /// <summary>Null if the problem is too large, or of strength 2, which digits settle.</summary>
    public static OrbitSearch? TryStart(Problem problem, SearchSettings settings, CancellationToken token)
    {
        bool applies = problem.Type.Strength > 2
            && problem.Symbols <= GroupAction.MostSymbols
            && WordShape.CanPack(problem.Rows, problem.Symbols)
            && CanTest(problem.Columns, problem.Type);
        return applies ? new OrbitSearch(problem, settings, token) : null;
    }

    /// <summary>Whether the problem differs from the first only by columns that it can hold.</summary>
    public bool Serves(Problem problem) =>
        problem.Columns <= capacity && problem == first.WithColumns(problem.Columns);

    /// <summary>Gives each lane so much work, or less if it reaches the columns.</summary>
    public void Run(int columns, long work)
    {
        double affordable = Limits.Memory / 2 / GroupLane.Bytes(shape, columns);
        int count = (int)Math.Clamp(affordable, 1, settings.Threads);
        while (lanes.Count > count)
            lanes.RemoveAt(lanes.Count - 1);
        while (lanes.Count < count)
        {
            var random = new Random(unchecked(104_729 * settings.Seed + lanes.Count));
            var heartbeat = new Heartbeat(settings.Pace, token);
            lanes.Add(new GroupLane(shape, first.Type, capacity, random, heartbeat));
        }

        Workers.Run(count, index => lanes[index].Run(columns, work));
        foreach (var lane in lanes)
        {
            if (lane.Best.Length > best.Length)
                best = lane.Best;
        }
    }

    /// <summary>The best family so far. It is not yet verified.</summary>
    public HashArray ToArray() => shape.ToArray(best);

    private static bool CanTest(int columns, FamilyType type)
    {
        // A test also tries parts of requirements, which are the more numerous on fewer columns than this.
        int counted = Math.Max(columns, 2 * type.Strength);
        double throughOne = (double)Requirements.Count(counted, type.Types) * type.Strength / counted;
        return columns <= MostColumns && throughOne <= MostRequirementsPerTest;
    }
}
