using ExactPhf.Covers;
using ExactPhf.Verifier;

namespace ExactPhf.Exports;

/// <summary>Between arrays and the variables of the verifier's <see cref="CellFormula"/>.</summary>
internal static class CellModel
{
    private static readonly Comparer<int[]> Lexicographic =
        Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    /// <summary>Why the formula is too large; null if it is not.</summary>
    public static string? Obstacle(Problem problem, double mostLiterals)
    {
        double literals = new CellFormula(problem.SizesWithVariant, true).Weight;
        return literals > mostLiterals
            ? $"The cell model of {problem} has about {literals:0.0e0} literals, and the limit is {mostLiterals:0e0}."
            : null;
    }

    /// <exception cref="OutOfReachException">The formula is too large.</exception>
    public static CellFormula Of(Problem problem, bool breakSymmetry, double mostLiterals = CellFormula.MostLiterals)
    {
        if (Obstacle(problem, mostLiterals) is { } obstacle)
            throw new OutOfReachException(obstacle);
        return new CellFormula(problem.SizesWithVariant, breakSymmetry);
    }

    /// <summary>The number of variables that stand for cells.</summary>
    public static int CellVariables(this CellFormula formula) => formula.Cell(formula.Sizes.Rows, 0, 0) - 1;

    public static (int Variables, long Clauses) Measure(this CellFormula formula, CancellationToken token)
    {
        int variables = 0;
        long clauses = 0;
        foreach (int[] clause in formula.Clauses(token))
        {
            variables = Math.Max(variables, clause.Max(Math.Abs));
            clauses++;
        }
        return (variables, clauses);
    }

    public static IEnumerable<int[]> Clauses(this CellFormula formula, CancellationToken token)
    {
        foreach (int[] clause in formula.Clauses())
        {
            token.ThrowIfCancellationRequested();
            yield return clause;
        }
    }

    /// <summary>The array of an assignment, not yet verified.</summary>
    public static HashArray Decode(this CellFormula formula, Func<int, bool> isTrue)
    {
        int SymbolAt(int row, int column)
        {
            bool Holds(int symbol) => isTrue(formula.Cell(row, column, symbol));
            if (Enumerable.Range(0, formula.Symbols).Where(Holds).ToArray() is [int only])
                return only;
            throw new ExactPhfException($"The assignment does not give row {row + 1}, column {column + 1} "
                + "exactly one symbol: is it for these sizes?");
        }
        return HashArray.Create(formula.Sizes.Rows, formula.Sizes.Columns, SymbolAt);
    }

    /// <summary>
    /// The true cell variables of an array that is cut or padded to size, and then satisfies the
    /// symmetry breaking. Renaming and sorting each make it lexicographically smaller, so repeating
    /// them ends. A variant's array stays as it is, since sorting would break its restrictions.
    /// </summary>
    public static HashSet<int> Hint(this CellFormula formula, HashArray start)
    {
        int Padded(int row, int column) =>
            (row < start.Rows && column < start.Columns ? start[row, column] : row + column) % formula.Symbols;

        HashArray array = HashArray.Create(formula.Sizes.Rows, formula.Sizes.Columns, Padded);
        if (formula.Sizes.Restrictions is null)
            array = Least(array);

        var truths = new HashSet<int>();
        for (int row = 0; row < array.Rows; row++)
        {
            for (int column = 0; column < array.Columns; column++)
                truths.Add(formula.Cell(row, column, array[row, column]));
        }
        return truths;
    }

    private static HashArray Least(HashArray array)
    {
        for (HashArray lesser = Sorted(array); !AreEqual(lesser, array); lesser = Sorted(array))
            array = lesser;
        return array;
    }

    private static HashArray Sorted(HashArray array)
    {
        var byRows = new HashArray(array.Cells.Select(Orbits.Renamed).Order(Lexicographic));
        return new HashArray(byRows.Transposed().Cells.Order(Lexicographic)).Transposed();
    }

    private static bool AreEqual(HashArray one, HashArray other) =>
        one.Cells.Zip(other.Cells).All(rows => rows.First.SequenceEqual(rows.Second));
}
