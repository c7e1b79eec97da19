using System.ComponentModel;
using System.Diagnostics;
using ExactPhf.Formats;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>
/// The lifting search on one thread, beside that of another build. Both are whole processes, and both are
/// measured by the processor time that they take.
/// </summary>
internal static class RefutationSuite
{
    private const string ListFile = "instances/refutations.csv";
    private const int Impossible = 1;

    public static void Run(string? otherCommand)
    {
        if (otherCommand is null)
        {
            Console.WriteLine("- Not run: it needs --against, with the path of another build's command.");
            return;
        }
        Heading("Question", "the other build", "this build", "gain");
        var gains = new List<double>();
        foreach (Problem problem in QuestionList.ReadProblems(ListFile))
        {
            double before = ProcessorSeconds(otherCommand, problem);
            double now = ProcessorSeconds(OwnCommand, problem);
            gains.Add(before / now);
            Line(problem, Show(before), Show(now), $"{before / now:0.0}");
        }
        Console.WriteLine($"\n- This build is {GeometricMean(gains):0.0} times as fast, as a geometric mean.");
    }

    private static double ProcessorSeconds(string command, Problem problem)
    {
        string arguments = $"exists -N {problem.Rows} -n {problem.Columns} -m {problem.Symbols} --type {problem.Type} "
            + "--engine lift --threads 1";
        using Process process = Start(Path.GetFullPath(command), arguments.Split(' '));
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        TimeSpan used = LastProcessorTime(process);
        return process.ExitCode == Impossible
            ? used.TotalSeconds
            : throw new ContradictionException($"{command} does not refute a {problem}.");
    }

    // The time cannot be read once the process has ended, so it is read often until then.
    private static TimeSpan LastProcessorTime(Process process)
    {
        const int Milliseconds = 10;
        TimeSpan used = TimeSpan.Zero;
        while (!process.WaitForExit(Milliseconds))
        {
            try
            {
                process.Refresh();
                used = process.TotalProcessorTime;
            }
            catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
            {
                // It ended just now.
            }
        }
        return used;
    }
}
