using ExactPhf.Campaigns;
using ExactPhf.Lifting;

namespace ExactPhf;

/// <summary>Turns the shards' records into an answer, once they are all there and their counts agree.</summary>
internal sealed class CampaignMerger(CampaignFiles files, CampaignPlan plan)
{
    private readonly LiftingContext context = new(LiftingEngine.PlanFor(plan.Problem), vectorBits: 0);

    /// <exception cref="ContradictionException">The two counts of some level differ.</exception>
    public CampaignResult Merge()
    {
        int[] shards = [.. Enumerable.Range(0, plan.Shards)];
        ShardState?[] records = [.. shards.Select(shard => files.ReadState(plan, shard))];
        int[] rerun = [.. shards.Where(shard => records[shard] is not { Finished: true })];
        if (rerun.Length > 0)
            return new CampaignResult(Answer.Unknown) { Rerun = rerun };

        ShardState[] states = records!;
        if (Array.Find(states, state => state.Family is not null) is { } lucky)
            return new CampaignResult(Answer.Yes(CampaignFiles.FamilyOf(lucky, plan)!));

        List<CampaignLevel> levels = Levels(states);
        long classes = context.Roots.Count + levels.Sum(level => level.Classes);
        Refutation refutation = LiftingEngine.Exhausted(plan.Problem, classes);
        bool hasEveryPart = states.All(state => state.PartHash is not null);
        if (hasEveryPart && plan.TrunkHash == Digest.OfFile(files.Trunk))
            refutation = refutation with { Evidence = Evidence.Certificate };
        return new CampaignResult(Answer.No(refutation)) { Levels = levels };
    }

    private List<CampaignLevel> Levels(ShardState[] states)
    {
        DoubleCount[] counts = DoubleCount.Sum([.. plan.Counts, .. states.SelectMany(state => state.Counts)]);
        DoubleCount.RequireAgreement(counts);

        var levels = new List<CampaignLevel>();
        for (int rows = 1; rows < plan.Rows; rows++)
        {
            DoubleCount[] sizes = [.. counts.Where(size => size.Rows == rows)];
            long accepted = sizes.Sum(size => size.Classes);
            long classes = rows < plan.BaseRows ? accepted : states.Sum(state => state.Classes[rows]);
            bool isBelowAnyTrunk = plan.TrunkHash is null || rows > plan.BaseRows;
            bool isWhole = rows <= context.LastListedLevel && sizes.All(size => size.IsWhole);
            bool isCounted = plan.CountsTwice && isBelowAnyTrunk && isWhole;
            if (isCounted && accepted != classes)
            {
                throw new ContradictionException(
                    $"The double count of the classes with {rows} rows failed: "
                    + $"{accepted} were accepted, and {classes} lifted.");
            }
            if (classes > 0)
                levels.Add(new CampaignLevel(rows, classes, isCounted));
        }
        return levels;
    }
}
