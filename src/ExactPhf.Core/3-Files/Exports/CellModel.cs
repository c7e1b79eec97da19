using ExactPhf.Equivalence;
using ExactPhf.Verifier;

namespace ExactPhf.Exports;

/// <summary>Between arrays and the variables of the verifier's <see cref="CellFormula"/>.</summary>
internal static class CellModel
{
    public static string? Obstacle(Problem problem, double mostLiterals) =>
        new CellFormula(problem.Sizes, true).Weight is var weight && weight > mostLiterals
        ? $"The cell model of {problem} has about {weight:0.0e0} literals, and the limit is {mostLiterals:0e0}."
        : null;

    /// <exception cref="OutOfReachException">The formula is too large.</exception>
    public static CellFormula Of(Problem problem, bool breakSymmetry, double mostLiterals = CellFormula.MostLiterals) =>
        Obstacle(problem, mostLiterals) is { } obstacle ? throw new OutOfReachException(obstacle) : new CellFormula(problem.Sizes, breakSymmetry);

    /// <summary>The number of variables that stand for cells.</summary>
    public static int CellVariables(this CellFormula formula) => formula.Cell(formula.Sizes.Rows, 0, 0) - 1;

    public static (int Variables, long Clauses) Measure(this CellFormula formula, CancellationToken token) =>
        formula.Clauses(token).Aggregate((Variables: 0, Clauses: 0L), (sum, clause) =>
            (Math.Max(sum.Variables, clause.Max(Math.Abs)), sum.Clauses + 1));

    public static IEnumerable<int[]> Clauses(this CellFormula formula, CancellationToken token) => formula.Clauses().Select(clause =>
    {
        token.ThrowIfCancellationRequested();
        return clause;
    });

    /// <summary>The array of an assignment, not yet verified.</summary>
    public static HashArray Decode(this CellFormula formula, Func<int, bool> isTrue) =>
        HashArray.Create(formula.Sizes.Rows, formula.Sizes.Columns, (row, column) =>
        Enumerable.Range(0, formula.Symbols).Where(symbol => isTrue(formula.Cell(row, column, symbol))).ToArray() is [int only]
            ? only
            : throw new ExactPhfException(
                $"The assignment does not give row {row + 1}, column {column + 1} exactly one symbol: is it for these sizes?"));

    /// <summary>
    /// The true cell variables of an array that is cut or padded to size, and then satisfies the symmetry
    /// breaking: renaming and sorting each make it lexicographically smaller, so repeating them ends.
    /// </summary>
    public static HashSet<int> Hint(this CellFormula formula, HashArray start)
    {
        var order = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        HashArray? before = null;
        var array = HashArray.Create(formula.Sizes.Rows, formula.Sizes.Columns, (row, column) =>
            row < start.Rows && column < start.Columns ? start[row, column] % formula.Symbols : (row + column) % formula.Symbols);
        while (before is null || !before.Cells.Zip(array.Cells).All(rows => rows.First.SequenceEqual(rows.Second)))
        {
            (before, array) = (array, new HashArray(
                new HashArray(array.Cells.Select(Difference.FirstAppearance).Order(order)).Transposed().Cells.Order(order)).Transposed());
        }

        return [.. array.Cells.SelectMany((symbols, row) => symbols.Select((symbol, column) => formula.Cell(row, column, symbol)))];
    }
}
