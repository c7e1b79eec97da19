using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// What every base with the same number of columns shares: the requirements that one new column would
/// complete, and the pairs of the base's columns in them. Pairs are numbered by <see cref="Pair"/>.
/// </summary>
internal sealed class BaseTables
{
    // Past this, more cliques cost more than the candidates that they remove.
    private const int MostCliques = 2000;

    public BaseTables(int columns, int[][] types, int kept)
    {
        Columns = columns;
        // Without a pair in different parts, the new row separates a requirement however it is labelled.
        Open = [.. Requirements.Open(columns, types).Where(open => PairsAcross(open).Length > 0)];
        CrossPairs = [.. Open.Select(PairsAcross)];
        Partners = [.. Enumerable.Range(0, columns).SelectMany(PairsWith)];
        Cliques = kept < 3 ? [] : PairsInSetsOf(kept + 1);
        bool isPerfect = types is [var only] && only.Length == only.Sum();
        MostLeftToNewRow = isPerfect ? MostTransversals(columns, kept) : Open.Length;
    }

    public int Columns { get; }

    public int Pairs => Pair(0, Columns);

    public OpenRequirement[] Open { get; }

    /// <summary>For each open requirement, the pairs that lie in different parts.</summary>
    public int[][] CrossPairs { get; }

    /// <summary>For each column in turn, its pairs with all others.</summary>
    public int[] Partners { get; }

    /// <summary>
    /// For sets of one column more than there are labels, the pairs in each. One pair of each set
    /// shares a label. Unused below three labels.
    /// </summary>
    public int[] Cliques { get; }

    /// <summary>No labelling separates more of the open requirements than this.</summary>
    public long MostLeftToNewRow { get; }

    public static int Pair(int low, int high) => high * (high - 1) / 2 + low;

    private static int[] PairsAcross(OpenRequirement open) => PairsAcross([open.Own, .. open.Rivals]);

    private static int[] PairsAcross(int[][] parts) =>
        [.. Requirements.CrossPairs(parts).Select(pair => Pair(pair.Low, pair.High))];

    // The sets with one column of each label: a product that is greatest where the labels are balanced.
    private static long MostTransversals(int columns, int labels)
    {
        long product = 1;
        for (int label = 0; label < labels; label++)
            product *= (columns + label) / labels;
        return product;
    }

    private IEnumerable<int> PairsWith(int column) => Enumerable.Range(0, Columns)
        .Where(other => other != column)
        .Select(other => Pair(Math.Min(column, other), Math.Max(column, other)));

    private int[] PairsInSetsOf(int size)
    {
        int[] singles = [.. Enumerable.Repeat(1, size)];
        return [.. Requirements.All(Columns, [singles]).Take(MostCliques).SelectMany(PairsAcross)];
    }
}
