using System.Text;
using ExactPhf.Cubes;
using ExactPhf.Solvers.Engines;

namespace ExactPhf.Tests.Engines;

public class CubeTests
{
    private static readonly SearchSettings OneThread = new() { Threads = 1, Cubes = true };

    [Fact]
    public void CpSat_agrees_with_brute_force() =>
        Assert.All(Sweep.All, entry => Agrees(new CpSatEngine(), entry.Problem, entry.Exists, entry.Problem.Rows));

    [NeedsZ3Fact]
    public void Z3_agrees_with_brute_force() =>
        Assert.All(Sweep.All, entry => Agrees(new Z3Engine(), entry.Problem, entry.Exists, entry.Problem.Rows));

    [Fact]
    public void Every_shallower_cut_agrees_too()
    {
        foreach (var (problem, exists) in Sweep.All.Where(entry => entry.Problem.Columns <= 6))
        {
            for (int cut = 0; cut < problem.Rows - 1; cut++)
                Agrees(new CpSatEngine(), problem, exists, cut);
        }
    }

    // Published optima with very few classes, so that a constraint that is too strong would lose them.
    [Theory]
    [InlineData("1,1,1", 3, 4, 9)]
    [InlineData("1,1,1", 3, 5, 10)]
    [InlineData("1,1,1", 4, 4, 16)]
    [InlineData("1,1,1,1", 4, 6, 8)]
    [InlineData("1,2", 2, 7, 9)]
    public void The_best_families_are_found_and_nothing_better(string type, int symbols, int rows, int columns)
    {
        Existence Decide(int width) => new CpSatEngine()
            .Decide(new Problem(rows, width, symbols, FamilyType.Parse(type)), OneThread with { Threads = 2 }, default)
                .Status;
        Assert.Equal((Existence.Exists, Existence.Impossible), (Decide(columns), Decide(columns + 1)));
    }

    [Fact]
    public void The_counter_allows_just_the_sets_that_are_small_enough()
    {
        const int Cells = 5;
        for (int most = 0; most <= Cells; most++)
        {
            for (int set = 0; set < 1 << Cells; set++)
            {
                int[] literals =
                    [.. Enumerable.Range(1, Cells).Select(cell => (set >> (cell - 1) & 1) == 1 ? cell : -cell)];
                Assert.Equal(int.PopCount(set) <= most, CounterAllows(most, literals));
            }
        }
    }

    [Fact]
    public void The_evidence_says_what_came_from_the_classification()
    {
        var json = Tool.Run("exists -N 6 -n 14 -m 3 -w 3 --engine cpsat --cubes --threads 1 --json").Json;
        Assert.Equal(("solver", "cpsat-cubes"), ($"{json["evidence"]}", $"{json["refutedBy"]}"));
        Assert.Matches(
            @"CP-SAT refutes every cube \(\d+\), .* lifting search's classes on 5 rows \(\d+\)", $"{json["reason"]}");
    }

    [Theory]
    [InlineData("cpsat", "lift")]
    [InlineData("lift", "-cubes")]
    public void A_cross_check_is_by_another_engine_and_the_store_records_it(string engine, string confirmer)
    {
        using var store = new TempFolder();
        const string Exists = "exists -N 6 -n 14 -m 3 -w 3 --threads 1 --json";
        Tool.Run($"{Exists} --engine {engine} --cubes --store", store.Root);
        string second = $"{Tool.Run($"{Exists} --cross-check --store", store.Root).Json["confirmedBy"]}";
        Assert.DoesNotContain(engine, second);
        Assert.True(second.Contains(confirmer) || second == "z3-cubes", second);
        Assert.Equal(second, $"{Tool.Run($"{Exists} --store", store.Root).Json["confirmedBy"]}");
    }

    [Fact]
    public void Where_the_classes_run_out_the_solver_redoes_that_step()
    {
        var problem = new Problem(6, 9, 4, FamilyType.Perfect(4));
        var split = new CubeSplit(problem, OneThread, default);
        Assert.NotEmpty(split.Cubes);
        Assert.All(split.Cubes, cube => Assert.InRange(cube.Steps.Rows, 1, problem.Rows - 1));
        Assert.Equal(Existence.Impossible, new CpSatEngine().Decide(problem, split, OneThread, default).Status);
    }

    [Fact]
    public void Stopped_cubes_give_unknown()
    {
        using var deadline = new CancellationTokenSource();
        void StopAtFirstCube(string status)
        {
            if (status.Contains("cubes refuted"))
                deadline.Cancel();
        }
        var settings = OneThread with { Report = StopAtFirstCube };
        var problem = new Problem(6, 14, 3, FamilyType.Perfect(3));
        Assert.Equal(Existence.Unknown, new CpSatEngine().Decide(problem, settings, deadline.Token).Status);
    }

    [NeedsProgramFact("cadical")]
    public void Cadical_gives_our_answers_from_exported_cubes()
    {
        foreach (var (problem, exists) in Sweep.All.Where((_, index) => index % 4 == 0))
        {
            string sizes = $"-N {problem.Rows} -n {problem.Columns} -m {problem.Symbols} --type {problem.Type}";
            var solved = External.Run("cadical", ["-q"], Tool.Run($"export {sizes} --cubes --format icnf").Out);
            Assert.Equal(exists ? 0 : 1, Tool.Pipe(Encoding.UTF8.GetBytes(solved.Out), $"import - {sizes}").Code);
        }
    }

    [Theory]
    [InlineData("--cubes --format opb", "icnf")]
    [InlineData("--format icnf --no-symmetry-breaking", "symmetry")]
    public void Cubes_are_exported_in_one_way(string flags, string cause) =>
        Tool.Run($"export -N 2 -n 4 -m 3 -w 3 {flags}").AssertRefused(cause);

    private static void Agrees(CellEngine engine, Problem problem, bool exists, int cut)
    {
        var split = new CubeSplit(problem, OneThread, default, deepestCut: cut);
        Existence status = engine.Decide(problem, split, OneThread, default).Status;
        Assert.Equal((problem, cut, exists ? Existence.Exists : Existence.Impossible), (problem, cut, status));
    }

    // The counter's clauses are Horn, so its least solution comes from unit propagation.
    private static bool CounterAllows(int most, int[] literals)
    {
        var clauses = new List<int[]>();
        new ClauseBuilder(literals.Length, clauses.Add).AtMost(most, literals.Select(cell => new[] { Math.Abs(cell) }));
        HashSet<int> truths = [.. literals.Where(literal => literal > 0)];
        bool IsBroken(int[] clause) => !clause.Any(literal => truths.Contains(Math.Abs(literal)) == literal > 0);
        while (clauses.Find(IsBroken) is { } broken)
        {
            if (broken.All(literal => literal < 0))
                return false;
            truths.Add(broken.Single(literal => literal > 0));
        }
        return true;
    }
}
