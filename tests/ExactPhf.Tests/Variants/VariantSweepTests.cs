using ExactPhf.Lifting;
using ExactPhf.Solvers;
using ExactPhf.Solvers.Engines;
using ExactPhf.Variants;

namespace ExactPhf.Tests.Variants;

/// <summary>Every method beside a brute force, on each variant and each mixture of them.</summary>
public class VariantSweepTests
{
    private static readonly SearchSettings OneThread = new() { Threads = 1 };

    // EXACTPHF_VARIANT_CASES=2000 makes a longer sweep.
    private static readonly Lazy<(Problem Problem, bool Exists)[]> Cases = new(() =>
    {
        int count = Notation.ParseNumber(Environment.GetEnvironmentVariable("EXACTPHF_VARIANT_CASES") ?? "70", "Cases");
        var random = new Random(14);
        var problems = Enumerable.Range(0, count).Select(index => VariantOracle.Draw(random, 1 + index % 7));
        return [.. problems.Select(problem => (problem, VariantOracle.Exists(problem)))];
    });

    [Theory]
    [InlineData("cpsat", true)]
    [InlineData("cpsat", false)]
    [InlineData("cover", true)]
    public void A_solver_agrees_with_the_brute_force(string name, bool breakSymmetry) =>
        AssertAgrees(NativeEngines.Toolbox.Named(name), OneThread with { BreakSymmetry = breakSymmetry });

    [NeedsProgramFact("z3")]
    public void Z3_agrees_with_the_brute_force() => AssertAgrees(new Z3Engine(), OneThread);

    [Fact]
    public void Auto_agrees_with_the_brute_force()
    {
        foreach (var (problem, exists) in Cases.Value)
            AssertRight(problem, exists, Solver.Exists(problem, new SolveOptions { Threads = 1 }));
    }

    [Fact]
    public void The_local_search_finds_every_family()
    {
        var heartbeat = new Heartbeat(null, CancellationToken.None);
        foreach (var (problem, _) in Cases.Value.Where(known => known.Exists))
        {
            HashArray? array = new VariantWalk(problem, null, seed: 1, heartbeat).Run(50_000_000, heartbeat);
            Assert.True(array is not null && VariantOracle.CountShort(array.ToRows(), problem) == 0, $"{problem}");
        }
    }

    [Fact]
    public void No_theorem_and_no_relaxation_refutes_a_family()
    {
        var sources = new HashSet<string>();
        foreach (var (problem, exists) in Cases.Value)
        {
            Refutation? refutation = Bound.Refute(problem);
            Assert.False(exists && refutation is not null, $"{refutation}");
            sources.Add(refutation?.Source ?? "");
            if (!exists)
                continue;
            var relaxed = new LiftingEngine().Decide(VariantBounds.Relax(problem), OneThread, CancellationToken.None);
            Assert.True(relaxed.Status == Existence.Exists, $"{problem}");
        }
        Assert.True(sources.Count > 3, string.Join(' ', sources));
    }

    [Fact]
    public void The_verifier_counts_what_the_definition_counts()
    {
        var random = new Random(3);
        foreach (var (problem, _) in Cases.Value.SelectMany(known => Enumerable.Repeat(known, 3)))
        {
            int Cell(int row, int column) => random.Next(20) == 0
                ? random.Next(problem.Symbols)
                : random.GetItems(VariantOracle.Allowed(problem, row, column), 1)[0];
            var array = HashArray.Create(problem.Rows, problem.Columns, Cell);
            int expected = VariantOracle.CountShort(array.ToRows(), problem);
            Flaw? flaw = Flaw.Find(array, problem, threads: 1, CancellationToken.None);
            Assert.Equal((expected != 0, expected > 0), (flaw is not null, flaw?.Parts is not null));
            if (expected >= 0)
                Assert.Equal(expected, Flaw.Count(array, problem, threads: 1, CancellationToken.None));
        }
    }

    [Fact]
    public void Answers_are_certified_and_stored()
    {
        using var folder = new TempFolder();
        foreach (var (problem, exists) in Cases.Value.Where((_, index) => index % 3 == 0))
        {
            var options = new SolveOptions
            {
                Engine = Engine.Cpsat,
                Threads = 1,
                CertificatePath = folder["proof.cert"],
                Store = new ResultStore(folder["store"], Assert.Fail),
            };
            Answer answer = Solver.Exists(problem, options);
            Problem claimed = answer.Refutation?.Problem ?? problem;
            string claim = exists ? $"{claimed} exists" : $"no {claimed} exists";
            Assert.Contains(claim, CertificateFile.Check(folder["proof.cert"]).Established);
            AssertRight(problem, exists, new ResultStore(folder["store"], Assert.Fail).Query(problem));
        }
        StoreCheck check = new ResultStore(folder["store"]).Check();
        Assert.Empty(check.Faults.Concat(check.Uncertified));
    }

    [Theory]
    [InlineData(Engine.Auto)]
    [InlineData(Engine.Cpsat)]
    public void Optima_lie_where_the_brute_force_turns(Engine engine)
    {
        var options = new SolveOptions { Engine = engine, Threads = 1 };
        foreach (var (problem, _) in Cases.Value.Where((known, index) => index % 5 == 0 && !known.Exists))
        {
            Question question = Question.MostColumns(problem.Rows, problem.Symbols, problem.Type).With(problem.Variant);
            var sizes = Enumerable.Range(question.LeastValue, problem.Columns - question.LeastValue + 1);
            int refuted = sizes.First(columns => !VariantOracle.Exists(question.At(columns)));
            bool isImpossible = question.IsImpossible || refuted == problem.Variant.Restrictions.FixedColumns;
            string expected = isImpossible ? "impossible" : $"{refuted - 1}";
            Assert.Equal($"{question}: {expected}", $"{question}: {Solver.Solve(question, options).Interval}");
        }
        foreach (var (problem, _) in Cases.Value.Where((known, index) => index % 5 == 0 && known.Exists))
        {
            if (problem.Variant.Alphabets is not null)
                continue;
            var question = Question.FewestRows(problem.Columns, problem.Symbols, problem.Type).With(problem.Variant);
            int fewest = Enumerable.Range(question.LeastValue, problem.Rows)
                .First(rows => VariantOracle.Exists(question.At(rows)));
            Assert.Equal($"{question} = {fewest}", Solver.Solve(question, options).ToString());
        }
    }

    private static void AssertAgrees(IEngine engine, SearchSettings settings)
    {
        Assert.InRange(Cases.Value.Count(known => known.Exists), Cases.Value.Length / 4, Cases.Value.Length * 3 / 4);
        foreach (var (problem, exists) in Cases.Value.Where(known => !known.Problem.Variant.IsNone))
            AssertRight(problem, exists, engine.Decide(problem, settings, CancellationToken.None));
    }

    private static void AssertRight(Problem problem, bool exists, Answer answer)
    {
        Assert.Equal($"{problem}: {(exists ? Existence.Exists : Existence.Impossible)}", $"{problem}: {answer.Status}");
        if (answer.Family is { } family)
            Assert.Equal((problem, 0), (family.Problem, VariantOracle.CountShort(family.Array.ToRows(), problem)));
    }
}
