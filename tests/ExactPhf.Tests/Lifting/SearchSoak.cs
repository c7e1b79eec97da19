using ExactPhf.Equivalence;
using ExactPhf.Lifting;
using ExactPhf.Solvers.Engines;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Lifting;

/// <summary>
/// Holds the tuned search against the verifier's plain search and the solvers, on seeded problems of usual
/// and unusual types. It goes down each problem's tree along random paths. A case is one comparison: all
/// lifts of one base, the two last lifts of a binary base, or a whole problem's verdict.
/// </summary>
internal sealed class SearchSoak(int seed)
{
    private const int MostLifts = 1500, MostWords = 3000, MostRequirements = 3000, MostSolverCells = 30;
    private const int PathsPerProblem = 4;
    private const long MostWork = 2_000_000;

    // A case that takes longer is passed over, and not counted.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);
    private static readonly int[] VectorWidths = [64, 128, 256, 512];

    private readonly Random random = new(seed);
    private readonly Canonizer canonizer = new(new Heartbeat(null, default));
    private readonly HashSet<(Problem, Pattern?, int)> done = [];

    /// <summary>The distinct cases that agreed, by what was compared and what came of it.</summary>
    public SortedDictionary<string, int> Passed { get; } = [];

    /// <exception cref="ContradictionException">Two searches disagree.</exception>
    public void Run(int cases)
    {
        while (Passed.Values.Sum() < cases)
        {
            Problem problem = DrawProblem();
            var context = new LiftingContext(LiftingEngine.PlanFor(problem), random.GetItems(VectorWidths, 1)[0]);
            Try(token => CompareVerdicts(problem, context.Plan, token));
            for (int path = 0; path < PathsPerProblem; path++)
                Try(token => FollowPath(problem, context, token));
        }
    }

    private static void Try(Action<CancellationToken> compare)
    {
        using var deadline = new CancellationTokenSource(Patience);
        try
        {
            compare(deadline.Token);
        }
        catch (OperationCanceledException)
        {
            // Too large for a soak.
        }
    }

    private static void Require(bool agree, string what)
    {
        if (!agree)
            throw new ContradictionException($"The searches disagree on {what}.");
    }

    private static string Describe(Problem problem, Pattern basis) =>
        $"{problem}, below the base {basis.Columns} {string.Join(' ', basis.Cells)}";

    // Sizes near the threshold, which a rough count of the words finds.
    private Problem DrawProblem()
    {
        while (true)
        {
            FamilyType type = random.Next(4) == 0 ? DrawType().And(DrawType()) : DrawType();
            int symbols = type.MostParts + Math.Max(0, random.Next(-2, 4));
            int rows = random.Next(2, 2 + (int)Math.Log(MostWords, symbols));
            int columns = Math.Max(type.Strength, symbols) + random.Next(1 + random.Next(3 * rows));
            if (Requirements.Count(columns, type.Types) <= MostRequirements)
                return new Problem(rows, columns, symbols, type);
        }
    }

    private FamilyType DrawType()
    {
        int[] sizes = [1, 1, 1, 1, 2, 2, 3], parts = [2, 2, 2, 3, 3, 4, 5];
        int[] drawn = random.GetItems(sizes, random.GetItems(parts, 1)[0]);
        return drawn.Sum() <= 6 ? FamilyType.Of(drawn) : FamilyType.Perfect(drawn.Length);
    }

    private void Count(string kind) => Passed[kind] = Passed.GetValueOrDefault(kind) + 1;

    private void CompareVerdicts(Problem problem, LiftingPlan plan, CancellationToken token)
    {
        if (!done.Add((problem, null, 0)))
            return;
        var settings = new SearchSettings { Threads = 1 };
        Existence tuned = new LiftingEngine().Decide(problem, settings, token).Status;
        token.ThrowIfCancellationRequested();
        if (problem.Rows * problem.Columns <= MostSolverCells)
        {
            IEngine solver = random.Next(2) == 0 && Z3Engine.IsInstalled ? new Z3Engine() : new CpSatEngine();
            Existence solved = solver.Decide(problem, settings, token).Status;
            token.ThrowIfCancellationRequested();
            Require(tuned == solved, $"{problem}, against {solver.Name}");
            Count($"verdict against a solver: {tuned.Name()}");
        }
        bool exists = plan.Roots.Any(columns => PlainFinds(Patterns.Blank(0, columns), plan, [], token));
        Require(tuned == (exists ? Existence.Exists : Existence.Impossible), $"{problem}");
        Count($"verdict against the plain search: {tuned.Name()}");
    }

    private bool PlainFinds(Pattern basis, LiftingPlan plan, HashSet<Pattern> seen, CancellationToken token) =>
        basis.Rows == plan.Top.Rows || plan.Targets(basis.Rows, basis.Columns)
            .SelectMany(columns => PlainLifts(basis, columns, plan, token))
            .Any(lift => seen.Add(lift) && PlainFinds(lift, plan, seen, token));

    private HashSet<Pattern> PlainLifts(Pattern basis, int columns, LiftingPlan plan, CancellationToken token)
    {
        var classes = new HashSet<Pattern>();
        int met = 0;
        PlainSearch.Create(plan, token).Lift(basis, columns, lift =>
        {
            if (++met > MostLifts)
                throw new OperationCanceledException();
            classes.Add(canonizer.Canonical(lift));
        });
        return classes;
    }

    private void FollowPath(Problem problem, LiftingContext context, CancellationToken token)
    {
        Heartbeat heartbeat = null!;
        heartbeat = new(() => _ = heartbeat.Work < MostWork ? 0 : throw new OperationCanceledException(), token);
        var worker = new LiftingWorker(context, heartbeat);
        for (List<Pattern> level = context.Roots; level.Count > 0 && level[0].Rows < problem.Rows;)
        {
            // Of two draws the wider, since narrow bases seldom reach the top.
            Pattern basis = random.GetItems([.. level], 2).MaxBy(drawn => drawn.Columns)!;
            if (context.HasQuadrants && basis.Rows == problem.Rows - 2 && done.Add((problem, basis, 0)))
                CompareQuadrants(problem, basis, worker, context.Plan, token);
            level = [];
            foreach (int columns in context.Targets(basis))
                level.AddRange(CompareLifts(problem, basis, columns, worker, context.Plan, token));
        }
    }

    private HashSet<Pattern> CompareLifts(
        Problem problem, Pattern basis, int columns, LiftingWorker worker, LiftingPlan plan, CancellationToken token)
    {
        var tuned = new HashSet<Pattern>();
        worker.LifterOf(basis).Lift(basis, columns, upToSymmetry: true, lift =>
        {
            tuned.Add(canonizer.Canonical(lift));
            return tuned.Count <= MostLifts ? true : throw new OperationCanceledException();
        });
        if (!done.Add((problem, basis, columns)))
            return tuned;
        bool agree = tuned.SetEquals(PlainLifts(basis, columns, plan, token));
        Require(agree, $"{Describe(problem, basis)}, lifted to {columns} columns");
        Count(tuned.Count > 0 ? "all lifts of a base: some" : "all lifts of a base: none");
        return tuned;
    }

    private void CompareQuadrants(
        Problem problem, Pattern basis, LiftingWorker worker, LiftingPlan plan, CancellationToken token)
    {
        if (!worker.TryFinish(basis, out Pattern? family))
            return;
        if (family is null)
            Require(!PlainFinds(basis, plan, [], token), Describe(problem, basis));
        else
            LiftingEngine.Verified(family, problem, token);
        Count(family is null ? "two lifts at once: none" : "two lifts at once: a family");
    }
}
