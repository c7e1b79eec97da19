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

    // A trial write of this size shows a full disk or a spent quota before the work.
    private const int TrialBytes = 1 << 20;

    private static readonly TimeSpan LockRetry = TimeSpan.FromMilliseconds(50);
    private static readonly string[] BinaryNames = ["lrat0.bin", "lrat1.bin", "lrat2.bin"];

    private readonly List<string> claimed = [];
    private readonly FileStream turn;
    private readonly string shared;
    private readonly string own;
    private readonly bool usesLinks;

    private ProofFiles(string shared, string temporary, bool usesLinks, FileStream turn)
    {
        this.shared = shared;
        this.usesLinks = usesLinks;
        this.turn = turn;
        own = Path.GetFullPath(Path.Combine(temporary, $"{FolderPrefix}{Guid.NewGuid():N}"));
    }

    /// <summary>Where CP-SAT writes, whatever TMPDIR says.</summary>
    public static string SolversFolder => OperatingSystem.IsWindows() ? Environment.CurrentDirectory : "/tmp";

    /// <summary>Windows has no links for ordinary users.</summary>
    public static bool CanLink => !OperatingSystem.IsWindows();

    private string Holder => usesLinks ? own : shared;

    /// <param name="shared">The folder that the solver writes to.</param>
    /// <param name="temporary">Where our own folder goes.</param>
    /// <param name="usesLinks">If not, the files lie under their own names.</param>
    /// <param name="token">Ends the wait for our turn.</param>
    /// <exception cref="OutOfReachException">One of the names is somebody else's.</exception>
    /// <exception cref="IOException">A folder is full or cannot be written.</exception>
    public static ProofFiles Claim(string shared, string temporary, bool usesLinks, CancellationToken token)
    {
        string lockPath = Path.Combine(usesLinks ? shared : temporary, "exactphf-lrat.lock");
        var files = new ProofFiles(shared, temporary, usesLinks, WaitForTurn(lockPath, token));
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

    /// <summary>The merged proof, which outlasts this object until it is closed; null if there is none.</summary>
    public Stream? TakeProof()
    {
        if (SizeOf(ProofName) == 0)
            return null;
        string taken = $"{own}.lrat";
        File.Move(Path.Combine(Holder, ProofName), taken);
        if (!usesLinks)
            claimed.Remove(Path.Combine(shared, ProofName));
        return new FileStream(taken, FileMode.Open, FileAccess.Read, FileShare.Read, 0, FileOptions.DeleteOnClose);
    }

    public void Dispose()
    {
        using (turn)
        {
            foreach (string path in claimed.Where(path => !usesLinks || IsOurLink(path)))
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
        if (usesLinks && !OperatingSystem.IsWindows())
            Directory.CreateDirectory(own, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        foreach (string name in BinaryNames.Append(ProofName))
        {
            string path = Path.Combine(shared, name);
            // We hold the lock, so a link of ours was left by a run that was killed.
            if (IsOurLink(path))
                File.Delete(path);
            if (Path.Exists(path))
                throw new OutOfReachException($"CP-SAT would write its proof over '{path}', which is not ours.");

            if (usesLinks)
                File.CreateSymbolicLink(path, Path.Combine(own, name));
            else
                File.Open(path, FileMode.CreateNew).Dispose();
            claimed.Add(path);
        }

        string trial = Path.Combine(Holder, BinaryNames[0]);
        File.WriteAllBytes(trial, new byte[TrialBytes]);
        File.WriteAllBytes(trial, []);
    }

    private long SizeOf(string name) =>
        new FileInfo(Path.Combine(Holder, name)) is { Exists: true } file ? file.Length : 0;
}
