using System.ComponentModel;
using System.Diagnostics;
using ExactPhf.Formats;
using ExactPhf.Lifting;

namespace ExactPhf.Benchmarks;

/// <summary>Timing and printing. Every question of the ladder has the answer "no".</summary>
internal static class Bench
{
    public const string LadderFile = "instances/ladder.csv";
    public const string OwnCommand = "src/ExactPhf.Cli/bin/Release/net10.0/exactphf";

    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    public static readonly SearchSettings OneThread = new() { Threads = 1 };

    public static List<Problem> Ladder => QuestionList.ReadProblems(LadderFile);

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// The median of three runs after one that warms the JIT, or that first run alone if it is
    /// slow. Null for a time-out.
    /// </summary>
    public static double? Median(Func<double?> run)
    {
        const double SlowSeconds = 3;
        double? first = run();
        return first is null or > SlowSeconds ? first : new[] { run(), run(), run() }.Order().ElementAt(1);
    }

    /// <summary>Null for a time-out, and NaN where the engine cannot hold the problem.</summary>
    public static double? Refute(Problem problem, Func<CancellationToken, Answer> decide) => Median(() =>
    {
        using var deadline = new CancellationTokenSource(Limit);
        try
        {
            var answer = Answer.Unknown;
            double seconds = Seconds(() => answer = decide(deadline.Token));
            return answer.Status switch
            {
                Existence.Exists => throw new ContradictionException(
                    $"The ladder says that there is no {problem}, and {answer.Family!.Source} found one."),
                Existence.Impossible => seconds,
                _ => null,
            };
        }
        catch (OutOfReachException)
        {
            return double.NaN;
        }
    });

    public static double? Lift(Problem problem, SearchSettings settings) =>
        Refute(problem, token => new LiftingEngine().Decide(problem, settings, token));

    /// <summary>Starts a program, whose output and errors the caller must read.</summary>
    public static Process Start(string program, string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new ExactPhfException($"{program} cannot be run: build or install it, or check --against PATH.");
        }
    }

    public static double AtLimit(double? seconds) =>
        seconds is { } value && !double.IsNaN(value) ? value : Limit.TotalSeconds;

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    public static string Show(double? seconds) => seconds switch
    {
        null => $">{Limit.TotalSeconds}",
        double.NaN => "-",
        < 0.1 => $"{seconds:0.0000}",
        _ => $"{seconds:0.00}",
    };

    public static void Heading(params string[] titles) =>
        Console.WriteLine($"| {string.Join(" | ", titles)} |\n|{string.Concat(titles.Select(_ => "---|"))}");

    public static void Line(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
