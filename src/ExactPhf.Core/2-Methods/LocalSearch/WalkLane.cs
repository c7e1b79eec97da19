using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch;

/// <summary>
/// One thread's walks for one problem. A free lane has a single walk, from the warm start. Any
/// other tries prescribed symmetries, which shrink the space enormously where they suit the
/// problem: half its work goes to short trials of new ones, and half to the most promising so far.
/// </summary>
internal sealed class WalkLane(
    Problem problem, bool isFree, Random random, SearchSettings settings, CancellationToken token)
{
    // The walks that are kept for longer runs. Each holds its own tables.
    private const int MostLeaders = 6;

    // If so many symmetries in a row do not fit, hardly any does, and the lane walks freely.
    private const int MostDraws = 100;

    // A trial lasts this many times the work of its first scan, which it needs to settle.
    private const int ScansPerTrial = 6;

    // Also the least that any run is charged, as setting a walk up is not counted.
    private const long ShortestTrial = WalkPortfolio.Slice / 4;

    // A leader yields to a fresh one with twice the unseparated orbits after seven times the work.
    private const double Ageing = 0.35;

    private readonly List<IWalk> leaders = [];
    private IWalk? free;
    private long credit, trialWork, leaderWork;

    /// <summary>A symmetry that served on these rows before, with its array: the next to try.</summary>
    public (Symmetry Symmetry, HashArray Array)? Lucky { get; set; }

    /// <summary>Whether the free walk has more unseparated requirements than it can list.</summary>
    public bool IsHopeless => free?.Fewest == IWalk.TooMany;

    /// <summary>The fewest unseparated requirements that any of its walks has had.</summary>
    public int Fewest { get; private set; } = IWalk.TooMany;

    /// <summary>Works for about so long; an overrun is taken off the next call.</summary>
    public (Symmetry Symmetry, HashArray Array)? Run(long work)
    {
        credit += work;
        while (credit > 0)
        {
            var (walk, isNew) = Next();
            bool isTrial = isNew && walk != free;
            long before = isNew ? 0 : walk.Work;
            var array = walk.Run(isTrial ? Math.Max(ShortestTrial, ScansPerTrial * walk.Work) : credit);
            long spent = Math.Max(walk.Work - before, ShortestTrial);
            credit -= spent;
            Fewest = Math.Min(Fewest, walk.Fewest);
            if (array is not null)
                return (walk.Symmetry, array);
            if (walk != free)
                Rank(walk, isTrial, spent);
        }
        return null;
    }

    // The orbits still unseparated, with a penalty for the time already spent in vain.
    private static double Distance(IWalk walk) =>
        (1.0 + (double)walk.Fewest / walk.Symmetry.Order) * Math.Pow(walk.Work, Ageing);

    private void Rank(IWalk walk, bool isTrial, long spent)
    {
        if (isTrial)
        {
            trialWork += spent;
            leaders.Add(walk);
        }
        else
        {
            leaderWork += spent;
        }
        leaders.Sort((a, b) => Distance(a).CompareTo(Distance(b)));
        if (leaders.Count > MostLeaders)
            leaders.RemoveAt(MostLeaders);
    }

    private (IWalk Walk, bool IsNew) Next()
    {
        if (Lucky is { } lucky)
        {
            Lucky = null;
            return (Start(lucky.Symmetry, lucky.Array), IsNew: true);
        }
        if (!isFree)
        {
            if (leaders.Count > 0 && leaderWork < trialWork)
                return (leaders[0], IsNew: false);
            for (int draw = 0; draw < MostDraws; draw++)
            {
                if (Symmetry.TryDraw(problem, random) is { } drawn)
                    return (Start(drawn, null), IsNew: true);
            }
        }
        bool isNew = free is null;
        free ??= Start(Symmetry.None(problem.Rows), settings.WarmStart);
        return (free, isNew);
    }

    private IWalk Start(Symmetry symmetry, HashArray? start)
    {
        var whole = problem.WithColumns(symmetry.ColumnsFor(problem.Columns));
        var starter = new Starter(whole, symmetry, start, random, new Heartbeat(settings.Pace, token));
        return Unseparated.CreateKernel(starter, problem.Rows, settings.VectorBits);
    }

    private sealed class Starter(
        Problem problem, Symmetry symmetry, HashArray? start, Random random, Heartbeat heartbeat)
        : IKernelFactory<IWalk>
    {
        IWalk IKernelFactory<IWalk>.Create<T, TLanes, TBlock>() =>
            new WeightedSearch<T, TLanes>(problem, symmetry, start, random, heartbeat);
    }
}
