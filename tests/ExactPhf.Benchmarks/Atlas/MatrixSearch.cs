using System.Runtime.InteropServices;
using ExactPhf.Planning;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Benchmarks;

/// <summary>
/// Two orthogonal Latin squares of an order m = 2 mod 4, where no product gives them: a difference
/// matrix of four rows over Z(m-3) with three fixed symbols. Turning the rows round is prescribed as
/// a symmetry. A column then has to take differences between neighbouring rows, and between opposite
/// rows up to sign, that no other has taken, and drawing columns at random soon takes them all.
/// </summary>
internal sealed class MatrixSearch(int modulus, Random random)
{
    private const int Rows = 4;
    private const int FixedSymbols = 3;
    private const int LeastOrder = 10;

    // The draws for one column before the search takes back a few earlier ones.
    private const int Draws = 200;
    private const int MostTakenBack = 4;

    private readonly List<int[]> columns = [];

    public static void Run(int[] orders)
    {
        var file = new AlgebraFile();
        foreach (int order in orders.Where(order => order >= LeastOrder && order % 4 == 2))
        {
            if (file.Plans.Any(plan => plan.Step == DifferenceMatrix.Name && plan.Symbols == order))
                continue;
            int modulus = order - FixedSymbols;
            var entries = new MatrixSearch(modulus, new Random(order)).Find();
            var sizes = new Sizes(Rows, order * order, order, FamilyType.Perfect(3).Types);
            file.Add(new Plan(DifferenceMatrix.Name, sizes, [], [1, modulus, FixedSymbols, .. entries]));
        }
    }

    private IEnumerable<int> Find()
    {
        // The column of zeros takes the difference 0. The columns with a fixed symbol are the easiest, and come last.
        int wanted = (modulus - 1 - 2 * FixedSymbols) / Rows + FixedSymbols;
        while (columns.Count < wanted)
        {
            int fixedSymbol = columns.Count - (wanted - FixedSymbols);
            if (TryAdd(fixedSymbol))
                continue;
            int kept = Math.Max(0, columns.Count - random.Next(1, FixedSymbols + MostTakenBack + 1));
            columns.RemoveRange(kept, columns.Count - kept);
            if (kept > 0)
                random.Shuffle(CollectionsMarshal.AsSpan(columns)[..Math.Min(kept, wanted - FixedSymbols)]);
        }
        var turns = from column in columns
                    from turn in Enumerable.Range(0, Rows)
                    select (int[])[.. column[turn..], .. column[..turn]];
        return turns.Prepend(new int[Rows]).SelectMany(column => column);
    }

    // A negative number asks for a column with no fixed symbol.
    private bool TryAdd(int fixedSymbol)
    {
        var neighbouring = columns.SelectMany(column => Differences(column, 1)).Append(0).ToHashSet();
        var opposite = columns.SelectMany(column => Differences(column, 2)).Append(0).ToHashSet();
        int[] free = [.. Enumerable.Range(0, modulus).Except(neighbouring)];
        for (int draw = 0; draw < Draws; draw++)
        {
            var column = new int[Rows];
            for (int row = 1; row < Rows; row++)
                column[row] = (column[row - 1] + free[random.Next(free.Length)]) % modulus;
            if (fixedSymbol >= 0)
                column[^1] = modulus + fixedSymbol;
            if (AreNew(Differences(column, 1), neighbouring) && AreNew(Differences(column, 2), opposite))
            {
                columns.Add(column);
                return true;
            }
        }
        return false;
    }

    private static bool AreNew(List<int> differences, HashSet<int> taken) =>
        !taken.Overlaps(differences) && differences.Distinct().Count() == differences.Count;

    private List<int> Differences(int[] column, int distance)
    {
        var differences = new List<int>();
        for (int row = 0; row < Rows; row++)
        {
            int later = column[(row + distance) % Rows];
            if (column[row] < modulus && later < modulus)
                differences.Add((later - column[row] + modulus) % modulus);
        }
        return differences;
    }
}
