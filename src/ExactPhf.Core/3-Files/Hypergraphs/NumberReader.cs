using ExactPhf.Formats;

namespace ExactPhf.Hypergraphs;

/// <summary>
/// Reads a file as a run of numbers. The formats that use it ignore line ends, but real files end
/// each record with one, and that is what tells the formats apart; so it keeps count.
/// </summary>
/// <param name="lines">The lines, at least one.</param>
/// <param name="title">The format, for messages, such as "the rail file".</param>
internal sealed class NumberReader(IReadOnlyList<SourceLine> lines, string title)
{
    private string[] words = [];
    private int nextWord;
    private int nextLine;

    /// <summary>Whether every record so far has ended at the end of a line.</summary>
    public bool IsAligned { get; private set; } = true;

    /// <summary>The records that were read before the first that ended within a line.</summary>
    public int AlignedRecords { get; private set; }

    /// <summary>The lines that have been begun.</summary>
    public int LinesRead => nextLine;

    public bool AtEndOfLine => nextWord == words.Length;

    /// <param name="least">The least value allowed.</param>
    /// <param name="most">The greatest.</param>
    /// <param name="what">Names the number in an error.</param>
    public int Whole(int least, int most, string what)
    {
        string word = Next(what);
        if (SourceLine.AsNumber(word) is { } value && decimal.IsInteger(value) && value >= least && value <= most)
            return (int)value;
        throw Fault($"in {title} {what} must be from {least} to {most}, not {InputText.Excerpt(word)}.");
    }

    public int Size(string what) => Whole(1, Hypergraph.MostSize, $"the number of {what}");

    public decimal Cost(int edge)
    {
        string what = $"the cost of edge {edge + 1}";
        string word = Next(what);
        if (SourceLine.AsNumber(word) is { } cost && Hypergraph.IsCost(cost))
            return cost;
        throw Fault($"in {title} {what} must be from 0 to {Hypergraph.MostCost:N0} with at most "
            + $"{Hypergraph.MostDecimals} decimals, not {InputText.Excerpt(word)}.");
    }

    /// <summary>Reads numbers from 1 to <paramref name="most"/>, and counts them from 0.</summary>
    public int[] Indices(int count, int most, string what)
    {
        var indices = new List<int>();
        while (indices.Count < count)
            indices.Add(Whole(1, most, what) - 1);
        return [.. indices];
    }

    public void EndRecord()
    {
        IsAligned &= AtEndOfLine;
        if (IsAligned)
            AlignedRecords++;
    }

    public void EndFile(string last)
    {
        if (TryAdvance())
            throw Fault($"{title} goes on after its last {last}.");
    }

    public ExactPhfException Fault(string message) => lines[Math.Max(0, nextLine - 1)].Fault(message);

    private string Next(string what) => TryAdvance() ? words[nextWord++] : throw Fault($"{title} ends before {what}.");

    private bool TryAdvance()
    {
        while (AtEndOfLine && nextLine < lines.Count)
        {
            words = lines[nextLine++].Words();
            nextWord = 0;
        }
        return !AtEndOfLine;
    }
}
