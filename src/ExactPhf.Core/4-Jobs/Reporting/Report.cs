using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using ExactPhf.Reporting;
using ExactPhf.Reports;

namespace ExactPhf;

/// <summary>What a <see cref="Report"/> covers.</summary>
public sealed record ReportOptions
{
    /// <summary>The values to show beside ours. By default, all that are built in.</summary>
    public PublishedValues? Published { get; init; }

    /// <summary>Whether the atlas's families and refutations are used beside the store's. True by default.</summary>
    public bool UseAtlas { get; init; } = true;

    /// <summary>Every alphabet up to this size, at most 64, is covered beside those of the store.</summary>
    public int MostSymbols { get; init; }
}

/// <summary>
/// Tables that open in a browser, from disk or any web host. For each type and alphabet they hold
/// the verified families up to 10^9 columns and the refutations, and the page only looks answers up.
/// </summary>
public sealed partial class Report
{
    private const string IndexName = "index.html";
    private const string DataFolder = "data";
    private const int MostAlphabet = 64;

    private static readonly string[] Scripts = ["dom.js", "lookup.js", "answer.js", "charts.js", "page.js"];

    private readonly string storeFolder;
    private readonly List<VolumeScript> volumes;
    private readonly DateOnly date = DateOnly.FromDateTime(DateTime.UtcNow);

    private Report(string storeFolder, List<VolumeScript> volumes)
    {
        this.storeFolder = storeFolder;
        this.volumes = volumes;
    }

    // The build appends the commit, of which a few digits are enough.
    private static string Version
    {
        get
        {
            var attribute = typeof(Report).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
            return LongCommit().Replace(attribute?.InformationalVersion ?? "", "");
        }
    }

    /// <summary>Plans and verifies the families of each type that a store holds.</summary>
    /// <param name="store">The store, which is only read.</param>
    /// <param name="contents">What the report covers.</param>
    /// <param name="options">The threads, and where progress goes.</param>
    /// <param name="cancellationToken">Abandons it.</param>
    /// <exception cref="ExactPhfException">The store is empty, or its facts contradict each other.</exception>
    public static Report Make(
        ResultStore store,
        ReportOptions? contents = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        contents ??= new();
        Limits.InRange(contents.MostSymbols, 0, MostAlphabet, "The largest alphabet of a report");
        var settings = (options ?? new RunOptions()).ToSettings();
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(store.Folder));
        store.Load(null, cancellationToken);

        var volumes = new List<VolumeScript>();
        foreach (var type in Volume.TypesOf(store.Known))
        {
            var volume = new Volume(type, store.Known, contents, settings, cancellationToken);
            volumes.Add(VolumeScript.Of(volume, folder));
        }
        if (volumes.Count == 0)
            throw new ExactPhfException($"'{store.Folder}' holds no stored results about plain families.");
        return new Report(folder, volumes);
    }

    /// <summary>Writes one page that needs no other file.</summary>
    public void WritePage(TextWriter writer) => WriteHtml(writer, volumes, storeLink: null);

    /// <summary>Writes <c>index.html</c>, and a file in <c>data/</c> for each type.</summary>
    /// <param name="folder">Is made if it does not exist. Other files in it are left alone.</param>
    /// <returns>The path of the page.</returns>
    public string WriteFolder(string folder)
    {
        string data = Directory.CreateDirectory(Path.Combine(folder, DataFolder)).FullName;
        foreach (var volume in volumes)
            AtomicFile.WriteText(Path.Combine(data, volume.FileName), writer => writer.Write(volume.Text));
        string index = Path.Combine(folder, IndexName);
        AtomicFile.WriteText(index, writer => WriteHtml(writer, inline: [], LinkToStore(folder)));
        return index;
    }

    // Only a store in or beside the folder is likely to be published with it.
    private string? LinkToStore(string folder)
    {
        string path = Path.GetRelativePath(folder, storeFolder);
        string[] steps = path.Split(Path.DirectorySeparatorChar);
        bool isNear = !Path.IsPathRooted(path) && steps.Count(step => step == "..") <= 1;
        return isNear ? string.Join('/', steps.Select(Uri.EscapeDataString)) : null;
    }

    private void WriteHtml(TextWriter writer, List<VolumeScript> inline, string? storeLink)
    {
        var site = new
        {
            store = Path.GetFileName(storeFolder),
            storeLink,
            types = volumes.Select(volume => new
            {
                type = volume.Type.ToString(),
                symbols = volume.Alphabets,
                // With the hash in its address, a browser never pairs a new page with old data.
                file = $"{DataFolder}/{volume.FileName}?{Digest.Of(volume.Text)[..8]}",
            }),
        };
        string[] calls = [.. inline.Select(volume => volume.Text), $"start({JsonSerializer.Serialize(site)});\n"];
        string Part(Match placeholder) => placeholder.Groups[1].Value switch
        {
            "version" => Version,
            "date" => date.ToString("d MMMM yyyy", CultureInfo.InvariantCulture),
            "year" => $"{date.Year}",
            "style" => Resources.Text("report/page.css"),
            "script" => string.Join('\n', Scripts.Select(name => Resources.Text($"report/{name}"))),
            _ => string.Concat(calls.Select(call => $"<script>\n{call}</script>\n")),
        };
        writer.Write(Placeholder().Replace(Resources.Text("report/page.html"), Part));
    }

    [GeneratedRegex(@"\{\{(version|date|year|style|script|data)\}\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"(?<=\+[0-9a-f]{7})[0-9a-f]+$")]
    private static partial Regex LongCommit();
}
