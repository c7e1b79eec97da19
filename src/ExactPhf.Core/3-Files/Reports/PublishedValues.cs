using ExactPhf.Formats;
using ExactPhf.Reports;

namespace ExactPhf;

/// <summary>A published bracket on the most columns.</summary>
/// <param name="Question">The rows, the symbols and the type.</param>
/// <param name="AtLeast">The source has a family with this many columns.</param>
/// <param name="AtMost">It shows that none has more than this, if it gives such a bound.</param>
/// <param name="Source">Whose value it is.</param>
public sealed record PublishedValue(Question Question, int AtLeast, int? AtMost, string Source)
{
    /// <summary>How our answer stands to this: it contradicts, improves on, is below, settles or matches it.</summary>
    public string VerdictOn(Optimum ours)
    {
        if (ours.Upper < AtLeast || ours.Lower > AtMost)
            return "contradicts";
        if (ours.Lower > AtLeast)
            return "improves on";
        if (ours.Lower < AtLeast)
            return "is below";
        return ours.Status == OptimumStatus.Optimal && AtLeast != AtMost ? "settles" : "matches";
    }

    /// <summary>Such as <c>16</c>, <c>30..45</c> or <c>≥20</c>.</summary>
    public override string ToString()
    {
        if (AtMost is null)
            return $"\u2265{AtLeast}";
        return AtLeast == AtMost ? $"{AtLeast}" : $"{AtLeast}..{AtMost}";
    }
}

/// <summary>Published values. They are only ever shown beside ours, and never feed a computation.</summary>
public sealed class PublishedValues
{
    private static readonly Lazy<PublishedValues> Shipped = new(() => Parse(Resources.Text("published.csv")));

    private readonly Dictionary<Question, PublishedValue> byQuestion = [];

    private PublishedValues(List<PublishedValue> entries)
    {
        Entries = entries;
        foreach (var entry in entries.OrderByDescending(entry => entry.AtLeast))
            byQuestion.TryAdd(entry.Question, entry);
    }

    /// <summary>The values of instances/published.csv.</summary>
    public static PublishedValues BuiltIn => Shipped.Value;

    /// <summary>Every value, in the order of its file.</summary>
    public IReadOnlyList<PublishedValue> Entries { get; }

    /// <summary>Reads a CSV file in the form of instances/published.csv.</summary>
    /// <exception cref="ExactPhfException">It is not in that form. The message names the line.</exception>
    public static PublishedValues Read(string path) => new(CsvFile.ReadFile(path, EntryOf));

    /// <summary>
    /// What is published for a question of most columns: of several values, that of the widest
    /// family.
    /// </summary>
    public PublishedValue? For(Question question) => byQuestion.GetValueOrDefault(question);

    internal static PublishedValues Parse(string csv) => new(CsvFile.Read(csv, EntryOf));

    private static PublishedValue EntryOf(Func<string, string?> field)
    {
        int rows = QuestionList.Whole(field, "rows");
        var question = Question.MostColumns(rows, QuestionList.Whole(field, "symbols"), QuestionList.TypeOf(field));
        question = question.With(Variant.Parse(field("variant") ?? ""));
        bool hasPlainColumns = field("columns_at_least") is null && field("columns") is not null;
        int atLeast = QuestionList.Whole(field, hasPlainColumns ? "columns" : "columns_at_least");
        int? atMost = field("columns_at_most") is null ? null : QuestionList.Whole(field, "columns_at_most");
        if (atMost < atLeast)
            throw new ExactPhfException($"the columns cannot be at least {atLeast} and at most {atMost}.");
        return new(question, atLeast, atMost, field("source") ?? "unnamed");
    }
}
