namespace ExactPhf.Solvers.Engines;

/// <summary>
/// The files of one CP-SAT proof. CP-SAT writes them under fixed names in a folder that others share,
/// so we take those names first, and give up if anyone else has one. On Unix each is a link into a
/// folder of our own: that obeys TMPDIR, and tells what a killed run left from other people's files.
/// Our own processes take turns under a lock.
/// </summary>
internal sealed class ProofFiles : IDisposable
{
    private const string ProofName = "lrat.txt";
    private const string FolderPrefix = "exactphf-lrat-";

    // Kept free, for what the solver writes between two looks at the disk.
    private const long SpareBytes = 64 << 20;

    // At the end the solver merges its binary files into text, which is at most so much larger.
    private const int TextGrowth = 4;

    // A quota does not show in the free space, but one that is used up shows in a trial.
    private const int TrialBytes = 1 << 20;

    private static readonly TimeSpan LockRetry = TimeSpan.FromMilliseconds(50);
    private static readonly string[] BinaryNames = ["lrat0.bin", "lrat1.bin", "lrat2.bin"];

    private readonly List<string> claimed = [];
    private readonly FileStream turn;
    private readonly string shared;
    private readonly string own;

    private ProofFiles(string shared, string temporary, FileStream turn)
    {
        this.shared = shared;
        this.turn = turn;
        own = Path.GetFullPath(Path.Combine(temporary, $"{FolderPrefix}{Guid.NewGuid():N}"));
    }

    /// <summary>Where CP-SAT writes, whatever TMPDIR says.</summary>
    public static string SolversFolder => OperatingSystem.IsWindows() ? Environment.CurrentDirectory : "/tmp";

    // Windows has no links for ordinary users, so there the files lie under their own names.
    private string Holder => OperatingSystem.IsWindows() ? shared : own;

    /// <param name="shared">The folder that the solver writes to.</param>
    /// <param name="temporary">Where our own folder goes.</param>
    /// <param name="token">Ends the wait for our turn.</param>
    /// <exception cref="OutOfReachException">One of the names is somebody else's.</exception>
    /// <exception cref="IOException">A folder is full or cannot be written.</exception>
    public static ProofFiles Claim(string shared, string temporary, CancellationToken token)
    {
        string lockPath = Path.Combine(OperatingSystem.IsWindows() ? temporary : shared, "exactphf-lrat.lock");
        var files = new ProofFiles(shared, temporary, WaitForTurn(lockPath, token));
        try
        {
            files.ClaimNames();
            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>Whether the disk could still take the merged proof, with room to spare.</summary>
    public bool HasRoom()
    {
        try
        {
            long binary = BinaryNames.Sum(SizeOf);
            long toCome = Math.Max(0, TextGrowth * binary - SizeOf(ProofName));
            return new DriveInfo(Holder).AvailableFreeSpace > SpareBytes + toCome;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>The merged proof, which outlasts this object until it is closed; null if there is none.</summary>
    public Stream? TakeProof()
    {
        if (SizeOf(ProofName) == 0)
            return null;
        string taken = $"{own}.lrat";
        File.Move(Path.Combine(Holder, ProofName), taken);
        if (Holder == shared)
            claimed.Remove(Path.Combine(shared, ProofName));
        return new FileStream(taken, FileMode.Open, FileAccess.Read, FileShare.Read, 0, FileOptions.DeleteOnClose);
    }

    public void Dispose()
    {
        using (turn)
        {
            foreach (string path in claimed.Where(path => Holder == shared || IsOurLink(path)))
                File.Delete(path);
            if (Directory.Exists(own))
                Directory.Delete(own, recursive: true);
        }
    }

    private static bool IsOurLink(string path) =>
        new FileInfo(path).LinkTarget is { } target
        && Path.GetFileName(Path.GetDirectoryName(target))?.StartsWith(FolderPrefix, StringComparison.Ordinal) == true;

    // The operating system drops the lock of a process that dies.
    private static FileStream WaitForTurn(string path, CancellationToken token)
    {
        while (true)
        {
            token.ThrowIfCancellationRequested();
            try
            {
                FileMode mode = File.Exists(path) ? FileMode.Open : FileMode.OpenOrCreate;
                return new FileStream(path, mode, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                token.WaitHandle.WaitOne(LockRetry);
            }
        }
    }

    private void ClaimNames()
    {
        if (!OperatingSystem.IsWindows())
            Directory.CreateDirectory(own, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        foreach (string name in BinaryNames.Append(ProofName))
        {
            string path = Path.Combine(shared, name);
            // We hold the lock, so a link of ours was left by a run that was killed.
            if (IsOurLink(path))
                File.Delete(path);
            if (Path.Exists(path))
                throw new OutOfReachException($"CP-SAT would write its proof over '{path}', which is not ours.");

            if (OperatingSystem.IsWindows())
                File.Open(path, FileMode.CreateNew).Dispose();
            else
                File.CreateSymbolicLink(path, Path.Combine(own, name));
            claimed.Add(path);
        }

        string trial = Path.Combine(Holder, BinaryNames[0]);
        File.WriteAllBytes(trial, new byte[TrialBytes]);
        File.WriteAllBytes(trial, []);
    }

    private long SizeOf(string name) =>
        new FileInfo(Path.Combine(Holder, name)) is { Exists: true } file ? file.Length : 0;
}
