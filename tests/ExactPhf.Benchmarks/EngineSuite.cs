using System.Diagnostics;
using ExactPhf.Solvers;
using ExactPhf.Solvers.Engines;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>Every engine, and CaDiCaL on the same cell model, on one thread.</summary>
internal static class EngineSuite
{
    public static void Run()
    {
        // Lifting runs first, so that the peak of memory is its own.
        var lifted = Ladder.ToDictionary(problem => problem, problem => Lift(problem, OneThread));
        long peak = Process.GetCurrentProcess().PeakWorkingSet64;
        Heading("Question", "lift", "CP-SAT", "CaDiCaL", "Z3", "cover", "auto");
        var rows = lifted.Select(entry =>
        {
            var problem = entry.Key;
            double? By(IEngine engine) => Refute(problem, token => engine.Decide(problem, OneThread, token));
            double?[] times =
            [
                entry.Value, By(new CpSatEngine()), Cadical(problem), By(new Z3Engine()), By(new CoverEngine()),
                Refute(problem, token => Solver.Exists(problem, new() { Threads = 1 }, token)),
            ];
            Line([problem, .. times.Select(Show)]);
            return times;
        }).ToList();

        Console.WriteLine();
        foreach (var (peer, places) in new[] { ("the better of CP-SAT and CaDiCaL", new[] { 1, 2 }), ("CP-SAT", [1]), ("CaDiCaL", [2]), ("Z3", [3]) })
        {
            if (rows.Any(times => places.All(place => times[place] is double.NaN)))
                Console.WriteLine($"- {peer} did not run.");
            else
                Console.WriteLine($"- Lifting is {GeometricMean(rows.Select(times => places.Min(place => AtLimit(times[place])) / AtLimit(times[0]))):N0} times as fast as {peer}.");
        }
        int within = rows.Count(times => AtLimit(times[5]) <= 2 * new[] { times[0], times[1], times[3], times[4] }.Min(AtLimit) + 0.2);
        Console.WriteLine($"- auto is within twice the best engine's time, plus 0.2 s, on {within} of {rows.Count}.");
        Console.WriteLine($"- The process peaked at {peak >> 20} MB while lifting.");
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
                using var solver = Process.Start(
                    new ProcessStartInfo("cadical", ["-q", "-n", "-t", $"{Limit.TotalSeconds}", formula]) { RedirectStandardOutput = true })!;
                solver.WaitForExit();
                return solver.ExitCode switch
                {
                    20 => clock.Elapsed.TotalSeconds,
                    10 =>
                    throw new ContradictionException($"CaDiCaL finds a {problem}."),
                    _ => null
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
}
