using System.Diagnostics;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>
/// The ladder as a user meets it: a whole process for each question, start-up included, beside a
/// whole process of CaDiCaL on the exported model. Both have one thread, the export is not timed,
/// and a time-out counts as the cap.
/// </summary>
internal static class ProcessSuite
{
    private const string InstalledTool = "exactphf";
    private const int OurNo = 1, OurUnknown = 3;
    private const int CadicalNo = 20, CadicalUnknown = 0;

    /// <summary>Times the given tool, or else the one on the PATH: only the packed tool is precompiled.</summary>
    public static void Run(string? command)
    {
        command ??= InstalledTool;
        string cap = $"{Limit.TotalSeconds}";
        double? version = Time(command, ["--version"], done: 0, undecided: null);
        Heading("Question", "exactphf", "CaDiCaL", "Ratio");
        List<(double? Ours, double? Theirs)> rows = [];
        foreach (Problem problem in Ladder)
        {
            string[] question =
            [
                "exists", "-N", $"{problem.Rows}", "-n", $"{problem.Columns}", "-m", $"{problem.Symbols}",
                "--type", $"{problem.Type}", "--threads", "1", "--time-limit", cap,
            ];
            double? ours = Time(command, question, OurNo, OurUnknown);
            double? theirs = TimeCadical(problem, cap);
            Line(problem, Show(ours), Show(theirs), $"{AtLimit(theirs) / AtLimit(ours):0.0}");
            rows.Add((ours, theirs));
        }

        double ratio = GeometricMean(rows.Select(row => AtLimit(row.Theirs) / AtLimit(row.Ours)));
        Console.WriteLine($"\n- As whole processes, exactphf is {ratio:0.0} times as fast as CaDiCaL.");
        Console.WriteLine($"- Time-outs count as {cap} s: exactphf has {rows.Count(row => row.Ours is null)}, "
            + $"and CaDiCaL {rows.Count(row => row.Theirs is null)}.");
        Console.WriteLine($"- The quickest question takes {rows.Min(row => AtLimit(row.Ours)):0.000} s, "
            + $"and --version {version:0.000} s.");
    }

    private static double? TimeCadical(Problem problem, string cap)
    {
        string formula = Path.GetTempFileName();
        try
        {
            AtomicFile.WriteText(formula, writer => ModelFile.WriteCells(writer, problem));
            return Time("cadical", ["-q", "-n", "-t", cap, formula], CadicalNo, CadicalUnknown);
        }
        finally
        {
            File.Delete(formula);
        }
    }

    // Null for a time-out. Any exit code but the two is a wrong answer or a failure.
    private static double? Time(string program, string[] args, int done, int? undecided) => Median(() =>
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(program, args);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.WaitForExit();
        if (process.ExitCode == done)
            return clock.Elapsed.TotalSeconds;
        return process.ExitCode == undecided
            ? null
            : throw new ExactPhfException($"{program} {string.Join(' ', args)} exits with {process.ExitCode}.");
    });
}
