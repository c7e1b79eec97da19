using ExactPhf.Campaigns;
using ExactPhf.Lifting;
using ExactPhf.Proofs;

namespace ExactPhf;

/// <summary>One existence question, split into shards that run anywhere, in any order, as often as need be.</summary>
public sealed class Campaign
{
    private const int MostSamples = 200_000;

    private readonly CampaignFiles files;
    private readonly CampaignPlan plan;

    private Campaign(CampaignFiles files, CampaignPlan plan)
    {
        this.files = files;
        this.plan = plan;
    }

    /// <summary>The question.</summary>
    public Problem Problem => plan.Problem;

    /// <summary>A hash that identifies the plan, and ties each shard's record to it.</summary>
    public string Id => plan.Id;

    /// <summary>The number of shards.</summary>
    public int Shards => plan.Shards;

    /// <summary>The classes on the level where the tree is cut. The shards share them out.</summary>
    public long Bases => plan.Bases;

    /// <summary>The rows of those classes.</summary>
    public int BaseRows => plan.BaseRows;

    /// <summary>The sampled cost of the search, on one core of the machine that made the plan.</summary>
    public double EstimatedSeconds => plan.EstimatedSeconds;

    /// <summary>Whether the sampling ran out of time, so that the true cost may be far more.</summary>
    public bool EstimateIsFloor => plan.EstimateIsFloor;

    /// <summary>Plans a campaign in a folder, or opens the same one if the folder holds it already.</summary>
    /// <exception cref="ExactPhfException">
    /// The problem is past the search's limits, or the folder holds another.
    /// </exception>
    public static Campaign Plan(
        string folder,
        Problem problem,
        CampaignOptions campaign,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        problem.Variant.RequireNone(problem);
        Limits.InRange(campaign.Shards, 1, CampaignPlan.MostShards, "The number of shards");
        if (problem.Symbols < problem.Type.MostParts)
            throw new ExactPhfException($"{problem} has fewer symbols than parts, so there is nothing to search.");
        var files = new CampaignFiles(folder);
        var planner = new CampaignPlanner(files, problem, (options ?? new()).ToSettings(), cancellationToken);
        return new Campaign(files, planner.Plan(campaign.Shards, campaign.Certify, campaign.Sampling));
    }

    /// <summary>Opens the campaign in a folder.</summary>
    /// <exception cref="ExactPhfException">There is none, or its plan is damaged.</exception>
    public static Campaign Open(string folder)
    {
        var files = new CampaignFiles(folder);
        return new Campaign(files, files.ReadPlan());
    }

    /// <summary>
    /// Writes the scripts for Slurm and GNU parallel, and returns the shell commands that start
    /// them.
    /// </summary>
    /// <param name="program">The words that start the command line on the machines that will run the shards.</param>
    public (string Slurm, string Parallel) WriteScripts(params string[] program)
    {
        JobScripts.Write(files, plan, program);
        string PathOf(string script) => JobScripts.Quote(Path.Combine(files.Given, script));
        return ($"sbatch {PathOf(JobScripts.Slurm)}", $"parallel < {PathOf(JobScripts.Commands)}");
    }

    /// <summary>
    /// Goes on from a shard's checkpoint until it is finished. Cancellation keeps the last
    /// checkpoint.
    /// </summary>
    public ShardStatus Run(int shard, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        Limits.InRange(shard, 0, Shards - 1, "The shard");
        new ShardRunner(files, plan, shard, (options ?? new()).ToSettings(), cancellationToken).Run();
        return Status(shard);
    }

    /// <summary>How far a shard is, by its record.</summary>
    public ShardStatus Status(int shard)
    {
        Limits.InRange(shard, 0, Shards - 1, "The shard");
        ShardState? state = files.ReadState(plan, shard);
        return new ShardStatus
        {
            Shard = shard,
            Bases = plan.BasesOf(shard),
            Done = state?.Done ?? 0,
            Seconds = state?.Seconds ?? 0,
            IsFinished = state?.Finished ?? false,
            HasFamily = state?.Family is not null,
            IsCertified = state?.PartHash is not null,
            IsDamaged = state is null && File.Exists(files.State(shard)),
        };
    }

    /// <summary>Puts the shards' records together.</summary>
    /// <param name="store">Keeps the answer.</param>
    /// <param name="certificatePath">
    /// Gets a certificate of a family, or of a refutation that the shards certified.
    /// </param>
    /// <param name="options">Where notes go.</param>
    /// <param name="cancellationToken">Abandons the certificate.</param>
    /// <exception cref="ContradictionException">The two counts of some level differ.</exception>
    /// <exception cref="UnsavedResultException{T}">There is a result, but it could not be saved.</exception>
    public CampaignResult Merge(
        ResultStore? store = null,
        string? certificatePath = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        SearchSettings settings = (options ?? new()).ToSettings();
        CampaignResult result = new CampaignMerger(files, plan).Merge();
        if (result.Rerun.Count > 0)
            settings.Note?.Invoke(RerunNote(result.Rerun));

        var saves = new Saves();
        if (certificatePath is not null)
        {
            saves.Try(() =>
                result = result with { Answer = Certify(result.Answer, certificatePath, settings, cancellationToken) });
        }
        if (result.Answer.Family is { } family)
            saves.Try(() => store?.Add(family));
        if (result.Answer.Refutation is { } refutation)
            saves.Try(() => store?.Add(refutation));
        return saves.Deliver(result);
    }

    /// <summary>Redoes a seeded sample of a finished refutation with the verifier's search, and records that.</summary>
    /// <param name="samples">The subtrees to redo. There are fewer if the campaign has too few.</param>
    /// <param name="options">The threads and the seed.</param>
    /// <param name="cancellationToken">Abandons it.</param>
    /// <exception cref="ContradictionException">The verifier's search finds a family.</exception>
    /// <exception cref="ExactPhfException">The campaign is unfinished, or has found a family.</exception>
    public CampaignAudit Audit(int samples, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        Limits.InRange(samples, 1, MostSamples, "The number of samples");
        if (new CampaignMerger(files, plan).Merge().Answer.Refutation is null)
            throw new ExactPhfException("Only a finished refutation can be audited: see 'campaign merge'.");
        return new CampaignAuditor(files, plan, (options ?? new()).ToSettings(), cancellationToken).Run(samples);
    }

    private string RerunNote(IReadOnlyList<int> shards)
    {
        string note = "These shards are missing, unfinished, damaged or of another plan; rerun them: "
            + string.Join(',', shards);
        if (Shards <= JobScripts.MostTasks)
            return note;
        IEnumerable<int> tasks = shards.Select(shard => shard % JobScripts.MostTasks).Distinct().Order();
        return $"{note}. On Slurm they belong to --array={string.Join(',', tasks)}";
    }

    private Answer Certify(Answer answer, string path, SearchSettings settings, CancellationToken token)
    {
        if (answer.Family is not null)
        {
            CertificateWriter.Write(path, answer.Family, null, settings, token);
            return answer;
        }
        if (answer.Refutation is not { Evidence: Evidence.Certificate } refutation)
        {
            settings.Note?.Invoke(
                $"There is no certificate, so '{path}' was not written: "
                + "it needs a plan made with --certify, and every shard's part.");
            return answer;
        }
        new CampaignProof(files, LiftingEngine.PlanFor(Problem), settings, token).Join(path, plan);
        return Answer.No(refutation with { CertificatePath = path });
    }
}
