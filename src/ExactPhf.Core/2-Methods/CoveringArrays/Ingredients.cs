using ExactPhf.Verifier.Derivations;

namespace ExactPhf.CoveringArrays;

/// <summary>
/// Makes a small covering array. No array has fewer than values^strength rows, so one of that size
/// is taken at once: a zero-sum array, or Bush's. Otherwise a short search starts from Bush's array
/// over a larger field, or from a greedy one.
/// </summary>
internal sealed class Ingredients(int strength, int values, SearchSettings settings, CancellationToken token)
{
    private const double MostCells = 1e7;

    /// <exception cref="OutOfReachException">It is too large for any of the methods.</exception>
    public Ingredient Make(int columns)
    {
        if (columns <= strength + 1)
            return new Ingredient(ZeroSum(columns), values, columns <= strength ? "all tuples" : "zero sums");

        int order = Math.Max(values, columns - 2);
        while (!GaloisField.IsPrimePower(order) || MostBushColumns(order) < columns)
            order++;
        bool isSmall = order <= GaloisField.LargestOrder && Math.Pow(order, strength) * columns <= MostCells;
        int[][]? bush = isSmall ? Bush(new GaloisField(order), columns) : null;

        var found = new List<Ingredient>();
        if (bush is not null)
            found.Add(new Ingredient(bush, values, $"Bush's construction over GF({order})"));
        if ((bush is null || order > values) && CoveringSearch.CanHold(columns, strength, values))
            found.AddRange([Search(columns, bush, constantRows: 0), Search(columns, bush, constantRows: values)]);
        return found.MinBy(ingredient => ingredient.Cost) ?? throw TooLarge(columns);
    }

    private int MostBushColumns(int order) => strength == 3 && order % 2 == 0 ? order + 2 : order + 1;

    // Every tuple of so many digits.
    private static IEnumerable<int[]> Tuples(int length, int radix)
    {
        var digits = new int[length];
        int place;
        do
        {
            yield return [.. digits];
            for (place = length - 1; place >= 0 && ++digits[place] == radix; place--)
                digits[place] = 0;
        }
        while (place >= 0);
    }

    // With a last column that makes each row's sum a multiple of the values, any column is fixed by the rest.
    private IEnumerable<int[]> ZeroSum(int columns)
    {
        int length = Math.Min(columns, strength);
        if (Math.Pow(values, length) * columns > MostCells)
            throw TooLarge(columns);
        var tuples = Tuples(length, values);
        int[] WithZeroSum(int[] row) => [.. row, (values - row.Sum() % values) % values];
        return columns == length ? tuples : tuples.Select(WithZeroSum);
    }

    // A row is a polynomial of degree below the strength: its values, its leading coefficient, and in
    // characteristic 2 at strength 3 its middle one. A larger field's elements are folded onto the values.
    private int[][] Bush(GaloisField field, int columns)
    {
        int Entry(int[] coefficients, int column) => column < field.Order
            ? coefficients.Aggregate((sum, next) => field.Add(field.Multiply(sum, column), next))
            : coefficients[column - field.Order];
        int[] Row(int[] coefficients) =>
            [.. Enumerable.Range(0, columns).Select(column => Entry(coefficients, column) % values)];
        return [.. Tuples(strength, field.Order).Select(Row)];
    }

    private Ingredient Search(int columns, int[][]? start, int constantRows)
    {
        settings.Report?.Invoke($"searching for an ingredient of {columns} columns");
        var heartbeat = new Heartbeat(settings.Pace, token);
        var search = new CoveringSearch(columns, strength, values, constantRows, new Random(settings.Seed), heartbeat);
        return new Ingredient(search.Run(start), values, "a short search");
    }

    private OutOfReachException TooLarge(int columns) => new(
        $"An ingredient of strength {strength} on {columns} columns and {values} values is past the limits of "
        + $"{MostCells:N0} cells and {CoveringSearch.MostInteractions:N0} interactions: give one of your own.");
}
