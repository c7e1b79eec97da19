using ExactPhf.CoveringArrays;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// A test suite that the verifier has accepted: in any <see cref="Strength"/> of its columns, the
/// factors, every tuple of values occurs in some row, a test.
/// </summary>
public sealed class CoveringArray
{
    // Sets of columns times tests: a few minutes.
    private const double MostChecking = 2e11;

    private CoveringArray(HashArray tests, int strength, int values, IReadOnlyList<string> ingredients)
    {
        Tests = tests;
        Strength = strength;
        Values = values;
        Ingredients = ingredients;
    }

    /// <summary>A row for each test and a column for each factor.</summary>
    public HashArray Tests { get; }

    /// <summary>t: the number of factors whose tuples are all covered.</summary>
    public int Strength { get; }

    /// <summary>v: the number of values of each factor.</summary>
    public int Values { get; }

    /// <summary>A line on each small array that went into it.</summary>
    public IReadOnlyList<string> Ingredients { get; }

    /// <summary>Makes a covering array with a factor for each column of a family, by column replacement.</summary>
    /// <param name="family">
    /// A perfect family of this strength, or a distributing one. A row that uses fewer symbols gets a
    /// smaller ingredient.
    /// </param>
    /// <param name="strength">The strength.</param>
    /// <param name="values">The number of values.</param>
    /// <param name="ingredients">
    /// Covering arrays of this strength, with a row for each test, of which each row of the family
    /// takes the best that is wide enough. By default they are constructed or searched for.
    /// </param>
    /// <param name="options">The threads, the seed, and where progress goes.</param>
    /// <param name="cancellationToken">Abandons it.</param>
    /// <exception cref="ExactPhfException">
    /// The array is no such family, an ingredient does not cover or is too narrow, or a size is past a limit.
    /// </exception>
    public static CoveringArray Build(
        HashArray family,
        int strength,
        int values,
        IReadOnlyList<HashArray>? ingredients = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        SearchSettings settings = (options ?? new RunOptions()).ToSettings();
        var type = FamilyType.Distributing(strength, values);
        if (family.Columns < strength)
            throw new ExactPhfException($"The strength {strength} exceeds the {family.Columns} columns.");
        RequireReach(Math.Pow(values, strength), family.Columns, strength);
        foreach (var (index, given) in (ingredients ?? []).Index())
            RequireCover(given, $"Ingredient {index + 1}", strength, values, settings, cancellationToken);
        settings.Report?.Invoke("verifying the family");
        if (family.FindCounterexample(type, settings.Threads, cancellationToken) is { } parts)
        {
            throw new ExactPhfException($"The array is no family for strength {strength} and {values} values: "
                + $"no row separates columns {Family.Describe(parts)}.");
        }

        List<int[]> rows = ColumnReplacement.UsefulRows(family, type.FewestParts);
        var maker = new Ingredients(strength, values, settings, cancellationToken);
        var byWidth = rows.Select(ColumnReplacement.WidthOf).Distinct().OrderDescending().ToDictionary(
            width => width,
            width => ingredients is { Count: > 0 } ? Choose(ingredients, width, values) : maker.Make(width));
        RequireReach(ColumnReplacement.CountTests(rows, width => byWidth[width], values), family.Columns, strength);

        var tests = HashArray.Adopt(ColumnReplacement.Tests(rows, width => byWidth[width], values));
        RequireCover(tests, "Internal fault: the suite", strength, values, settings, cancellationToken);
        return new CoveringArray(tests, strength, values, [.. byWidth.Values.Select(Describe)]);
    }

    /// <summary>Reads an ingredient: a line for each test, with <c>*</c> or <c>-</c> where any value will do.</summary>
    /// <exception cref="ExactPhfException">The file holds no such array.</exception>
    public static HashArray ReadIngredient(string path, int values, RunOptions? options = null)
    {
        var read = new ReadOptions { Symbols = values, Layout = LineLayout.Rows };
        return new HashArray(CornerFile.Read(path, read, options).Select(row => row.Select(cell => cell ?? 0)));
    }

    /// <summary>Writes a line for each test, with commas between its values, and no heading.</summary>
    public void WriteCsv(TextWriter writer)
    {
        foreach (int[] test in Tests.Cells)
            writer.WriteLine(string.Join(',', test));
    }

    /// <summary>Such as <c>CA(33;3,9,2)</c>: the tests, the strength, the factors and the values.</summary>
    public override string ToString() => $"CA({Tests.Rows};{Strength},{Tests.Columns},{Values})";

    private static void RequireReach(double tests, int factors, int strength)
    {
        string suite = $"A suite of {tests:N0} or more tests on {factors:N0} factors";
        if (tests * factors > Limits.Cells || tests > CoveringCheck.MostTuples)
        {
            throw new ExactPhfException(
                $"{suite} is past the limits of {CoveringCheck.MostTuples:N0} tests and {Limits.Cells:N0} cells.");
        }
        double steps = (double)Requirements.Binomial(factors, strength) * tests;
        if (steps > MostChecking)
            throw new ExactPhfException($"{suite} is past the limit of {MostChecking:0e0} steps to check.");
    }

    // An ingredient with fewer columns than the strength must hold every tuple of them all.
    private static void RequireCover(
        HashArray array, string name, int strength, int values, SearchSettings settings, CancellationToken token)
    {
        if (array.Symbols > values)
            throw new ExactPhfException($"{name} holds the value {array.Symbols - 1}, outside 0..{values - 1}.");
        strength = Math.Min(strength, array.Columns);
        RequireReach(array.Rows, array.Columns, strength);
        settings.Report?.Invoke($"checking {array.Rows:N0} tests");
        int[][] byColumn = array.Transposed().Cells;
        Interaction? hole = CoveringCheck.FindUncovered(byColumn, strength, values, settings.Threads, token);
        if (hole is not var (columns, tuple))
            return;
        throw new ExactPhfException($"{name} does not cover: no test has the values {string.Join(',', tuple)} "
            + $"in columns {string.Join(',', columns.Select(column => column + 1))}.");
    }

    private static Ingredient Choose(IReadOnlyList<HashArray> given, int width, int values) =>
        given.Index()
            .Where(array => array.Item.Columns >= width)
            .Select(array => new Ingredient(
                array.Item.Cells.Select(row => row[..width]), values, $"ingredient {array.Index + 1}"))
            .MinBy(ingredient => ingredient.Cost)
        ?? throw new ExactPhfException($"A row of the family has {width} symbols, so an ingredient needs {width} "
            + $"columns, and the widest has {given.Max(array => array.Columns)}.");

    private static string Describe(Ingredient ingredient) =>
        $"{ingredient.Columns} columns and {ingredient.OtherRows.Length + ingredient.ConstantRows} rows, "
        + $"{ingredient.ConstantRows} of them constant, from {ingredient.Source}";
}
