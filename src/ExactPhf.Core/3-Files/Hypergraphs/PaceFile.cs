namespace ExactPhf.Hypergraphs;

/// <summary>
/// The hitting sets and dominating sets of the PACE challenge. Both ask for few vertices, so the
/// vertices are the edges of the cover, and its points are the sets that must be hit.
/// </summary>
internal static class PaceFile
{
    public static bool Recognises(List<SourceLine> lines) =>
        lines.Find(line => !IsComment(line))?.Words() is ["p", var kind, var size, _, ..]
        && !SourceLine.IsNumber(kind)
        && SourceLine.IsNumber(size);

    public static Hypergraph Read(List<SourceLine> all)
    {
        List<SourceLine> lines = [.. all.Where(line => !IsComment(line))];
        SourceLine header = lines.FirstOrDefault() ?? all[^1];
        if (header.Words() is not ["p", ("hs" or "ds") and var kind, var first, var second])
        {
            throw header.Fault("of the files with a 'p' line, only a hitting set, 'p hs VERTICES SETS', "
                + "and a dominating set, 'p ds VERTICES EDGES', can be read.");
        }

        lines[0] = header with { Text = $"{first} {second}" };
        var reader = new NumberReader(lines, "the PACE file");
        int vertices = reader.Size("vertices");
        List<int[]> sets = kind == "hs" ? ReadSets(reader, vertices) : ReadNeighbourhoods(reader, vertices);
        reader.EndFile(kind == "hs" ? "set" : "edge");
        return new Hypergraph(sets.Count, Hypergraph.Transpose(sets, vertices));
    }

    private static bool IsComment(SourceLine line) => line.Text is "c" or ['c', ' ' or '\t', ..];

    private static List<int[]> ReadSets(NumberReader reader, int vertices)
    {
        int count = reader.Size("sets");
        var sets = new List<int[]>();
        while (sets.Count < count)
            sets.Add(ReadLine(reader, vertices, $"a vertex of set {sets.Count + 1}"));
        return sets;
    }

    private static List<int[]> ReadNeighbourhoods(NumberReader reader, int vertices)
    {
        int count = reader.Whole(0, Hypergraph.MostIncidences, "the number of edges");
        var edges = new List<int[]>();
        while (edges.Count < count)
        {
            edges.Add(ReadLine(reader, vertices, $"an end of edge {edges.Count + 1}"));
            if (edges[^1].Length != 2)
                throw reader.Fault("an edge of a dominating set's graph has two ends.");
        }

        int[] Neighbourhood(int[] incident, int vertex) => [vertex, .. incident.SelectMany(edge => edges[edge])];
        return [.. Hypergraph.Transpose(edges, vertices).Select(Neighbourhood)];
    }

    private static int[] ReadLine(NumberReader reader, int vertices, string what)
    {
        var members = new List<int>();
        do
            members.Add(reader.Whole(1, vertices, what) - 1);
        while (!reader.AtEndOfLine);
        return [.. members];
    }
}
