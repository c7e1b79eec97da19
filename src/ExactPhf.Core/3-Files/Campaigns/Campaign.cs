using System.Diagnostics;
using ExactPhf.Lifting;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Campaigns;

/// <summary>One existence question, split into shards that run anywhere, in any order, as often as need be.</summary>
internal sealed class Campaign
{
    private static readonly TimeSpan CheckpointEvery = TimeSpan.FromSeconds(4);

    private Campaign(CampaignFiles files, CampaignPlan plan) => (Files, Plan) = (files, plan);

    public CampaignFiles Files { get; }

    public CampaignPlan Plan { get; }

    public static Campaign Open(string folder)
    {
        var files = new CampaignFiles(folder);
        var plan = CampaignFiles.Read<CampaignPlan>(files.Plan);
        if (plan is { Version: not CampaignPlan.CurrentVersion })
        {
            throw new ExactPhfException(
                $"'{files.Plan}' has format version {plan.Version}, and this release reads version {CampaignPlan.CurrentVersion}.");
        }

        return plan is { Shards: >= 1 and <= CampaignPlanner.MostShards, BaseRows: >= 0, Bases: >= 0 } && plan.BaseRows < plan.Problem.Rows
            ? new Campaign(files, plan)
            : throw new ExactPhfException(File.Exists(files.Plan) ? $"'{files.Plan}' is damaged."
            : $"'{folder}' holds no campaign: run 'campaign plan' first.");
    }

    /// <summary>A shard's state, if its files are whole and belong to this plan.</summary>
    public ShardState? StateOf(int shard) =>
        CampaignFiles.Read<ShardState>(Files.State(shard)) is { } state
            && (state.Plan, state.Shard, state.Classes.Length) == (Plan.Id, shard, Plan.Rows)
        && state.Done >= 0 && state.Done <= Plan.BasesOf(shard)
        && (!state.Finished || state.Family is not null || state.Done == Plan.BasesOf(shard))
        && (state.Family is null || FamilyOf(state) is not null)
        && (state.PartHash is null || state.PartHash == Digest.OfFile(Files.Part(shard)))
            ? state
            : null;

    public Family? FamilyOf(ShardState state)
    {
        try
        {
            return state.Family is { } rows && Array.TrueForAll(rows, row => row is not null)
                && Family.Verify(new HashArray(rows), Plan.Symbols, Plan.Problem.Type, LiftingEngine.EngineName) is var family
                && family.Problem == Plan.Problem ? family : null;
        }
        catch (ExactPhfException)
        {
            return null;
        }
    }

    /// <summary>Goes on from the shard's checkpoint until it is finished or cancelled, and returns its state.</summary>
    public ShardState Run(int shard, SearchSettings settings, CancellationToken token)
    {
        Limits.InRange(shard, 0, Plan.Shards - 1, "The shard");
        var state = StateOf(shard) ?? new ShardState(Plan.Id, shard, 0, new long[Plan.Rows], 0, false, null, null);
        if (state.Finished)
            return state;
        if (Digest.OfFile(Files.Bases) != Plan.BasesHash)
            throw new ExactPhfException($"'{Files.Bases}' is missing or does not belong to this plan.");
        Directory.CreateDirectory(Files.Shards);
        var plan = LiftingEngine.PlanFor(Plan.Problem);
        var walk = new TreeWalk(new LiftingContext(plan, settings.VectorBits), settings with { Report = null }, token);
        var (start, clock) = (state, Stopwatch.StartNew());
        void Save(ShardState next) => CampaignFiles.Write(Files.State(shard), state = next with
        {
            Classes = [.. start.Classes.Zip(walk.Bases, (before, now) => before + now)],
            Seconds = Math.Round(start.Seconds + clock.Elapsed.TotalSeconds, 2),
        });

        try
        {
            using var bases = Share(shard, plan.Top).Skip(checked((int)state.Done)).GetEnumerator();
            for (int size = settings.Threads; state.Done < Plan.BasesOf(shard) && state.Family is null;)
            {
                settings.Report?.Invoke($"shard {shard}: base {state.Done:N0} of {Plan.BasesOf(shard):N0}");
                var began = clock.Elapsed;
                Pattern[] batch = [.. Enumerable.Range(0, size).TakeWhile(_ => bases.MoveNext()).Select(_ => bases.Current)];
                if (batch.Length == 0)
                    throw new ExactPhfException($"'{Files.Bases}' holds fewer bases than the plan says.");
                var family = walk.FindFamily(batch) is { } found ? LiftingEngine.Verified(found, Plan.Problem, token) : null;
                Save(state with { Done = state.Done + batch.Length, Family = family?.Array.Cells });
                size = clock.Elapsed - began < CheckpointEvery / 2 ? Math.Min(2 * size, 1 << 16)
                    : clock.Elapsed - began > 2 * CheckpointEvery ? Math.Max(1, size / 2) : size;
            }
            if (state.Family is null && bases.MoveNext())
                throw new ExactPhfException($"'{Files.Bases}' holds more bases than the plan says.");
            Save(state with
            {
                Finished = true,
                PartHash = Plan.TrunkHash is not null && state.Family is null
                ? Certify(shard, plan, settings, token)
                : null
            });
        }
        catch (OperationCanceledException)
        {
            // The last checkpoint stands.
        }
        return state;
    }

    /// <summary>The answer, which is unknown unless <paramref name="rerun"/> is empty.</summary>
    public Answer Merge(out int[] rerun)
    {
        var states = Enumerable.Range(0, Plan.Shards).Select(StateOf).ToArray();
        rerun = [.. Enumerable.Range(0, Plan.Shards).Where(shard => states[shard] is not { Finished: true })];
        if (rerun.Length > 0)
            return Answer.Unknown;
        if (Array.Find(states, state => state!.Family is not null) is { } lucky)
            return Answer.Yes(FamilyOf(lucky)!);
        var refutation = LiftingEngine.Exhausted(Plan.Problem, states.Sum(state => state!.Classes.Sum()));
        bool certified = states.All(state => state!.PartHash is not null) && Plan.TrunkHash == Digest.OfFile(Files.Trunk);
        return Answer.No(certified ? refutation with { Evidence = Evidence.Certificate } : refutation);
    }

    /// <summary>Joins the trunk and the parts, each of which the verifier has accepted, into one certificate.</summary>
    public void WriteCertificate(string path, CancellationToken token) => AtomicFile.WriteText(path, writer =>
    {
        CertificateText.Begin(writer);
        CertificateText.Section(writer, "lifting", Plan.Problem, () =>
        {
            CertificateText.Include(writer, Files.Trunk, token);
            writer.WriteLine($"split {Plan.Shards}");
            for (int shard = 0; shard < Plan.Shards; shard++)
                CertificateText.Include(writer, Files.Part(shard), token);
        });
        CertificateText.End(writer);
    });

    private IEnumerable<Pattern> Share(int shard, Sizes top) =>
        PatternFile.Read(Files.Bases, Plan.BaseRows, top).Where((_, index) => index % Plan.Shards == shard);

    private string? Certify(int shard, LiftingPlan plan, SearchSettings settings, CancellationToken token)
    {
        var share = Share(shard, plan.Top).ToList();
        try
        {
            AtomicFile.WriteText(Files.Part(shard), writer =>
            {
                writer.WriteLine($"part {shard}");
                LiftingProof.WriteRest(writer, plan, Plan.BaseRows, share, settings, token);
            });
            using var stream = Certificate.Open(Files.Part(shard));
            new LiftingCheck(plan, new TokenReader(stream, token), settings.Threads, settings.Report, token).Part(Plan.BaseRows, share, shard);
            return Digest.OfFile(Files.Part(shard));
        }
        catch (Exception failure) when (failure is OutOfReachException || failure is RejectedException && Plan.BaseRows < Plan.Rows - 1)
        {
            // A part follows every lift and not just each class's parent, so it can meet a family that another shard owns.
            return null;
        }
    }
}
