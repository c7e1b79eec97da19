namespace ExactPhf.Formats;

/// <summary>A cell of a table, and its own time limit if it has one.</summary>
internal sealed record Listed(Question Question, TimeSpan? Limit = null);

/// <summary>Lists of questions: from ranges, or from a CSV file such as those in instances/.</summary>
internal static class QuestionList
{
    public static List<Listed> Grid(Goal goal, int[] sizes, int[] symbols, FamilyType type, TimeSpan? limit = null) =>
        (long)sizes.Length * symbols.Length <= Numerals.LongestRange
        ? [.. symbols.SelectMany(alphabet => sizes.Select(size =>
            new Listed(Question.Of(goal, size, alphabet, type), limit)))]
        : throw TooMany();

    /// <summary>
    /// Reads the fields type, symbols, rows or columns, and seconds. <paramref name="preferred"/> decides where a line has
    /// both sizes.
    /// </summary>
    public static List<Listed> Read(string path, Goal preferred)
    {
        int total = 0;
        var cells = CsvFile.Read(InputText.Read(path), field =>
        {
            string? rows = field("rows"), columns = field("columns") ?? field("columns_at_least");
            var goal = rows is null || columns is not null && preferred == Goal.FewestRows ? Goal.FewestRows : Goal.MostColumns;
            var grid = Grid(goal, goal == Goal.FewestRows
                ? Numerals.Range(columns, "The field 'columns' or 'rows'")
                : Numerals.Range(rows, "The field 'rows'"),
                Numerals.Range(field("symbols"), "The field 'symbols'"), TypeOf(field), Numerals.Seconds(field("seconds"), "The field 'seconds'"));
            return (total += grid.Count) <= Numerals.LongestRange ? grid : throw TooMany();
        });
        return cells.Count > 0
            ? [.. cells.SelectMany(grid => grid).DistinctBy(cell => cell.Question)]
            : throw new ExactPhfException($"'{path}' lists no question.");
    }

    /// <summary>Reads a list whose lines give both sizes.</summary>
    public static List<Problem> ReadProblems(string path) => CsvFile.Read(InputText.Read(path), field => new Problem(
        Numerals.Whole(field("rows"), "The field 'rows'"), Numerals.Whole(field("columns"), "The field 'columns'"),
            Numerals.Whole(field("symbols"), "The field 'symbols'"), TypeOf(field)));

    public static FamilyType TypeOf(Func<string, string?> field) =>
        FamilyType.Parse(field("type") ?? throw new ExactPhfException("The field 'type' is required."));

    private static ExactPhfException TooMany() => new($"A table has at most {Numerals.LongestRange:N0} cells.");
}
