using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch;

/// <summary>
/// Runs local searches for one problem in rounds of equal work, so that a seed and a number of threads
/// repeat a result. One lane walks freely from the warm start. The others try prescribed symmetries, which shrink
/// the space enormously where they suit the problem: most are dropped after a short trial, and the best get long runs.
/// </summary>
internal sealed class WalkPortfolio
{
    /// <summary>A lane's work in one round: a few milliseconds.</summary>
    public const long Slice = 1_000_000;

    private readonly Problem problem;
    private readonly SearchSettings settings;
    private readonly CancellationToken token;
    private readonly Lane[] lanes;

    /// <param name="problem">What to find; more columns will do.</param>
    /// <param name="lucky">A symmetry that served on these rows before, with the array that it gave.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="settings">The threads and the warm start.</param>
    /// <param name="token">Abandons the search.</param>
    public WalkPortfolio(Problem problem, (Symmetry Symmetry, HashArray Array)? lucky, int seed, SearchSettings settings, CancellationToken token)
    {
        (this.problem, this.settings, this.token) = (problem, settings, token);
        // Each lane keeps several walks, so a large problem gets fewer lanes.
        int count = (int)Math.Clamp(Limits.Memory / 16 / Bytes(problem), 1, Math.Max(2, settings.Threads));
        lanes = [.. Enumerable.Range(0, count)
            .Select(index => new Lane(this, index, new Random(unchecked(1009 * seed + index)), index == 1 ? lucky : null))];
    }

    /// <summary>The work of one lane so far.</summary>
    public long Work { get; private set; }

    /// <summary>Whether even the free walk has more unseparated requirements than it can list.</summary>
    public bool IsHopeless => lanes[0].Free?.Fewest == int.MaxValue;

    public static bool CanHold(Problem problem) => Bytes(problem) <= Limits.Memory / 4;

    /// <summary>One round. The result is not yet verified.</summary>
    public (Symmetry Symmetry, HashArray Array)? Round()
    {
        // Most steps of a descent are easy, so the free walk has the first round to itself.
        var running = Work == 0 ? lanes[..1] : lanes;
        long slice = Slice * Math.Clamp(Work / Slice / 16, 1, 8);
        Work += slice;
        // A step costs more on rows that outgrow a vector's lanes, and far more on those that outgrow any fixed word.
        long steps = slice / (problem.Rows > 128 ? 40 : problem.Rows > 64 ? 3 : 1);
        return Workers.Map(running, settings.Threads, (_, lane) => lane.Run(steps))
            .Where(found => found is not null).MaxBy(found => found!.Value.Array.Columns);
    }

    private static double Bytes(Problem problem) =>
        Unseparated.ScanBytes(problem.Rows,
            problem.Columns) + 4.0 * problem.Rows * problem.Columns * (Math.Min(problem.Symbols, problem.Columns) + 3);

    private IWalk Start(Symmetry symmetry, HashArray? start, Random random) => Unseparated.CreateKernel(
        new Starter(problem.WithColumns(symmetry.ColumnsFor(problem.Columns)), symmetry, start, random, new Heartbeat(settings.Pace, token)),
            problem.Rows, settings.VectorBits);

    private sealed class Starter(Problem problem, Symmetry symmetry, HashArray? start, Random random, Heartbeat heartbeat) : IKernelFactory<IWalk>
    {
        IWalk IKernelFactory<IWalk>.Create<T, TLanes, TBlock>() => new WeightedSearch<T, TLanes>(problem, symmetry, start, random, heartbeat);
    }

    private sealed class Lane(WalkPortfolio owner, int index, Random random, (Symmetry Symmetry, HashArray Array)? lucky)
    {
        private const int Kept = 6;

        private readonly List<(Symmetry Symmetry, IWalk Walk)> leaders = [];
        private long credit, trialWork, leaderWork;

        public IWalk? Free { get; private set; }

        public (Symmetry Symmetry, HashArray Array)? Run(long work)
        {
            for (credit += work; credit > 0;)
            {
                var (symmetry, walk, isNew) = Next();
                long before = isNew ? 0 : walk.Work;
                // A walk needs several times the work of its first scan to settle.
                var array = walk.Run(isNew && walk != Free ? Math.Max(Slice / 4, 6 * walk.Work) : credit);
                long spent = Math.Max(walk.Work - before, Slice / 4);
                credit -= spent;
                if (array is not null)
                    return (symmetry, array);
                if (walk == Free)
                    continue;
                (trialWork, leaderWork) = isNew ? (trialWork + spent, leaderWork) : (trialWork, leaderWork + spent);
                if (isNew)
                    leaders.Add((symmetry, walk));
                leaders.Sort((a, b) => Promise(a).CompareTo(Promise(b)));
                if (leaders.Count > Kept)
                    leaders.RemoveAt(Kept);
            }
            return null;
        }

        // Orbits still unseparated, with a penalty for the time already spent in vain.
        private static double Promise((Symmetry Symmetry, IWalk Walk) entry) =>
            (1.0 + (double)entry.Walk.Fewest / entry.Symmetry.Order) * Math.Pow(entry.Walk.Work, 0.35);

        private (Symmetry, IWalk, bool IsNew) Next()
        {
            if (lucky is var (known, array))
            {
                lucky = null;
                return (known, owner.Start(known, array, random), true);
            }
            if (index % 4 != 0)
            {
                if (leaders.Count > 0 && leaderWork < trialWork)
                    return (leaders[0].Symmetry, leaders[0].Walk, false);
                for (int draw = 0; draw < 100; draw++)
                {
                    if (Symmetry.TryDraw(owner.problem, random) is { } drawn)
                        return (drawn, owner.Start(drawn, null, random), true);
                }
            }
            var none = Symmetry.None(owner.problem.Rows);
            bool isNew = Free is null;
            return (none, Free ??= owner.Start(none, owner.settings.WarmStart, random), isNew);
        }
    }
}
