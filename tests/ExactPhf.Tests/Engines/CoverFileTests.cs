using System.Text;

namespace ExactPhf.Tests.Engines;

public class CoverFileTests
{
    [Theory]
    [InlineData("large-costs.txt", "", "1999999992", 5)]
    [InlineData("hitting.hgr", "", "1", 4)]
    [InlineData("triples.stn", "--format steiner", "4", 20)]
    [InlineData("rail.txt", "", "3", 4)]
    [InlineData("rail.txt", "--format rail", "3", 4)]
    [InlineData("fractional-costs.txt", "", "2.5", 3)]
    [InlineData("edges.json", "", "2", 6)]
    [InlineData("edges-titled.txt", "", "2", 6)]
    [InlineData("edges-labelled.txt", "", "2", 6)]
    [InlineData("edges-named.csv", "", "3", 4)]
    public void A_saved_file_gives_its_optimum(string name, string flags, string cost, int points)
    {
        var outcome = Tool.Run($"cover --json --threads 1 {flags}", Case(name));
        Assert.Equal(("optimal", cost, cost),
            ($"{outcome.Json["status"]}", $"{outcome.Json["cost"]}", $"{outcome.Json["lower"]}"));
        Assert.True((decimal)outcome.Json["lpBound"]! <= (decimal)outcome.Json["cost"]!);
        Assert.Contains($"Read {points} points", outcome.Error);
    }

    [Fact]
    public void Triples_that_could_be_edges_are_refused_with_both_readings()
    {
        var outcome = Tool.Run("cover", Case("triples.stn"));
        outcome.AssertRefused("--format steiner");
        Assert.DoesNotContain("--format edges", outcome.Error);
    }

    // Each is the hypergraph {1,2,3} {3,4} {4,5,6}.
    [Theory]
    [InlineData("\uFEFF# a comment\r\n{1, 2, 3}\r\n{3, 4}\r\n{4, 5, 6}\r\n")]
    [InlineData("1,2,3\n3,4,\n4,5,6\n,,\n")]
    [InlineData("1,2,3.0\n3,4,\n4,5,6.0\n")]
    [InlineData("1\t2\t3\n3\t4\n4\t5\t6\n")]
    [InlineData("1 2 3;\n3 4;\n4 5 6;\n")]
    [InlineData("% MATLAB\n[1 2 3]\n[3 4]\n[4 5 6]\n")]
    [InlineData("Edges:\n1 2 3\n3 4\n4 5 6\nEND\n")]
    [InlineData("a,b,c\n1,2,3\n3,4\n4,5,6\n")]
    [InlineData("S1 = {1,2,3}\nS2 = {3,4}\nS3 = {4,5,6}\n")]
    [InlineData("My sets\nSet 1: a b c\nSet 2: c d\nSet 3: d e f\n")]
    [InlineData("1: a b c\n2: c d\n3: d e f\n")]
    [InlineData("1. a b c\n2. c d\n3. d e f\n")]
    [InlineData("e1(a,b,c),\ne2(c,d),\ne3(d,e,f).\n")]
    [InlineData("A,1,2,3\nB,3,4\nC,4,5,6\n")]
    [InlineData("{{1,2,3},{3,4},{4,5,6}}")]
    [InlineData("{1,2,3} {3,4} {4,5,6}")]
    [InlineData("[(1, 2, 3), (3, 4),\n (4, 5, 6)]")]
    [InlineData("[['a','b','c'], ['c','d'], ['d','e','f']]")]
    [InlineData("H := [ [ 1, 2, 3 ], [ 3, 4 ],\n  [ 4, 5, 6 ] ];")]
    [InlineData("[\n [\n 1,\n 2,\n 3\n ],\n [3, 4],\n [4, 5, 6]\n]")]
    [InlineData("""{"A": ["a","b","O'Neil"], "B": ["O'Neil","d"], "C": ["d","e","f"]}""")]
    [InlineData("""{"points": 6, "edges": [[1,2,3],[3,4],[4,5,6]], "costs": [1,1,1]}""")]
    [InlineData("\"Boston, MA\",C#,New York\nNew York,Rome\nRome,Oslo,Bern\n")]
    [InlineData("6 3\n1 1 1\n1 1\n1 1\n2 1 2\n2 2 3\n1 3\n1 3\n")]
    [InlineData("scp test\n6 3\n1 1 1\n1 1\n1 1\n2 1 2\n2 2 3\n1 3\n1 3\n")]
    [InlineData("6 3 1 1 1 1 1 1 1 2 1 2 2 2 3\n1 3 1 3\n")]
    [InlineData("6 3\n1 3 1 2 3\n1 2 3 4\n1 3 4 5 6\n")]
    [InlineData("c a comment\np hs 3 6\n1\n1\n1 2\nc another\n2 3\n3\n3\n")]
    public void Every_way_of_saving_gives_the_same_hypergraph(string text)
    {
        Hypergraph graph = HypergraphFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text))).Graph;
        Assert.Equal([[0, 1, 2], [2, 3], [3, 4, 5]], graph.Edges);
        Assert.Equal([1, 1, 1], graph.Costs);
    }

    [Theory]
    [InlineData("a b\nb c\nc d\n", 2)]
    [InlineData("1 2\n2 3\n3 4\n4 1\n", 2)]
    [InlineData("0 0 1 2\n0 0 2 1\n", 1)]
    [InlineData("1 2 inf\n3 4 inf\n1 3\n", 2)]
    [InlineData("p ds 5 4\n1 2\n2 3\n3 4\n4 5\n", 2)]
    [InlineData("7 7\n1 2 3\n1 4 5\n1 6 7\n2 4 6\n2 5 7\n3 4 7\n3 5 6\n", 3)]
    public void Graphs_and_designs_are_recognised(string text, int cost) =>
        Assert.Equal(cost, SetCover.Solve(HypergraphFile.Parse(text).Graph, options: new() { Threads = 1 }).Cost);

    [Theory]
    [InlineData("3 4\n1 1 1 1\n2 1 2\n2 3", "ends before")]
    [InlineData("3 4\n1 2 3 4\n2 1 3\n", "ends before")]
    [InlineData("4 5\n2 2 1 2\n2 2 2 3\n2 2 3 4\n", "the rail file ends before")]
    [InlineData("3 4\n1 -2 1 7\n2 1 3\n2 3 4\n2 1 4\n", "the cost of edge 2")]
    [InlineData("3 4\n1,5 2,5 1 7\n2 1 3\n2 3 4\n2 1 4\n", "OR-Library")]
    [InlineData("6 3\n1 2 3\n3 4\n4 5 6\n", "put # before")]
    [InlineData("3 6\n1 2 3\n3 4\n4 5 6\n", "put # before")]
    [InlineData("3 6 1\n7 1 2 3\n8 3 4\n9 4 5 6\n", "may give sizes")]
    [InlineData("3\na b c\nc d\nd e f\n", "may give sizes")]
    [InlineData("1 1 0\n0 1 1\n", "matrix")]
    [InlineData("[[1,1,0],[0,1,1]]", "matrix")]
    [InlineData("1 2 0.5\n2 3 1.5\n", "may be a cost")]
    [InlineData("5: a b\n3: b c\n", "may be costs")]
    [InlineData("e1 (cost 4): 1 2\ne2 (cost 3): 2 3\n", "not just an edge's name")]
    [InlineData("3 1 2 4\n2 3 4\n3 4 5 6\n", "counts the rest")]
    [InlineData("Instance 7 of many\n1 2 3\n3 4\n4 5 6\n", "may be no point")]
    [InlineData("1,2,3\n3,4,nan\n4,5,6\n", "may be no point")]
    [InlineData("e 1 2\ne 2 3\n", "a word before")]
    [InlineData("source,target\na,b\nb,c\n", "heading")]
    [InlineData("from,to,weight\n1,2,7\n2,3,9\n", "names columns")]
    [InlineData("set,element\n1,7\n1,8\n2,8\n", "names columns")]
    [InlineData("U = {1,2,3}\nA = {1,2}\nB = {2,3}\n", "all the points")]
    [InlineData("1 2; 2 3; 3 4\n", "one point or several")]
    [InlineData("p cnf 2 1\n1 -2 0\n", "only a hitting set")]
    [InlineData("p hs 3 2\n1 2\n", "ends before")]
    [InlineData("p hs 2000000000 1\n1\n", "5000000")]
    [InlineData("{{1,2},{2,", "cut short")]
    [InlineData("[[1,2],[2,", "malformed")]
    [InlineData("""{"edges": [[1]], "weights": [2]}""", "'weights'")]
    [InlineData("""{"universe": [1,2], "A": [1], "B": [2]}""", "'universe'")]
    [InlineData("""{"edges": [[1]], "costs": [2, 3]}""", "2 costs for 1 edges")]
    public void A_file_with_another_reading_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ExactPhfException>(() => HypergraphFile.Parse(text)).Message);

    [Fact]
    public void A_given_format_turns_a_doubt_into_a_note()
    {
        var file = HypergraphFile.Parse("3 2\n1 2\n1 3\n", HypergraphFormat.Edges);
        Assert.Equal(3, file.Graph.EdgeCount);
        Assert.Contains(file.Notes, note => note.Contains("may give sizes"));
    }

    [Theory]
    [InlineData("3 2\n1 1\n1 1\n0\n1 2\n", "")]
    [InlineData("1 3\n3\n", "--points 3")]
    [InlineData("""{"points": ["a","b"], "edges": [["a"]]}""", "")]
    public void A_point_in_no_edge_is_named(string text, string flags)
    {
        var outcome = Tool.Pipe(Encoding.UTF8.GetBytes(text), $"cover - {flags}");
        Assert.Equal(1, outcome.Code);
        Assert.Contains("Point 2 lies in no edge", outcome.Error);
    }

    internal static string Case(string name) => Repository.PathOf($"tests/ExactPhf.Tests/Engines/Cases/{name}");
}
