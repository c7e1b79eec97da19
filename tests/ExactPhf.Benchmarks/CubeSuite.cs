using ExactPhf.Cubes;
using ExactPhf.Solvers.Engines;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>CP-SAT and Z3 with cubes, on one thread. Their times include listing the bases.</summary>
internal static class CubeSuite
{
    public static void Run()
    {
        IEngine[] engines = [new CpSatEngine(), new Z3Engine()];
        SearchSettings settings = OneThread with { Cubes = true };
        var settled = new int[engines.Length];
        List<Problem> ladder = Ladder;

        Heading("Question", "Rows of a base", "Cubes", "CP-SAT", "Z3");
        foreach (Problem problem in ladder)
        {
            double?[] times =
                [.. engines.Select(engine => Refute(problem, token => engine.Decide(problem, settings, token)))];
            for (int index = 0; index < engines.Length; index++)
                settled[index] += times[index] is >= 0 ? 1 : 0;
            Line([problem, .. DescribeSplit(problem), .. times.Select(Show)]);
        }

        Console.WriteLine();
        foreach (var (engine, count) in engines.Zip(settled))
            Console.WriteLine($"- {engine.Name} with cubes settles {count} of {ladder.Count} in time.");
    }

    private static object[] DescribeSplit(Problem problem)
    {
        using var deadline = new CancellationTokenSource(Limit);
        try
        {
            var split = new CubeSplit(problem, OneThread, deadline.Token);
            return [split.BaseRows, $"{split.Cubes.Count:N0}"];
        }
        catch (Exception failure) when (failure is OperationCanceledException or OutOfReachException)
        {
            return ["-", "-"];
        }
    }
}
