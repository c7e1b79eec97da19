using ExactPhf.Lifting;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Campaigns;

/// <summary>
/// Cuts the tree of classes at one level. Where it cuts depends on counts alone, never on time or
/// threads.
/// </summary>
internal sealed class CampaignPlanner(
    CampaignFiles files, Problem problem, SearchSettings settings, CancellationToken token)
{
    // Enough bases to even out the shards and to checkpoint often; few enough to list in minutes.
    private const long FewestBases = 20_000, BasesPerShard = 50, MostBases = 10_000_000;

    // The bases that each thread lifts before their children go to the file.
    private const int BasesPerChunk = 4;

    private readonly LiftingContext context = new(LiftingEngine.PlanFor(problem), settings.VectorBits);
    private readonly List<DoubleCount> counts = [];

    /// <summary>Makes the plan. If the folder holds it already, only a missing list of bases is made again.</summary>
    public CampaignPlan Plan(int shards, bool certify, TimeSpan sampling)
    {
        if (certify && LiftingProof.Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        if (File.Exists(files.Plan))
            return Restore(shards, certify);

        Directory.CreateDirectory(files.Shards);
        var (rows, bases) = certify ? CutWithTrunk() : Cut(Math.Max(FewestBases, BasesPerShard * shards));
        var plan = new CampaignPlan(
            CampaignPlan.CurrentVersion,
            problem.Rows,
            problem.Columns,
            problem.Symbols,
            problem.Type.ToString(),
            shards,
            rows,
            bases,
            Digest.OfFile(files.Bases)!,
            certify ? Digest.OfFile(files.Trunk) : null)
        {
            Build = CampaignFiles.ThisBuild,
            Counts = [.. counts],
        };
        LiftingContext ofShards = plan.NewShardContext(settings.VectorBits);
        var estimate = CostEstimate.Of(ofShards, listsAll: true, sampling, settings, token);
        plan = plan with { EstimatedSeconds = Math.Round(estimate.Seconds, 2), EstimateIsFloor = !estimate.IsComplete };
        CampaignFiles.Write(files.Plan, plan);
        return plan;
    }

    private CampaignPlan Restore(int shards, bool certify)
    {
        CampaignPlan old = files.ReadPlan();
        if (old.Problem != problem || old.Shards != shards || old.TrunkHash is not null != certify)
        {
            throw new ExactPhfException(
                $"'{files.Folder}' holds another campaign: {old.Problem} in {old.Shards} shards. Choose a new folder.");
        }
        if (Digest.OfFile(files.Bases) != old.BasesHash)
            _ = certify ? CutWithTrunk() : Cut(enough: long.MaxValue, old.BaseRows);
        _ = files.ReadBases(old);
        return old;
    }

    private (int Rows, long Bases) Cut(long enough, int? mostRows = null)
    {
        long bases = WriteBases(context.Roots);
        int rows = 0;
        for (; rows < (mostRows ?? context.LastListedLevel) && bases < enough; rows++)
        {
            try
            {
                bases = WriteNextLevel(rows);
            }
            catch (OutOfReachException)
            {
                break;
            }
        }
        return (rows, bases);
    }

    // A level streams from the file of the one before, which stays if this one is too wide.
    private long WriteNextLevel(int rows)
    {
        BroodCounter[] counters = [.. Enumerable.Range(0, settings.Threads).Select(_ => NewCounter())];
        long listed = 0;
        List<Pattern> Brood(int thread, Pattern basis)
        {
            List<Pattern> children = SortedChildren(counters[thread], basis);
            long soFar = Interlocked.Add(ref listed, children.Count);
            settings.Report?.Invoke($"listing the bases on {rows + 1} rows: {soFar:N0}");
            return soFar <= MostBases ? children : throw TooWide();
        }

        long bases = WriteBases(PatternFile.Read(files.Bases, rows, context.Plan.Top)
            .Chunk(BasesPerChunk * settings.Threads)
            .SelectMany(chunk => Workers.Map(chunk, settings.Threads, Brood))
            .SelectMany(children => children));
        DoubleCount[] level = DoubleCount.Sum(counters.SelectMany(counter => counter.Counts));
        DoubleCount.RequireAgreement(level);
        counts.AddRange(level);
        return bases;
    }

    private static OutOfReachException TooWide() => new("The level is too wide to list.");

    private BroodCounter NewCounter() => new(new LiftingWorker(context, new Heartbeat(null, token)));

    private List<Pattern> SortedChildren(BroodCounter counter, Pattern basis)
    {
        var children = new HashSet<Pattern>();
        foreach (int columns in context.Targets(basis))
        {
            counter.Children(basis, columns, (child, _) =>
            {
                children.Add(child);
                return children.Count < LiftingWorker.MostSiblings ? true : throw TooWide();
            });
        }
        return [.. children.Order(Patterns.Order)];
    }

    private (int Rows, long Bases) CutWithTrunk()
    {
        var (rows, classes) = new CampaignProof(files, context.Plan, settings, token).WriteTrunk();
        return (rows, WriteBases(classes));
    }

    private long WriteBases(IEnumerable<Pattern> bases)
    {
        long count = 0;
        AtomicFile.WriteText(files.Bases, writer =>
        {
            foreach (Pattern basis in bases)
            {
                PatternFile.Write(writer, basis);
                count++;
            }
        });
        return count;
    }
}
