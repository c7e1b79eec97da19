namespace ExactPhf.Exports;

/// <summary>Writes an integer program as LP or MPS.</summary>
internal sealed class ProgramWriter(TextWriter writer, IntegerProgram program, CancellationToken token)
{
    // Some readers cut long lines.
    private const int TermsOnALine = 16;

    private readonly int[] edges = [.. Enumerable.Range(0, program.Rows.Length)];

    public void Write(ModelFormat format)
    {
        if (format == ModelFormat.Lp)
            Lp();
        else
            Mps();
    }

    private void Lp()
    {
        Preamble('\\');
        writer.WriteLine("Minimize");
        writer.WriteLine($" obj: {Terms(edges, " + ")}");
        writer.WriteLine("Subject To");
        foreach (var (index, demand) in program.Demands.Index())
        {
            token.ThrowIfCancellationRequested();
            string sum = demand.Rows.Length == 0 ? $"0 {Variable(0)}" : Terms(demand.Rows, " + ");
            writer.WriteLine($" {Constraint(index)}: {sum} {(demand.IsExact ? "=" : ">=")} {demand.Count}");
        }
        writer.WriteLine(program.MostTimes == 1 ? "Binary" : "General");
        writer.WriteLine($" {Terms(edges, " ")}");
        writer.WriteLine("End");
    }

    private void Mps()
    {
        int[][] constraints = [.. program.Demands.Select(demand => demand.Rows)];
        Preamble('*');
        writer.WriteLine("NAME          COVER");
        writer.WriteLine("ROWS");
        Entry("N", "obj");
        for (int index = 0; index < constraints.Length; index++)
            Entry(program.Demands[index].IsExact ? "E" : "G", Constraint(index));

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
            Entry("", "RHS", Constraint(index), $"{program.Demands[index].Count}");
        writer.WriteLine("BOUNDS");
        foreach (int edge in edges)
            Entry("UP", "BND", Variable(edge), $"{program.MostTimes}");
        writer.WriteLine("ENDATA");
    }

    private static string Variable(int edge) => $"x{edge + 1}";

    private static string Constraint(int index) => $"r{index + 1}";

    private static string Terms(int[] edges, string joint) =>
        string.Join($"\n {joint}", edges.Chunk(TermsOnALine).Select(line => string.Join(joint, line.Select(Variable))));

    private void Preamble(char comment)
    {
        writer.WriteLine($"{comment} {program.Title}");
        foreach (int edge in edges)
            writer.WriteLine($"{comment} {Variable(edge)}: {program.Rows[edge]}");
    }

    // Fixed columns, which readers of free MPS accept too.
    private void Entry(string kind, string name, string other = "", string value = "") =>
        writer.WriteLine($" {kind,-2} {name,-8}  {other,-8}  {value,12}".TrimEnd());
}
