using ExactPhf.Lifting;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Campaigns;

/// <summary>Cuts the tree of classes at one level. Where it cuts depends on counts alone, never on time or threads.</summary>
internal static class CampaignPlanner
{
    public const int MostShards = 100_000;

    // Enough bases to even out the shards and to checkpoint often; few enough to list in minutes.
    private const long FewestBases = 20_000, BasesPerShard = 50, MostBases = 10_000_000, MostTrunkBases = 200_000;

    /// <summary>Makes the plan, or returns the same one if the folder holds it already.</summary>
    public static Campaign Plan(string folder, Problem problem, int shards, bool certify,
        TimeSpan sampling, SearchSettings settings, CancellationToken token)
    {
        Limits.InRange(shards, 1, MostShards, "The number of shards");
        if (problem.Symbols < problem.Type.MostParts)
            throw new ExactPhfException($"{problem} has fewer symbols than parts, so there is nothing to search.");
        if (certify && LiftingProof.Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        var context = new LiftingContext(LiftingEngine.PlanFor(problem), settings.VectorBits);
        var files = new CampaignFiles(folder);
        if (File.Exists(files.Plan))
        {
            var old = Campaign.Open(folder);
            return (old.Plan.Problem, old.Plan.Shards, old.Plan.TrunkHash is not null) == (problem, shards, certify)
                ? old
                : throw new ExactPhfException(
                    $"'{folder}' holds another campaign: {old.Plan.Problem} in {old.Plan.Shards} shards. Choose a new folder.");
        }
        Directory.CreateDirectory(files.Shards);

        var (rows, count) = certify ? CutWithTrunk(files, problem, context.Plan, settings, token) : Cut(files, context, shards, settings, token);
        var estimate = CostEstimate.Of(context, sampling, settings, token);
        CampaignFiles.Write(files.Plan, new CampaignPlan(
            CampaignPlan.CurrentVersion, problem.Rows, problem.Columns, problem.Symbols, problem.Type.ToString(), shards,
            rows, count, Digest.OfFile(files.Bases)!, certify ? Digest.OfFile(files.Trunk) : null)
        {
            EstimatedSeconds = Math.Round(estimate.Seconds, 2),
            EstimateIsFloor = !estimate.IsComplete,
        });
        return Campaign.Open(folder);
    }

    // Each level streams from the file of the last one into a new one.
    private static (int Rows, long Count) Cut(CampaignFiles files, LiftingContext context,
        int shards, SearchSettings settings, CancellationToken token)
    {
        var top = context.Plan.Top;
        var workers = Enumerable.Range(0, settings.Threads).Select(_ => new LiftingWorker(context, new Heartbeat(null, token))).ToArray();
        var (rows, count) = (0, WriteBases(files, LiftingCheck.Roots(context.Plan)));
        for (; rows < top.Rows - 1 && count < Math.Max(FewestBases, BasesPerShard * shards); rows++)
        {
            long listed = 0;
            List<Pattern> Brood(int thread, Pattern basis)
            {
                var children = new List<Pattern>();
                foreach (int columns in context.Targets(basis))
                {
                    workers[thread].Children(basis, columns, child =>
                    {
                        children.Add(child);
                        return Interlocked.Increment(ref listed) <= MostBases && children.Count < LiftingWorker.MostSiblings
                            ? true
                            : throw new OutOfReachException("too wide");
                    });
                }
                settings.Report?.Invoke($"listing the bases on {basis.Rows + 1} rows: {Interlocked.Read(ref listed):N0}");
                children.Sort(PatternFile.Order);
                return children;
            }
            try
            {
                count = WriteBases(files, PatternFile.Read(files.Bases, rows, top).Chunk(4 * settings.Threads)
                    .SelectMany(chunk => Workers.Map(chunk, settings.Threads, Brood)).SelectMany(children => children));
            }
            catch (OutOfReachException)
            {
                break;
            }
        }
        return (rows, count);
    }

    // The bases are the ones that the verifier read from the trunk, so the parts that follow check against it.
    private static (int Rows, long Count) CutWithTrunk(CampaignFiles files, Problem problem,
        LiftingPlan plan, SearchSettings settings, CancellationToken token)
    {
        AtomicFile.WriteText(files.Trunk, writer =>
        {
            var level = LiftingCheck.Roots(plan);
            for (int rows = 1; rows < problem.Rows && level.Count < MostTrunkBases; rows++)
                level = LiftingProof.WriteLevel(writer, plan, rows, level, settings, token);
        });
        using var stream = Certificate.Open(files.Trunk);
        var (cut, classes) = new LiftingCheck(plan, new TokenReader(stream, token), settings.Threads, settings.Report, token)
            .Levels(0, LiftingCheck.Roots(plan));
        return (cut, WriteBases(files, classes));
    }

    private static long WriteBases(CampaignFiles files, IEnumerable<Pattern> bases)
    {
        long count = 0;
        AtomicFile.WriteText(files.Bases, writer =>
        {
            foreach (var basis in bases)
            {
                PatternFile.Write(writer, basis);
                count++;
            }
        });
        return count;
    }
}
