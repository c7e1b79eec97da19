using Spectre.Console;

namespace ExactPhf.Cli;

/// <summary>Shows on standard error what a long run is doing: a spinner on a terminal, else a line now and then.</summary>
internal static class LiveStatus
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(500),
        Redraw = TimeSpan.FromMilliseconds(100), LogEvery = TimeSpan.FromSeconds(5);

    /// <summary>Runs <paramref name="work"/>, which may call its argument from any thread to replace the status.</summary>
    public static T Show<T>(Terminal terminal, Func<Action<string>, T> work)
    {
        string status = "working";
        var clock = System.Diagnostics.Stopwatch.StartNew();
        var task = Task.Factory.StartNew(() => work(text => Volatile.Write(ref status, text)), TaskCreationOptions.LongRunning);
        bool Finishes(TimeSpan within) => Task.WaitAny([task], within) == 0;
        string Line() => $"[{clock.Elapsed.TotalSeconds:F0} s] {Volatile.Read(ref status)}";

        if (terminal.IsInteractive && !Finishes(Quiet))
        {
            AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
                .Status().Start(Markup.Escape(Line()), spinner =>
            {
                while (!Finishes(Redraw))
                    spinner.Status(Markup.Escape(Line()));
            });
        }
        // A log that is read after a day's run should not be a day long.
        while (!Finishes(TimeSpan.FromTicks(Math.Max(LogEvery.Ticks / 2, clock.Elapsed.Ticks / 8))))
            terminal.Note(Line());
        return terminal.Rescue(task.GetAwaiter().GetResult);
    }
}
