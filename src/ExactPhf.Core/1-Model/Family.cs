using ExactPhf.Verifier.Derivations;

namespace ExactPhf;

/// <summary>
/// An array or a derivation that the independent verifier has accepted. There is no other way to
/// make one.
/// </summary>
public sealed class Family
{
    private readonly Lazy<HashArray> array;

    private Family(HashArray array, Problem problem, string source)
    {
        this.array = new(array);
        Problem = problem;
        Source = source;
    }

    private Family(Node root, Problem problem, string source)
    {
        array = new(() => HashArray.Create(root.Rows, root.Columns, root.Cell));
        Problem = problem;
        Source = source;
        Derivation = new Derivation(root);
    }

    /// <summary>The symbols. Those of a derivation are computed when they are first asked for.</summary>
    /// <exception cref="ExactPhfException">There are too many: see <see cref="HasArray"/>.</exception>
    public HashArray Array => array.Value;

    /// <summary>Whether <see cref="Array"/> can be had. It cannot for a derivation of over 50,000,000 cells.</summary>
    public bool HasArray => Derivation is null || Cells <= Limits.Cells;

    /// <summary>How it is made, or null if it is an array on which every requirement was tried.</summary>
    public Derivation? Derivation { get; }

    /// <summary>The sizes and type that the array attains.</summary>
    public Problem Problem { get; }

    /// <summary>The method or engine that found it.</summary>
    public string Source { get; }

    /// <summary>
    /// Whether a file should hold its derivation. Where the array is small and quick to verify, the
    /// array is written, since every release can read that.
    /// </summary>
    internal bool NeedsDerivation => Derivation is not null && !VerifyingCost.IsSlight(Problem);

    private long Cells => (long)Problem.Rows * Problem.Columns;

    /// <summary>The symbol in a cell, at any size; both indices count from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such cell.</exception>
    public int this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(row);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Problem.Rows);
            ArgumentOutOfRangeException.ThrowIfNegative(column);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Problem.Columns);
            return Derivation is null ? Array[row, column] : Derivation.Root.Cell(row, column);
        }
    }

    /// <summary>Verifies an array as a family over an alphabet of <paramref name="symbols"/>.</summary>
    /// <exception cref="ExactPhfException">
    /// It is not one; the message names columns, from 1, that no row separates.
    /// </exception>
    public static Family Verify(
        HashArray array,
        int symbols,
        FamilyType type,
        string source = "user",
        int? threads = null,
        CancellationToken cancellationToken = default)
    {
        var problem = new Problem(array.Rows, array.Columns, symbols, type);
        string denial = $"The array ({source}) is no {problem}";
        if (array.Symbols > symbols)
            throw new ExactPhfException($"{denial}: it holds the symbol {array.Symbols - 1}.");
        if (array.FindCounterexample(type, threads, cancellationToken) is { } parts)
            throw new ExactPhfException($"{denial}: no row separates columns {Describe(parts)}.");
        return new Family(array, problem, source);
    }

    /// <summary>Verifies an array as a family of exactly this problem, which may be a variant.</summary>
    /// <exception cref="ExactPhfException">It is not one; the message names a cell, or columns, from 1.</exception>
    public static Family Verify(
        HashArray array, Problem problem, RunOptions? options = null, CancellationToken cancellationToken = default) =>
        Verify(array, problem, "user", (options ?? new RunOptions()).ToSettings(), cancellationToken);

    /// <inheritdoc cref="HashArray.Lookup"/>
    public (int Row, int[] Slots)? Lookup(params int[] keys)
    {
        RequireDistinctColumns(keys);
        var taken = new HashSet<int>();
        for (int row = 0; row < Problem.Rows; row++)
        {
            taken.Clear();
            if (keys.All(key => taken.Add(this[row, key])))
                return (row, [.. keys.Select(key => this[row, key])]);
        }
        return null;
    }

    /// <inheritdoc cref="Verify(HashArray, Problem, RunOptions?, CancellationToken)"/>
    internal static Family Verify(
        HashArray array, Problem problem, string source, SearchSettings settings, CancellationToken token)
    {
        string denial = $"The array ({source}) is no {problem}";
        if (array.Rows != problem.Rows || array.Columns != problem.Columns)
            throw new ExactPhfException($"{denial}: it has {array.Rows} rows and {array.Columns} columns.");
        if (problem.Variant.IsNone)
            return Verify(array, problem.Symbols, problem.Type, source, settings.Threads, token);
        if (Flaw.Find(array, problem, settings.Threads, token) is { } flaw)
            throw new ExactPhfException($"{denial}: {flaw.Reason}.");
        return new Family(array, problem, source);
    }

    /// <summary>The family that an accepted node is.</summary>
    internal static Family Of(Node root, string source)
    {
        var type = FamilyType.Parse(Derivation.TextOf(root.Types));
        var problem = new Problem(root.Rows, root.Columns, root.Symbols, type);
        if (root is ExplicitArray)
            return new Family(HashArray.Create(root.Rows, root.Columns, root.Cell), problem, source);
        return new Family(root, problem, source);
    }

    /// <summary>Such as <c>{1} {4,7}</c>, with columns counted from 1.</summary>
    internal static string Describe(int[][] parts) =>
        string.Join(' ', parts.Select(part => $"{{{string.Join(',', part.Select(column => column + 1))}}}"));

    /// <summary>A family of exactly these easier sizes: columns dropped, rows repeated, and verified again.</summary>
    internal Family FitTo(Problem easier, CancellationToken token = default)
    {
        if (easier == Problem)
            return this;
        if (Derivation is { Root: var root })
        {
            var whole = root is Weakening ? root.Claim.From[0] : root;
            var claim = new NodeClaim(Weakening.Name, easier.Sizes, [whole], []);
            return new Family(Node.Accept(claim, threads: 1, token), easier, Source);
        }
        var fitted = HashArray.Create(easier.Rows, easier.Columns, (row, column) => Array[row % Array.Rows, column]);
        return Verify(fitted, easier, Source, new SearchSettings(), token);
    }

    private void RequireDistinctColumns(int[] keys)
    {
        var seen = new HashSet<int>();
        foreach (int key in keys)
        {
            if (key < 0 || key >= Problem.Columns)
                throw new ExactPhfException($"Key {key + 1L} is not a column: they run from 1 to {Problem.Columns}.");
            if (!seen.Add(key))
                throw new ExactPhfException($"Key {key + 1} is given twice.");
        }
    }
}
