using System.Globalization;
using ExactPhf.Formats;

namespace ExactPhf;

/// <summary>A cell of a table.</summary>
/// <param name="Question">What the cell asks.</param>
/// <param name="Limit">Its own time limit, if it has one.</param>
public sealed record ListedQuestion(Question Question, TimeSpan? Limit = null);

/// <summary>Lists of questions: from ranges, or from a CSV file such as those in instances/.</summary>
public static class QuestionList
{
    private const int MostCells = 10_000;

    /// <summary>A question for each size and each number of symbols.</summary>
    /// <exception cref="ExactPhfException">There are more than 10,000.</exception>
    public static IReadOnlyList<ListedQuestion> Grid(
        Goal goal, IReadOnlyList<int> sizes, IReadOnlyList<int> symbols, FamilyType type, TimeSpan? limit = null)
    {
        RequireFew((long)sizes.Count * symbols.Count);
        return
        [
            .. from alphabet in symbols
               from size in sizes
               select new ListedQuestion(Question.Of(goal, size, alphabet, type), limit),
        ];
    }

    /// <summary>Reads a CSV file with the fields that docs/formats.md lists.</summary>
    /// <param name="path">The file.</param>
    /// <param name="preferred">What a line asks for if it gives both rows and columns.</param>
    /// <exception cref="ExactPhfException">It is no such list. The message names the line.</exception>
    public static IReadOnlyList<ListedQuestion> Read(string path, Goal preferred = Goal.MostColumns)
    {
        var questions = new List<ListedQuestion>();
        CsvFile.ReadFile(path, field =>
        {
            questions.AddRange(QuestionsOf(field, preferred));
            RequireFew(questions.Count);
            return questions.Count;
        });
        if (questions.Count == 0)
            throw new ExactPhfException($"'{path}' lists no question.");
        return [.. questions.DistinctBy(cell => cell.Question)];
    }

    /// <summary>Reads a list whose lines give both sizes.</summary>
    internal static List<Problem> ReadProblems(string path) => CsvFile.ReadFile(path, field =>
        new Problem(Whole(field, "rows"), Whole(field, "columns"), Whole(field, "symbols"), TypeOf(field)));

    internal static int Whole(Func<string, string?> field, string name) =>
        Numerals.Whole(field(name), $"The field '{name}'");

    internal static FamilyType TypeOf(Func<string, string?> field)
    {
        if (field("type") is { } parts)
            return FamilyType.Parse(parts);
        if (field("strength") is null)
            throw new ExactPhfException("The field 'type' is required, or 'strength' for a perfect hash family.");
        return FamilyType.Perfect(Whole(field, "strength"));
    }

    private static IReadOnlyList<ListedQuestion> QuestionsOf(Func<string, string?> field, Goal preferred)
    {
        var variant = Variant.Parse(field("variant") ?? "");
        string? rows = field("rows") ?? variant.Alphabets?.Count.ToString(CultureInfo.InvariantCulture);
        string? columns = field("columns") ?? field("columns_at_least");
        var goal = (rows, columns) switch
        {
            (null, _) => Goal.FewestRows,
            (_, null) => Goal.MostColumns,
            _ => preferred,
        };
        int[] sizes = goal == Goal.FewestRows
            ? Numerals.Range(columns, "The field 'columns' or 'rows'")
            : Numerals.Range(rows, "The field 'rows'");
        int[] symbols = field("symbols") is null && variant.Alphabets is { } alphabets
            ? [alphabets.Max()]
            : Numerals.Range(field("symbols"), "The field 'symbols'");
        TimeSpan? limit = Numerals.Seconds(field("seconds"), "The field 'seconds'");
        var cells = Grid(goal, sizes, symbols, TypeOf(field), limit);
        return [.. cells.Select(cell => cell with { Question = cell.Question.With(variant) })];
    }

    private static void RequireFew(long cells)
    {
        if (cells > MostCells)
            throw new ExactPhfException($"A table has at most {MostCells:N0} cells.");
    }
}
