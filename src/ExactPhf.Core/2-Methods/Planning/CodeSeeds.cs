using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// Plans from codes of large distance: Reed-Solomon codes, their products, and what is left of the
/// next larger one when symbols are deleted.
/// </summary>
internal static class CodeSeeds
{
    // The verifier lists the ingredient of a deletion, and takes about a tenth of a second over these.
    private const int MostCellsListed = 1_500_000;

    // A factor of a product need only have distinct columns: its agreement is what counts.
    private static readonly int[][] FactorTypes = [[1, 1]];

    /// <summary>The Reed-Solomon codes over a field that are long enough, each whole and in part.</summary>
    public static IEnumerable<Plan> ReedSolomonCodes(int order, int[][] types, int mostColumns)
    {
        int parts = types.Max(type => type.Length);
        for (int dimension = 2; Counting.Power(order, dimension - 1) < mostColumns; dimension++)
        {
            // With fewer top coefficients than parts, some pair must share one, which saves rows.
            foreach (int tops in Enumerable.Range(2, Math.Max(0, Math.Min(parts, order) - 2)).Append(order))
            {
                bool isWhole = tops == order;
                int rows = ReedSolomon.RowsFor(types, dimension, isWhole ? parts : tops);
                if (rows > (isWhole ? order + 1 : order))
                    yield break;
                long columns = Math.Min(mostColumns, tops * Counting.Power(order, dimension - 1));
                var sizes = new Sizes(rows, (int)columns, order, types);
                yield return new Plan(ReedSolomon.Name, sizes, [], order, dimension);
            }
        }
    }

    /// <summary>Over an alphabet that is no field, the products of codes over its factors.</summary>
    /// <param name="frontier">Takes the plans.</param>
    /// <param name="matrices">Difference matrices, which stand in for fields that are too small.</param>
    public static void OfferProducts(Frontier frontier, List<Plan> matrices)
    {
        int pairs = frontier.Types.Max(TypeRules.CrossPairs);
        for (int dimension = 2; Counting.Power(frontier.Symbols, dimension) <= Limits.Size; dimension++)
        {
            int rows = pairs * (dimension - 1) + 1;
            if (Code(frontier.Symbols, dimension, rows, matrices) is not { Step: CodeProduct.Name } product)
                return;
            frontier.Offer(CodeProduct.Name, rows, product.Columns, product.From);
        }
    }

    /// <summary>What is sure to be left of a plan over a larger alphabet.</summary>
    public static void OfferDeletion(Frontier frontier, Plan larger)
    {
        if ((long)larger.Rows * larger.Columns > MostCellsListed || larger.Columns < larger.Symbols)
            return;
        int columns = larger.Columns;
        for (int row = 0; row < larger.Rows; row++)
            columns = Theorems.KeptColumns(columns, larger.Symbols, frontier.Symbols);
        frontier.Offer(SymbolDeletion.Name, larger.Rows, columns, [larger]);
    }

    // A code with symbols^dimension words, of which any two agree in fewer than `dimension` rows.
    private static Plan? Code(int symbols, int dimension, int rows, List<Plan> matrices)
    {
        var sizes = new Sizes(rows, (int)Counting.Power(symbols, dimension), symbols, FactorTypes);
        if (GaloisField.IsPrimePower(symbols))
            return rows <= symbols + 1 ? new Plan(ReedSolomon.Name, sizes, [], symbols, dimension) : null;
        if (matrices.Find(matrix => matrix.Symbols == symbols && matrix.Columns == sizes.Columns && matrix.Rows >= rows)
            is { } found)
        {
            return found;
        }
        for (int factor = rows - 1; factor * factor <= symbols; factor++)
        {
            if (factor > 1
                && symbols % factor == 0
                && Code(factor, dimension, rows, matrices) is { } first
                && Code(symbols / factor, dimension, rows, matrices) is { } second)
            {
                return new Plan(CodeProduct.Name, sizes, [first, second]);
            }
        }
        return null;
    }
}
