using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Spectre.Console;

namespace ExactPhf.Cli;

/// <summary>
/// Shows on standard error what a long run is doing: a spinner on a terminal, else a line now and
/// then. The work runs on a thread of its own meanwhile.
/// </summary>
internal sealed class LiveStatus
{
    // A log that is read after a day's run should not be a day long, so its lines thin out.
    private const int LogLinesPerElapsed = 8;
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LeastLogGap = TimeSpan.FromSeconds(2.5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Terminal terminal;
    private volatile string status = "working";

    private LiveStatus(Terminal terminal) => this.terminal = terminal;

    private string Line => $"[{clock.Elapsed.TotalSeconds:F0} s] {status}";

    /// <summary>
    /// Runs <paramref name="work"/>, which may call its argument from any thread to replace the
    /// status. A result that the work could not save is still returned: see <see cref="Terminal.Rescue"/>.
    /// </summary>
    public static T Show<T>(Terminal terminal, Func<Action<string>, T> work)
    {
        var live = new LiveStatus(terminal);
        T result = default!;
        live.Run(() => result = terminal.Rescue(() => work(text => live.status = text)));
        return result;
    }

    private void Run(Action work)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            try
            {
                work();
            }
            catch (Exception thrown)
            {
                failure = ExceptionDispatchInfo.Capture(thrown);
            }
        }
        var worker = new Thread(Guarded, StackBytes) { IsBackground = true };
        worker.Start();
        if (terminal.IsInteractive && !worker.Join(Quiet))
            Spin(worker);
        while (!worker.Join(LogGap()))
            terminal.Note(Line);
        failure?.Throw();
    }

    private TimeSpan LogGap()
    {
        TimeSpan gap = clock.Elapsed / LogLinesPerElapsed;
        return gap > LeastLogGap ? gap : LeastLogGap;
    }

    // Only this method names a type of Spectre.Console, so a short run never loads it.
    private void Spin(Thread worker)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        terminal.RedirectNotes(line => console.WriteLine(line));
        console.Status().Start(Markup.Escape(Line), spinner =>
        {
            while (!worker.Join(Redraw))
                spinner.Status(Markup.Escape(Line));
        });
        terminal.RedirectNotes(null);
    }
}
