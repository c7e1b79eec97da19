using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>One thread's lifters, a level each, so that a child can be lifted while its parent still is.</summary>
internal sealed class LiftingWorker(LiftingContext context, Heartbeat heartbeat)
{
    /// <summary>The children of one base that are remembered, to reject their copies.</summary>
    public const int MostSiblings = 500_000;

    private readonly ILifter?[] lifters = new ILifter[context.Plan.Top.Rows + 1];

    public ParentRule Rule { get; } = new(context.Plan.Top.Symbols, context.Plan.Kept, heartbeat);

    public Heartbeat Heartbeat { get; } = heartbeat;

    public ILifter LifterOf(Pattern basis) => lifters[basis.Rows + 1] ??= context.NewLifter(basis.Rows + 1, Heartbeat);

    /// <summary>
    /// Visits the children of a class that have these columns, in canonical form, until <paramref name="visit"/> returns false.
    /// In a very large brood a child may come twice, which costs a search only time.
    /// </summary>
    public bool Children(Pattern basis, int columns, Func<Pattern, bool> visit)
    {
        var seen = new HashSet<Pattern>();
        return LifterOf(basis).Lift(basis, columns, upToSymmetry: true, lift =>
        {
            if (seen.Count == MostSiblings)
                seen.Clear();
            return Rule.Accept(lift, basis, seen) is not { } child || visit(child);
        });
    }

    /// <summary>Any family of the problem's own sizes that is a lift of this base.</summary>
    public Pattern? Complete(Pattern basis)
    {
        Pattern? family = null;
        LifterOf(basis).Lift(basis, context.Plan.Top.Columns, upToSymmetry: true, lift =>
        {
            family = new Pattern(lift.Rows, lift.Columns, [.. lift.Cells]);
            return false;
        });
        return family;
    }
}
