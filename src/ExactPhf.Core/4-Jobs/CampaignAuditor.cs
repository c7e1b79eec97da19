using ExactPhf.Campaigns;
using ExactPhf.Lifting;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// Redoes a seeded sample of a campaign's subtrees with the verifier's plain search. The double count
/// guards the listing of classes, but not the last lifts, which list nothing; so each sample starts two rows
/// below the top. It is reached from a random base of the campaign, through random children.
/// </summary>
internal sealed class CampaignAuditor(
    CampaignFiles files, CampaignPlan plan, SearchSettings settings, CancellationToken token)
{
    // Many a base has no descendant near the top, so this many are drawn for each sample that is wanted.
    private const int DrawsPerSample = 4;

    private readonly LiftingContext context = new(LiftingEngine.PlanFor(plan.Problem), settings.VectorBits);
    private readonly Random random = new(settings.Seed);
    private readonly int rows = Math.Max(plan.BaseRows, plan.Rows - 2);

    /// <exception cref="ContradictionException">The plain search finds a family.</exception>
    public CampaignAudit Run(int samples)
    {
        if (Proofs.LiftingProof.Obstacle(plan.Problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        TimeSpan began = Environment.CpuUsage.TotalTime;
        List<Pattern> roots = Draw(samples);
        var searches = new PlainSearch?[settings.Threads];
        int done = 0;
        Pattern?[] found = Workers.Map(roots, settings.Threads, (thread, root) =>
        {
            settings.Report?.Invoke($"redoing subtree {Interlocked.Increment(ref done):N0} of {roots.Count:N0}");
            return (searches[thread] ??= PlainSearch.Create(context.Plan, token)).FindFamily(root, byRank: false);
        });
        if (Array.Find(found, family => family is not null) is { } missed)
        {
            string cells = LiftingEngine.Verified(missed, plan.Problem, token).Array.Text.Replace('\n', '/');
            throw new ContradictionException(
                $"The campaign refutes a {plan.Problem}, and the plain search finds {cells}.");
        }

        double coreSeconds = Math.Round((Environment.CpuUsage.TotalTime - began).TotalSeconds, 2);
        var audit = new CampaignAudit(rows, roots.Count, coreSeconds);
        var record = new Record(1, plan.Id, settings.Seed, rows, roots.Count, coreSeconds, CampaignFiles.ThisBuild);
        var saves = new Saves();
        saves.Try(() => CampaignFiles.Write(files.Audit(settings.Seed), record));
        return saves.Deliver(audit);
    }

    private List<Pattern> Draw(int samples)
    {
        var worker = new LiftingWorker(context, new Heartbeat(null, token));
        var roots = new List<Pattern>();
        foreach (Pattern basis in DrawBases(DrawsPerSample * samples).TakeWhile(_ => roots.Count < samples))
        {
            settings.Report?.Invoke($"drawing subtree {roots.Count + 1:N0} of {samples:N0}");
            Pattern? root = basis;
            while (root?.Rows < rows)
                root = DrawChild(root, worker);
            if (root is not null)
                roots.Add(root);
        }
        return roots;
    }

    // Distinct bases, in a random order.
    private Pattern[] DrawBases(int count)
    {
        var kept = new List<Pattern>();
        long seen = 0;
        foreach (Pattern basis in files.ReadBases(plan))
        {
            long slot = random.NextInt64(++seen);
            if (kept.Count < count)
                kept.Add(basis);
            else if (slot < count)
                kept[(int)slot] = basis;
        }
        Pattern[] drawn = [.. kept];
        random.Shuffle(drawn);
        return drawn;
    }

    private Pattern? DrawChild(Pattern basis, LiftingWorker worker)
    {
        var children = new List<Pattern>();
        foreach (int columns in context.Targets(basis))
        {
            worker.Children(basis, columns, child =>
            {
                children.Add(child);
                return children.Count < LiftingWorker.MostSiblings;
            });
        }
        children.Sort(Patterns.Order);
        return children.Count == 0 ? null : children[random.Next(children.Count)];
    }

    private sealed record Record(
        int Version, string Plan, int Seed, int Rows, int Subtrees, double CoreSeconds, string Build);
}
