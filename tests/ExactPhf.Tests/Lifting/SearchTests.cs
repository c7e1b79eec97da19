using ExactPhf.Lifting;
using ExactPhf.Verifier;
using static ExactPhf.Tests.Lifting.Broods;

namespace ExactPhf.Tests.Lifting;

public class SearchTests
{
    private static readonly Problem Refutable = new(7, 17, 3, FamilyType.Perfect(3));

    [Fact]
    public void A_short_soak_passes()
    {
        var soak = new SearchSoak(seed: 1);
        soak.Run(cases: 600);
        Assert.Contains("all lifts of a base: some", soak.Passed.Keys);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_walk_meets_each_class_once_on_any_number_of_threads(int threads)
    {
        LiftingContext context = ContextOf(Refutable);
        var walk = new TreeWalk(context, new() { Threads = threads }, default);
        Assert.Null(walk.FindFamily(context.Roots));
        Assert.Equal(93 + 3, walk.Bases[6]);
    }

    [Fact]
    public void Sampling_estimates_the_classes_of_each_level()
    {
        var estimate = CostEstimate.Of(ContextOf(Refutable), listsAll: true, TimeSpan.FromMinutes(5), new(), default);
        Assert.Equal(93 + 3, estimate.Classes[6], 6);
    }

    // These have small bases with large groups, where most lifts are skipped as repeats.
    [Theory]
    [InlineData("SHF(6;14,3,{2,2})")]
    [InlineData("SHF(11;13,2,{2,2})")]
    [InlineData("PHF(4;11,7,5)")]
    public void Skipping_repeats_loses_no_class(string sizes)
    {
        LiftingContext context = ContextOf(Problem.Parse(sizes));
        var skipping = new TreeWalk(context, new() { Threads = 1 }, default);
        var counting = new TreeWalk(context, new() { Threads = 1 }, default) { CountsTwice = true };
        Assert.Null(skipping.FindFamily(context.Roots));
        Assert.Null(counting.FindFamily(context.Roots));
        DoubleCount.RequireAgreement(counting.DoubleCounts);
        Assert.Equal(counting.Bases, skipping.Bases);
    }

    // Each largest family of these sizes has a grandparent, below which a family must then be found.
    [Theory]
    [InlineData("SHF(6;8,2,{1,2})")]
    [InlineData("SHF(7;9,2,{1,2})")]
    [InlineData("SHF(9;16,2,{1,2})")]
    [InlineData("SHF(7;8,2,{2,2})")]
    [InlineData("SHF(9;9,2,{1,3})")]
    public void The_quadrant_search_finds_a_family_wherever_two_lifts_do(string sizes)
    {
        LiftingContext context = ContextOf(Problem.Parse(sizes));
        var worker = new LiftingWorker(context, new Heartbeat(null, default));
        List<Pattern> level = context.Roots;
        while (level[0].Rows < context.LastListedLevel)
            level = [.. level.SelectMany(basis => ChildrenOf(basis, worker, context))];

        bool Leads(Pattern child) => worker.TryFinish(child, out Pattern? family) && family is not null;
        List<Pattern> grandparents = level.FindAll(basis => ChildrenOf(basis, worker, context).Exists(Leads));
        Assert.NotEmpty(grandparents);
        Assert.All(grandparents, basis => Assert.True(Leads(basis)));
    }

    [Fact]
    public void A_search_resumes_from_its_checkpoint_and_from_no_other()
    {
        using var folder = new TempFolder();
        LiftingContext context = ContextOf(Refutable);
        var frontier = Frontier.Of(context, null, default);
        var checkpoint = new Checkpoint(folder.Root, Refutable, frontier);
        long Classes()
        {
            var search = new WholeSearch(Refutable, context, new() { ResumeFolder = folder.Root }, default);
            Assert.Null(search.Run());
            Assert.Empty(Directory.GetFiles(folder.Root));
            return search.Classes;
        }
        long whole = Classes();

        const long Earlier = 1_000_000;
        Assert.True(checkpoint.TryWrite(frontier.Bases.Count, Earlier));
        Assert.Equal(frontier.ClassesAbove + Earlier, Classes());

        new Checkpoint(folder.Root, Refutable, frontier with { Bases = frontier.Bases[1..] }).TryWrite(1, Earlier);
        Assert.Equal(whole, Classes());

        checkpoint.TryWrite(1, Earlier);
        string path = Assert.Single(Directory.GetFiles(folder.Root));
        File.WriteAllText(path, File.ReadAllText(path).Replace($" 1 {Earlier}", $" 2 {Earlier}"));
        Assert.Equal(whole, Classes());
    }

    private static LiftingContext ContextOf(Problem problem) => new(LiftingEngine.PlanFor(problem), 256);
}
