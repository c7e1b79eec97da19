using System.Runtime.InteropServices;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// One level near the root of the tree, in an order that is the same in every run. A search goes through
/// it from the start, so one number says how far it is, and the share done says how long the rest will take.
/// </summary>
/// <param name="Bases">The classes of the level.</param>
/// <param name="ClassesAbove">The classes on the levels before it.</param>
internal sealed record Frontier(List<Pattern> Bases, long ClassesAbove)
{
    // Enough for a share in tenths of a percent.
    private const int EnoughBases = 1000;

    // Some hundredths of a second. A level that takes longer is left to the walk and its threads.
    private const long MostWork = 10_000_000;

    // Fewer bases are no fair sample in any order, so they stay sorted.
    private const int FewestShuffled = 100;

    // The bases with the most columns lead to a family soonest, so this share of them comes first.
    private const int OneRichIn = 100;

    /// <summary>The first bases, which are no fair sample of the rest.</summary>
    public int Rich => Bases.Count / OneRichIn;

    public static Frontier Of(LiftingContext context, Action? pace, CancellationToken token)
    {
        Heartbeat heartbeat = null!;
        heartbeat = new Heartbeat(() =>
        {
            pace?.Invoke();
            if (heartbeat.Work > MostWork)
                throw new OutOfReachException("The level takes too long to list.");
        }, token);
        var worker = new LiftingWorker(context, heartbeat);

        List<Pattern> level = context.Roots;
        long above = 0;
        for (int rows = 0; rows < context.LastListedLevel && level.Count < EnoughBases; rows++)
        {
            if (TryNextLevel(level, context, worker) is not { } next)
                break;
            above += level.Count;
            level = next;
        }
        return new Frontier(InOrder(level), above);
    }

    private static List<Pattern>? TryNextLevel(List<Pattern> level, LiftingContext context, LiftingWorker worker)
    {
        var next = new List<Pattern>();
        bool Keep(Pattern child)
        {
            next.Add(child);
            return true;
        }
        try
        {
            foreach (Pattern basis in level)
            {
                foreach (int columns in context.Targets(basis))
                    worker.Children(basis, columns, Keep);
            }
            return next;
        }
        catch (OutOfReachException)
        {
            return null;
        }
    }

    // After the rich ones the bases are shuffled, so that those done are a fair sample of the rest.
    private static List<Pattern> InOrder(List<Pattern> level)
    {
        level.Sort(Patterns.Order);
        level.Reverse();
        if (level.Count >= FewestShuffled)
            new Random(0).Shuffle(CollectionsMarshal.AsSpan(level)[(level.Count / OneRichIn)..]);
        return level;
    }
}
