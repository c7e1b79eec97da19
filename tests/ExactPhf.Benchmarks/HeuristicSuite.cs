using System.Diagnostics;
using System.Text.Json.Nodes;
using ExactPhf.Constructions;
using static ExactPhf.Benchmarks.Bench;

namespace ExactPhf.Benchmarks;

/// <summary>
/// The most columns that the heuristics reach from nothing, on one thread, against Walker's tabu
/// search or against another build of the command. They are not told his value.
/// </summary>
internal static class HeuristicSuite
{
    private const int SampleSize = 30, SampleSeed = 1;

    private static readonly TimeSpan Each = TimeSpan.FromSeconds(10);

    /// <param name="otherCommand">The path of another build, to run side by side with this one.</param>
    public static void Run(string? otherCommand)
    {
        if (otherCommand is null)
            AgainstWalker();
        else
            SideBySide(otherCommand);
    }

    private static void AgainstWalker()
    {
        Heading("Question", "Walker", "ours", "by");
        List<long?> margins = [];
        foreach (var entry in PublishedValues.BuiltIn.Entries)
        {
            if (!entry.Source.Contains("Walker", StringComparison.Ordinal))
                continue;
            var ours = Hunt(entry.Question);
            Line(entry.Question, entry.AtLeast, ours.Lower!, ours.Family?.Source ?? "-");
            margins.Add(ours.Lower - entry.AtLeast);
        }
        int reached = margins.Count(margin => margin >= 0);
        int passed = margins.Count(margin => margin > 0);
        Console.WriteLine($"\n- Of {margins.Count} values, {reached} are matched or passed, and {passed} are passed.");
    }

    private static Optimum Hunt(Question question)
    {
        var knowledge = new Knowledge();
        if (Bound.Refute(question) is { } theorem)
            knowledge.Add(theorem);
        using var deadline = new CancellationTokenSource(Each);
        try
        {
            new FamilyHunt(knowledge, OneThread, deadline.Token).Pursue(question);
        }
        catch (OperationCanceledException)
        {
            // The usual end.
        }
        return knowledge.Bracket(question);
    }

    // The sample is of published cells that are open. Both builds run at once, under the same load.
    private static void SideBySide(string otherCommand)
    {
        var open = PublishedValues.BuiltIn.Entries.Where(entry => entry.AtMost != entry.AtLeast);
        Question[] questions = [.. open.Select(entry => entry.Question)];
        new Random(SampleSeed).Shuffle(questions);

        Heading("Question", "other build", "this build");
        List<double> ratios = [];
        foreach (var question in questions.Take(SampleSize))
        {
            long[] columns = Workers.Map(
                [otherCommand, OwnCommand], threads: 2, (_, command) => MostColumns(command, question));
            Line(question, columns[0], columns[1]);
            ratios.Add((double)columns[1] / columns[0]);
        }
        int more = ratios.Count(ratio => ratio > 1);
        int fewer = ratios.Count(ratio => ratio < 1);
        Console.WriteLine($"\n- Of {ratios.Count} questions, this build has more columns in {more}, fewer in {fewer}.");
        Console.WriteLine($"- The geometric mean of the ratios is {GeometricMean(ratios):0.000}.");
    }

    private static long MostColumns(string command, Question question)
    {
        string arguments = $"max -N {question.Size} -m {question.Symbols} --type {question.Type} "
            + $"--threads 1 --time-limit {Each.TotalSeconds} --json";
        using Process process = Start(Path.GetFullPath(command), arguments.Split(' '));
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output.StartsWith('{') && JsonNode.Parse(output)!["lower"] is { } lower
            ? (long)lower
            : throw new ExactPhfException($"{command} {arguments} gave no answer. {errors.Result}");
    }
}
