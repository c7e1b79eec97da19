using System.Diagnostics;
using ExactPhf.Formats;
using ExactPhf.Lifting;
using ExactPhf.Verifier;
using static ExactPhf.Benchmarks.Bench;
using static ExactPhf.Tests.Lifting.Broods;

namespace ExactPhf.Benchmarks;

/// <summary>
/// What a full check of each long run would cost. The verifier walks below classes on two rows fewer than the
/// problem, each of which is as likely to be drawn as any other, and the mean is scaled to the whole level.
/// </summary>
internal static class WalkSuite
{
    private const string ListFile = "instances/frontier.csv";
    private const int ParentsOnALevel = 2000, Seed = 1;
    private const double SecondsInAnHour = 3600;

    private static readonly TimeSpan Sampling = TimeSpan.FromSeconds(90);

    public static void Run()
    {
        Heading("Question", "classes on N-2 rows", "walked", "mean seconds", "longest", "core-hours", "standard error");
        foreach (Problem problem in QuestionList.ReadProblems(ListFile))
        {
            var context = new LiftingContext(LiftingEngine.PlanFor(problem), OneThread.VectorBits);
            var (sample, classes) = Draw(context, problem.Rows - 2);
            List<double> times = Walk(problem, context.Plan, sample);
            double mean = times.Average();
            double error = Math.Sqrt(times.Average(time => Math.Pow(time - mean, 2)) / times.Count);
            Line(
                problem, $"{classes:N0}", $"{times.Count:N0}", Show(mean), Show(times.Max()),
                $"{classes * mean / SecondsInAnHour:0.0}", $"{classes * error / SecondsInAnHour:0.0}");
        }
    }

    // Classes of a level in a random order, and an estimate of how many it has.
    private static (Pattern[] Sample, double Classes) Draw(LiftingContext context, int rows)
    {
        var worker = new LiftingWorker(context, new Heartbeat(null, default));
        var random = new Random(Seed);
        Pattern[] level = [.. context.Roots];
        double weight = 1;
        while (level[0].Rows < rows)
        {
            Pattern[] parents = [.. level.Take(ParentsOnALevel)];
            weight *= (double)level.Length / parents.Length;
            level = [.. parents.SelectMany(parent => ChildrenOf(parent, worker, context))];
            random.Shuffle(level);
        }
        return (level, weight * level.Length);
    }

    // A walk that is begun is finished, or the long ones would be missed.
    private static List<double> Walk(Problem problem, LiftingPlan plan, Pattern[] sample)
    {
        var search = PlainSearch.Create(plan, default);
        var clock = Stopwatch.StartNew();
        var times = new List<double>();
        foreach (Pattern basis in sample.TakeWhile(_ => clock.Elapsed < Sampling))
        {
            Pattern? family = null;
            times.Add(Seconds(() => family = search.FindFamily(basis, byRank: true)));
            if (family is not null)
                throw new ContradictionException($"The verifier finds a {problem}.");
        }
        return times;
    }
}
