using ExactPhf.Formats;

namespace ExactPhf.Hypergraphs;

/// <summary>Numbers the points that a list of edges names.</summary>
internal sealed class PointNames
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly int? range;
    private bool isClosed;

    /// <param name="range">If given, the points are 1 to this. Else they are those that occur.</param>
    public PointNames(int? range)
    {
        if (range is { } count)
            this.range = Limits.InRange(count, 1, Hypergraph.MostSize, "The number of points");
    }

    public int Count => range ?? numbers.Count;

    /// <summary>The points are exactly these.</summary>
    public static PointNames Listed(IEnumerable<string> names)
    {
        var points = new PointNames(null);
        foreach (string name in names)
            points.NumberOf(name);
        points.isClosed = true;
        return points;
    }

    /// <exception cref="ExactPhfException">It is not among the points that were declared.</exception>
    public int NumberOf(string name)
    {
        name = WithoutZeroFraction(name);
        if (range is { } most)
        {
            if (int.TryParse(name, out int point) && point >= 1 && point <= most)
                return point - 1;
            throw new ExactPhfException($"{InputText.Excerpt(name)} is not a point from 1 to {most}.");
        }

        if (numbers.TryGetValue(name, out int known))
            return known;
        if (isClosed)
            throw new ExactPhfException($"{InputText.Excerpt(name)} is not among the listed points.");
        numbers[name] = numbers.Count;
        return numbers[name];
    }

    // A data frame writes 3 as 3.0 in any column that has a gap.
    private static string WithoutZeroFraction(string name) =>
        name is [.. var whole, '.', '0'] && whole.All(char.IsAsciiDigit) ? whole : name;
}
