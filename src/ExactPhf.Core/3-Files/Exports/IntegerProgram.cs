using ExactPhf.Covers;
using ExactPhf.Variants;

namespace ExactPhf.Exports;

/// <summary>Of these rows at least so many are taken, or exactly so many.</summary>
internal sealed record RowDemand(int[] Rows, int Count = 1, bool IsExact = false);

/// <summary>
/// A set cover that takes as few rows as it can. Its symmetry breaking is one more demand: some row
/// is taken that is the first of its shape.
/// </summary>
/// <param name="Title">One line for a reader.</param>
/// <param name="Rows">The rows to choose from, each as a reader needs it.</param>
/// <param name="Demands">The constraints.</param>
/// <param name="MostTimes">How often one row may be taken.</param>
internal sealed record IntegerProgram(string Title, string[] Rows, RowDemand[] Demands, int MostTimes)
{
    public static IntegerProgram FewestRows(Question question, bool breakSymmetry, CancellationToken token)
    {
        string title = $"{question} as a set cover: the least number of these rows that separate every requirement.";
        if (!question.Variant.IsNone)
        {
            // The rows of the corner must be there. Free rows stand for as many more as it takes.
            int cornerRows = question.Variant.Restrictions.Fixed.Length;
            Problem sample = question.At(cornerRows + question.Variant.Index);
            return OfVariant(title, sample, cornerRows, breakSymmetry, token);
        }

        var cover = new RowCover(question.Size, question.Symbols, question.Type, token);
        List<RowDemand> demands = [.. cover.Graph.Through.Select(edges => new RowDemand(edges))];
        if (breakSymmetry)
            demands.Add(new RowDemand([.. Enumerable.Range(0, cover.Rows.Length).DistinctBy(cover.ShapeOf)]));
        return new IntegerProgram(title, [.. cover.Rows.Select(Show)], [.. demands], MostTimes: 1);
    }

    public static IntegerProgram GivenRows(Problem problem, bool breakSymmetry, CancellationToken token)
    {
        string title = $"{problem} as a set cover: it exists exactly when this has a solution.";
        return OfVariant(title, problem, problem.Rows, breakSymmetry, token);
    }

    private static IntegerProgram OfVariant(
        string title, Problem problem, int givenRows, bool breakSymmetry, CancellationToken token)
    {
        var cover = new VariantCover(problem, token);
        List<RowDemand> demands = [.. cover.Through.Select(rows => new RowDemand(rows, problem.Variant.Index))];
        var rows = new string[cover.Candidates.Count];
        foreach (RowKind kind in cover.Kinds)
        {
            int[] given = Array.FindAll(kind.Rows, row => row < givenRows);
            bool isExact = given.Length == kind.Rows.Length;
            if (given.Length > 0)
                demands.Add(new RowDemand(kind.Candidates, given.Length, isExact));
            string place = isExact ? $" (for a row like row {given[0] + 1})" : "";
            foreach (int candidate in kind.Candidates)
                rows[candidate] = Show(cover.Candidates[candidate]) + place;
        }
        if (breakSymmetry && cover.Representatives is { } representatives)
            demands.Add(new RowDemand(representatives));
        return new IntegerProgram(title, rows, [.. demands], problem.Rows);
    }

    private static string Show(int[] row) => string.Join(' ', row);
}
