using ExactPhf.Cubes;

namespace ExactPhf.Exports;

/// <summary>
/// Writes cubes in the incremental form of DIMACS: the clauses, then a line of assumptions for each
/// cube. Each staircase has a variable that switches its clauses on, and the staircases share the cells.
/// </summary>
internal static class CubeWriter
{
    /// <exception cref="OutOfReachException">The clauses of all the staircases are too many.</exception>
    public static void Write(TextWriter writer, CubeSplit split, CancellationToken token)
    {
        var numbering = CubeFormula.NumberingOf(split.Plan);
        List<Staircase> staircases = [.. split.Cubes.Select(cube => cube.Steps).Distinct()];
        if (staircases.Count * numbering.Weight > Verifier.CellFormula.MostLiterals)
        {
            throw new OutOfReachException(
                $"The cubes of {split.Plan.Top} need {staircases.Count:N0} formulas, which are "
                + $"past the limit of {Verifier.CellFormula.MostLiterals:0e0} literals in all.");
        }

        writer.WriteLine($"c {split.Plan.Top} exists exactly when a cube is satisfiable. "
            + $"The cubes come from {split.Origin}.");
        writer.WriteLine($"c {ClauseWriter.Numbering(numbering)}");
        writer.WriteLine("p inccnf");

        var switches = new Dictionary<Staircase, int>();
        int variables = numbering.CellVariables();
        foreach (Staircase steps in staircases)
        {
            int on = variables + 1;
            var clauses = new ClauseBuilder(on, clause => writer.WriteLine($"{string.Join(' ', [-on, .. clause])} 0"));
            CubeFormula.Write(split.Plan, steps, null, clauses, token);
            switches[steps] = on;
            variables = clauses.Variables;
        }

        // Without any cube a solver would try the clauses alone, which all switches off satisfy.
        if (split.Cubes.Count == 0)
            writer.WriteLine("0");
        foreach (Cube cube in split.Cubes)
        {
            token.ThrowIfCancellationRequested();
            int[] assumptions = [switches[cube.Steps], .. CubeFormula.Assumptions(split.Plan, cube.Base)];
            writer.WriteLine($"a {string.Join(' ', assumptions)} 0");
        }
    }
}
