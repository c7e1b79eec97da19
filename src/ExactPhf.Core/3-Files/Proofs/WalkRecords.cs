using System.Diagnostics;
using System.Security.Cryptography;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// The records, in one folder, of the subtrees that runs have walked for one certificate. Each part has
/// a file of its own, so parts that run at once never write to the same. docs/certificates.md gives the format.
/// </summary>
internal sealed class WalkRecords
{
    private const string Magic = "exactphf-progress";
    private const int Version = 1;
    private const int HashDigitsInName = 16;

    private static readonly TimeSpan BetweenSaves = TimeSpan.FromSeconds(5);

    private readonly string hash;
    private readonly string ownPath;
    private readonly HashSet<int> recorded = [];
    private readonly List<int> own = [];
    private readonly Stopwatch sinceSave = new();

    /// <summary>
    /// Reads the records, and writes this part's at once, so that a folder that cannot take it is
    /// refused now.
    /// </summary>
    public WalkRecords(
        string folder, string certificate, int part, int parts, Action<string>? warn, CancellationToken token)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new ExactPhfException($"The records of progress need a folder, and '{folder}' is none.");
        hash = HashOf(certificate, token);
        string stem = hash[..HashDigitsInName];
        folder = Directory.CreateDirectory(folder).FullName;
        ownPath = Path.Combine(folder, $"{stem}-{part}-of-{parts}.progress");
        foreach (string path in Directory.GetFiles(folder, $"{stem}-*.progress"))
        {
            var subtrees = TryRead(path, warn, token);
            recorded.UnionWith(subtrees);
            if (path == ownPath)
                own.AddRange(subtrees);
        }
        Save();
    }

    /// <summary>Whether a record held this subtree when the run began.</summary>
    public bool Covers(int subtree) => recorded.Contains(subtree);

    /// <summary>Notes a subtree as walked. For one thread at a time.</summary>
    public void Add(int subtree)
    {
        own.Add(subtree);
        if (sinceSave.Elapsed >= BetweenSaves)
            Save();
    }

    public void Save()
    {
        own.Sort();
        AtomicFile.WriteText(ownPath, writer =>
        {
            writer.WriteLine($"{Magic} {Version}");
            writer.WriteLine($"certificate {hash}");
            writer.WriteLine($"walked {own.Count}");
            own.ForEach(writer.WriteLine);
            writer.WriteLine("end");
        });
        sinceSave.Restart();
    }

    // Of the unpacked text, so that gzipping a certificate keeps its records.
    private static string HashOf(string certificate, CancellationToken token)
    {
        try
        {
            using var stream = Certificate.Open(certificate);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var buffer = new byte[1 << 16];
            for (int length = stream.Read(buffer); length > 0; length = stream.Read(buffer))
            {
                token.ThrowIfCancellationRequested();
                hash.AppendData(buffer, 0, length);
            }
            return Convert.ToHexStringLower(hash.GetHashAndReset());
        }
        catch (InvalidDataException)
        {
            throw new ExactPhfException($"'{certificate}' is a damaged gzip file.");
        }
    }

    // A damaged record counts for nothing, so its subtrees are walked again.
    private List<int> TryRead(string path, Action<string>? warn, CancellationToken token)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return Read(new TokenReader(stream, token));
        }
        catch (RejectedException fault)
        {
            warn?.Invoke($"warning: the record '{path}' is ignored: {fault.Message}.");
            return [];
        }
    }

    private List<int> Read(TokenReader reader)
    {
        reader.Expect(Magic);
        reader.Int(Version, Version, "its version");
        reader.Expect("certificate");
        RejectedException.Unless(reader.Word() == hash, "it is of another certificate");
        reader.Expect("walked");
        int count = reader.Int(0, SubtreeShare.MostSubtrees, "its number of subtrees");
        var subtrees = new List<int>();
        while (subtrees.Count < count)
            subtrees.Add(reader.Int(0, SubtreeShare.MostSubtrees, "a subtree"));
        reader.Expect("end");
        return subtrees;
    }
}
