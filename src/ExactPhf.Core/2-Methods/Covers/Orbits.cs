using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Covers;

/// <summary>
/// The orbits of requirements and of rows under a group. The orbit of a row separates a whole orbit of
/// requirements as soon as the row itself separates one of them.
/// </summary>
internal sealed class Orbits
{
    public const int MostRequirements = 500_000;

    private readonly ColumnGroup group;

    /// <exception cref="OutOfReachException">There are too many requirements.</exception>
    public Orbits(ColumnGroup group, FamilyType type, CancellationToken token)
    {
        this.group = group;
        if (Requirements.Count(group.Columns, type.Types) > MostRequirements)
            throw new OutOfReachException($"The cover is past the limit of {MostRequirements:N0} requirements.");

        var seen = new HashSet<int[]>(ArrayComparer.Instance);
        foreach (int[][] first in Requirements.All(group.Columns, type.Types).Where(parts => seen.Add(KeyOf(parts))))
        {
            token.ThrowIfCancellationRequested();
            List<int[][]> orbit = [first];
            for (int next = 0; next < orbit.Count; next++)
            {
                int[][] member = orbit[next];
                var images = group.Generators.Select(generator => Moved(member, generator));
                orbit.AddRange(images.Where(parts => seen.Add(KeyOf(parts))));
            }
            OfRequirements.Add(orbit);
        }
    }

    public List<List<int[][]>> OfRequirements { get; } = [];

    /// <summary>The orbits of requirements that the orbit of this row separates.</summary>
    public int[] SeparatedBy(int[] row)
    {
        bool Separates(int[][] parts) => Unseparated.Separates(row, parts);
        return [.. Enumerable.Range(0, OfRequirements.Count).Where(orbit => OfRequirements[orbit].Exists(Separates))];
    }

    /// <summary>The images of a row that differ by more than the names of their symbols.</summary>
    public IEnumerable<int[]> OfRow(int[] row) =>
        group.Elements.Select(element => Renamed(Array.ConvertAll(element, column => row[column])))
            .Distinct(ArrayComparer.Instance);

    /// <summary>The row with its symbols named in order of first appearance.</summary>
    public static int[] Renamed(int[] row)
    {
        int[] symbols = [.. row.Distinct()];
        return Array.ConvertAll(row, symbol => Array.IndexOf(symbols, symbol));
    }

    private static int[][] Moved(int[][] parts, int[] permutation) =>
        Array.ConvertAll(parts, part => Array.ConvertAll(part, column => permutation[column]));

    // The same for any order of the parts and within them. A -1 ends each part.
    private static int[] KeyOf(int[][] parts) =>
        [.. parts.OrderBy(part => part.Min()).SelectMany(part => part.Order().Append(-1))];
}
