using ExactPhf.Variants;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// Writes refutations by lifting. While the levels are short it lists them all, as a <c>lifting</c>
/// section. Otherwise it lists the first few, as a <c>walk</c> section, and the checker finds the rest.
/// </summary>
internal static class LiftingProof
{
    // Gzip leaves about an eighth of this text.
    private const long UsualText = 2_000_000;
    private const long MostText = 4_500_000;

    // So many subtrees share out well among threads and parts. With fewer, a longer file is worth it.
    private const int EnoughSubtrees = 500;

    /// <summary>Why a problem can have no lifting certificate; null if it can.</summary>
    public static string? Obstacle(Problem problem) =>
        LiftingLimits.Obstacle(problem.Sizes) is { } obstacle ? $"{problem} {obstacle}." : null;

    /// <summary>Writes a section, which for a family that exists is one that the verifier rejects.</summary>
    /// <param name="writer">The certificate.</param>
    /// <param name="problem">What to refute. A variant is refuted through its relaxation.</param>
    /// <param name="alwaysWalk">Whether to write a walk even where all levels are short.</param>
    /// <param name="settings">The threads, and where progress goes.</param>
    /// <param name="token">Abandons it.</param>
    /// <exception cref="OutOfReachException">The problem is past the limits of a lifting certificate.</exception>
    public static void WriteSection(
        TextWriter writer, Problem problem, bool alwaysWalk, SearchSettings settings, CancellationToken token)
    {
        Problem plain = VariantBounds.Relax(problem);
        if (Obstacle(plain) is { } obstacle)
            throw new OutOfReachException(obstacle);
        var plan = new LiftingPlan(plain.Sizes);
        var levels = ShortLevels(plan, settings, token);
        bool isWhole = levels.Count == plain.Rows - 1 && !alwaysWalk;
        CertificateText.Section(writer, isWhole ? "lifting" : WalkSection.Name, problem, () =>
        {
            levels.ForEach(level => level.Write(writer, token));
            if (isWhole)
                WriteLastLevel(writer, plan, LastClasses(plan, levels));
        });
    }

    /// <summary>Writes every level after the bases' own, down to the empty last one.</summary>
    public static void WriteRest(
        TextWriter writer, LiftingPlan plan, int rows, List<Pattern> bases,
        SearchSettings settings, CancellationToken token)
    {
        while (++rows < plan.Top.Rows)
            bases = WriteLevel(writer, plan, rows, bases, settings, token);
        WriteLastLevel(writer, plan, bases);
    }

    /// <summary>Writes one level below the last, and returns its classes.</summary>
    public static List<Pattern> WriteLevel(
        TextWriter writer, LiftingPlan plan, int rows, List<Pattern> bases,
        SearchSettings settings, CancellationToken token)
    {
        var level = LiftingLevel.Find(plan, rows, bases, long.MaxValue, settings, token)!;
        level.Write(writer, token);
        return level.Classes;
    }

    // The levels from the first, for as long as their text stays short.
    private static List<LiftingLevel> ShortLevels(LiftingPlan plan, SearchSettings settings, CancellationToken token)
    {
        var levels = new List<LiftingLevel>();
        for (int rows = 1; rows < plan.Top.Rows; rows++)
        {
            var bases = LastClasses(plan, levels);
            long mostText = bases.Count < EnoughSubtrees ? MostText : UsualText;
            long room = mostText - levels.Sum(level => level.TextBytes);
            if (LiftingLevel.Find(plan, rows, bases, room, settings, token) is not { } next)
                break;
            levels.Add(next);
        }
        return levels;
    }

    private static List<Pattern> LastClasses(LiftingPlan plan, List<LiftingLevel> levels) =>
        levels.Count == 0 ? LiftingCheck.Roots(plan) : levels[^1].Classes;

    // That the last lifts meet nothing is the claim, which only the verifier need try.
    private static void WriteLastLevel(TextWriter writer, LiftingPlan plan, List<Pattern> bases)
    {
        writer.WriteLine($"level {plan.Top.Rows} {plan.Top.Columns} 0");
        foreach (int _ in bases.SelectMany(basis => plan.Targets(plan.Top.Rows - 1, basis.Columns)))
            writer.WriteLine('0');
    }
}
