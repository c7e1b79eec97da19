using ExactPhf.Planning;
using ExactPhf.Verifier;

namespace ExactPhf.Variants;

/// <summary>
/// Makes a family of a variant from one of the planner's plain families. Its rows go, as many times
/// over as the index, into rows that have no fixed cell, with <see cref="Thinning"/> where those have
/// fewer symbols. Every other free cell is 0.
/// </summary>
internal sealed class Stacker(Stock stock, SearchSettings settings, CancellationToken token)
{
    public const string Name = "stacking";

    // The answer to "the most columns" has a size that nobody chose, and must be quick to verify.
    private const double MostVerifyingUnasked = 10 * VerifyingCost.Slight;
    private const int MostCellsUnasked = 2_000_000;

    // The planner runs twice for each.
    private const int MostAlphabetsTried = 6;

    // Thinning starts from at most so many times the columns that are wanted.
    private const int Surplus = 4;

    /// <summary>A family of exactly these sizes, if the planner has one that fits and it can be verified.</summary>
    public Family? For(Problem problem)
    {
        if (!VerifyingCost.IsWithinReach(problem))
            return null;
        Layout? fitting = Layouts(problem).FirstOrDefault(layout => layout.Cells.Columns >= problem.Columns);
        return fitting is null ? null : Verify(fitting, problem);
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
        int least = question.LeastValue;
        int most = MostCellsUnasked / question.Size;
        while (most >= least && VerifyingCost.Of(question.At(most)) > MostVerifyingUnasked)
            most -= 1 + most / 16;
        if (most < least)
            return null;
        Layout? widest = Layouts(question.At(most)).MaxBy(layout => layout.Cells.Columns);
        if (widest is null || widest.Cells.Columns < least)
            return null;
        return Verify(widest, question.At(Math.Min(widest.Cells.Columns, most)));
    }

    // For each size of alphabet, a family on the rows that have it, and then one on the smaller rows too.
    private IEnumerable<Layout> Layouts(Problem problem)
    {
        Restrictions restrictions = problem.Variant.Restrictions;
        (int Row, int Alphabet)[] free =
        [
            .. from row in Enumerable.Range(0, problem.Rows)
               let alphabet = restrictions.AlphabetOf(row, problem.Symbols)
               where alphabet >= problem.Type.MostParts && restrictions.FixedSymbolsOf(row).Count == 0
               orderby alphabet descending
               select (row, alphabet),
        ];
        foreach (int symbols in free.Select(row => row.Alphabet).Distinct().Take(MostAlphabetsTried))
        {
            int roomy = free.Count(row => row.Alphabet >= symbols);
            if (Lay(problem, symbols, free[..roomy], problem.Columns, Name) is { } stacked)
                yield return stacked;
            int columns = (int)Math.Min((long)Surplus * problem.Columns, Limits.Cells / problem.Rows);
            if (roomy < free.Length && Lay(problem, symbols, free, columns, Thinning.Name) is { } thinned)
                yield return thinned;
        }
    }

    private Layout? Lay(Problem problem, int symbols, (int Row, int Alphabet)[] rows, int mostColumns, string name)
    {
        int index = problem.Variant.Index;
        if (rows.Length < index)
            return null;
        Question widest = Question.MostColumns(rows.Length / index, symbols, problem.Type);
        if (PlanFor(widest, mostColumns) is not { } plan)
            return null;
        Family plain = plan.Build(widest, name, settings.Threads, token);
        int columns = Math.Min(plain.Problem.Columns, mostColumns);
        var cells = new Thinning(plain, columns, rows.Take(plain.Problem.Rows * index), token);
        return new Layout(cells, plan.UsesAtlas ? $"{Stock.AtlasName}-{name}" : name);
    }

    private Plan? PlanFor(Question plain, int mostColumns) =>
        Planner.Answer(plain, stock, mostColumns, new Heartbeat(settings.Pace, token));

    private Family Verify(Layout layout, Problem problem)
    {
        Restrictions restrictions = problem.Variant.Restrictions;
        int Cell(int row, int column) =>
            layout.Cells.Cell(row, column) ?? Math.Max(0, restrictions.FixedAt(row, column));
        var array = HashArray.Create(problem.Rows, problem.Columns, Cell);
        return Family.Verify(array, problem, layout.Source, settings, token);
    }

    private sealed record Layout(Thinning Cells, string Source);
}
