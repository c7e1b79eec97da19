using System.Text.RegularExpressions;

namespace ExactPhf.Hypergraphs;

/// <summary>
/// The formats that begin with two sizes and hold nothing but numbers: OR-Library's two, and Steiner
/// triples. A list of edges may begin the same way, so a file is tried as each of them. It is taken
/// for one that it fits, and refused if it fits several or starts like one and then goes wrong.
/// </summary>
internal static partial class SizedFile
{
    private const int TripleSize = 3;

    // The sizes and two more records: fewer fit a format by chance.
    private const int RecordsOfResemblance = 3;

    private static readonly HypergraphFormat[] Formats =
        [HypergraphFormat.Orlib, HypergraphFormat.Rail, HypergraphFormat.Steiner];

    public static Hypergraph Read(List<SourceLine> lines, HypergraphFormat format, List<string> remarks)
    {
        List<SourceLine> body = WithoutTitle(lines);
        if (body.Count == 0)
            throw lines[0].Fault($"{TitleOf(format)} must begin with two sizes.");
        if (body.Count < lines.Count)
            remarks.Add($"Skipped the text before line {body[0].Number} as a title.");
        return Read(new NumberReader(body, TitleOf(format)), format);
    }

    /// <summary>The format that the lines are in; null if they are like none of these.</summary>
    /// <exception cref="ExactPhfException">They could be in several, or are a damaged file of one.</exception>
    public static HypergraphFormat? Recognise(List<SourceLine> lines)
    {
        List<SourceLine> body = WithoutTitle(lines);
        if (body.Count < 2 || !body[0].Words().All(SourceLine.IsNumber))
            return null;

        Attempt[] attempts = [.. Formats.Select(format => Try(body, format))];
        Attempt[] fits = [.. attempts.Where(attempt => attempt.Graph is not null)];
        if (fits.Any(fit => fit.Reader.IsAligned))
            fits = [.. fits.Where(fit => fit.Reader.IsAligned)];
        bool couldBeEdges = body.All(CouldBeEdge);

        if (fits is [var only] && IsBeyondDoubt(only, couldBeEdges))
            return only.Format;
        if (fits.Length > 0)
            throw Ambiguous(fits, body[0], couldBeEdges);
        if (body[0].Words().Length == 2)
            RefuseIfDamaged(attempts, body[0], couldBeEdges);
        return null;
    }

    private static Hypergraph Read(NumberReader reader, HypergraphFormat format) => format switch
    {
        HypergraphFormat.Orlib => ByPoint(reader),
        HypergraphFormat.Rail => ByEdge(reader),
        _ => Triples(reader),
    };

    private static Hypergraph ByPoint(NumberReader reader)
    {
        int points = reader.Size("points");
        int edges = reader.Size("edges");
        reader.EndRecord();

        var costs = new List<decimal>();
        while (costs.Count < edges)
            costs.Add(reader.Cost(costs.Count));
        reader.EndRecord();

        var through = new List<int[]>();
        for (int point = 1; point <= points; point++)
        {
            int count = reader.Whole(0, edges, $"the count of edges through point {point}");
            through.Add(reader.Indices(count, edges, $"an edge through point {point}"));
            reader.EndRecord();
        }
        reader.EndFile("point");
        return new Hypergraph(points, Hypergraph.Transpose(through, edges), costs);
    }

    private static Hypergraph ByEdge(NumberReader reader)
    {
        int points = reader.Size("points");
        int count = reader.Size("edges");
        reader.EndRecord();

        var costs = new List<decimal>();
        var edges = new List<int[]>();
        for (int edge = 0; edge < count; edge++)
        {
            costs.Add(reader.Cost(edge));
            int size = reader.Whole(0, points, $"the count of points in edge {edge + 1}");
            edges.Add(reader.Indices(size, points, $"a point of edge {edge + 1}"));
            reader.EndRecord();
        }
        reader.EndFile("edge");
        return new Hypergraph(points, edges, costs);
    }

    private static Hypergraph Triples(NumberReader reader)
    {
        int variables = reader.Size("variables");
        int count = reader.Size("triples");
        reader.EndRecord();

        var triples = new List<int[]>();
        for (int triple = 1; triple <= count; triple++)
        {
            triples.Add(reader.Indices(TripleSize, variables, $"a variable of triple {triple}"));
            if (triples[^1].Distinct().Count() < TripleSize)
                throw reader.Fault($"triple {triple} of the Steiner file names a variable twice.");
            reader.EndRecord();
        }
        reader.EndFile("triple");
        return new Hypergraph(count, Hypergraph.Transpose(triples, variables));
    }

    private static Attempt Try(List<SourceLine> lines, HypergraphFormat format)
    {
        var reader = new NumberReader(lines, TitleOf(format));
        try
        {
            return new Attempt(format, reader, Read(reader, format), null);
        }
        catch (ExactPhfException failure)
        {
            return new Attempt(format, reader, null, failure.Message);
        }
    }

    // Triples under their sizes could as well be edges, unless they do form a Steiner system.
    private static bool IsBeyondDoubt(Attempt fit, bool couldBeEdges)
    {
        if (fit.Format == HypergraphFormat.Steiner)
            return fit.Reader.IsAligned && IsSteinerSystem(fit.Graph!);
        return fit.Reader.IsAligned || !couldBeEdges;
    }

    private static bool IsSteinerSystem(Hypergraph graph)
    {
        long pairs = (long)graph.EdgeCount * (graph.EdgeCount - 1) / 2;
        if (pairs != (long)TripleSize * graph.Points)
            return false;
        var met = new HashSet<(int, int)>();
        return graph.Through.All(triple =>
            met.Add((triple[0], triple[1])) && met.Add((triple[0], triple[2])) && met.Add((triple[1], triple[2])));
    }

    private static ExactPhfException Ambiguous(Attempt[] fits, SourceLine first, bool couldBeEdges)
    {
        List<string> advice =
            [.. fits.Select(fit => $"If it is {Meaning(fit.Format)}, give --format {fit.Format.Name()}.")];
        if (couldBeEdges)
            advice.Add($"If it lists edges under their sizes, put # before line {first.Number}.");
        if (couldBeEdges && fits.All(fit => !fit.Reader.IsAligned))
            advice.Add($"If line {first.Number} is itself an edge, give --format edges.");
        return new ExactPhfException($"The file can be read in more than one way. {string.Join(' ', advice)}");
    }

    private static void RefuseIfDamaged(Attempt[] attempts, SourceLine first, bool couldBeEdges)
    {
        Attempt closest = attempts.MaxBy(attempt => (attempt.Reader.AlignedRecords, attempt.Reader.LinesRead))!;
        if (!couldBeEdges)
            throw new ExactPhfException($"{closest.Fault} Nor does it fit another format.");
        if (closest.Reader.AlignedRecords >= RecordsOfResemblance)
        {
            throw new ExactPhfException($"{closest.Fault} If it is no such file but lists edges under their sizes, "
                + $"put # before line {first.Number}; only if that line is itself an edge, give --format edges.");
        }
    }

    // An edge names no point twice, as a line of costs does.
    private static bool CouldBeEdge(SourceLine line)
    {
        string[] words = line.Words();
        return words.Distinct().Count() == words.Length;
    }

    private static List<SourceLine> WithoutTitle(List<SourceLine> lines) =>
        [.. lines.SkipWhile(line => Title().IsMatch(line.Text))];

    private static string TitleOf(HypergraphFormat format) => format switch
    {
        HypergraphFormat.Orlib => "the OR-Library file",
        HypergraphFormat.Rail => "the rail file",
        _ => "the Steiner file",
    };

    private static string Meaning(HypergraphFormat format) => format switch
    {
        HypergraphFormat.Orlib => "the costs and then each point's edges",
        HypergraphFormat.Rail => "each edge's cost, size and points",
        _ => "triples that must each be hit",
    };

    [GeneratedRegex(@"^\p{L}")]
    private static partial Regex Title();

    /// <summary>One reading of a file: its hypergraph, or else what went wrong.</summary>
    private sealed record Attempt(HypergraphFormat Format, NumberReader Reader, Hypergraph? Graph, string? Fault);
}
