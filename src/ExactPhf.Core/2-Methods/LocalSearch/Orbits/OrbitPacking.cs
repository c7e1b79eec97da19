using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// Looks for the widest family that is a union of orbits of one group, by local search. Each step
/// keeps a random part of the present family, gathers orbits that fit that part, and packs them by
/// a short branch and bound. The result replaces the family unless it is narrower.
/// </summary>
internal sealed class OrbitPacking
{
    // Gathering from a short list is quick, and then many short steps do better than one long one.
    private const int PackingPerGathering = 4;

    // The first descent may run over the step's work by so much, to reach a set that is maximal.
    private const long MostOverrun = 4 * WalkPortfolio.Slice;

    // Long orbits are the hardest to fit in later, so they go first, but for one step in this many.
    private const int OddsOfAnyOrder = 4;

    private readonly OrbitSupply supply;
    private readonly WordSet set;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private ulong[][] family;

    // Within a step: the widest packing, when to stop branching, and when to stop altogether.
    private ulong[][] stepBest = [];
    private int stepColumns;
    private long lastBranch, lastTest;

    /// <param name="action">The group.</param>
    /// <param name="start">A family that the group keeps; it may be empty.</param>
    /// <param name="set">Scratch space, which the packings of one thread share.</param>
    /// <param name="random">The source of chance.</param>
    /// <param name="heartbeat">Counts the work.</param>
    public OrbitPacking(
        GroupAction action, IEnumerable<ulong> start, WordSet set, Random random, Heartbeat heartbeat)
    {
        Action = action;
        this.set = set;
        this.random = random;
        this.heartbeat = heartbeat;
        supply = new OrbitSupply(action, set, random, heartbeat);
        family = [.. action.OrbitsOf(start)];
        Columns = family.Sum(orbit => orbit.Length);
    }

    public GroupAction Action { get; }

    /// <summary>The width of the family, which never falls.</summary>
    public int Columns { get; private set; }

    public IEnumerable<ulong> Words => family.SelectMany(orbit => orbit);

    /// <summary>The work of its steps.</summary>
    public long Work { get; private set; }

    /// <summary>Whether it has tried every packing of all the orbits that it will ever meet.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>One step, which gathers for about so much work and packs for as much again.</summary>
    public void Step(long work)
    {
        long before = heartbeat.Work;
        KeepPart();
        bool isFromNothing = set.Columns == 0;
        var candidates = supply.Gather(deadline: before + work);
        random.Shuffle(CollectionsMarshal.AsSpan(candidates));
        if (random.Next(OddsOfAnyOrder) > 0)
            candidates = [.. candidates.OrderByDescending(orbit => orbit.Length)];
        heartbeat.Beat(100 + 10 * candidates.Count);

        long gathering = heartbeat.Work - before;
        lastBranch = heartbeat.Work + Math.Min(work, PackingPerGathering * gathering);
        lastTest = lastBranch + MostOverrun;
        stepColumns = -1;
        Pack(CollectionsMarshal.AsSpan(candidates));
        if (stepColumns >= Columns)
        {
            family = stepBest;
            Columns = stepColumns;
        }
        IsFinished = isFromNothing && supply.IsComplete && heartbeat.Work < lastBranch;
        Work += heartbeat.Work - before;
    }

    private void KeepPart()
    {
        random.Shuffle(family);
        int kept = random.Next(family.Length + 1);
        set.Clear();
        foreach (ulong[] orbit in family.AsSpan(0, kept))
            set.Push(orbit);
        foreach (ulong[] orbit in family.AsSpan(kept))
            supply.Remember(orbit);
    }

    // Each of the candidates fits the set by itself.
    [MethodImpl(Hot.Loop)]
    private void Pack(ReadOnlySpan<ulong[]> candidates)
    {
        if (set.Columns > stepColumns)
        {
            stepColumns = set.Columns;
            stepBest = [.. set.Orbits];
        }
        int offered = 0;
        foreach (ulong[] orbit in candidates)
            offered += orbit.Length;
        heartbeat.Beat(20 + candidates.Length);

        for (int index = 0; index < candidates.Length; index++)
        {
            // A tie with the present family is worth having: the search then moves sideways.
            int worthHaving = Math.Max(Columns, stepColumns + 1);
            if (set.Columns + offered < worthHaving || (index > 0 && heartbeat.Work >= lastBranch))
                return;
            set.Push(candidates[index]);
            Pack(CollectionsMarshal.AsSpan(set.Fitting(candidates[(index + 1)..], lastTest)));
            set.Pop();
            offered -= candidates[index].Length;
        }
    }
}
