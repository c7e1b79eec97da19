namespace ExactPhf.Verifier;

/// <summary>
/// A <c>walk</c> section: the first levels of a lifting proof. Below each class of the last one lies a
/// <i>subtree</i>, which the checker walks by itself, and which must hold no family of the claimed size.
/// </summary>
internal static class WalkSection
{
    public const string Name = "walk";

    public static void Check(Sizes sizes, CheckContext context)
    {
        LiftingCheck.RequireWithinLimits(sizes);
        var plan = new LiftingPlan(sizes);
        var check = new LiftingCheck(plan, context);
        var (rows, classes) = check.Levels(0, LiftingCheck.Roots(plan));
        RejectedException.Unless(rows < sizes.Rows, "a walk lists the last level");
        RejectedException.Unless(context.Reader.Peek() == 'q', "expected 'qed'");

        int[] wanted = context.Subtrees.Announce(classes.Count);
        int done = 0;
        check.Share(wanted.Length, (search, task) =>
        {
            int subtree = wanted[task];
            context.Report?.Invoke($"walking below level {rows}: {done:N0} of {wanted.Length:N0} subtrees done");
            if (search.FindFamily(classes[subtree], byRank: true) is not null)
                throw new RejectedException($"class {subtree + 1} of level {rows} lifts to the size of the claim");
            context.Subtrees.Finish(subtree);
            Interlocked.Increment(ref done);
        });
    }
}
