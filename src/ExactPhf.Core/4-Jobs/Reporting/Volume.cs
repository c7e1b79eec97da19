using System.Runtime.ExceptionServices;
using ExactPhf.Planning;
using ExactPhf.Storage;

namespace ExactPhf.Reporting;

/// <summary>The part of a report for one type: a <see cref="Curve"/> for each alphabet.</summary>
internal sealed class Volume
{
    private const int LeastTableRows = 10;
    private const int MostTableRows = 16;

    private readonly Knowledge stored;
    private readonly ReportOptions contents;
    private readonly SearchSettings settings;
    private readonly CancellationToken token;
    private readonly Problem[] problems;
    private readonly ILookup<int, PublishedValue> published;

    public Volume(
        FamilyType type, Knowledge stored, ReportOptions contents, SearchSettings settings, CancellationToken token)
    {
        Type = type;
        this.stored = stored;
        this.contents = contents;
        this.settings = settings;
        this.token = token;
        problems = [.. ProblemsOf(stored).Where(problem => problem.Type == type)];
        published = (contents.Published?.Entries ?? PublishedTables.All)
            .Where(value => value.Question.Type == type)
            .DistinctBy(value => (value.Question, value.AtLeast))
            .ToLookup(value => value.Question.Symbols);
        TableRows = Math.Clamp(problems.Max(problem => problem.Rows), LeastTableRows, MostTableRows);
        Curves = MakeCurves();
    }

    public FamilyType Type { get; }

    /// <summary>The rows of the page's table of most columns.</summary>
    public int TableRows { get; }

    public Curve[] Curves { get; }

    /// <summary>The types of a store: perfect ones first, and simple ones before the others.</summary>
    public static IEnumerable<FamilyType> TypesOf(Knowledge stored) => ProblemsOf(stored)
        .Select(problem => problem.Type)
        .Distinct()
        .OrderByDescending(type => type.IsPerfect)
        .ThenBy(type => (type.Types.Length, type.Strength))
        .ThenBy(type => type.ToString(), StringComparer.Ordinal);

    /// <summary>Whether the store has facts of its own on an alphabet.</summary>
    public bool IsInStore(int symbols) => problems.Any(problem => problem.Symbols == symbols);

    /// <summary>What found the store's family of some sizes, if it has one.</summary>
    public string? SourceOf(Verifier.Sizes sizes) =>
        Array.Find(stored.Families, family => family.Problem.Sizes.ToString() == sizes.ToString())?.Source;

    private static IEnumerable<Problem> ProblemsOf(Knowledge stored) => stored.Families
        .Select(family => family.Problem)
        .Concat(stored.Refutations.Select(refutation => refutation.Problem))
        .Where(problem => problem.Symbols >= problem.Type.MostParts);

    private Curve[] MakeCurves()
    {
        var small = Enumerable.Range(1, contents.MostSymbols).Where(symbols => symbols >= Type.MostParts);
        int[] alphabets = [.. problems.Select(problem => problem.Symbols).Union(small).Order()];

        // One planner serves every alphabet, on one thread. The bounds need nothing shared.
        var stock = (contents.UseAtlas ? AtlasFiles.Stock : Stock.Empty).With(stored.Families);
        var planner = new Planner(stock, Staircase.Horizon, new Heartbeat(null, token));
        Plan[] own = [.. stored.Families.Where(family => family.Problem.Type == Type).Select(Plan.Of)];
        List<Step>[] families = [.. alphabets.Select(symbols => FamiliesOf(symbols, planner, own))];

        var curves = new Curve[alphabets.Length];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = settings.Threads, CancellationToken = token };
        try
        {
            Parallel.For(0, curves.Length, parallel, at => curves[at] = CurveOf(alphabets[at], families[at]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        return curves;
    }

    private List<Step> FamiliesOf(int symbols, Planner planner, Plan[] own)
    {
        settings.Report?.Invoke($"families of type {Type} over {symbols} symbols");
        var staircase = new Staircase(planner, symbols, Type);
        staircase.Start(own);
        foreach (var value in published[symbols].Where(value => value.AtLeast >= Type.Strength))
            staircase.AskColumns(Math.Min(value.AtLeast, Limits.Size));
        for (int rows = 1; rows <= TableRows; rows++)
            staircase.AskRows(rows);
        return staircase.Verify(settings.Threads, token);
    }

    private Curve CurveOf(int symbols, List<Step> families)
    {
        settings.Report?.Invoke($"bounds of type {Type} over {symbols} symbols");
        var bounds = new CurveBounds(symbols, Type, token);
        var refuted = RefutationsOf(symbols, bounds);
        foreach (var root in families.Select(step => step.Root))
        {
            var problem = new Problem(root.Rows, root.Columns, symbols, Type);
            if (refuted.RefutationOf(problem) is { } denial)
                throw new ContradictionException($"Contradiction: a verified {problem} denies that there is {denial}.");
        }
        return new Curve(
            symbols,
            families,
            refuted.Refutations,
            [.. published[symbols].OrderBy(value => value.Question.Size)],
            bounds.Existence(),
            IsInStore(symbols) ? bounds.Greedy() : []);
    }

    // The store's come before the atlas's, since only they have their files.
    private Knowledge RefutationsOf(int symbols, CurveBounds bounds)
    {
        var refuted = new Knowledge();
        foreach (var refutation in stored.Refutations)
        {
            if (refutation.Problem.Type == Type && refutation.Problem.Symbols >= symbols)
                refuted.Add(refutation);
        }
        if (contents.UseAtlas)
            AtlasFiles.AddRefutations(refuted, Question.MostColumns(1, symbols, Type));
        foreach (var premise in refuted.Refutations.Where(known => known.Premise is null))
            AddConsequences(refuted, premise, symbols);
        foreach (var theorem in bounds.Theorems())
            refuted.Add(theorem);
        return refuted;
    }

    // One for each further row, until the columns pass their limit.
    private void AddConsequences(Knowledge refuted, Refutation premise, int symbols)
    {
        for (int rows = premise.Problem.Rows + 1; rows <= Limits.Size; rows++)
        {
            if (DeletionStep.Consequence(premise, Question.MostColumns(rows, symbols, Type)) is not { } consequence)
                return;
            refuted.Add(consequence);
        }
    }
}
