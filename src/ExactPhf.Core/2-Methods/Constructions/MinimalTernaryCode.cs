using System.Collections.Concurrent;
using ExactPhf.Covers;
using ExactPhf.Planning;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>
/// Linear families of strength 3 over GF(3). Three words u, u + x, u + y differ where a form kills
/// x + y but not x. So for each line and each plane through it, some form must vanish on the line
/// and not on the plane. That is a small set cover, with the forms as its sets.
/// </summary>
internal static class MinimalTernaryCode
{
    /// <summary>The cover of the next dimension has a million elements.</summary>
    public const int MostDimensions = 6;

    // The cover's local search gets about a second at most.
    private const long MostWork = 200_000_000;
    private const long WorkPerPairOfFlags = 8;

    private static readonly ConcurrentDictionary<(int Dimension, int Seed), Plan> Found = new();

    /// <summary>No minimal ternary code is shorter.</summary>
    public static int LeastLength(int dimension) => 4 * (dimension - 1);

    public static Plan Find(int dimension, int seed, Heartbeat heartbeat) =>
        Found.GetOrAdd((dimension, seed), _ => Search(dimension, seed, heartbeat));

    private static Plan Search(int dimension, int seed, Heartbeat heartbeat)
    {
        // A vector is its ternary digits. A line is named by its vector whose leading digit is 1.
        int words = (int)Counting.Power(3, dimension);
        int[] lines = [.. Enumerable.Range(1, words - 1).Where(vector => vector / LeadingUnit(vector) == 1)];
        var flags = Flags(lines);
        int[] CoveredBy(int form)
        {
            heartbeat.Beat(flags.Length);
            bool[] kills = [.. lines.Select(line => Dot(form, line) == 0)];
            bool Covers(int flag) => kills[flags[flag].Line] && !kills[flags[flag].Other];
            return [.. Enumerable.Range(0, flags.Length).Where(Covers)];
        }

        var graph = new Hypergraph(flags.Length, [.. lines.Select(CoveredBy)]);
        long work = Math.Min(MostWork, WorkPerPairOfFlags * flags.Length * flags.Length);
        int[] chosen = CoverHeuristics.Shrink(graph, work, new Random(seed), heartbeat);
        var coefficients = from edge in chosen
                           from place in Enumerable.Range(0, dimension)
                           select Counting.Digit(lines[edge], 3, place);
        var sizes = new Sizes(chosen.Length, words, 3, FamilyType.Perfect(3).Types);
        return new Plan(LinearForms.Name, sizes, [], [3, dimension, .. coefficients]);
    }

    // Each plane through a line has just one other line that is 0 at the first line's leading digit.
    private static (int Line, int Other)[] Flags(int[] lines) =>
    [
        .. from line in Enumerable.Range(0, lines.Length)
           from other in Enumerable.Range(0, lines.Length)
           where lines[other] / LeadingUnit(lines[line]) % 3 == 0
           select (line, other),
    ];

    private static int LeadingUnit(int vector) => vector < 3 ? 1 : 3 * LeadingUnit(vector / 3);

    private static int Dot(int a, int b) => a == 0 ? 0 : (a % 3 * (b % 3) + Dot(a / 3, b / 3)) % 3;
}
