using System.CommandLine;

namespace ExactPhf.Cli;

/// <summary>The options that give <c>table</c> and <c>compare</c> their cells.</summary>
internal sealed class GridOptions(CommonOptions common)
{
    public Option<string> Instances { get; } =
        CommonOptions.Valued("--instances", "file", "Take the questions from a CSV file, as in instances/.");

    /// <summary>The cells of <c>table</c>, which may be of a variant.</summary>
    public IReadOnlyList<ListedQuestion> Read(ParseResult parsed, VariantOptions variants)
    {
        if (!variants.IsGiven(parsed))
            return Read(parsed, Goal.MostColumns);
        if (parsed.GetValue(Instances) is not null)
            throw new ExactPhfException("With --instances, give each variant in the file's field 'variant'.");
        if (variants.ReadAlphabets(parsed) is not null)
        {
            Goal goal = parsed.GetValue(common.Columns) is null ? Goal.MostColumns : Goal.FewestRows;
            return [new ListedQuestion(variants.ReadQuestion(parsed, goal))];
        }
        IReadOnlyList<ListedQuestion> plain = Read(parsed, Goal.MostColumns);
        Variant variant = variants.Read(parsed, plain.Min(cell => cell.Question.Symbols), Variant.None);
        return [.. plain.Select(cell => cell with { Question = cell.Question.With(variant) })];
    }

    public IReadOnlyList<ListedQuestion> Read(ParseResult parsed, Goal preferred)
    {
        if (parsed.GetValue(Instances) is { } path)
        {
            if (common.HasSizeOptions(parsed))
                throw new ExactPhfException("Give either --instances or the sizes, not both.");
            return QuestionList.Read(path, preferred);
        }

        bool hasRows = parsed.GetValue(common.Rows) is not null;
        bool hasColumns = parsed.GetValue(common.Columns) is not null;
        if (hasRows == hasColumns)
        {
            throw new ExactPhfException(preferred == Goal.FewestRows
                ? "Give the columns with -n, or --instances."
                : "Give either -n, for the fewest rows, or -N, for the most columns.");
        }
        return QuestionList.Grid(
            hasColumns ? Goal.FewestRows : Goal.MostColumns,
            CommonOptions.Range(parsed, hasColumns ? common.Columns : common.Rows),
            CommonOptions.Range(parsed, common.Symbols),
            common.ReadType(parsed));
    }
}
