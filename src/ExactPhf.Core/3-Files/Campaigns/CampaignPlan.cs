using System.Text.Json.Serialization;
using ExactPhf.Lifting;

namespace ExactPhf.Campaigns;

/// <summary>
/// A campaign's plan.json. The shards of one plan must all walk the same tree of classes, so a change to the
/// canonical form, the parent rule or the measure of <see cref="Unevenness"/> needs a new version, and must
/// leave the old tree to the old ones.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Rows">The problem's rows.</param>
/// <param name="Columns">The problem's columns.</param>
/// <param name="Symbols">The problem's symbols.</param>
/// <param name="Type">The problem's type.</param>
/// <param name="Shards">Base i belongs to shard i modulo this.</param>
/// <param name="BaseRows">The level at which the tree is cut.</param>
/// <param name="Bases">The classes on that level.</param>
/// <param name="BasesHash">The SHA-256 of their file's text.</param>
/// <param name="TrunkHash">The SHA-256 of the certificate's levels down to the cut; null without certificates.</param>
internal sealed record CampaignPlan(
    int Version,
    int Rows,
    int Columns,
    int Symbols,
    string Type,
    int Shards,
    int BaseRows,
    long Bases,
    string BasesHash,
    string? TrunkHash)
{
    /// <summary>Version 2 walks the tree of version 1, and counts each level twice.</summary>
    public const int FirstVersion = 1, CurrentVersion = 2;

    public const int MostShards = 100_000;

    private const int IdLength = 16;

    /// <summary>The sampled cost on one core. Neither this nor what follows is part of the plan's identity.</summary>
    public double EstimatedSeconds { get; init; }

    /// <summary>Whether the sampling ran out of time, so that the true cost may be far more.</summary>
    public bool EstimateIsFloor { get; init; }

    /// <summary>The build that made the plan.</summary>
    public string? Build { get; init; }

    /// <summary>The counts of the levels down to the cut. A trunk's certificate stands in for them.</summary>
    public DoubleCount[] Counts { get; init; } = [];

    [JsonIgnore]
    public Problem Problem => new(Rows, Columns, Symbols, FamilyType.Parse(Type));

    [JsonIgnore]
    public bool CountsTwice => Version > FirstVersion;

    [JsonIgnore]
    public string Id => Digest.Of(
        $"{Version} {Rows} {Columns} {Symbols} {Type} {Shards} {BaseRows} {Bases} {BasesHash} {TrunkHash}")[..IdLength];

    /// <summary>The search that a shard runs, and whose cost the plan estimates.</summary>
    public LiftingContext NewShardContext(int vectorBits)
    {
        // A shard's part of a certificate says that none of its bases has a lift, so it may pass over none.
        bool hasQuota = CountsTwice && TrunkHash is null;
        return new LiftingContext(LiftingEngine.PlanFor(Problem), vectorBits, hasQuota);
    }

    public long BasesOf(int shard) => (Bases + Shards - 1 - shard) / Shards;
}

/// <summary>A shard's checkpoint, which is its result once it is finished.</summary>
/// <param name="Plan">The plan's <see cref="CampaignPlan.Id"/>.</param>
/// <param name="Shard">The shard's index.</param>
/// <param name="Done">How many of its bases have been searched.</param>
/// <param name="Classes">The classes lifted so far, by rows.</param>
/// <param name="Seconds">The time spent so far.</param>
/// <param name="Finished">Whether nothing is left to do.</param>
/// <param name="Family">The family that it found, if any.</param>
/// <param name="PartHash">The SHA-256 of its part of the certificate, once the verifier has accepted that.</param>
internal sealed record ShardState(
    string Plan, int Shard, long Done, long[] Classes, double Seconds, bool Finished, int[][]? Family, string? PartHash)
{
    /// <summary>The processor time spent so far, by the whole process.</summary>
    public double CoreSeconds { get; init; }

    /// <summary>The builds that have worked on the shard.</summary>
    public string[] Builds { get; init; } = [];

    /// <summary>Its share of the counts of the levels below the cut.</summary>
    public DoubleCount[] Counts { get; init; } = [];
}
