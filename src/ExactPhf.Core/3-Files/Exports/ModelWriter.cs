using ExactPhf.Covers;
using ExactPhf.Verifier;

namespace ExactPhf.Exports;

/// <summary>The standard forms of a model. The first three hold the cell model, and the last two the set cover.</summary>
internal enum ModelFormat { Dimacs, Smt2, Opb, Lp, Mps }

/// <summary>Writes models for other solvers.</summary>
internal static class ModelWriter
{
    public static void Write(TextWriter writer, CellFormula formula, ModelFormat format, CancellationToken token)
    {
        var (variables, clauses) = formula.Measure(token);
        string about = $"{formula.Sizes}, {(formula.BreaksSymmetry ? "with" : "without")} symmetry breaking. "
            + $"Variable (r*{formula.Sizes.Columns} + c)*{formula.Symbols} + s + 1 says that row r, column c holds symbol s, all from 0.";
        writer.WriteLine(format switch
        {
            ModelFormat.Dimacs => $"c {about}\np cnf {variables} {clauses}",
            ModelFormat.Opb => $"* #variable= {variables} #constraint= {clauses}\n* {about}",
            _ => $"; {about}\n(set-logic QF_UF)",
        });
        for (int variable = 1; format == ModelFormat.Smt2 && variable <= variables; variable++)
            writer.WriteLine($"(declare-const x{variable} Bool)");
        foreach (int[] clause in formula.Clauses(token))
        {
            writer.WriteLine(format switch
            {
                ModelFormat.Dimacs => $"{string.Join(' ', clause)} 0",
                ModelFormat.Opb => $"{string.Join(' ', clause.Select(literal => literal > 0 ? $"+1 x{literal}" : $"-1 x{-literal}"))} >= {1 - clause.Count(literal => literal < 0)} ;",
                _ => $"(assert (or {string.Join(' ', clause.Select(literal => literal > 0 ? $"x{literal}" : $"(not x{-literal})"))}{(clause.Length == 1 ? " false" : "")}))",
            });
        }
        if (format == ModelFormat.Smt2)
            writer.WriteLine("(check-sat)");
    }

    /// <summary>With symmetry breaking, one of the rows must be the first of its shape.</summary>
    public static void Write(TextWriter writer, RowCover cover, string title, ModelFormat format, bool breakSymmetry, CancellationToken token)
    {
        int[] edges = [.. Enumerable.Range(0, cover.Rows.Length)], firsts = breakSymmetry ? [.. edges.DistinctBy(cover.ShapeOf)] : [];
        int[][] constraints = breakSymmetry ? [.. cover.Graph.Through, firsts] : cover.Graph.Through;
        char comment = format == ModelFormat.Lp ? '\\' : '*';
        writer.WriteLine($"{comment} {title} as a set cover: the least number of these rows that separate every requirement.");
        foreach (int edge in edges)
            writer.WriteLine($"{comment} x{edge + 1}: {string.Join(' ', cover.Rows[edge])}");
        if (format == ModelFormat.Lp)
        {
            // Some readers cut long lines.
            static string Terms(int[] edges, string joint) =>
                string.Join($"\n {joint}", edges.Chunk(16).Select(line => string.Join(joint, line.Select(edge => $"x{edge + 1}"))));
            writer.WriteLine($"Minimize\n obj: {Terms(edges, " + ")}\nSubject To");
            foreach (var (index, through) in constraints.Index().TakeWhile(_ => !token.IsCancellationRequested))
                writer.WriteLine($" r{index + 1}: {Terms(through, " + ")} >= 1");
            writer.WriteLine($"Binary\n {Terms(edges, " ")}\nEnd");
        }
        else
        {
            // Fixed columns, which readers of free MPS accept too.
            void Entry(string kind, string name, string other, string value) =>
                writer.WriteLine($" {kind,-2} {name,-8}  {other,-8}  {value,12}".TrimEnd());
            int[] rows = [.. Enumerable.Range(1, constraints.Length)];
            writer.WriteLine("NAME          COVER\nROWS\n N  obj");
            Array.ForEach(rows, row => Entry("G", $"r{row}", "", ""));
            writer.WriteLine("COLUMNS\n    MARKER    'MARKER'                 'INTORG'");
            foreach (int edge in edges.TakeWhile(_ => !token.IsCancellationRequested))
            {
                foreach (string row in cover.Graph.Edges[edge].Select(point => $"r{point + 1}")
                    .Prepend("obj").Concat(firsts.Contains(edge) ? [$"r{rows.Length}"] : []))
                {
                    Entry("", $"x{edge + 1}", row, "1");
                }
            }
            writer.WriteLine("    MARKER    'MARKER'                 'INTEND'\nRHS");
            Array.ForEach(rows, row => Entry("", "RHS", $"r{row}", "1"));
            writer.WriteLine("BOUNDS");
            Array.ForEach(edges, edge => Entry("UP", "BND", $"x{edge + 1}", "1"));
            writer.WriteLine("ENDATA");
        }
        token.ThrowIfCancellationRequested();
    }
}
