using ExactPhf.Formats;
using ExactPhf.Solvers;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>
/// The processor time that <c>exists</c> takes, from nothing and on one thread, to find published
/// families that a large group keeps. It is a matter of luck, so each has several seeds.
/// </summary>
internal static class OrbitSuite
{
    private const string ListFile = "instances/orbits.csv";

    private static readonly int[] Seeds = [1, 2, 3];
    private static readonly TimeSpan Each = TimeSpan.FromSeconds(60);

    public static void Run()
    {
        Heading(["Family", .. Seeds.Select(seed => $"seed {seed}")]);
        var problems = QuestionList.ReadProblems(ListFile);
        int found = 0;
        foreach (var problem in problems)
        {
            double?[] seconds = [.. Seeds.Select(seed => Find(problem, seed))];
            found += seconds.Count(time => time is not null);
            Line([problem, .. seconds.Select(time => time is null ? "not found" : $"{time:0.0}")]);
        }
        int runs = problems.Count * Seeds.Length;
        Console.WriteLine($"\n- {found} of {runs} runs found their family within {Each.TotalSeconds} s.");
    }

    private static double? Find(Problem problem, int seed)
    {
        var before = Environment.CpuUsage.TotalTime;
        var answer = Solver.Exists(problem, new SolveOptions { Threads = 1, Seed = seed, TimeLimit = Each });
        var spent = Environment.CpuUsage.TotalTime - before;
        return answer.Status == Existence.Exists ? spent.TotalSeconds : null;
    }
}
