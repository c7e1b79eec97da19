using System.IO.Compression;
using System.Text;

namespace ExactPhf;

/// <summary>
/// Writes a file so that a reader, or a crash, sees either the old contents or all of the new. The
/// file keeps its permissions. A name that ends in .gz is gzipped. A pipe or a device, which cannot
/// be replaced, is written to in place.
/// </summary>
public static class AtomicFile
{
    /// <summary>Ends the name of a file that is still being written.</summary>
    internal const string PartialSuffix = ".partial";

    private const int BufferBytes = 1 << 16;

    /// <summary>Tries a destination without changing it, so that a long run can ask first.</summary>
    /// <param name="path">The file.</param>
    /// <param name="readBack">Whether the file must be readable afterwards, as a pipe is not.</param>
    /// <exception cref="ExactPhfException">It cannot be written.</exception>
    public static void Check(string path, bool readBack = false)
    {
        var destination = Destination.Of(path, readBack);
        if (!destination.IsStream)
            TryFolder(destination.Folder, path);
    }

    /// <summary>Writes bytes.</summary>
    /// <exception cref="ExactPhfException">The path cannot name a file.</exception>
    /// <exception cref="IOException">The write failed, and the old file stands.</exception>
    public static void Write(string path, Action<Stream> write) => Write(path, write, accept: null);

    /// <summary>Writes UTF-8 with no byte-order mark and LF line ends.</summary>
    /// <inheritdoc cref="Write(string, Action{Stream})"/>
    public static void WriteText(string path, Action<TextWriter> write) =>
        WriteText(path, write, accept: null);

    /// <param name="path">The file.</param>
    /// <param name="write">Writes the contents.</param>
    /// <param name="accept">
    /// Sees the finished file under a temporary name, and throws to keep it from replacing the old.
    /// </param>
    internal static void Write(string path, Action<Stream> write, Action<string>? accept)
    {
        var destination = Destination.Of(path, readBack: accept is not null);
        string written = destination.IsStream ? destination.Target : NewPartial(destination.Folder);
        try
        {
            if (destination.IsStream)
            {
                using var pipe = new FileStream(written, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                Fill(pipe, path, write);
            }
            else
            {
                Replace(destination.Target, written, file => Fill(file, path, write), accept);
            }
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            throw new IOException(Explain(failure, path, written), failure);
        }
    }

    internal static void WriteText(string path, Action<TextWriter> write, Action<string>? accept)
    {
        void Encode(Stream stream)
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferBytes, leaveOpen: true);
            writer.NewLine = "\n";
            write(writer);
        }
        Write(path, Encode, accept);
    }

    /// <summary>Writes one byte to a new file in a folder, which shows a full disk too.</summary>
    /// <exception cref="ExactPhfException">That failed. The message names <paramref name="path"/>.</exception>
    internal static void TryFolder(string folder, string path)
    {
        string partial = NewPartial(folder);
        try
        {
            using var trial = File.Create(partial, bufferSize: 0, FileOptions.DeleteOnClose);
            trial.WriteByte(0);
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            throw new ExactPhfException(Explain(failure, path, partial), failure);
        }
    }

    internal static bool IsFileFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException;

    private static string NewPartial(string folder) =>
        Path.Combine(folder, $".{Guid.NewGuid():N}{PartialSuffix}");

    private static void Replace(string target, string partial, Action<Stream> write, Action<string>? accept)
    {
        try
        {
            using (FileStream file = new(partial, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes))
            {
                // Before the contents, so that a private file is never open to others.
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    CopyPermissions(target, file);
                write(file);
                file.Flush(flushToDisk: true);
            }
            accept?.Invoke(partial);
            File.Move(partial, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void CopyPermissions(string from, FileStream to)
    {
        // Some network and FAT disks refuse any change of mode, so ask only for a real one.
        UnixFileMode mode = File.GetUnixFileMode(from);
        if (File.GetUnixFileMode(to.SafeFileHandle) != mode)
            File.SetUnixFileMode(to.SafeFileHandle, mode);
    }

    private static void Fill(Stream file, string path, Action<Stream> write)
    {
        if (!path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            write(file);
            return;
        }
        using var packed = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        write(packed);
    }

    // The system's message names the temporary file, which means nothing to the user.
    private static string Explain(Exception failure, string path, string written)
    {
        string cause = failure is UnauthorizedAccessException
            ? "permission is denied"
            : failure.Message.Replace($" : '{written}'", "").Replace(written, path).TrimEnd('.');
        return $"Cannot write '{path}': {cause}.";
    }
}
