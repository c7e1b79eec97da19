using ExactPhf.Covers;

namespace ExactPhf.Exports;

/// <summary>
/// Writes the set cover as an integer program. Its symmetry breaking is one more inequality: some
/// row is taken that is the first of its shape.
/// </summary>
internal sealed class ProgramWriter(TextWriter writer, RowCover cover, bool breakSymmetry, CancellationToken token)
{
    // Some readers cut long lines.
    private const int TermsOnALine = 16;

    private readonly int[] edges = [.. Enumerable.Range(0, cover.Rows.Length)];

    public void Lp(Question question)
    {
        Preamble('\\', question);
        writer.WriteLine("Minimize");
        writer.WriteLine($" obj: {Terms(edges, " + ")}");
        writer.WriteLine("Subject To");
        foreach (var (index, constraint) in Constraints().Index())
        {
            token.ThrowIfCancellationRequested();
            writer.WriteLine($" {Constraint(index)}: {Terms(constraint, " + ")} >= 1");
        }
        writer.WriteLine("Binary");
        writer.WriteLine($" {Terms(edges, " ")}");
        writer.WriteLine("End");
    }

    public void Mps(Question question)
    {
        int[][] constraints = Constraints();
        Preamble('*', question);
        writer.WriteLine("NAME          COVER");
        writer.WriteLine("ROWS");
        Entry("N", "obj");
        for (int index = 0; index < constraints.Length; index++)
            Entry("G", Constraint(index));

        writer.WriteLine("COLUMNS");
        writer.WriteLine("    MARKER    'MARKER'                 'INTORG'");
        foreach (var (edge, met) in Hypergraph.Transpose(constraints, edges.Length).Index())
        {
            token.ThrowIfCancellationRequested();
            Entry("", Variable(edge), "obj", "1");
            foreach (int index in met)
                Entry("", Variable(edge), Constraint(index), "1");
        }
        writer.WriteLine("    MARKER    'MARKER'                 'INTEND'");

        writer.WriteLine("RHS");
        for (int index = 0; index < constraints.Length; index++)
            Entry("", "RHS", Constraint(index), "1");
        writer.WriteLine("BOUNDS");
        foreach (int edge in edges)
            Entry("UP", "BND", Variable(edge), "1");
        writer.WriteLine("ENDATA");
    }

    private static string Variable(int edge) => $"x{edge + 1}";

    private static string Constraint(int index) => $"r{index + 1}";

    private static string Terms(int[] edges, string joint) =>
        string.Join($"\n {joint}", edges.Chunk(TermsOnALine).Select(line => string.Join(joint, line.Select(Variable))));

    // Each as the edges of which one must be taken.
    private int[][] Constraints() =>
        breakSymmetry ? [.. cover.Graph.Through, [.. edges.DistinctBy(cover.ShapeOf)]] : cover.Graph.Through;

    private void Preamble(char comment, Question question)
    {
        writer.WriteLine(
            $"{comment} {question} as a set cover: the least number of these rows that separate every requirement.");
        foreach (int edge in edges)
            writer.WriteLine($"{comment} {Variable(edge)}: {string.Join(' ', cover.Rows[edge])}");
    }

    // Fixed columns, which readers of free MPS accept too.
    private void Entry(string kind, string name, string other = "", string value = "") =>
        writer.WriteLine($" {kind,-2} {name,-8}  {other,-8}  {value,12}".TrimEnd());
}
