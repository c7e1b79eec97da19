using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using ExactPhf.Lifting;
using ExactPhf.Proofs;
using ExactPhf.Verifier;

namespace ExactPhf.Campaigns;

/// <summary>The files in a campaign's folder. What it reads is whole, and belongs to the plan.</summary>
internal sealed class CampaignFiles
{
    private const long MostJsonBytes = 4 << 20;

    private static readonly JsonSerializerOptions Style = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new DecimalString() },
    };

    public CampaignFiles(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new ExactPhfException("The name of the campaign's folder is empty.");
        if (Path.GetFullPath(folder).Any(char.IsControl))
            throw new ExactPhfException("A campaign's path cannot hold a line break or another control character.");
        Given = folder;
        Folder = Path.GetFullPath(folder);
    }

    /// <summary>This library's version, with its commit where it was built from one.</summary>
    public static string ThisBuild { get; } = typeof(CampaignFiles).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The folder as the user named it.</summary>
    public string Given { get; }

    public string Folder { get; }

    public string Plan => Path.Combine(Folder, "plan.json");

    public string Bases => Path.Combine(Folder, "bases.txt.gz");

    public string Trunk => Path.Combine(Folder, "trunk.txt.gz");

    public string Shards => Path.Combine(Folder, "shards");

    public static void Write<T>(string path, T value) =>
        AtomicFile.WriteText(path, writer => writer.WriteLine(JsonSerializer.Serialize(value, Style)));

    /// <summary>The family that a shard has recorded, if the verifier accepts it as the plan's.</summary>
    public static Family? FamilyOf(ShardState state, CampaignPlan plan)
    {
        if (state.Family is not { } rows || rows.Length != plan.Rows || rows.Any(row => row?.Length != plan.Columns))
            return null;
        try
        {
            return Family.Verify(new HashArray(rows), plan.Symbols, plan.Problem.Type, LiftingEngine.EngineName);
        }
        catch (ExactPhfException)
        {
            return null;
        }
    }

    public string State(int shard) => Path.Combine(Shards, $"{shard}.json");

    public string Part(int shard) => Path.Combine(Shards, $"{shard}.part.txt.gz");

    public string Audit(int seed) => Path.Combine(Folder, $"audit-{seed}.json");

    /// <exception cref="ExactPhfException">There is none, or it is damaged or of a later release.</exception>
    public CampaignPlan ReadPlan()
    {
        if (!File.Exists(Plan))
            throw new ExactPhfException($"'{Given}' holds no campaign: run 'campaign plan' first.");
        CampaignPlan? plan = Read<CampaignPlan>(Plan);
        if (plan is { Version: < CampaignPlan.FirstVersion or > CampaignPlan.CurrentVersion })
        {
            throw new ExactPhfException(
                $"'{Plan}' has format version {plan.Version}, "
                + $"and this release reads up to {CampaignPlan.CurrentVersion}.");
        }
        bool isWhole = plan is { Shards: >= 1 and <= CampaignPlan.MostShards, BaseRows: >= 0, Bases: >= 0 }
            && plan.BaseRows < plan.Problem.Rows
            && plan.Rows <= LiftingPlan.MostRows
            && plan.Symbols >= plan.Problem.Type.MostParts
            && plan.Counts.All(count => count is not null);
        return isWhole ? plan! : throw new ExactPhfException($"'{Plan}' is damaged.");
    }

    /// <summary>Null where the shard has not started, or its files are damaged or of another plan.</summary>
    public ShardState? ReadState(CampaignPlan plan, int shard)
    {
        if (Read<ShardState>(State(shard)) is not { } state)
            return null;
        bool belongs = state.Plan == plan.Id && state.Shard == shard && state.Classes.Length == plan.Rows;
        bool isWhole = state.Done >= 0 && state.Done <= plan.BasesOf(shard)
            && state.Classes.All(classes => classes is >= 0 and < long.MaxValue / CampaignPlan.MostShards / 64)
            && state.Counts.All(count => count is not null)
            && (!state.Finished || state.Family is not null || state.Done == plan.BasesOf(shard))
            && (state.Family is null || FamilyOf(state, plan) is not null)
            && (state.PartHash is null || state.PartHash == Digest.OfFile(Part(shard)));
        return belongs && isWhole ? state : null;
    }

    /// <summary>Streams all the bases.</summary>
    /// <exception cref="ExactPhfException">Their file is not the plan's.</exception>
    public IEnumerable<Pattern> ReadBases(CampaignPlan plan)
    {
        if (Digest.OfFile(Bases) != plan.BasesHash)
        {
            throw new ExactPhfException(
                $"'{Bases}' is missing or does not belong to this plan. The same 'campaign plan' lists it again.");
        }
        return PatternFile.Read(Bases, plan.BaseRows, plan.Problem.Sizes);
    }

    private static T? Read<T>(string path) where T : class
    {
        try
        {
            bool isReadable = File.Exists(path) && new FileInfo(path).Length <= MostJsonBytes;
            return isReadable ? JsonSerializer.Deserialize<T>(File.ReadAllText(path), Style) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Many readers of JSON would round a long number.
    private sealed class DecimalString : JsonConverter<BigInteger>
    {
        private const int MostDigits = 2000;

        public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is { Length: <= MostDigits } digits
            && BigInteger.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger value)
                ? value
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
    }
}
