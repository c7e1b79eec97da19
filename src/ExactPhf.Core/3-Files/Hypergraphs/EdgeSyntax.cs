using System.Text.RegularExpressions;
using ExactPhf.Formats;

namespace ExactPhf.Hypergraphs;

/// <summary>What may be an edge: the names of its points, and its own name if it has one.</summary>
internal sealed record Entry(SourceLine Line, string? Label, string[] Names);

/// <summary>Cuts the lines of a list of edges into names.</summary>
internal static partial class EdgeSyntax
{
    private static readonly char[] Delimiters = [',', ';', '\t'];
    private static readonly char[] Padding = [',', ';', '\t', ' '];
    private static readonly char[] Brackets = ['{', '}', '[', ']', '(', ')'];

    public static IEnumerable<Entry> Entries(List<SourceLine> lines)
    {
        List<Part> parts = lines.Any(NestsBrackets) ? Groups(lines) : [.. lines.Select(WholeLine)];
        if (!parts.Any(part => part.Points.IndexOfAny(Delimiters) >= 0))
            return parts.Select(part => new Entry(part.Line, part.Label, Fields(Spaced(), part.Points)));

        // With commas, semicolons or tabs between the names, a name may have spaces in it.
        List<Entry> entries = [.. parts.Select(Delimited)];
        RefuseMixedDelimiters(entries);
        return entries;
    }

    // Several edges on a line, or one on several: {{1,2},{2,3}}, or Python's [(1,2),(2,3)].
    private static bool NestsBrackets(SourceLine line)
    {
        string points = WholeLine(line).Points;
        return Quoted().Replace(points, "").Any(Brackets.Contains) && StartsWithBracket().IsMatch(line.Text);
    }

    private static Part WholeLine(SourceLine line)
    {
        Match labelled = Labelled().Match(line.Text);
        string? label = labelled.Success ? labelled.Groups["label"].Value.Trim() : null;
        string points = (labelled.Success ? labelled.Groups["points"].Value : line.Text).Trim(Padding);
        Match enclosed = Enclosed().Match(points);
        return new Part(line, label, enclosed.Success ? enclosed.Groups["points"].Value.Trim(Padding) : points);
    }

    // The edges are the innermost brackets, and only punctuation and a leading "name =" stand outside.
    private static List<Part> Groups(List<SourceLine> lines)
    {
        string text = Assignment().Replace(string.Join('\n', lines.Select(line => line.Text)), "");
        if (text.Count(c => c is '{' or '[' or '(') != text.Count(c => c is '}' or ']' or ')'))
            throw lines[^1].Fault("the brackets do not match: is the file cut short?");

        var parts = new List<Part>();
        int line = 0;
        foreach (Match piece in Piece().Matches(text))
        {
            if (piece.Groups["stray"].Success)
                throw lines[line].Fault($"{InputText.Excerpt(piece.Value)} stands outside the brackets of an edge.");
            if (piece.Groups["points"].Success)
                parts.Add(new Part(lines[line], null, piece.Groups["points"].Value.Replace('\n', ' ').Trim(Padding)));
            line += piece.ValueSpan.Count('\n');
        }
        return parts;
    }

    private static Entry Delimited(Part part)
    {
        string[] names = Fields(Separated(), part.Points);
        if (names is [var only] && IsRunOfNumbers(only))
            names = Fields(Spaced(), only);
        return new Entry(part.Line, part.Label, names);
    }

    private static void RefuseMixedDelimiters(List<Entry> entries)
    {
        HashSet<string> all = [.. entries.SelectMany(entry => entry.Names)];
        bool CouldBeSeveral(string name) =>
            name.Contains(' ') && (IsRunOfNumbers(name) || Fields(Spaced(), name).All(all.Contains));

        if (entries.Find(entry => entry.Names.Any(CouldBeSeveral)) is { } mixed)
        {
            throw mixed.Line.Fault($"{InputText.Excerpt(mixed.Names.First(CouldBeSeveral))} could be one point or "
                + "several. Put one edge on each line, and part all points by the same sign.");
        }
    }

    private static bool IsRunOfNumbers(string name) => Fields(Spaced(), name).All(SourceLine.IsNumber);

    private static string[] Fields(Regex field, string text) =>
        [.. field.Matches(text).Select(match => match.Value.Trim(' ', '"', '\'')).Where(name => name.Length > 0)];

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex("\"[^\"]*\"|[^ ]+")]
    private static partial Regex Spaced();

    [GeneratedRegex(" *\"[^\"]*\"|[^,;\t]+")]
    private static partial Regex Separated();

    // "e1: 1 2", "S = {1, 2}", "1) a b", "1. a b" or "e1(a, b),". Two colons are part of the points' names.
    [GeneratedRegex("""
        ^(?<label>[^:="]+)(?::=|:|=)(?<points>[^:=]*)$
        | ^(?<label>[0-9]+)[.)][ \t](?<points>.*)$
        | ^(?<label>\w+)(?<points>\([^()]*\))[,.]?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Labelled();

    [GeneratedRegex(@"^[{\[(](?<points>[^{}\[\]()]*)[}\])]\.?$")]
    private static partial Regex Enclosed();

    [GeneratedRegex(@"^(?:\w+ *:?= *)?[{\[(]")]
    private static partial Regex StartsWithBracket();

    [GeneratedRegex(@"\A\w+ *:?=")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"[{\[(](?<points>[^{}\[\]()]*)[}\])]|\n|(?<stray>[^\s{}\[\](),;]+)")]
    private static partial Regex Piece();

    /// <summary>An edge whose points are not yet cut apart.</summary>
    private sealed record Part(SourceLine Line, string? Label, string Points);
}
