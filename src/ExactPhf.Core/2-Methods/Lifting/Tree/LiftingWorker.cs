using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>One thread's lifters, a level each, so that a child can be lifted while its parent still is.</summary>
internal sealed class LiftingWorker(LiftingContext context, Heartbeat heartbeat)
{
    /// <summary>The children of one base that are remembered, to reject their copies.</summary>
    public const int MostSiblings = 500_000;

    private readonly ILifter?[] lifters = new ILifter[context.Plan.Top.Rows + 1];
    private IFinisher? finisher;

    public ParentRule Rule { get; } = new(context.Plan.Top.Symbols, context.Plan.Kept, heartbeat);

    public Heartbeat Heartbeat { get; } = heartbeat;

    public ILifter LifterOf(Pattern basis) => lifters[basis.Rows + 1] ??= context.NewLifter(basis.Rows + 1, Heartbeat);

    /// <summary>
    /// Visits the children of a class that have these columns, in canonical form, until <paramref name="visit"/>
    /// returns false. In a very large brood a child may come twice, which costs a search only time.
    /// </summary>
    public bool Children(Pattern basis, int columns, Func<Pattern, bool> visit) =>
        AdmittedChildren(basis, columns, admitted: null, visit);

    /// <summary>Visits the children of all sizes, but for those that a search for one family can do without.</summary>
    public bool FruitfulChildren(Pattern basis, Func<Pattern, bool> visit)
    {
        Unevenness? admitted = basis.Rows + 2 == context.Plan.Top.Rows ? context.Unevenness : null;
        foreach (int columns in context.FruitfulTargets(basis))
        {
            if (!AdmittedChildren(basis, columns, admitted, visit))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Searches all that lies below a base in one go, if it is near enough to the top. Otherwise it returns
    /// false, and the base's children must be visited.
    /// </summary>
    /// <param name="basis">The base.</param>
    /// <param name="family">A family of the problem's own sizes, if one was found.</param>
    public bool TryFinish(Pattern basis, out Pattern? family)
    {
        family = null;
        int rowsLeft = context.Plan.Top.Rows - basis.Rows;
        if (rowsLeft == 2 && context.HasQuadrants)
            return (finisher ??= context.NewFinisher(Heartbeat)).TryFinish(basis, out family);
        if (rowsLeft == 1 && context.Unevenness?.Admits(basis) != false)
            family = FirstLift(basis);
        return rowsLeft == 1;
    }

    private bool AdmittedChildren(Pattern basis, int columns, Unevenness? admitted, Func<Pattern, bool> visit)
    {
        var seen = new HashSet<Pattern>();
        return LifterOf(basis).Lift(basis, columns, upToSymmetry: true, lift =>
        {
            if (admitted?.Admits(lift) == false)
                return true;
            if (seen.Count == MostSiblings)
                seen.Clear();
            return Rule.Accept(lift, basis, seen) is not { } child || visit(child);
        });
    }

    // No parent rule applies: the base that meets the quota need not be the family's parent.
    private Pattern? FirstLift(Pattern basis)
    {
        Pattern? family = null;
        LifterOf(basis).Lift(basis, context.Plan.Top.Columns, upToSymmetry: true, lift =>
        {
            family = lift.Copy();
            return false;
        });
        return family;
    }
}
