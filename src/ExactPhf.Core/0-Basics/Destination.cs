using System.Formats.Tar;

namespace ExactPhf;

/// <summary>What a path that is to be written names.</summary>
/// <param name="Target">The full path, past any links.</param>
/// <param name="IsStream">Whether it is a pipe or a device, which a rename would destroy.</param>
internal sealed record Destination(string Target, bool IsStream)
{
    public string Folder => Path.GetDirectoryName(Target)!;

    /// <exception cref="ExactPhfException">No file can be written there.</exception>
    public static Destination Of(string path, bool readBack)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new ExactPhfException("The name of the file to write is empty.");

        Destination destination = Resolve(new FileInfo(path));
        if (Directory.Exists(destination.Target) || Path.EndsInDirectorySeparator(path))
            throw new ExactPhfException($"Cannot write '{path}': it is a folder.");
        if (destination.IsStream && readBack)
            throw new ExactPhfException($"Cannot write '{path}': it is read back, so it cannot be a pipe or a device.");
        if (destination.IsStream && !Path.Exists(destination.Target))
            throw new ExactPhfException($"Cannot write '{path}': there is no such device.");
        if (!Directory.Exists(destination.Folder))
            throw new ExactPhfException($"Cannot write '{path}': its folder does not exist.");
        return destination;
    }

    private static Destination Resolve(FileInfo file)
    {
        // A shell's >(command) is a link under /dev/fd to a pipe that has no name to follow.
        if (IsDevice(file))
            return new(file.FullName, IsStream: true);
        FileInfo target = file.LinkTarget is null
            ? file
            : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return new(target.FullName, IsDevice(target) || IsNamedPipe(target));
    }

    private static bool IsDevice(FileInfo file) =>
        file.DirectoryName is "/dev" or "/dev/fd" or "/dev/pts"
        || file.FullName.StartsWith("/proc/", StringComparison.Ordinal)
        || file.FullName.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static bool IsNamedPipe(FileInfo file) =>
        !OperatingSystem.IsWindows() && file is { Exists: true, Length: 0 } && IsSpecial(file.FullName);

    // Opening a pipe to look at it would end its reader's input. The tar writer is the one part of
    // .NET that tells a file's kind without opening it.
    private static bool IsSpecial(string emptyFile)
    {
        using var archive = new MemoryStream();
        try
        {
            using var writer = new TarWriter(archive, leaveOpen: true);
            writer.WriteEntry(emptyFile, "entry");
        }
        catch (UnauthorizedAccessException)
        {
            return false; // It tried to read the contents, as it does only for a plain file.
        }
        archive.Position = 0;
        using var reader = new TarReader(archive);
        return reader.GetNextEntry()!.EntryType != TarEntryType.RegularFile;
    }
}
