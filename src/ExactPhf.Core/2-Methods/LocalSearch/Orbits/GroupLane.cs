namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// One thread's search among groups. Few groups suit given sizes, and a good one is often a few
/// rows away from a fair one. So the lane keeps some leaders, the groups with the widest families,
/// and divides its work among trying new groups, varying a leader, and packing a leader for longer.
/// </summary>
internal sealed class GroupLane
{
    private const int MostLeaders = 24;

    // Orders run from a sixth of the columns wanted, where an orbit is still a large part of a
    // family, to three times them, where only short orbits serve.
    private const int LeastOrder = 4, MostOrbits = 6, OrderPerColumn = 3;

    // The most entries in the table of an action: its order times the rows and the symbols.
    private const int MostActionSize = 1 << 17;

    // A group's table is dear, so it is tried in several actions.
    private const int ActionsPerGroup = 4;

    // The work of a packing's steps, which grow with its work so far.
    private const long ShortestStep = 16_000, LongestStep = 2 * WalkPortfolio.Slice;

    // The work of a trial that keeps up with the best family. One that lags is cut short.
    private const long LongestTrial = 8 * ShortestStep;

    // A leader's merit falls by a tenth after this work without a gain, and ever more slowly then.
    private const double IdleWork = 10 * WalkPortfolio.Slice, Ageing = 0.15;

    // One variation in so many takes a subgroup, and another a larger group; the rest redraw blocks.
    private const int OddsOfNewOrder = 16, MostBlocksRedrawn = 3;

    private readonly WordShape shape;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly RandomGroups groups;
    private readonly WordSet set;
    private readonly Activity[] activities;
    private List<Leader> leaders = [];
    private long allowed;
    private int wanted;

    /// <param name="shape">The rows and symbols.</param>
    /// <param name="type">What must be separated.</param>
    /// <param name="capacity">The most columns in any family.</param>
    /// <param name="random">The source of chance.</param>
    /// <param name="heartbeat">Counts the work.</param>
    public GroupLane(WordShape shape, FamilyType type, int capacity, Random random, Heartbeat heartbeat)
    {
        this.shape = shape;
        this.random = random;
        this.heartbeat = heartbeat;
        groups = new RandomGroups(shape.Rows, shape.Symbols, random, heartbeat);
        set = new WordSet(shape, type, capacity, heartbeat);
        activities =
        [
            new Activity(Explore, share: 2),
            new Activity(() => Favour(Vary), share: 2),
            new Activity(() => Favour(Deepen), share: 1),
        ];
    }

    /// <summary>The words of the widest family so far.</summary>
    public ulong[] Best { get; private set; } = [];

    /// <summary>About the most memory that a lane holds when so many columns are wanted.</summary>
    public static double Bytes(WordShape shape, int wanted)
    {
        // A leader has its group's table, the images of pieces for a few stabilisers, and a list.
        double order = MostOrder(shape, wanted);
        double pieces = 4.0 * shape.Rows * shape.Symbols;
        return MostLeaders * (order * order * sizeof(ushort) + order * pieces * sizeof(ulong) + 1.5e6);
    }

    /// <summary>
    /// Works for about so long, or until it has the columns. An overrun is taken off the next call.
    /// </summary>
    public void Run(int columns, long work)
    {
        wanted = columns;
        allowed += work;
        while (heartbeat.Work < allowed && Best.Length < wanted)
        {
            var activity = activities.MinBy(activity => activity.Work / activity.Share)!;
            long before = heartbeat.Work;
            activity.Run();
            heartbeat.Beat(20 * MostLeaders);
            activity.Work += heartbeat.Work - before;
            leaders = [.. leaders.OrderByDescending(leader => leader.Merit).Take(MostLeaders)];
        }
    }

    private static int MostOrder(WordShape shape, int wanted)
    {
        int affordable = Math.Min(FiniteGroup.MostOrder, MostActionSize / (shape.Rows * shape.Symbols));
        return Math.Min(affordable, OrderPerColumn * wanted);
    }

    // The order is uniform on a logarithmic scale.
    private void Explore()
    {
        double most = MostOrder(shape, wanted);
        double least = Math.Clamp(wanted / MostOrbits, LeastOrder, most);
        TryGroup(groups.Draw((int)(least * Math.Pow(most / least, random.NextDouble()))));
    }

    // Works on a random leader: half the time, on one of the best quarter.
    private void Favour(Action<Leader> work)
    {
        if (leaders.Count == 0)
            return;
        var leader = leaders[(int)(leaders.Count * Math.Pow(random.NextDouble(), 2))];
        long before = heartbeat.Work;
        int columns = leader.Packing.Columns;
        work(leader);
        leader.Idle = leader.Packing.Columns > columns ? 0 : leader.Idle + heartbeat.Work - before;
    }

    private void Deepen(Leader leader)
    {
        if (leader.Packing.IsFinished)
            Vary(leader);
        else
            Step(leader.Packing);
    }

    private void Vary(Leader leader)
    {
        var action = leader.Packing.Action;
        switch (random.Next(OddsOfNewOrder))
        {
            case 0:
                TrySubgroup(leader);
                break;
            case 1:
                if (groups.TryExtend(action.Group, MostOrder(shape, wanted)) is { } larger)
                    TryGroup(larger);
                break;
            default:
                var varied = Try(action.Redraw(random.Next(1, MostBlocksRedrawn + 1), random), []);
                if (varied?.Columns >= leader.Packing.Columns)
                    leader.Packing = varied;
                break;
        }
    }

    private void TryGroup(FiniteGroup group)
    {
        OrbitPacking? best = null;
        for (int trial = 0; trial < ActionsPerGroup; trial++)
        {
            var action = best?.Action.Redraw(blocks: 2, random) ?? GroupAction.Draw(group, shape, random);
            var packing = Try(action, []);
            if (packing?.Columns >= (best?.Columns ?? 1))
                best = packing;
        }
        if (best is not null)
            leaders.Add(new Leader(best));
    }

    // A large subgroup keeps the family, and its shorter orbits may fill the gaps. A leader has at
    // most one such child, or its descendants would crowd out all other groups.
    private void TrySubgroup(Leader leader)
    {
        var parent = leader.Packing;
        var group = parent.Action.Group;
        var chain = group.DrawChain([], group.Elements, random);
        int[] subgroup = chain[Math.Max(0, chain.Count - random.Next(2, 4))];
        heartbeat.Beat(subgroup.Length * subgroup.Length);
        var child = Try(parent.Action.Restrict(subgroup), parent.Words);
        if (child is null || child.Columns <= parent.Columns)
            return;

        if (leaders.Find(other => other.Mark == leader.ChildMark) is { } elder)
        {
            if (elder.Packing.Columns > child.Columns)
                return;
            leaders.Remove(elder);
        }
        leaders.Add(new Leader(child) { Idle = leader.Idle, Mark = leader.ChildMark });
    }

    // Null if some element does nothing, for then the action is really that of a smaller group.
    private OrbitPacking? Try(GroupAction action, IEnumerable<ulong> start)
    {
        heartbeat.Beat(2000 + 3 * action.Size);
        if (!action.IsFaithful())
            return null;
        var packing = new OrbitPacking(action, start, set, random, heartbeat);
        while (true)
        {
            Step(packing);
            double standing = (double)packing.Columns / Math.Max(1, Best.Length);
            if (packing.IsFinished || packing.Work >= LongestTrial * standing * standing)
                return packing;
        }
    }

    private void Step(OrbitPacking packing)
    {
        packing.Step(Math.Clamp(packing.Work / 2, ShortestStep, LongestStep));
        if (packing.Columns > Best.Length)
            Best = [.. packing.Words];
    }

    private sealed class Activity(Action run, int share)
    {
        public Action Run { get; } = run;

        public int Share { get; } = share;

        public long Work { get; set; }
    }

    private sealed class Leader(OrbitPacking packing)
    {
        public OrbitPacking Packing { get; set; } = packing;

        /// <summary>The work spent on it since it last gained.</summary>
        public long Idle { get; set; }

        /// <summary>Its parent's <see cref="ChildMark"/>. A link would keep dropped leaders in memory.</summary>
        public object? Mark { get; init; }

        public object ChildMark { get; } = new();

        public double Merit => Packing.Columns / Math.Pow(1 + Idle / IdleWork, Ageing);
    }
}
