using System.Diagnostics;
using ExactPhf.Solvers;
using ExactPhf.Solvers.Engines;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>Every engine, and CaDiCaL on the same cell model, on one thread.</summary>
internal static class EngineSuite
{
    // What auto may take beyond twice the best engine's time.
    private const double AutoAllowance = 0.2;

    public static void Run()
    {
        // Lifting runs first, so that the peak of memory is its own.
        var lifted = Ladder.ToDictionary(problem => problem, problem => Lift(problem, OneThread));
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        Heading("Question", "lift", "CP-SAT", "CaDiCaL", "Z3", "cover", "auto");
        List<Times> rows = [.. lifted.Select(entry => Measure(entry.Key, entry.Value))];

        Console.WriteLine();
        Compare(rows, "the better of CP-SAT and CaDiCaL", times => [times.CpSat, times.Cadical]);
        Compare(rows, "CP-SAT", times => [times.CpSat]);
        Compare(rows, "CaDiCaL", times => [times.Cadical]);
        Compare(rows, "Z3", times => [times.Z3]);
        int within = rows.Count(times => AtLimit(times.Auto) <= 2 * times.BestEngine + AutoAllowance);
        Console.WriteLine(
            $"- auto is within twice the best engine's time, plus {AutoAllowance} s, on {within} of {rows.Count}.");
        Console.WriteLine($"- The process peaked at {peak >> 20} MB while lifting.");
    }

    private static Times Measure(Problem problem, double? lifted)
    {
        double? By(IEngine engine) => Refute(problem, token => engine.Decide(problem, OneThread, token));
        var times = new Times(
            Lift: lifted,
            CpSat: By(new CpSatEngine()),
            Cadical: Cadical(problem),
            Z3: By(new Z3Engine()),
            Cover: By(new CoverEngine()),
            Auto: Refute(problem, token => Solver.Exists(problem, new() { Threads = 1 }, token)));
        double?[] shown = [times.Lift, times.CpSat, times.Cadical, times.Z3, times.Cover, times.Auto];
        Line([problem, .. shown.Select(Show)]);
        return times;
    }

    private static void Compare(List<Times> rows, string peer, Func<Times, double?[]> timesOfPeer)
    {
        if (rows.Any(times => timesOfPeer(times).All(seconds => seconds is double.NaN)))
        {
            Console.WriteLine($"- {peer} did not run.");
            return;
        }
        double ratio = GeometricMean(rows.Select(times => timesOfPeer(times).Min(AtLimit) / AtLimit(times.Lift)));
        Console.WriteLine($"- Lifting is {ratio:N0} times as fast as {peer}.");
    }

    private static double? Cadical(Problem problem)
    {
        string formula = Path.GetTempFileName();
        try
        {
            AtomicFile.WriteText(formula, writer => ModelFile.WriteCells(writer, problem));
            return Median(() =>
            {
                var clock = Stopwatch.StartNew();
                string[] arguments = ["-q", "-n", "-t", $"{Limit.TotalSeconds}", formula];
                var start = new ProcessStartInfo("cadical", arguments) { RedirectStandardOutput = true };
                using var solver = Process.Start(start)!;
                solver.WaitForExit();
                return solver.ExitCode switch
                {
                    20 => clock.Elapsed.TotalSeconds,
                    10 => throw new ContradictionException($"CaDiCaL finds a {problem}."),
                    _ => null,
                };
            });
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return double.NaN; // not installed
        }
        finally
        {
            File.Delete(formula);
        }
    }

    private sealed record Times(double? Lift, double? CpSat, double? Cadical, double? Z3, double? Cover, double? Auto)
    {
        public double BestEngine => new[] { Lift, CpSat, Z3, Cover }.Min(AtLimit);
    }
}
