using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>What every base with the same number of columns shares: its open requirements, and the pairs of columns in them.</summary>
internal sealed class BaseTables
{
    // Past this, more cliques cost more than the candidates that they remove.
    private const int MostCliques = 2000;

    public BaseTables(int columns, int[][] types, int kept)
    {
        Columns = columns;
        var all = Requirements.Open(columns, types)
            .Select(open => (open, Pairs: Requirements.CrossPairs([open.Own, .. open.Rivals]).Select(pair => Pair(pair.Low, pair.High)).ToArray()))
            .Where(entry => entry.Pairs.Length > 0).ToArray(); // the new row separates the others, however it is labelled
        Open = [.. all.Select(entry => entry.open)];
        CrossPairs = [.. all.Select(entry => entry.Pairs)];
        Partners = [.. Enumerable.Range(0, columns)
            .SelectMany(a => Enumerable.Range(0, columns).Where(b => b != a).Select(b => Pair(Math.Min(a, b), Math.Max(a, b))))];
        Cliques = kept < 3 ? [] : [.. Requirements.All(columns, [[.. Enumerable.Repeat(1, kept + 1)]]).Take(MostCliques)
            .SelectMany(Requirements.CrossPairs).Select(pair => Pair(pair.Low, pair.High))];
    }

    public int Columns { get; }

    public int Pairs => Pair(0, Columns);

    public OpenRequirement[] Open { get; }

    /// <summary>For each open requirement, the pairs that lie in different parts.</summary>
    public int[][] CrossPairs { get; }

    /// <summary>For each column in turn, its pairs with all others.</summary>
    public int[] Partners { get; }

    /// <summary>
    /// For sets of one column more than there are kept symbols, the pairs in each. One pair of each set shares a symbol.
    /// Unused below three.
    /// </summary>
    public int[] Cliques { get; }

    public static int Pair(int low, int high) => high * (high - 1) / 2 + low;
}
