using System.Numerics;
using ExactPhf.Verifier;

namespace ExactPhf.Exports;

/// <summary>Writes the cell model's clauses.</summary>
internal static class ClauseWriter
{
    public static void Dimacs(TextWriter writer, CellFormula formula, CancellationToken token)
    {
        var (variables, clauses) = formula.Measure(token);
        writer.WriteLine($"c {About(formula)}");
        writer.WriteLine($"p cnf {variables} {clauses}");
        foreach (int[] clause in formula.Clauses(token))
            writer.WriteLine($"{string.Join(' ', clause)} 0");
    }

    /// <summary>With the header of the pseudo-Boolean competition of 2024.</summary>
    public static void Opb(TextWriter writer, CellFormula formula, CancellationToken token)
    {
        static int Degree(int[] clause) => 1 - clause.Count(literal => literal < 0);
        static string Term(int literal) => literal > 0 ? $"+1 x{literal}" : $"-1 x{-literal}";

        var (variables, clauses) = formula.Measure(token);
        // The bits of the largest sum of a constraint's numbers, signs aside.
        int largestSum = formula.Clauses(token).Max(clause => clause.Length + Math.Abs(Degree(clause)));
        int bits = 1 + BitOperations.Log2((uint)largestSum);
        writer.WriteLine($"* #variable= {variables} #constraint= {clauses} #equal= 0 intsize= {bits}");
        writer.WriteLine($"* {About(formula)}");
        foreach (int[] clause in formula.Clauses(token))
            writer.WriteLine($"{string.Join(' ', clause.Select(Term))} >= {Degree(clause)} ;");
    }

    /// <summary>Ends by asking for the cells' values, which <see cref="SatAnswer"/> reads.</summary>
    public static void Smt2(TextWriter writer, CellFormula formula, CancellationToken token)
    {
        static string Term(int literal) => literal > 0 ? $"x{literal}" : $"(not x{-literal})";

        writer.WriteLine($"; {About(formula)}");
        writer.WriteLine("(set-option :produce-models true)");
        writer.WriteLine("(set-logic QF_UF)");
        foreach (int variable in Enumerable.Range(1, formula.Measure(token).Variables))
            writer.WriteLine($"(declare-const x{variable} Bool)");
        foreach (int[] clause in formula.Clauses(token))
        {
            string terms = string.Join(' ', clause.Select(Term));
            writer.WriteLine(clause.Length == 1 ? $"(assert {terms})" : $"(assert (or {terms}))");
        }
        writer.WriteLine("(check-sat)");
        string cells = string.Join(' ', Enumerable.Range(1, formula.CellVariables()).Select(Term));
        writer.WriteLine($"(get-value ({cells}))");
    }

    /// <summary>How a reader finds the array among the variables.</summary>
    public static string Numbering(CellFormula formula) =>
        $"Variable (r*{formula.Sizes.Columns} + c)*{formula.Symbols} + s + 1 "
        + "says that row r, column c holds symbol s, all from 0.";

    private static string About(CellFormula formula) =>
        $"{formula.Sizes}, {(formula.BreaksSymmetry ? "with" : "without")} symmetry breaking. {Numbering(formula)}";
}
