using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ExactPhf.Solvers.Engines;

/// <summary>
/// CP-SAT in a process of its own. It aborts when a write to its proof fails, and that must not take
/// the answer with it. The child is this library run as a program: it says when it is ready, reads
/// the clauses, and gives its verdict as an exit code.
/// </summary>
internal sealed class ProofProcess : IDisposable
{
    private const string Ready = "ready";
    private const int EndOfClauses = -1;
    private const int Satisfiable = 10, Unsatisfiable = 20, Abandoned = 1;

    private readonly Process child;

    private ProofProcess(Process child) => this.child = child;

    /// <summary>Null where the library cannot be run as a program, as inside a self-contained one.</summary>
    /// <param name="folder">The child's current folder.</param>
    /// <param name="token">Ends the wait for the child.</param>
    public static ProofProcess? TryStart(string folder, CancellationToken token)
    {
        if (Launch(folder) is not { } child)
            return null;
        var process = new ProofProcess(child);
        child.BeginErrorReadLine();
        using (token.Register(child.Kill))
        {
            if (child.StandardOutput.ReadLine() == Ready)
                return process;
        }
        process.Dispose();
        token.ThrowIfCancellationRequested();
        return null;
    }

    /// <exception cref="OutOfReachException">The child ended without a verdict.</exception>
    public bool IsSatisfiable(IEnumerable<int[]> clauses, CancellationToken token)
    {
        using (token.Register(child.Kill))
        {
            Send(clauses);
            child.WaitForExit();
        }
        token.ThrowIfCancellationRequested();
        if (child.ExitCode is not (Satisfiable or Unsatisfiable))
            throw new OutOfReachException("CP-SAT ended without a proof. The temporary folder may be full.");
        return child.ExitCode == Satisfiable;
    }

    public void Dispose()
    {
        child.Kill();
        child.WaitForExit();
        child.Dispose();
    }

    private static int Main()
    {
        // The native library must load before the parent relies on us.
        _ = Google.OrTools.Init.OrToolsVersion.MajorNumber();
        Console.WriteLine(Ready);
        var parent = new BinaryReader(new BufferedStream(Console.OpenStandardInput()));
        try
        {
            bool isSatisfiable = NativeCall.Run(call => CpSatProof.IsSatisfiableHere(Receive(parent), call), default);
            return isSatisfiable ? Satisfiable : Unsatisfiable;
        }
        catch (EndOfStreamException)
        {
            return Abandoned;
        }
    }

    private static IEnumerable<int[]> Receive(BinaryReader parent)
    {
        for (int length = parent.ReadInt32(); length != EndOfClauses; length = parent.ReadInt32())
        {
            var clause = new int[length];
            parent.ReadExactly(MemoryMarshal.AsBytes(clause.AsSpan()));
            yield return clause;
        }
        new Thread(() => ExitWith(parent)) { IsBackground = true }.Start();
    }

    // The parent sends nothing more, so a read returns only when it has died.
    private static void ExitWith(BinaryReader parent)
    {
        parent.BaseStream.ReadByte();
        Environment.Exit(Abandoned);
    }

    // The child borrows the program's own lists of its runtime and its libraries.
    private static Process? Launch(string folder)
    {
        const string LibraryList = ".deps.json";
        string? libraries = (AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string)?.Split(';')[0];
        if (libraries?.EndsWith(LibraryList, StringComparison.Ordinal) != true)
            return null;
        string runtime = libraries[..^LibraryList.Length] + ".runtimeconfig.json";
        string host = Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory());
        string library = typeof(ProofProcess).Assembly.Location;
        var start = new ProcessStartInfo(host, ["exec", "--runtimeconfig", runtime, "--depsfile", libraries, library])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        try
        {
            return Process.Start(start);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private void Send(IEnumerable<int[]> clauses)
    {
        // Left open: the child takes the end of its input for our death.
        var writer = new BinaryWriter(new BufferedStream(child.StandardInput.BaseStream));
        try
        {
            foreach (int[] clause in clauses)
            {
                writer.Write(clause.Length);
                writer.Write(MemoryMarshal.AsBytes(clause.AsSpan()));
            }
            writer.Write(EndOfClauses);
            writer.Flush();
        }
        catch (IOException)
        {
            // The child has ended, and its exit code says so.
        }
    }
}
