using System.Collections.Concurrent;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>What the workers of one search share: the plan, and tables that depend on sizes alone.</summary>
internal sealed class LiftingContext(LiftingPlan plan, int vectorBits, bool hasQuota = true)
{
    private const int MachineWord = 64;

    private readonly ConcurrentDictionary<int, BaseTables> tables = new();
    private readonly ConcurrentDictionary<int, LabellingTable?> labellings = new();
    private readonly int[]?[,] targets = new int[plan.Top.Rows, plan.Top.Columns + 1][];
    private readonly int[]?[,] fruitful = new int[plan.Top.Rows, plan.Top.Columns + 1][];

    public LiftingPlan Plan { get; } = plan;

    /// <summary>Null where every class must get its last lift.</summary>
    public Unevenness? Unevenness { get; } = hasQuota && plan.Top.Symbols > plan.Kept ? new(plan.Top) : null;

    /// <summary>The classes on no rows, from which everything is lifted.</summary>
    public List<Pattern> Roots => [.. Plan.Roots.Select(columns => Patterns.Blank(0, columns))];

    /// <summary>Whether the last two lifts may be one quadrant search.</summary>
    public bool HasQuadrants => Plan.Top is { Symbols: 2, Rows: >= 3 };

    /// <summary>The rows of the last level on which the search meets every class.</summary>
    public int LastListedLevel => Plan.Top.Rows - (HasQuadrants ? 2 : 1);

    public BaseTables Tables(int columns) =>
        tables.GetOrAdd(columns, static (size, plan) => new BaseTables(size, plan.Top.Types, plan.Kept), Plan);

    public LabellingTable? Labellings(int columns, int leastSize)
    {
        int key = columns * (LiftingPlan.MostColumns + 1) + leastSize;
        return labellings.TryGetValue(key, out LabellingTable? known)
            ? known
            : labellings[key] = LabellingTable.TryCreate(columns, leastSize);
    }

    /// <summary>The sizes to lift a base to, largest first: rich bases lead to a family soonest.</summary>
    public int[] Targets(Pattern basis) => Targets(basis.Rows, basis.Columns);

    /// <summary>Those of the <see cref="Targets(Pattern)"/> below which some class may need its last lift.</summary>
    public int[] FruitfulTargets(Pattern basis) => FruitfulTargets(basis.Rows, basis.Columns);

    public ILifter NewLifter(int rows, Heartbeat heartbeat)
    {
        // Small levels take the top level's word where that costs no speed, so that one kernel is compiled, not two.
        int topBits = Plan.Top.Rows * Plan.Top.Symbols;
        int wordBits = topBits <= MachineWord ? topBits : rows * Plan.Top.Symbols;
        return Machine.Create(new LifterFactory(this, rows, heartbeat), wordBits, vectorBits);
    }

    public IFinisher NewFinisher(Heartbeat heartbeat) =>
        Machine.Create(new FinisherFactory(this, heartbeat), Plan.Top.Rows * Plan.Top.Symbols, vectorBits);

    private int[] Targets(int rows, int columns) =>
        targets[rows, columns] ??= [.. Plan.Targets(rows, columns).Reverse()];

    private int[] FruitfulTargets(int rows, int columns) =>
        fruitful[rows, columns] ??=
            [.. Targets(rows, columns).Where(lifted => IsFruitful(rows + 1, lifted, weight: columns))];

    private bool IsFruitful(int rows, int columns, int weight) => (Plan.Top.Rows - rows) switch
    {
        0 => true,
        1 => Unevenness?.MayAdmit(columns, weight) != false,
        _ => FruitfulTargets(rows, columns).Length > 0,
    };

    private sealed class LifterFactory(LiftingContext context, int rows, Heartbeat heartbeat) : IKernelFactory<ILifter>
    {
        ILifter IKernelFactory<ILifter>.Create<T, TLanes, TBlock>() =>
            new Lifter<T, TLanes, TBlock>(context, rows, heartbeat);
    }

    private sealed class FinisherFactory(LiftingContext context, Heartbeat heartbeat) : IKernelFactory<IFinisher>
    {
        IFinisher IKernelFactory<IFinisher>.Create<T, TLanes, TBlock>() =>
            new QuadrantSearch<T, TLanes, TBlock>(context, heartbeat);
    }
}
