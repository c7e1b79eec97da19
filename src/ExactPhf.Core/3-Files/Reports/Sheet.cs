namespace ExactPhf.Reports;

/// <summary>The cells of a table that share a goal and a type: sizes down, symbols across.</summary>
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

    public string Title
    {
        get
        {
            string goal = first.Goal == Goal.FewestRows ? "Fewest rows" : "Most columns";
            string kind = first.Type.IsPerfect ? "PHF" : "SHF";
            return $"{goal} of {kind}(N;n,m,{first.Type.Label})";
        }
    }

    public static IEnumerable<Sheet> Of(IEnumerable<Optimum> cells) =>
        cells.GroupBy(cell => (cell.Question.Goal, cell.Question.Type)).Select(group => new Sheet(group));

    /// <summary>The heading, then a line for each size. A cell that was not asked for is empty.</summary>
    public IEnumerable<string[]> Lines(Func<Optimum, string> show)
    {
        yield return [first.Goal == Goal.FewestRows ? "n" : "N", .. Symbols.Select(symbols => $"m = {symbols}")];
        foreach (int size in byPlace.Keys.Select(place => place.Size).Distinct().Order())
        {
            var cells = Symbols.Select(symbols => byPlace.GetValueOrDefault((size, symbols)));
            yield return [$"{size}", .. cells.Select(cell => cell is null ? "" : show(cell))];
        }
    }
}
