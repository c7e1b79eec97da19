using ExactPhf.Formats;

namespace ExactPhf.Reports;

/// <summary>Published brackets on the most columns. They are only ever shown beside our values, and never feed a computation.</summary>
internal sealed class Published(string csv)
{
    public static Published BuiltIn => new(Resource("published.csv"));

    public List<(Question Question, int AtLeast, int? AtMost, string Source)> Entries { get; } = CsvFile.Read(csv, field => (
        Question.MostColumns(Numerals.Whole(field("rows"), "The field 'rows'"),
            Numerals.Whole(field("symbols"), "The field 'symbols'"), QuestionList.TypeOf(field)),
        Numerals.Whole(field("columns_at_least"), "The field 'columns_at_least'"),
        field("columns_at_most") is { } most ? Numerals.Whole(most, "The field 'columns_at_most'") : (int?)null,
        field("source") ?? "unnamed"));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Published).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>What is published for a cell of most columns, such as "16" or "≥20", and how ours stands to it.</summary>
    public (string Value, string Verdict, string Source)? For(Optimum ours) =>
        Entries.FindIndex(entry => entry.Question == ours.Question) is var index and >= 0
        && Entries[index] is var (_, least, most, source)
            ? (least == most ? $"{least}" : most is null ? $"\u2265{least}" : $"{least}..{most}",
                ours.Upper < least || ours.Lower > most ? "contradicts"
                : ours.Lower > least ? "improves on"
                : ours.Lower < least ? "is below"
                : ours.Status == OptimumStatus.Optimal && least != most ? "settles" : "matches",
                source)
            : null;
}
