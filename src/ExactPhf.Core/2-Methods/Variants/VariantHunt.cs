using ExactPhf.Planning;

namespace ExactPhf.Variants;

/// <summary>
/// Looks for families of one variant, and adds each, verified, to what is known: first by stacking a
/// plain family, and then by the local search from the nearest known one.
/// </summary>
internal sealed class VariantHunt(Knowledge knowledge, Stock stock, SearchSettings settings)
{
    /// <summary>The work of about a hundredth of a second.</summary>
    public const long Glance = 2_000_000;

    // The walk that was last stopped, which goes on if the same problem comes again.
    private (Problem Problem, VariantWalk Walk)? paused;

    /// <summary>The problem that is one better than the best known family. Null where there is none to find.</summary>
    public static Problem? OneBetter(Optimum known)
    {
        Question question = known.Question;
        if (known is not { Status: OptimumStatus.Open, Lower: long lower and < Limits.Size })
            return null;
        long value = question.Goal == Goal.FewestRows ? known.Upper - 1 ?? lower : lower + 1;
        return question.At((int)Math.Max(value, question.LeastValue));
    }

    /// <summary>Improves on the best known family until one size takes more work than the patience.</summary>
    public void Pursue(Question question, long patience, CancellationToken token)
    {
        if (knowledge.Bracket(question).Status != OptimumStatus.Open)
            return;
        if (new Stacker(stock, settings, token).For(question) is { } stacked)
            knowledge.Add(stacked);
        if (question.Goal == Goal.FewestRows)
            FindAFirst(question, token);
        while (OneBetter(knowledge.Bracket(question)) is { } target)
        {
            if (!Walk(target, patience, token))
                return;
        }
    }

    public void Pursue(Problem problem, long patience, CancellationToken token)
    {
        if (knowledge.Decides(problem))
            return;
        if (new Stacker(stock, settings, token).For(problem) is { } stacked)
            knowledge.Add(stacked);
        else
            Walk(problem, patience, token);
    }

    /// <summary>Returns whether it found a family. It cannot where the problem is too large for the walk.</summary>
    public bool Walk(Problem problem, long patience, CancellationToken token)
    {
        if (!VariantWalk.CanHold(problem))
            return false;
        settings.Report?.Invoke($"the local search is looking for a {problem}");
        var heartbeat = new Heartbeat(settings.Pace, token);
        if (paused?.Problem != problem)
        {
            paused = null; // two large walks must not be held at once
            paused = (problem, new VariantWalk(problem, StartFor(problem), settings.Seed, heartbeat));
        }
        if (paused!.Value.Walk.Run(patience, heartbeat) is not { } array)
            return false;
        knowledge.Add(Family.Verify(array, problem, VariantWalk.Name, settings, token));
        return true;
    }

    // With enough rows, random ones nearly do.
    private void FindAFirst(Question question, CancellationToken token)
    {
        long rows = knowledge.Bracket(question).Lower!.Value;
        while (knowledge.BestFamily(question) is null && rows <= Limits.Size)
        {
            Problem target = question.At((int)rows);
            if (!VariantWalk.CanHold(target))
                return;
            Walk(target, Glance, token);
            rows += 1 + rows / 2;
        }
    }

    // The known family that is closest in size, else the user's array.
    private HashArray? StartFor(Problem target)
    {
        static long Cells(Problem problem) => (long)problem.Rows * problem.Columns;
        Family? nearest = knowledge.FamiliesOf(target.Type)
            .Where(family => family.Problem.Symbols <= target.Symbols)
            .MinBy(family => Math.Abs(Cells(family.Problem) - Cells(target)));
        return nearest?.Array ?? settings.WarmStart;
    }
}
