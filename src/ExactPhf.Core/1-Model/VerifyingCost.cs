using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>About the steps that it takes the verifier to try every requirement of an array.</summary>
internal static class VerifyingCost
{
    /// <summary>The most that a search may ask for: some minutes.</summary>
    public const double Most = 2e11;

    /// <summary>Too little to notice.</summary>
    public const double Slight = 3e7;

    // A file of so many cells is still short.
    private const int FewCells = 100_000;

    // The last column of a requirement is tried in blocks, which are seldom quite full.
    private const int ColumnsAtOnce = 400;

    // Strength 2 only hashes the columns.
    private const int StepsToHashACell = 8;

    private const int StepsToTryARow = 4;

    public static double Of(double rows, int columns, FamilyType type)
    {
        if (type.Strength == 2)
            return StepsToHashACell * rows * columns;
        int atOnce = Math.Clamp(columns / type.Strength, 1, ColumnsAtOnce);
        return (double)Requirements.Count(columns, type.Types) * rows / atOnce;
    }

    /// <summary>The same for a problem. With an index, each requirement is tried by itself on a few rows.</summary>
    public static double Of(Problem problem)
    {
        if (problem.Variant.Index == 1)
            return Of(problem.Rows, problem.Columns, problem.Type);
        double requirements = (double)Requirements.Count(problem.Columns, problem.Type.Types);
        return requirements * problem.Variant.Index * problem.Type.Strength * StepsToTryARow;
    }

    public static bool IsWithinReach(Problem problem) =>
        (long)problem.Rows * problem.Columns <= Limits.Cells && Of(problem) <= Most;

    /// <summary>Whether an array of these sizes can be held and verified at all.</summary>
    public static bool IsWithinReach(double rows, int columns, FamilyType type) =>
        rows * columns <= Limits.Cells && Of(rows, columns, type) <= Most;

    public static bool IsSlight(Problem problem) =>
        (long)problem.Rows * problem.Columns <= FewCells
        && Of(problem.Rows, problem.Columns, problem.Type) <= Slight;
}
