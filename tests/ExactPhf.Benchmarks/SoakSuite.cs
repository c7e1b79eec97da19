using ExactPhf.Tests.Lifting;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>The tests' soak of the search, at length. A disagreement ends it with an error.</summary>
internal static class SoakSuite
{
    private const int Cases = 100_000, Seed = 2;

    public static void Run()
    {
        var soak = new SearchSoak(Seed);
        soak.Run(Cases);
        Heading("Comparison", "cases");
        foreach (var (kind, count) in soak.Passed)
            Line(kind, $"{count:N0}");
        Console.WriteLine($"\n- All {soak.Passed.Values.Sum():N0} cases agree.");
    }
}
