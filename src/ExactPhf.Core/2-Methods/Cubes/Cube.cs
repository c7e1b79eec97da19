using ExactPhf.Verifier;

namespace ExactPhf.Cubes;

/// <summary>The sizes that a family passes through as rows are added to a base, one at a time.</summary>
/// <param name="BaseRows">The rows of the base.</param>
/// <param name="Widths">The columns of the base, and then those after each further row.</param>
internal sealed record Staircase(int BaseRows, int[] Widths)
{
    public int Rows => BaseRows + Widths.Length - 1;

    public int Columns => Widths[^1];

    /// <summary>The columns on the first so many rows, which are at least the base's.</summary>
    public int WidthOn(int rows) => Widths[rows - BaseRows];
}

/// <summary>One case of a split model: the families that grow from this base by these steps.</summary>
internal sealed record Cube(Pattern Base, Staircase Steps);
