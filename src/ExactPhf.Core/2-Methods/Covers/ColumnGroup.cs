using System.Text.RegularExpressions;

namespace ExactPhf;

/// <summary>A group of permutations of the columns.</summary>
public sealed partial class ColumnGroup
{
    private const int MostOrder = 10_000;
    private const int MostColumns = 1000;

    private ColumnGroup(int columns, int[][] generators)
    {
        Columns = columns;
        Generators = generators;
        List<int[]> elements = [[.. Enumerable.Range(0, columns)]];
        var seen = new HashSet<int[]>(elements, Covers.ArrayComparer.Instance);
        for (int next = 0; next < elements.Count; next++)
        {
            int[] element = elements[next];
            int[] Times(int[] generator) => Array.ConvertAll(element, image => generator[image]);
            elements.AddRange(generators.Select(Times).Where(seen.Add));
            if (elements.Count > MostOrder)
                throw new ExactPhfException($"The group has more than the limit of {MostOrder:N0} elements.");
        }
        Elements = elements;
    }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The number of permutations in the group.</summary>
    public int Order => Elements.Count;

    /// <summary>Each as the images of the columns, from 0.</summary>
    internal int[][] Generators { get; }

    internal IReadOnlyList<int[]> Elements { get; }

    /// <summary>The group that some permutations generate.</summary>
    /// <param name="columns">The number of columns.</param>
    /// <param name="generators">In cycles of columns from 1, as <c>(1,2,3)(4,5)</c> or <c>(1..13)</c>.</param>
    /// <exception cref="ExactPhfException">One is no permutation of the columns, or the group is too large.</exception>
    public static ColumnGroup Parse(int columns, params IEnumerable<string> generators)
    {
        Limits.InRange(columns, 2, MostColumns, "The number of columns under a group");
        return new ColumnGroup(columns, [.. generators.Select(text => ParsePermutation(text, columns))]);
    }

    private static int[] ParsePermutation(string text, int columns)
    {
        Match cycles = Cycles().Match(text);
        if (!cycles.Success)
            throw new ExactPhfException("Write a permutation in cycles, as in (1,2,3)(4,5) or (1..13).");

        int[] images = [.. Enumerable.Range(0, columns)];
        var moved = new HashSet<int>();
        foreach (Capture written in cycles.Groups["cycle"].Captures)
        {
            var cycle = new List<int>();
            string[] words = written.Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
            foreach (int column in words.SelectMany(word => Notation.ParseRange(word, "A cycle")))
            {
                Limits.InRange(column, 1, columns, "A column in a cycle");
                if (!moved.Add(column))
                    throw new ExactPhfException($"Column {column} occurs twice in one permutation.");
                cycle.Add(column - 1);
            }
            for (int place = 0; place < cycle.Count; place++)
                images[cycle[place]] = cycle[(place + 1) % cycle.Count];
        }
        return images;
    }

    [GeneratedRegex(@"\A *(?:\((?<cycle>[^()]*)\) *)+\z")]
    private static partial Regex Cycles();
}
