using System.Text.RegularExpressions;
using ExactPhf.Formats;

namespace ExactPhf.Hypergraphs;

/// <summary>
/// One edge a line, or one to each pair of brackets. Nearly any text can be read that way, so the
/// work lies in finding what is no point: titles, the edges' own names, sizes and costs. What is
/// plainly one of those is skipped with a remark. What may be one is a doubt, which is an error if
/// the format was guessed, and a remark if the user gave it.
/// </summary>
internal sealed partial class EdgeList(bool isGuess, List<string> remarks)
{
    public const string NoMatrix = "An edge lists its points; a matrix of 0s and 1s is not read.";

    private const string AsTheyStand = "If every word is a point, give --format edges.";
    private const string Exclude = "If it is no edge, put # before it.";
    private const string NoCosts = "Costs are read only from the orlib, rail and json formats.";

    private static readonly string[] MissingValues = ["nan", "na", "n/a", "null", "none"];

    private static readonly string[] HeadingWords =
    [
        "source", "target", "from", "to", "edge", "edges", "set", "sets", "points", "vertices", "nodes",
        "elements", "universe", "cost", "costs", "weight", "weights", "hypergraph",
    ];

    private static readonly string[] ColumnsOfNoPoints =
        ["cost", "costs", "weight", "weights", "id", "index", "name", "label", "set", "edge", "size"];

    public Hypergraph Read(List<SourceLine> lines, int? points)
    {
        List<Entry> entries = [.. EdgeSyntax.Entries(lines)];
        SkipTitles(entries);
        if (entries.Count == 0)
            throw new ExactPhfException("The file holds no edge.");
        TakeBareLabels(entries);

        DoubtLabels(entries);
        DoubtRepeats(entries);
        DoubtFractions(entries);
        DoubtStrayWords(entries);
        DoubtCounts(entries);
        DoubtFirstLine(entries);

        var names = new PointNames(points);
        List<int[]> edges = [.. entries.Select(entry => Number(entry, names))];
        return new Hypergraph(names.Count, edges);
    }

    private static int[] Number(Entry entry, PointNames names)
    {
        try
        {
            return [.. entry.Names.Select(names.NumberOf)];
        }
        catch (ExactPhfException failure)
        {
            throw entry.Line.Fault(failure.Message);
        }
    }

    // Lines of plain words before or after edges that all hold numbers, or all have names.
    private void SkipTitles(List<Entry> entries)
    {
        Func<Entry, bool> isEdge = entry => entry.Names.Any(SourceLine.IsNumber);
        if (entries.Any(entry => entry.Label is not null && entry.Names.Length > 0))
            isEdge = entry => entry.Label is not null && entry.Names.Length > 0;
        Entry[] edges = [.. entries.Where(isEdge)];
        HashSet<string> used = [.. edges.SelectMany(entry => entry.Names)];
        bool IsTitle(Entry entry) =>
            !isEdge(entry) && !entry.Names.Any(used.Contains) && Letter().IsMatch(entry.Line.Text);

        Entry[] titles = [.. entries.TakeWhile(IsTitle), .. entries.AsEnumerable().Reverse().TakeWhile(IsTitle)];
        if (!isGuess || edges.Length <= titles.Length)
            return;
        if (Array.Find(titles, NamesColumns) is { } heading)
            throw heading.Line.Fault($"this heading names columns that may hold no points. Remove those. {NoCosts}");
        foreach (Entry title in titles)
            remarks.Add($"Skipped line {title.Line.Number}, {InputText.Excerpt(title.Line.Text)}, as a title.");
        entries.RemoveAll(titles.ToHashSet().Contains);
    }

    // As in "A,1,2,3": a word that differs on every line, before nothing but numbers.
    private void TakeBareLabels(List<Entry> entries)
    {
        static bool StartsWithWord(Entry entry) =>
            entry is { Label: null, Names: [var first, _, ..] }
            && !SourceLine.IsNumber(first)
            && entry.Names.Skip(1).All(SourceLine.IsNumber);

        if (!isGuess || entries.Count < 2 || !entries.All(StartsWithWord))
            return;
        if (entries.DistinctBy(entry => entry.Names[0]).Count() < entries.Count)
        {
            Doubt(entries[0], "each line has a word before its numbers, which may be no point. Remove it if so.");
            return;
        }
        for (int index = 0; index < entries.Count; index++)
            entries[index] = entries[index] with { Label = entries[index].Names[0], Names = entries[index].Names[1..] };
    }

    private void DoubtLabels(List<Entry> entries)
    {
        if (entries.Find(entry => entry.Label is not null) is not { } labelled)
            return;
        if (entries.Find(entry => entry.Label is null) is { } bare)
            throw bare.Line.Fault($"this has no name before it, and line {labelled.Line.Number} has. {Exclude}");
        if (entries.Find(entry => !EdgeName().IsMatch(entry.Label!) || NamesNoEdge(entry.Label!)) is { } odd)
            throw odd.Line.Fault($"{InputText.Excerpt(odd.Label!)} is not just an edge's name. {Exclude} {NoCosts}");

        bool areNumbers = entries.All(entry => SourceLine.IsNumber(entry.Label!));
        bool CountUp() => entries.Zip(entries.Skip(1)).All(pair =>
            SourceLine.AsNumber(pair.Second.Label!) - 1 == SourceLine.AsNumber(pair.First.Label!));
        if (areNumbers && !CountUp())
            throw labelled.Line.Fault($"the numbers before the edges do not count them, so may be costs. {NoCosts}");
        if (entries.DistinctBy(entry => entry.Label).Count() < entries.Count)
            throw labelled.Line.Fault("two edges have the same name before them.");
        remarks.Add($"Took what stands before each edge, such as {InputText.Excerpt(labelled.Label!)}, for its name.");
    }

    private void DoubtRepeats(List<Entry> entries)
    {
        List<Entry> repeating = entries.FindAll(entry => entry.Names.Distinct().Count() < entry.Names.Length);
        if (repeating.Count == 0)
            return;
        // A matrix may have a name or a cost before each row.
        if (isGuess && repeating.All(entry => entry.Names.Skip(1).All(name => name is "0" or "1")))
            throw repeating[0].Line.Fault($"a point is named twice. {NoMatrix}");
        remarks.Add($"Line {repeating[0].Line.Number} names a point twice, and it counts once. {NoCosts}");
    }

    private void DoubtFractions(List<Entry> entries)
    {
        static bool IsFraction(string name) => SourceLine.AsNumber(name) is { } number && !decimal.IsInteger(number);
        if (entries.Find(entry => entry.Names.Any(IsFraction)) is { } weighted)
            Doubt(weighted, $"{InputText.Excerpt(weighted.Names.First(IsFraction))} may be a cost. {NoCosts}");
    }

    // Among numbers, a word that occurs once is hardly a point; a design's point at infinity recurs.
    private void DoubtStrayWords(List<Entry> entries)
    {
        var counts = entries.SelectMany(entry => entry.Names).CountBy(name => name).ToDictionary();
        int numbers = counts.Where(name => SourceLine.IsNumber(name.Key)).Sum(name => name.Value);
        bool mostlyNumbers = 2 * numbers >= counts.Values.Sum();
        bool IsStray(string name) =>
            MissingValues.Contains(name.ToLowerInvariant())
            || (mostlyNumbers && counts[name] == 1 && !SourceLine.IsNumber(name));

        if (entries.Find(entry => entry.Names.Any(IsStray)) is { } stray)
            Doubt(stray, $"{InputText.Excerpt(stray.Names.First(IsStray))} may be no point. Remove it if so.");
    }

    private void DoubtCounts(List<Entry> entries)
    {
        static bool StartsWithSize(Entry entry) =>
            entry.Names is [var first, _, ..] && SourceLine.AsNumber(first) == entry.Names.Length - 1;
        if (entries.All(StartsWithSize) && entries.DistinctBy(entry => entry.Names.Length).Count() > 1)
            Doubt(entries[0], "each line's first number counts the rest, so it may be no point. Remove it if so.");
    }

    private void DoubtFirstLine(List<Entry> entries)
    {
        if (entries.Count < 3)
            return;
        Entry first = entries[0];
        HashSet<string> later = [.. entries.Skip(1).SelectMany(entry => entry.Names)];
        bool isApart = !first.Names.Any(later.Contains);

        if (first.Label is null && GivesSizes(first, entries.Count - 1, later))
            Doubt(first, "this may give sizes, not points. If so and the other lines are edges, put # before it.");
        else if (isApart && first.Names.Any(IsHeading))
            Doubt(first, $"this may be a heading. {Exclude}");
        else if (first.Label is "U" or "V" or "X" && later.IsSubsetOf(first.Names))
            Doubt(first, $"this may list all the points. {Exclude}");
        else if (isApart)
            remarks.Add($"Line {first.Line.Number} shares no point with the others. {Exclude}");
    }

    // One size, or the numbers of points and of edges in either order, perhaps before a format's code.
    private static bool GivesSizes(Entry first, int edges, HashSet<string> points)
    {
        decimal?[] sizes = [.. first.Names.Select(SourceLine.AsNumber)];
        decimal largest = points.Max(SourceLine.AsNumber) ?? points.Count;
        bool Fit(decimal? pointCount, decimal? edgeCount) => pointCount >= largest && edgeCount == edges;
        return sizes switch
        {
            [var only] => only == edges || only == points.Count,
            [var one, var other] => Fit(one, other) || Fit(other, one),
            [var edgeCount, var pointCount, 1 or 10 or 11] => edgeCount <= edges && edgeCount > 1 && pointCount > 1
                && (edgeCount == edges || edgeCount + pointCount == edges),
            _ => false,
        };
    }

    private static bool NamesColumns(Entry title) =>
        title.Names.Length > 1 && title.Names.Intersect(ColumnsOfNoPoints, StringComparer.OrdinalIgnoreCase).Any();

    private static bool IsHeading(string name) => name.ToLowerInvariant().Split(' ').Any(HeadingWords.Contains);

    private static bool NamesNoEdge(string label) => !label.Contains(' ') && IsHeading(label);

    private void Doubt(Entry entry, string message)
    {
        if (isGuess)
            throw entry.Line.Fault($"{message} {AsTheyStand}");
        remarks.Add(entry.Line.Fault(message).Message);
    }

    [GeneratedRegex(@"\p{L}")]
    private static partial Regex Letter();

    // Such as e1, S_{12}, E[3], "Set 4" or "North depot".
    [GeneratedRegex(@"^(?:[\w.{}\[\]'-]+|\p{L}+(?: \p{L}+)*(?: \w+)?)$")]
    private static partial Regex EdgeName();
}
