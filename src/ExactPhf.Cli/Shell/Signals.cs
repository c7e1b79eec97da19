using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ExactPhf.Cli;

/// <summary>
/// Ctrl+C and SIGTERM. The first asks the command to stop and print what it has, and a later one
/// ends the process.
/// </summary>
internal sealed class Signals : IDisposable
{
    // GNU timeout signals its child and then the child's group, so one request arrives twice.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource interrupt = new();
    private readonly PosixSignalRegistration ctrlC;
    private readonly PosixSignalRegistration terminate;
    private long firstArrival;

    public Signals()
    {
        ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive);
    }

    public CancellationToken Interrupt => interrupt.Token;

    // The source is left to the end of the process, since a signal may be on its way to it.
    public void Dispose()
    {
        ctrlC.Dispose();
        terminate.Dispose();
    }

    private void Receive(PosixSignalContext signal)
    {
        long first = Interlocked.CompareExchange(ref firstArrival, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = first == 0 || Stopwatch.GetElapsedTime(first) < Echo;
        interrupt.Cancel();
    }
}
