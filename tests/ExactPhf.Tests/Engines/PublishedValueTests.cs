using ExactPhf.Reports;
using ExactPhf.Solvers;

namespace ExactPhf.Tests.Engines;

public class PublishedValueTests
{
    [Theory]
    [InlineData("-m 3 -w 3", 1, new[] { 3, 4, 6, 9, 10, 13, 16 })]
    [InlineData("-m 2 --type 1,2", 3, new[] { 4, 5, 6, 8, 9, 10, 16 })]
    [InlineData("-m 2 -w 2", 17, new[] { 1 << 17 })]
    [InlineData("-m 2 --type 1,3", 4, new[] { 4, 5, 6, 7, 8 })]
    [InlineData("-m 3 --type 1,1,1 --type {2,2}", 3, new[] { 4 })]
    [InlineData("-m 4 --type 1,1,1 --type {2,2}", 3, new[] { 5 })]
    [InlineData("-m 5 --type 1,1,1 --type {2,2}", 3, new[] { 7 })]
    public void Max_gives_the_published_sequences(string sizes, int firstRows, int[] expected)
    {
        foreach (var (index, columns) in expected.Index())
        {
            var outcome = Tool.Run($"max -N {firstRows + index} {sizes} --json");
            Assert.Equal((0, "optimal"), (outcome.Code, (string)outcome.Json["status"]!));
            Assert.Equal((columns, columns), ((int)outcome.Json["lower"]!, (int)outcome.Json["upper"]!));
        }
    }

    [Fact]
    public void No_theorem_refutes_a_published_family() =>
        Assert.All(PublishedValues.BuiltIn.Entries,
            entry => Assert.Null(Bound.Refute(entry.Question.At(entry.AtLeast))));

    [Fact]
    public void Every_bound_is_on_its_side_of_every_exact_value_in_the_results()
    {
        var store = new ResultStore(Repository.PathOf("results/store"), Assert.Fail);
        store.Load(null, default);
        var questions = from family in store.Known.Families
                        let problem = family.Problem
                        let strength = problem.Type.Strength
                        from columns in Enumerable.Range(strength, Math.Min(60, problem.Columns) - strength + 1)
                        select Question.FewestRows(columns, problem.Symbols, problem.Type);
        List<Optimum> exact =
            [.. questions.Distinct().Select(store.Known.Bracket).Where(known => known.Status == OptimumStatus.Optimal)];
        Assert.True(exact.Count > 300);
        foreach (Optimum known in exact)
        {
            foreach (Bound bound in Bound.All(known.Question.Size, known.Question.Symbols, known.Question.Type))
            {
                bool holds = bound.Side == BoundSide.Lower ? bound.Rows <= known.Lower : bound.Rows >= known.Lower;
                Assert.True(holds, $"{bound} against {known}");
            }
        }
        var published = PublishedValues.BuiltIn;
        Assert.All(published.Entries, entry =>
            Assert.NotEqual("contradicts", entry.VerdictOn(store.Known.Bracket(entry.Question))));
    }

    [Fact]
    public void The_library_reports_progress_and_stops_with_an_honest_interval()
    {
        using var stop = new CancellationTokenSource();
        var seen = new List<Optimum>();
        var result = Solver.Solve(Question.MostColumns(12, 3, FamilyType.Perfect(3)), null, new Immediate(now =>
        {
            seen.Add(now);
            if (now.Lower >= 30)
                stop.Cancel();
        }), stop.Token);
        Assert.Equal(OptimumStatus.Open, result.Status);
        Assert.Equal(result.Lower, result.Family!.Problem.Columns);
        Assert.True(result is { Lower: >= 30, Upper: >= 48 });
        Assert.Equal(seen.Select(now => now.Lower).Order(), seen.Select(now => now.Lower));
    }

    private sealed class Immediate(Action<Optimum> report) : IProgress<Optimum>
    {
        public void Report(Optimum value) => report(value);
    }
}
