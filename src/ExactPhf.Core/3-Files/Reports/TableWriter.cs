using ExactPhf.Formats;

namespace ExactPhf.Reports;

/// <summary>The forms in which a table can be written.</summary>
internal enum TableFormat { Text, Markdown, Csv, Json, Latex, Bfile }

/// <summary>The cells that share a goal and a type: sizes down, symbols across.</summary>
internal sealed class Sheet(IEnumerable<Optimum> cells)
{
    private readonly Dictionary<(int, int), Optimum> byPlace = cells.ToDictionary(cell => (cell.Question.Size, cell.Question.Symbols));

    public Question First => byPlace.Values.First().Question;

    public string Side => First.Goal == Goal.FewestRows ? "n" : "N";

    public string Title => $"{(First.Goal == Goal.FewestRows ? "Fewest rows" : "Most columns")} of {(First.Type.IsPerfect ? 'P' : 'S')}HF(N;n,m,{First.Type.Label})";

    public int[] Sizes => [.. byPlace.Keys.Select(place => place.Item1).Distinct().Order()];

    public int[] Symbols => [.. byPlace.Keys.Select(place => place.Item2).Distinct().Order()];

    public Optimum? this[int size, int symbols] => byPlace.GetValueOrDefault((size, symbols));

    public static IEnumerable<Sheet> Of(IEnumerable<Optimum> cells) =>
        cells.GroupBy(cell => (cell.Question.Goal, cell.Question.Type)).Select(group => new Sheet(group));

    /// <summary>The heading, then a line for each size.</summary>
    public IEnumerable<string[]> Lines(Func<Optimum, string> show)
    {
        int[] symbols = Symbols;
        return Sizes.Select(size => (string[])[$"{size}", .. symbols.Select(alphabet => this[size, alphabet] is { } cell ? show(cell) : "")])
            .Prepend([Side, .. symbols.Select(alphabet => $"m = {alphabet}")]);
    }
}

/// <summary>Writes tables in which exact values, open intervals and evidence stay distinct.</summary>
internal static class TableWriter
{
    public const string Legend = "a..b is an open interval. The refuted end rests on: t theorem, c certificate, s search, v solver.";

    public static char Letter(Evidence evidence) => evidence == Evidence.Solver ? 'v' : evidence.Name()[0];

    /// <summary>Such as "16 s", or "16 s [matches 16]" beside published values.</summary>
    public static string Show(Optimum cell, Published? published) =>
        $"{cell.Interval} {Letter(cell.Evidence)}{(published?.For(cell) is var (value, verdict, _) ? $" [{verdict} {value}]" : "")}";

    public static void Markdown(TextWriter writer, List<Optimum> cells, Published? published)
    {
        foreach (var sheet in Sheet.Of(cells))
        {
            writer.WriteLine($"### {sheet.Title}\n");
            MarkdownGrid(writer, sheet.Lines(cell => Show(cell, published).Insert(cell.Interval.Length, Bold(cell)).Insert(0, Bold(cell))));
            string[] sources = [.. cells.Where(cell => cell.Question.Type == sheet.First.Type)
                .Select(cell => published?.For(cell)?.Source).OfType<string>().Distinct()];
            writer.WriteLine(sources.Length == 0 ? "" : $"\nPublished values, in brackets: {string.Join(" / ", sources.Select(PlainMarkdown))}.\n");
        }
        writer.WriteLine($"Exact values are bold; {Legend}");
    }

    public static void MarkdownGrid(TextWriter writer, IEnumerable<string[]> lines)
    {
        foreach (var (index, line) in lines.Index())
            writer.WriteLine($"| {string.Join(" | ", line)} |{(index == 0 ? $"\n|{string.Concat(line.Select(_ => "---|"))}" : "")}");
    }

    public static void Csv(TextWriter writer, List<Optimum> cells, Published? published)
    {
        writer.WriteLine($"type,symbols,rows,columns,status,lower,upper,evidence{(published is null ? "" : ",published,verdict,source")}");
        foreach (var cell in cells)
        {
            var question = cell.Question;
            writer.WriteLine($"{question.Type.ToString().Replace(',', ' ')},{question.Symbols},{(question.Goal == Goal.FewestRows ? $",{question.Size}" : $"{question.Size},")},"
                + $"{cell.Status.Name()},{cell.Lower},{cell.Upper},{cell.Evidence.Name()}"
                + (published?.For(cell) is var (value, verdict, source)
                    ? $",{value},{verdict},{CsvFile.Quote(source)}" : published is null ? "" : ",,,"));
        }
    }

    public static void Latex(TextWriter writer, List<Optimum> cells)
    {
        writer.WriteLine($"% Needs \\usepackage{{booktabs}}. [a,b] is an open interval.{Legend[Legend.IndexOf(" The", StringComparison.Ordinal)..]}");
        foreach (var sheet in Sheet.Of(cells))
        {
            writer.WriteLine($"% {sheet.Title}\n\\begin{{tabular}}{{r*{{{sheet.Symbols.Length}}}{{c}}}}\n\\toprule");
            foreach (var (index, line) in sheet.Lines(cell => cell.Status switch
            {
                OptimumStatus.Optimal => $"{cell.Lower}",
                OptimumStatus.Open => cell.Upper is null ? $"[{cell.Lower},\\infty)" : $"[{cell.Lower},{cell.Upper}]",
                _ => "\\mbox{none}",
            } + $"^{{\\mathrm{{{Letter(cell.Evidence)}}}}}").Index())
            {
                writer.WriteLine($"{string.Join(" & ", line.Select(entry => entry.Length == 0 ? "" : $"${entry}$"))} \\\\{(index == 0 ? "\n\\midrule" : "")}");
            }
            writer.WriteLine("\\bottomrule\n\\end{tabular}");
        }
    }

    /// <summary>Refuses questions that are not one sequence.</summary>
    public static void CheckSequence(IEnumerable<Question> questions)
    {
        if (questions.DistinctBy(question => (question.Goal, question.Symbols, question.Type)).Count() > 1)
            throw new ExactPhfException("A b-file holds one sequence: give one number of symbols and one type.");
    }

    /// <summary>A b-file has no gaps, so the terms stop at the first that is not exact. Comments give the evidence, and the rest.</summary>
    public static void Bfile(TextWriter writer, List<Optimum> cells)
    {
        var sorted = cells.OrderBy(cell => cell.Question.Size).ToList();
        sorted.ForEach(cell => writer.WriteLine($"# {cell} ({cell.Status.Name()}; {cell.Evidence.Name()})"));
        foreach (var cell in sorted.TakeWhile((cell, index) =>
            cell.Status == OptimumStatus.Optimal && cell.Question.Size == sorted[0].Question.Size + index))
        {
            writer.WriteLine($"{cell.Question.Size} {cell.Lower}");
        }
    }

    private static string Bold(Optimum cell) => cell.Status == OptimumStatus.Optimal ? "**" : "";

    private static string PlainMarkdown(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? " " : "\\`*_[]<>|&!#~$".Contains(c) ? $"\\{c}" : $"{c}"));
}
