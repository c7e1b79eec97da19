using ExactPhf.Lifting;
using ExactPhf.Portfolio;
using ExactPhf.Solvers;

namespace ExactPhf.Tests.Solving;

public class IntervalTests
{
    private static readonly FamilyType Three = FamilyType.Perfect(3);

    [Theory]
    [InlineData("1,2", 2)]
    [InlineData("1,2", 5)]
    [InlineData("1,1,1", 3)]
    [InlineData("1,1,1,1", 7)]
    [InlineData("1,1,1+2,2", 4)]
    public void The_deletion_step_carries_a_refutation_to_the_fewest_columns_that_it_can(string parts, int symbols)
    {
        var type = FamilyType.Parse(parts);
        for (int left = 1; left < 60; left++)
        {
            int fewest = Enumerable.Range(1, 1000)
                .First(columns => DeletionStep.ColumnsLeft(columns, symbols, type) >= left);
            Assert.Equal(fewest, DeletionStep.ColumnsLeaving(left, symbols, type));
        }
    }

    [Theory]
    [InlineData("1,1,1", 3, 7)]
    [InlineData("1,2", 2, 7)]
    [InlineData("1,1,2", 4, 3)]
    [InlineData("1,1,1+2,2", 3, 4)]
    [InlineData("1,1,1,1", 4, 6)]
    public void The_climb_ends_where_lifting_alone_does(string parts, int symbols, int mostRows)
    {
        var type = FamilyType.Parse(parts);
        var alone = new Inquiry(new SolveOptions { Engine = Engine.Lift, Threads = 1 });
        for (int rows = 2; rows <= mostRows; rows++)
        {
            Optimum widest = new Inquiry(new SolveOptions { Threads = 1 })
                .Solve(Question.MostColumns(rows, symbols, type));
            var oneMore = new Problem(rows, (int)widest.Upper! + 1, symbols, type);
            Assert.Equal(OptimumStatus.Optimal, widest.Status);
            Assert.Equal(Existence.Impossible, alone.Exists(oneMore).Status);
        }
    }

    // No PHF(7;17,3,3) gives 25, 37, 55 and 82 columns on the next rows.
    [Fact]
    public void Few_rows_narrow_the_interval_on_many()
    {
        Optimum widest = SolveUntil(Question.MostColumns(11, 3, Three), known => known.Upper < 82);
        Optimum fewest = SolveUntil(Question.FewestRows(1000, 3, Three), known => known.Lower > 17);
        Assert.Equal(DeletionStep.Name, widest.Refutation!.Source);
        Assert.Equal(DeletionStep.Name, fewest.Refutation!.Source);
        Assert.Equal(Existence.Impossible, new Inquiry().Exists(new Problem(17, 932, 3, Three)).Status);
    }

    [Fact]
    public void The_steps_begin_at_the_cheap_end_on_the_fewest_rows_and_end_by_closing()
    {
        var knowledge = new Knowledge();
        knowledge.Add(new Inquiry().Exists(new Problem(4, 9, 3, Three)));
        knowledge.Add(new Inquiry().Exists(new Problem(6, 12, 3, Three)));
        knowledge.Add(new Refutation(new Problem(6, 19, 3, Three), Evidence.Solver, "test", "assumed"));
        IEnumerable<Problem> steps = Aim.Settle(Question.MostColumns(6, 3, Three), knowledge)
            .Steps(new LiftingEngine());

        int found = knowledge.BestFamily(Question.MostColumns(6, 3, Three))!.Problem.Columns;
        Assert.Equal(12, found);
        Assert.Equal(["5x12", "5x11", "5x10", "6x13"], steps.Select(step => $"{step.Rows}x{step.Columns}"));
    }

    [Fact]
    public void An_engine_that_cannot_finish_in_time_leaves_its_share_to_the_hunt()
    {
        Assert.True(Shares.Of(seconds: 1e4, favourite: 1e4, secondsLeft: double.PositiveInfinity) > Shares.Hunt);
        Assert.True(Shares.Of(seconds: 1e4, favourite: 1e4, secondsLeft: 10) < Shares.Hunt / 5);
    }

    [Theory]
    [InlineData(60, null)]
    [InlineData(1e4, "hours")]
    [InlineData(1e9, "take years")]
    public void The_outlook_follows_the_estimate(double seconds, string? words)
    {
        string? outlook = Outlook.Of(new Problem(10, 32, 3, Three), seconds);
        if (words is null)
            Assert.Null(outlook);
        else
            Assert.Contains(words, outlook);
    }

    [Fact]
    public void Core_alone_names_the_library_that_has_the_solvers()
    {
        var refusal = Assert.Throws<ExactPhfException>(() => new Inquiry(new SolveOptions { Engine = Engine.Cpsat }));
        Assert.Contains("ExactPhf.Solvers", refusal.Message);
    }

    [Theory]
    [InlineData("max -N 8 -m 3 -w 3")]
    [InlineData("solve -n 21 -m 3 -w 3")]
    [InlineData("exists PHF(8;21,3,3)")]
    [InlineData("exists PHF(8;20,3,3)")]
    public void The_atlas_is_used_when_asked_for_and_is_otherwise_mentioned(string command)
    {
        Outcome computed = Tool.Run($"{command} --time-limit 1ms");
        Assert.Equal(3, computed.Code);
        Assert.Contains("give --atlas", computed.Error);

        Outcome read = Tool.Run($"{command} --time-limit 1ms --atlas");
        Assert.InRange(read.Code, 0, 1);
        Assert.Contains("atlas", read.Out);
    }

    // The limit only keeps a broken climb from hanging the tests.
    private static Optimum SolveUntil(Question question, Func<Optimum, bool> isNarrow)
    {
        using var stop = new CancellationTokenSource();
        var inquiry = new Inquiry(new SolveOptions { Threads = 1, TimeLimit = TimeSpan.FromMinutes(5) });
        Optimum result = inquiry.Solve(question, new StopWhen(isNarrow, stop), stop.Token);
        Assert.True(isNarrow(result), $"{result}");
        return result;
    }

    private sealed class StopWhen(Func<Optimum, bool> condition, CancellationTokenSource stop) : IProgress<Optimum>
    {
        public void Report(Optimum value)
        {
            if (condition(value))
                stop.Cancel();
        }
    }
}
