using ExactPhf.Lifting;
using ExactPhf.Solvers;
using ExactPhf.Solvers.Engines;

namespace ExactPhf.Tests.Engines;

/// <summary>A test that needs Z3's library.</summary>
public sealed class NeedsZ3FactAttribute : FactAttribute
{
    public NeedsZ3FactAttribute() => Skip = External.Required || Z3Engine.IsInstalled ? null : "libz3 is not installed";
}

public class AgreementTests
{
    private static IEnumerable<IEngine> InstalledEngines =>
        NativeEngines.Toolbox.Engines.Where(engine => engine is not Z3Engine || Z3Engine.IsInstalled);

    [Theory]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Lifting_agrees_with_brute_force(int vectorBits) =>
        AgreesOnSweep(new LiftingEngine(), new() { VectorBits = vectorBits, Threads = 1 + vectorBits % 3 });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CpSat_agrees_with_brute_force(bool breakSymmetry) =>
        AgreesOnSweep(new CpSatEngine(), new() { BreakSymmetry = breakSymmetry, Threads = 1 });

    [Theory]
    [InlineData(true, 7)]
    [InlineData(false, 6)]
    public void Cover_agrees_with_brute_force(bool breakSymmetry, int mostColumns) =>
        AgreesOnSweep(new CoverEngine(), new() { BreakSymmetry = breakSymmetry, Threads = 1 }, mostColumns);

    [NeedsZ3Fact]
    public void Z3_agrees_with_brute_force() => AgreesOnSweep(new Z3Engine(), new());

    [Fact]
    public void Auto_and_the_theorems_agree_with_brute_force() => Assert.All(Sweep.All, entry =>
    {
        Assert.Equal(entry.Exists ? Existence.Exists : Existence.Impossible, Solver.Exists(entry.Problem).Status);
        Assert.False(entry.Exists && Bound.Refute(entry.Problem) is not null);
    });

    // Past the brute force, the pruning rules all come into play. The family comes from the
    // heuristics, which share no code with lifting.
    [Theory]
    [InlineData("1,1,1", 3, 6)]
    [InlineData("1,1,1", 4, 4)]
    [InlineData("1,1,1", 5, 3)]
    [InlineData("1,1,1,1", 4, 6)]
    [InlineData("1,1,1,1", 5, 4)]
    [InlineData("1,1,1,1", 6, 3)]
    [InlineData("1,1,1,1,1", 6, 4)]
    [InlineData("1,2", 2, 7)]
    [InlineData("1,2", 3, 4)]
    [InlineData("1,3", 3, 4)]
    [InlineData("2,2", 2, 9)]
    [InlineData("2,2", 3, 5)]
    [InlineData("1,1,2", 3, 7)]
    [InlineData("1,1,2", 4, 5)]
    [InlineData("1,1,1+2,2", 4, 4)]
    public void Lifting_finds_what_the_heuristics_find_and_the_plain_checker_confirms_its_no(
        string type, int symbols, int mostRows)
    {
        using var folder = new TempFolder();
        for (int rows = 2; rows <= mostRows; rows++)
        {
            var optimum = Solver.Solve(Question.MostColumns(rows, symbols, FamilyType.Parse(type)),
                new() { Engine = Engine.Lift, CertificatePath = folder["proof"] });
            Assert.Equal((OptimumStatus.Optimal, Evidence.Certificate), (optimum.Status, optimum.Evidence));
            if (optimum.Family is { } family)
                Assert.Equal(Existence.Exists, new LiftingEngine().Decide(family.Problem, new(), default).Status);
        }
    }

    [Theory]
    [InlineData(2, 34, 33, "1,1,1,1,1,1", 66)]
    [InlineData(3, 44, 43, "1,1,1", 129)]
    public void Lifting_has_no_ceiling_on_the_width_of_a_column(
        int rows, int columns, int symbols, string type, int bits)
    {
        Assert.Equal(bits, rows * symbols);
        var problem = new Problem(rows, columns, symbols, FamilyType.Parse(type));
        // One column too many for the alphabet needs floor(w/2) + 1 rows.
        Assert.Equal(rows > problem.Type.Strength / 2 ? Existence.Exists : Existence.Impossible,
            new LiftingEngine().Decide(problem, new(), default).Status);
    }

    [Fact]
    public void A_hint_satisfies_the_symmetry_breaking()
    {
        var family = Construction.Build(9, 4, FamilyType.Perfect(3), "greedy")!.Family;
        var formula = new Verifier.CellFormula(family.Problem.Sizes, breakSymmetry: true);
        var array = Exports.CellModel.Decode(formula, Exports.CellModel.Hint(formula, family.Array).Contains);
        var order = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        Assert.Null(array.FindCounterexample(family.Problem.Type));
        Assert.Equal(array.Cells.Order(order), array.Cells);
        Assert.Equal(array.Transposed().Cells.Order(order), array.Transposed().Cells);
        Assert.All(array.Cells, row => Assert.Equal(row.Distinct().Order(), row.Distinct()));
    }

    [Theory]
    [InlineData(8, 6, 8)]
    [InlineData(8, 5, 8)]
    [InlineData(9, 7, 9)]
    [InlineData(9, 6, 12)]
    public void Cover_and_auto_settle_few_columns_at_high_strength(int columns, int strength, int rows) =>
        Assert.All([Engine.Cover, Engine.Auto], engine =>
    {
        var question = Question.FewestRows(columns, strength, FamilyType.Perfect(strength));
        var optimum = Solver.Solve(question, new() { Engine = engine });
        Assert.Equal((rows, rows), (optimum.Lower, optimum.Upper));
    });

    [Fact]
    public void Every_engine_gives_unknown_when_it_is_stopped() =>
        Assert.All(InstalledEngines, engine =>
    {
        using var deadline = new CancellationTokenSource(300);
        var hard = new Problem(9, 10, 4, FamilyType.Perfect(4));
        Assert.Equal(Existence.Unknown, engine.Decide(hard, new(), deadline.Token).Status);
    });

    [Fact]
    public void A_cross_check_names_a_second_engine_and_fails_loudly_on_a_false_no()
    {
        var question = Question.FewestRows(7, 3, FamilyType.Perfect(3));
        var confirmed = Solver.Solve(question, new() { Engine = Engine.Lift, CrossCheck = true }).Refutation!;
        Assert.NotNull(confirmed.ConfirmedBy);
        Assert.NotEqual(confirmed.Source, confirmed.ConfirmedBy);

        using var folder = new TempFolder();
        new ResultStore(folder.Root).Add(new Refutation(question.At(4), Evidence.Solver, "cpsat", "planted"));
        Assert.Throws<ContradictionException>(
            () => Solver.Exists(question.At(4), new() { Store = new(folder.Root), CrossCheck = true }));
    }

    private static void AgreesOnSweep(IEngine engine, SearchSettings settings, int mostColumns = int.MaxValue) =>
        Assert.All(Sweep.All.Where(entry => entry.Problem.Columns <= mostColumns), entry =>
    {
        var answer = engine.Decide(entry.Problem, settings, default);
        Existence expected = entry.Exists ? Existence.Exists : Existence.Impossible;
        Assert.Equal((entry.Problem, expected), (entry.Problem, answer.Status));
        if (answer.Family is not { } family)
            return;
        Assert.Equal(entry.Problem, family.Problem);
        Assert.True(BruteForce.IsFamily(family.Array.Cells, entry.Problem.Type));
    });
}
