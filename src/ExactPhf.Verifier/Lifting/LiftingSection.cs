namespace ExactPhf.Verifier;

/// <summary>A <c>lifting</c> section: every level of classes, down to an empty last one.</summary>
internal static class LiftingSection
{
    public static void Check(Sizes sizes, CheckContext context)
    {
        RejectedException.Unless(LiftingCheck.CanHold(sizes), $"{sizes} is past the limits of a lifting certificate");
        var plan = new LiftingPlan(sizes);
        new LiftingCheck(plan, context.Reader, context.Threads, context.Report, context.Token).Run();
    }
}
