using System.IO.Compression;
using System.Text;

namespace ExactPhf;

/// <summary>Writes a file so that a reader, or a crash, sees either the old contents or all of the new.</summary>
internal static class AtomicFile
{
    /// <summary>Ends the name of a file that is still being written.</summary>
    public const string PartialSuffix = ".partial";

    /// <param name="path">The file. A name that ends in .gz is gzipped.</param>
    /// <param name="write">Writes the contents.</param>
    /// <param name="accept">Sees the finished file under a temporary name, and throws to keep it from replacing the old one.</param>
    public static void Write(string path, Action<Stream> write, Action<string>? accept = null)
    {
        string target = Check(path);
        string partial = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}{PartialSuffix}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                using (var packed = path.EndsWith(".gz", StringComparison.Ordinal)
                    ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
                    : null)
                {
                    write(packed ?? (Stream)stream);
                }

                stream.Flush(flushToDisk: true);
            }
            accept?.Invoke(partial);
            File.Move(partial, target, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>Writes UTF-8 with no byte-order mark and LF line ends.</summary>
    public static void WriteText(string path, Action<TextWriter> write, Action<string>? accept = null) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }, accept);

    /// <summary>Refuses a path that cannot be written, so that a long run can ask before it starts. Returns the file to replace.</summary>
    public static string Check(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new ExactPhfException("The name of the file to write is empty.");
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        // Renaming over a device such as /dev/null would replace the device itself.
        if (Directory.Exists(target) || Path.GetDirectoryName(target) is "/dev" or "/dev/pts"
            || target.StartsWith("/proc/", StringComparison.Ordinal))
        {
            throw new ExactPhfException($"Cannot write '{path}': it is a folder or a device.");
        }

        return Directory.Exists(Path.GetDirectoryName(target))
            ? target
            : throw new ExactPhfException($"Cannot write '{path}': its folder does not exist.");
    }
}
