using System.Diagnostics;
using ExactPhf.Lifting;
using ExactPhf.Verifier;

namespace ExactPhf.Campaigns;

/// <summary>Searches below one shard's bases, a batch at a time, and writes a checkpoint after each batch.</summary>
internal sealed class ShardRunner
{
    private readonly CampaignFiles files;
    private readonly CampaignPlan plan;
    private readonly SearchSettings settings;
    private readonly CancellationToken token;
    private readonly LiftingPlan lifting;
    private readonly TreeWalk walk;
    private readonly ShardState start;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TimeSpan coreTimeAtStart = Environment.CpuUsage.TotalTime;
    private ShardState state;

    public ShardRunner(
        CampaignFiles files, CampaignPlan plan, int shard, SearchSettings settings, CancellationToken token)
    {
        this.files = files;
        this.plan = plan;
        this.settings = settings;
        this.token = token;
        LiftingContext context = plan.NewShardContext(settings.VectorBits);
        lifting = context.Plan;
        walk = new(context, settings with { Report = null }, token) { CountsTwice = plan.CountsTwice };
        var untouched = new ShardState(plan.Id, shard, 0, new long[plan.Rows], 0, Finished: false, null, null);
        state = start = files.ReadState(plan, shard) ?? untouched;
    }

    /// <summary>Goes on from the shard's checkpoint until it is finished or cancelled.</summary>
    public void Run()
    {
        if (state.Finished)
            return;
        IEnumerable<Pattern> share = files.ReadBases(plan).Where((_, index) => index % plan.Shards == state.Shard);
        Directory.CreateDirectory(files.Shards);
        try
        {
            Search(share.Skip(checked((int)state.Done)));
            string? part = null;
            if (plan.TrunkHash is not null && state.Family is null)
            {
                var proof = new CampaignProof(files, lifting, settings, token);
                part = proof.WritePart(state.Shard, plan.BaseRows, [.. share]);
            }
            Save(state with { Finished = true, PartHash = part });
        }
        catch (OperationCanceledException)
        {
            // The last checkpoint stands.
        }
    }

    private void Search(IEnumerable<Pattern> rest)
    {
        long all = plan.BasesOf(state.Shard);
        var batches = new BatchSize(settings.Threads);
        using IEnumerator<Pattern> bases = rest.GetEnumerator();
        while (state.Done < all && state.Family is null)
        {
            settings.Report?.Invoke($"shard {state.Shard}: base {state.Done:N0} of {all:N0}");
            var batch = new List<Pattern>();
            for (long size = Math.Min(batches.Next(), all - state.Done); batch.Count < size;)
                batch.Add(bases.MoveNext() ? bases.Current : throw Miscounted("fewer"));
            Pattern? found = walk.FindFamily(batch);
            Family? family = found is null ? null : LiftingEngine.Verified(found, plan.Problem, token);
            Save(state with { Done = state.Done + batch.Count, Family = family?.Array.Cells });
        }
        if (state.Family is null && bases.MoveNext())
            throw Miscounted("more");
    }

    private ExactPhfException Miscounted(string how) => new($"'{files.Bases}' holds {how} bases than the plan says.");

    private void Save(ShardState next)
    {
        TimeSpan coreTime = Environment.CpuUsage.TotalTime - coreTimeAtStart;
        state = next with
        {
            Classes = [.. start.Classes.Zip(walk.Bases, (before, now) => before + now)],
            Counts = DoubleCount.Sum([.. start.Counts, .. walk.DoubleCounts]),
            Seconds = Math.Round(start.Seconds + clock.Elapsed.TotalSeconds, 2),
            CoreSeconds = Math.Round(start.CoreSeconds + coreTime.TotalSeconds, 2),
            Builds = [.. start.Builds.Union([CampaignFiles.ThisBuild])],
        };
        CampaignFiles.Write(files.State(state.Shard), state);
    }
}
