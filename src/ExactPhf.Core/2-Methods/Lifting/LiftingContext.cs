using System.Collections.Concurrent;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>What the lifters of one search share.</summary>
internal sealed class LiftingContext(LiftingPlan plan, int vectorBits)
{
    private readonly ConcurrentDictionary<int, BaseTables> tables = new();
    private readonly ConcurrentDictionary<(int, int), int[]> targets = new();
    private readonly ConcurrentDictionary<(int, int), LabellingTable?> labellings = new();

    public LiftingPlan Plan { get; } = plan;

    public BaseTables Tables(int columns) => tables.GetOrAdd(columns, static (size, plan) => new BaseTables(size, plan.Top.Types, plan.Kept), Plan);

    public LabellingTable? Labellings(int columns, int leastSize) =>
        labellings.GetOrAdd((columns, leastSize), static (key, kept) => LabellingTable.TryCreate(key.Item1, kept, key.Item2), Plan.Kept);

    /// <summary>The sizes to lift a base to, largest first: rich bases lead to a family soonest.</summary>
    public int[] Targets(Pattern basis) =>
        targets.GetOrAdd((basis.Rows, basis.Columns), static (size, plan) => [.. plan.Targets(size.Item1, size.Item2).Reverse()], Plan);

    /// <summary>Small levels take the top level's word where that costs no speed, so that the JIT compiles one kernel and not two.</summary>
    public ILifter NewLifter(int rows, Heartbeat heartbeat) =>
        Machine.Create(new Factory(this, rows, heartbeat),
            Math.Max(rows, Plan.Top.Rows * Plan.Top.Symbols <= 64 ? Plan.Top.Rows : 0) * Plan.Top.Symbols, vectorBits);

    private sealed class Factory(LiftingContext context, int rows, Heartbeat heartbeat) : IKernelFactory<ILifter>
    {
        ILifter IKernelFactory<ILifter>.Create<T, TLanes, TBlock>() => new Lifter<T, TLanes, TBlock>(context, rows, heartbeat);
    }
}
