namespace ExactPhf.Verifier;

/// <summary>A <c>lifting</c> section: every level of classes, down to an empty last one.</summary>
internal static class LiftingSection
{
    public static void Check(Sizes sizes, CheckContext context)
    {
        LiftingCheck.RequireWithinLimits(sizes);
        var plan = new LiftingPlan(sizes);
        var check = new LiftingCheck(plan, context);
        var (rows, classes) = check.Levels(0, LiftingCheck.Roots(plan));
        if (rows < sizes.Rows)
            Split(check, rows, classes, context.Reader);
    }

    // The rest of the proof comes in parts, which share out the classes of one level. A part has no split.
    private static void Split(LiftingCheck check, int rows, List<Pattern> classes, TokenReader reader)
    {
        reader.Expect("split");
        int parts = reader.Int(1, int.MaxValue, "the number of parts");
        for (int part = 0; part < parts; part++)
        {
            var share = new List<Pattern>();
            for (long index = part; index < classes.Count; index += parts)
                share.Add(classes[(int)index]);
            check.Part(rows, share, part);
        }
    }
}
