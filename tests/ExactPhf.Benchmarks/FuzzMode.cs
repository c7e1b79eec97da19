using System.Diagnostics;
using ExactPhf.Fuzzing;

namespace ExactPhf.Benchmarks;

/// <summary><c>fuzz TIME [--seed N] [PARSER...]</c>: fuzzes each parser for that long, up to the first fault.</summary>
internal static class FuzzMode
{
    public static int Run(string[] args)
    {
        try
        {
            TimeSpan time = Notation.ParseDuration(args.FirstOrDefault(), "The time for each parser");
            bool hasSeed = args is [_, "--seed", ..];
            int seed = hasSeed ? Notation.ParseNumber(args.ElementAtOrDefault(2), "--seed") : 1;
            string[] names = args[(hasSeed ? 3 : 1)..];
            if (names.Except(Parsers.Names).Any() || !File.Exists(Bench.LadderFile))
            {
                throw new ExactPhfException(
                    $"Run from the root of the checkout, with any of: {string.Join(' ', Parsers.Names)}.");
            }
            return Fuzz(names.Length > 0 ? names : Parsers.Names, time, seed);
        }
        catch (ExactPhfException failure)
        {
            Console.Error.WriteLine($"error: {failure.Message}");
            return 2;
        }
    }

    private static int Fuzz(IEnumerable<string> names, TimeSpan time, int seed)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("exactphf-fuzz-");
        string input = Path.Combine(scratch.FullName, "input");
        Console.WriteLine($"The current input is in {input}.\n");
        Bench.Heading("Parser", "Inputs", "Not refused", "Faults");
        foreach (string name in names.Distinct())
        {
            List<Sample> samples = new Parsers(".", scratch.FullName).SamplesOf(name);
            var clock = Stopwatch.StartNew();
            FuzzResult result = new Fuzzer(input).Run(samples, seed, _ => clock.Elapsed > time);
            Bench.Line(name, $"{result.Inputs:N0}", $"{result.Accepted:N0}", result.Fault is null ? 0 : 1);

            // A parser that hung is still running, and would spoil the figures of the next.
            if (result.Fault is not null)
            {
                Console.Error.WriteLine($"\nThe input in {input} broke '{name}': {result.Fault}");
                return 1;
            }
        }
        scratch.Delete(recursive: true);
        return 0;
    }
}
