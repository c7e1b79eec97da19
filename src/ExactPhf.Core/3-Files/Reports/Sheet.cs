namespace ExactPhf.Reports;

/// <summary>
/// The cells of a table that share a goal, a type and a variant: sizes down, symbols across.
/// Those with an alphabet for each row share one sheet, with a line each.
/// </summary>
internal sealed class Sheet
{
    private readonly Dictionary<(int Size, int Symbols), Optimum> byPlace = [];
    private readonly Question first;

    public Sheet(IEnumerable<Optimum> cells)
    {
        Cells = [.. cells];
        first = Cells[0].Question;
        foreach (var cell in Cells)
            byPlace[(cell.Question.Size, cell.Question.Symbols)] = cell;
        Symbols = [.. byPlace.Keys.Select(place => place.Symbols).Distinct().Order()];
    }

    public Optimum[] Cells { get; }

    public int[] Symbols { get; }

    /// <summary>The cells in a line.</summary>
    public int Width => HasAlphabets(first) ? 1 : Symbols.Length;

    public string Title
    {
        get
        {
            string goal = first.Goal == Goal.FewestRows ? "Fewest rows" : "Most columns";
            string kind = first.Type.IsPerfect ? "PHF" : "SHF";
            string alphabets = HasAlphabets(first) ? ", by the alphabets of the rows" : "";
            return $"{goal} of {kind}(N;n,m,{first.Type.Label}){SharedVariant(first).Suffix}{alphabets}";
        }
    }

    public static IEnumerable<Sheet> Of(IEnumerable<Optimum> cells) =>
        from cell in cells
        let question = cell.Question
        group cell by (question.Goal, question.Type, SharedVariant(question), HasAlphabets(question)) into alike
        select new Sheet(alike);

    /// <summary>The heading, then a line for each size. A cell that was not asked for is empty.</summary>
    public IEnumerable<string[]> Lines(Func<Optimum, string> show) =>
        HasAlphabets(first) ? LinesByAlphabets(show) : LinesBySize(show);

    private static bool HasAlphabets(Question question) => question.Variant.Alphabets is not null;

    private static Variant SharedVariant(Question question) =>
        new(question.Variant.Index, alphabets: null, question.Variant.FixedCells);

    private IEnumerable<string[]> LinesByAlphabets(Func<Optimum, string> show)
    {
        yield return ["alphabets", "n"];
        foreach (Optimum cell in Cells)
            yield return [string.Join(',', cell.Question.Variant.Alphabets!), show(cell)];
    }

    private IEnumerable<string[]> LinesBySize(Func<Optimum, string> show)
    {
        yield return [first.Goal == Goal.FewestRows ? "n" : "N", .. Symbols.Select(symbols => $"m = {symbols}")];
        foreach (int size in byPlace.Keys.Select(place => place.Size).Distinct().Order())
        {
            var cells = Symbols.Select(symbols => byPlace.GetValueOrDefault((size, symbols)));
            yield return [$"{size}", .. cells.Select(cell => cell is null ? "" : show(cell))];
        }
    }
}
