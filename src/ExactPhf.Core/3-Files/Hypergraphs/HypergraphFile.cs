using ExactPhf.Formats;
using ExactPhf.Hypergraphs;

namespace ExactPhf;

/// <summary>The forms of a set-cover file. Files count from 1.</summary>
public enum HypergraphFormat
{
    /// <summary>OR-Library's, by point: the sizes, each edge's cost, then each point's count and edges.</summary>
    Orlib,

    /// <summary>One edge a line, as the names of its points.</summary>
    Edges,

    /// <summary>OR-Library's, by edge: the sizes, then each edge's cost, count and points.</summary>
    Rail,

    /// <summary>The numbers of variables and triples, then the triples, each of which must be hit.</summary>
    Steiner,

    /// <summary>The PACE challenge's hitting set (<c>p hs</c>) or dominating set (<c>p ds</c>).</summary>
    Pace,

    /// <summary>A JSON list of edges, or an object with <c>edges</c>, <c>costs</c> and <c>points</c>.</summary>
    Json,
}

/// <summary>A hypergraph that was read from a file, and how it was read.</summary>
public sealed class HypergraphFile
{
    private HypergraphFile(Hypergraph graph, HypergraphFormat format, IEnumerable<string> remarks)
    {
        Graph = graph;
        Format = format;
        Notes = [Describe(graph, format), .. remarks];
    }

    /// <summary>The hypergraph. In a hitting set its edges are the vertices, and its points the sets.</summary>
    public Hypergraph Graph { get; }

    /// <summary>The format that was given or recognised.</summary>
    public HypergraphFormat Format { get; }

    /// <summary>Lines for the user: what was read, and whatever was skipped or is in doubt.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a set-cover file.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="format">By default it is recognised, and a file with two readings is refused.</param>
    /// <param name="points">For a list of edges: the points are 1 to this, not just those that occur.</param>
    /// <exception cref="ExactPhfException">The file is malformed, or could be more than one thing.</exception>
    public static HypergraphFile Read(Stream stream, HypergraphFormat? format = null, int? points = null) =>
        Parse(InputText.Decode(InputText.Bytes(stream)), format, points);

    /// <inheritdoc cref="Read(Stream, HypergraphFormat?, int?)"/>
    public static HypergraphFile Read(string path, HypergraphFormat? format = null, int? points = null) =>
        Parse(InputText.Read(path), format, points);

    internal static HypergraphFile Parse(string text, HypergraphFormat? format = null, int? points = null)
    {
        List<SourceLine> lines = SourceLine.Split(text);
        if (lines.Count == 0)
            throw new ExactPhfException("The file holds no edge.");

        HypergraphFormat chosen = format ?? Recognise(text, lines, points);
        var remarks = new List<string>();
        if (points is not null && chosen is not (HypergraphFormat.Edges or HypergraphFormat.Json))
            remarks.Add("The file gives its own number of points, so --points is not used.");

        Hypergraph graph = chosen switch
        {
            HypergraphFormat.Json => JsonEdges.Read(text, points),
            HypergraphFormat.Pace => PaceFile.Read(lines),
            HypergraphFormat.Edges => new EdgeList(isGuess: format is null, remarks).Read(lines, points),
            _ => SizedFile.Read(lines, chosen, remarks),
        };
        return new HypergraphFile(graph, chosen, remarks);
    }

    private static HypergraphFormat Recognise(string text, List<SourceLine> lines, int? points)
    {
        if (JsonEdges.Recognises(text))
            return HypergraphFormat.Json;
        if (PaceFile.Recognises(lines))
            return HypergraphFormat.Pace;
        if (points is not null)
            return HypergraphFormat.Edges;
        return SizedFile.Recognise(lines) ?? HypergraphFormat.Edges;
    }

    private static string Describe(Hypergraph graph, HypergraphFormat format)
    {
        string read = $"Read {graph.Points} points and {graph.EdgeCount} edges";
        return format switch
        {
            HypergraphFormat.Orlib => $"{read}, as an OR-Library file.",
            HypergraphFormat.Rail => $"{read}, as an OR-Library rail file.",
            HypergraphFormat.Steiner => $"{read}, as Steiner triples to hit: the edges are the variables.",
            HypergraphFormat.Pace => $"{read}, as a PACE file: the edges are its vertices.",
            HypergraphFormat.Json => $"{read}, as JSON.",
            _ => $"{read}, as a list of edges.",
        };
    }
}
