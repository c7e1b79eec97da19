using System.Text.Json;
using System.Text.Json.Serialization;

namespace ExactPhf.Campaigns;

/// <summary>
/// A campaign's plan.json. Its version also stands for the shape of the tree of classes (the canonical
/// form and the parent rule), since the shards of one plan must all walk the same tree.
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
    int Version, int Rows, int Columns, int Symbols, string Type, int Shards, int BaseRows, long Bases, string BasesHash, string? TrunkHash)
{
    public const int CurrentVersion = 1;

    /// <summary>The sampled cost on one core. No part of the plan's identity.</summary>
    public double EstimatedSeconds { get; init; }

    /// <summary>Whether the sampling ran out of time, so that the true cost may be far more.</summary>
    public bool EstimateIsFloor { get; init; }

    [JsonIgnore]
    public Problem Problem => new(Rows, Columns, Symbols, FamilyType.Parse(Type));

    [JsonIgnore]
    public string Id => Digest.Of($"{Version} {Rows} {Columns} {Symbols} {Type} {Shards} {BaseRows} {Bases} {BasesHash} {TrunkHash}")[..16];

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
internal sealed record ShardState(string Plan, int Shard, long Done, long[] Classes,
    double Seconds, bool Finished, int[][]? Family, string? PartHash);

/// <summary>The files in a campaign's folder.</summary>
internal sealed class CampaignFiles(string folder)
{
    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public string Folder { get; } = string.IsNullOrWhiteSpace(folder)
        ? throw new ExactPhfException("The name of the campaign's folder is empty.")
        : Path.GetFullPath(folder);

    public string Plan => Path.Combine(Folder, "plan.json");

    public string Bases => Path.Combine(Folder, "bases.txt.gz");

    public string Trunk => Path.Combine(Folder, "trunk.txt.gz");

    public string Shards => Path.Combine(Folder, "shards");

    public string State(int shard) => Path.Combine(Shards, $"{shard}.json");

    public string Part(int shard) => Path.Combine(Shards, $"{shard}.part.txt.gz");

    public static void Write<T>(string path, T value) =>
        AtomicFile.WriteText(path, writer => writer.WriteLine(JsonSerializer.Serialize(value, Style)));

    /// <summary>Null where the file is missing or is not such a value.</summary>
    public static T? Read<T>(string path) where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllText(path), Style) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
