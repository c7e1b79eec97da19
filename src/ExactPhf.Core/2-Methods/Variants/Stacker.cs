using ExactPhf.Planning;
using ExactPhf.Verifier;

namespace ExactPhf.Variants;

/// <summary>
/// Makes a family of a variant from one of the planner's plain families. Its rows go, as many times
/// over as the index, into rows that have no fixed cell and enough symbols. Every other free cell is 0.
/// </summary>
internal sealed class Stacker(Stock stock, SearchSettings settings, CancellationToken token)
{
    public const string Name = "stacking";

    // The answer to "the most columns" has a size that nobody chose, and must be quick to verify.
    private const double MostVerifyingUnasked = 10 * VerifyingCost.Slight;
    private const int MostCellsUnasked = 2_000_000;

    // The planner runs once for each.
    private const int MostAlphabetsTried = 8;

    /// <summary>A family of exactly these sizes, if the planner has one that fits and it can be verified.</summary>
    public Family? For(Problem problem)
    {
        if (!VerifyingCost.IsWithinReach(problem))
            return null;
        foreach (var (symbols, room) in Rooms(problem))
        {
            Question question = Question.FewestRows(problem.Columns, symbols, problem.Type);
            if (PlanFor(question, Limits.Size) is { } plan && (long)plan.Rows * problem.Variant.Index <= room.Length)
                return Stack(plan, question, room, problem);
        }
        return null;
    }

    /// <summary>The best family for a question that can be made in this way, if any.</summary>
    public Family? For(Question question) =>
        question.Goal == Goal.FewestRows ? WithFewestRows(question) : WithMostColumns(question);

    private Family? WithFewestRows(Question question)
    {
        if (PlanFor(VariantBounds.Relax(question), Limits.Size) is not { } plan)
            return null;
        Restrictions restrictions = question.Variant.Restrictions;
        int spoiledRows = restrictions.Fixed.Count(row => row.Any(cell => cell != Restrictions.Free));
        long rows = Math.Max(question.LeastValue, (long)plan.Rows * restrictions.Index + spoiledRows);
        return rows > Limits.Size ? null : For(question.At((int)rows));
    }

    private Family? WithMostColumns(Question question)
    {
        Problem least = question.At(question.LeastValue);
        int mostColumns = MostCellsUnasked / least.Rows;
        while (mostColumns >= least.Columns && VerifyingCost.Of(question.At(mostColumns)) > MostVerifyingUnasked)
            mostColumns -= 1 + mostColumns / 16;
        if (mostColumns < least.Columns)
            return null;

        int widest = 0;
        foreach (var (symbols, room) in Rooms(least))
        {
            Question plain = Question.MostColumns(room.Length / least.Variant.Index, symbols, least.Type);
            widest = Math.Max(widest, PlanFor(plain, mostColumns)?.Columns ?? 0);
        }
        return widest < least.Columns ? null : For(question.At(Math.Min(widest, mostColumns)));
    }

    // For each size of alphabet, the rows that could take a family over it.
    private static IEnumerable<(int Symbols, int[] Rows)> Rooms(Problem problem)
    {
        Restrictions restrictions = problem.Variant.Restrictions;
        int AlphabetOf(int row) => restrictions.AlphabetOf(row, problem.Symbols);

        int[] free = [.. Enumerable.Range(0, problem.Rows).Where(row => restrictions.FixedSymbolsOf(row).Count == 0)];
        return free.Select(AlphabetOf).Where(symbols => symbols >= problem.Type.MostParts)
            .Distinct().Order().Take(MostAlphabetsTried)
            .Select(symbols => (Symbols: symbols, Rows: Array.FindAll(free, row => AlphabetOf(row) >= symbols)))
            .Where(room => room.Rows.Length >= restrictions.Index);
    }

    private Plan? PlanFor(Question plain, int mostColumns) =>
        Planner.Answer(plain, stock, mostColumns, new Heartbeat(settings.Pace, token));

    private Family Stack(Plan plan, Question plain, int[] room, Problem problem)
    {
        Family part = plan.Build(plain, Name, settings.Threads, token);
        Restrictions restrictions = problem.Variant.Restrictions;
        var placeOf = room.Index().ToDictionary(row => row.Item, row => row.Index);
        int Cell(int row, int column) => placeOf.TryGetValue(row, out int place)
            ? part[place % part.Problem.Rows, column]
            : Math.Max(0, restrictions.FixedAt(row, column));

        string source = plan.UsesAtlas ? $"{Stock.AtlasName}-{Name}" : Name;
        return Family.Verify(HashArray.Create(problem.Rows, problem.Columns, Cell), problem, source, settings, token);
    }
}
