using ExactPhf.Covers;
using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Variants;

/// <summary>Rows of a problem that may be exchanged, and the candidates from which they are chosen.</summary>
/// <param name="Rows">Their places in the family.</param>
/// <param name="Candidates">Numbers of <see cref="VariantCover.Candidates"/>.</param>
internal sealed record RowKind(int[] Rows, int[] Candidates);

/// <summary>
/// A variant as a multiple cover. Rows with one alphabet and the same fixed cells are of one kind, and
/// each kind has its own candidates. So many of each kind are taken, some perhaps twice, that each
/// requirement is separated as often as the index asks. A candidate names its unfixed symbols in
/// order of first appearance. One with a symbol to spare is left out where a free cell could take it
/// and so leave a class, since that separates no less.
/// </summary>
internal sealed class VariantCover
{
    private const int MostRows = 10_000;
    private const int MostColumns = 250;

    private readonly Problem problem;
    private readonly List<int[]> candidates = [];

    /// <exception cref="OutOfReachException">There are too many candidates to list.</exception>
    public VariantCover(Problem problem, CancellationToken token)
    {
        if (Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
        this.problem = problem;
        Kinds = [.. RowsByKind(problem).Select(rows => new RowKind(rows, List(rows[0])))];
        Through = [.. Requirements.All(problem.Columns, problem.Type.Types).Select(parts => Separating(parts, token))];
    }

    public IReadOnlyList<int[]> Candidates => candidates;

    public RowKind[] Kinds { get; }

    /// <summary>For each requirement, the candidates that separate it.</summary>
    public int[][] Through { get; }

    /// <summary>
    /// Candidates of which one may be demanded: the first of each shape, in the first kind. Any row can
    /// be made one of those by permuting the columns, which fixed cells forbid: then this is null.
    /// </summary>
    public int[]? Representatives => problem.Variant.Restrictions.Fixed.Length > 0
        ? null
        : [.. Kinds[0].Candidates.DistinctBy(ShapeOf)];

    /// <summary>Why the cover cannot be listed; null if it can.</summary>
    public static string? Obstacle(Problem problem)
    {
        if (problem.Rows > MostRows || problem.Columns > MostColumns)
            return $"The set cover of a variant is limited to {MostRows:N0} rows and {MostColumns} columns.";
        double count = CountCandidates(problem);
        if (count > RowCover.MostRows)
            return $"The set cover of {problem} has more than the {RowCover.MostRows:N0} rows that can be listed.";
        double requirements = (double)Requirements.Count(problem.Columns, problem.Type.Types);
        if (requirements > Hypergraph.MostSize || count * requirements > Hypergraph.MostIncidences)
        {
            return $"The set cover of {problem} has {count:N0} rows by {requirements:N0} requirements, and the limits "
                + $"are {Hypergraph.MostSize:N0} requirements and {Hypergraph.MostIncidences:N0} pairs.";
        }
        return null;
    }

    /// <summary>The number of candidates, without listing them.</summary>
    public static double CountCandidates(Problem problem) =>
        RowsByKind(problem).Sum(rows => new Template(problem, rows[0]).CountCompletions());

    /// <summary>The array that takes each candidate so many times, as many of each kind as it has rows.</summary>
    public HashArray ToArray(Func<int, int> times)
    {
        var rows = new int[problem.Rows][];
        foreach (RowKind kind in Kinds)
        {
            var taken = kind.Candidates.SelectMany(candidate => Enumerable.Repeat(candidate, times(candidate)));
            foreach (var (row, candidate) in kind.Rows.Zip(taken))
                rows[row] = candidates[candidate];
        }
        return new HashArray(rows);
    }

    // The largest alphabet comes first.
    private static IEnumerable<int[]> RowsByKind(Problem problem) => Enumerable.Range(0, problem.Rows)
        .GroupBy(row => problem.Variant.Restrictions.KindOfRow(row, problem.Symbols))
        .OrderByDescending(kind => kind.Key.Alphabet)
        .Select(kind => kind.ToArray());

    private int[] List(int row)
    {
        int first = candidates.Count;
        new Template(problem, row).Complete(column: 0, used: 0, candidates);
        return [.. Enumerable.Range(first, candidates.Count - first)];
    }

    private int[] Separating(int[][] parts, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return [.. Enumerable.Range(0, candidates.Count).Where(row => Unseparated.Separates(candidates[row], parts))];
    }

    private string ShapeOf(int candidate) =>
        string.Join(',', candidates[candidate].CountBy(symbol => symbol).Select(count => count.Value).Order());

    // A row with its free cells still open. A completion uses every fresh symbol: all those that are
    // not fixed in the row, or one for each free cell if that is fewer.
    private sealed class Template
    {
        private readonly int[] row;
        private readonly int[] freeColumns;
        private readonly int[] fixedSymbols;
        private readonly int[] freshSymbols;

        public Template(Problem problem, int place)
        {
            Restrictions restrictions = problem.Variant.Restrictions;
            row = [.. Enumerable.Range(0, problem.Columns).Select(column => restrictions.FixedAt(place, column))];
            freeColumns = [.. Enumerable.Range(0, row.Length).Where(column => row[column] == Restrictions.Free)];
            fixedSymbols = [.. restrictions.FixedSymbolsOf(place).Order()];
            var alphabet = Enumerable.Range(0, restrictions.AlphabetOf(place, problem.Symbols));
            freshSymbols = [.. alphabet.Except(fixedSymbols).Take(freeColumns.Length)];
        }

        public double CountCompletions()
        {
            // By the number of fresh symbols in use, the ways to fill the free cells so far.
            var ways = new double[freshSymbols.Length + 1];
            ways[0] = 1;
            foreach (int _ in freeColumns)
            {
                for (int used = freshSymbols.Length; used >= 0; used--)
                    ways[used] = ways[used] * (fixedSymbols.Length + used) + (used > 0 ? ways[used - 1] : 0);
            }
            return ways[^1];
        }

        /// <summary>Adds every completion from one free column on, with so many fresh symbols in use.</summary>
        public void Complete(int column, int used, List<int[]> completions)
        {
            if (freeColumns.Length - column < freshSymbols.Length - used)
                return;
            if (column == freeColumns.Length)
            {
                completions.Add([.. row]);
                return;
            }
            foreach (int symbol in fixedSymbols.Concat(freshSymbols[..used]))
            {
                row[freeColumns[column]] = symbol;
                Complete(column + 1, used, completions);
            }
            if (used == freshSymbols.Length)
                return;
            row[freeColumns[column]] = freshSymbols[used];
            Complete(column + 1, used + 1, completions);
        }
    }
}
