using System.Diagnostics;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Searches the whole tree of one problem, a batch of the <see cref="Frontier"/> at a time. It reports the
/// share done and the time left, and with a folder to resume from, it keeps its place there.
/// </summary>
internal sealed class WholeSearch(
    Problem problem, LiftingContext context, SearchSettings settings, CancellationToken token)
{
    // A shorter search is not worth a file, and says too little about the time left.
    private static readonly TimeSpan Noticeable = TimeSpan.FromSeconds(2);

    private readonly Stopwatch clock = new();
    private volatile string progress = "";

    /// <summary>The classes that were lifted, by this run and those that it resumes.</summary>
    public long Classes { get; private set; }

    /// <summary>A family, or null if there is none.</summary>
    public Pattern? Run()
    {
        var frontier = Frontier.Of(context, settings.Pace, token);
        Checkpoint? checkpoint = settings.ResumeFolder is { } folder ? new Checkpoint(folder, problem, frontier) : null;
        var (resumed, earlierClasses) = checkpoint?.Read() ?? (0, 0);
        int all = frontier.Bases.Count;
        if (resumed > 0)
            progress = $"resumed at {Percent(resumed, all)}, ";

        Action<string>? report = settings.Report is { } outer ? text => outer(progress + text) : null;
        var walk = new TreeWalk(context, settings with { Report = report }, token);
        var batches = new BatchSize(settings.Threads);
        Pattern? family = null;
        int firstFair = Math.Max(resumed, frontier.Rich);
        TimeSpan fairSince = TimeSpan.Zero;
        clock.Start();
        for (int done = resumed; done < all && family is null;)
        {
            int size = Math.Min(batches.Next(), (done < firstFair ? firstFair : all) - done);
            family = walk.FindFamily(frontier.Bases.GetRange(done, size));
            done += size;
            if (done == firstFair)
                fairSince = clock.Elapsed;
            if (family is not null || done == all || clock.Elapsed < Noticeable)
                continue;
            checkpoint?.TryWrite(done, earlierClasses + walk.Bases.Sum());
            string timeLeft = TimeLeft(clock.Elapsed - fairSince, done - firstFair, all - done);
            progress = $"{Percent(done, all)} done, {timeLeft}";
        }
        checkpoint?.Delete();
        Classes = frontier.ClassesAbove + earlierClasses + walk.Bases.Sum();
        return family;
    }

    private static string TimeLeft(TimeSpan spent, int done, int left) =>
        done > 0 ? $"about {Duration(spent.TotalSeconds * left / done)} left, " : "";

    private static string Percent(int done, int all) => $"{Math.Floor(1000.0 * done / all) / 10:0.#}%";

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Math.Ceiling(seconds)} s",
        < 100 * 60 => $"{seconds / 60:0} min",
        < 48 * 3600 => $"{seconds / 3600:0} h",
        _ => $"{seconds / 86_400:N0} days",
    };
}
