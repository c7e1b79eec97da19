using System.Collections.Concurrent;
using System.Numerics;
using ExactPhf.Covers;

namespace ExactPhf.Constructions;

/// <summary>An array whose size is known before it is built.</summary>
/// <param name="Rows">Its rows.</param>
/// <param name="Story">How it is made, for a reader.</param>
/// <param name="Build">Builds it, unverified.</param>
/// <param name="Method">The method that it belongs to.</param>
internal sealed record Blueprint(long Rows, string Story, Func<HashArray> Build, string Method = "recursive");

/// <summary>Families from numerals and from linear codes.</summary>
internal static class Codes
{
    /// <summary>The largest dimension of a ternary code that is searched for.</summary>
    public const int MostTernaryDimension = 6;

    private static readonly ConcurrentDictionary<(int Dimension, int Seed), int[]> TernaryForms = new();

    /// <summary>The fewest digits that number the columns.</summary>
    public static int Length(int columns, int radix) => Enumerable.Range(1, 31).First(length => BigInteger.Pow(radix, length) >= columns);

    /// <summary>Column c is c written in mixed radix, most significant digit first.</summary>
    public static HashArray Digits(int columns, int[] radices)
    {
        long[] units = [.. radices.Select((_, row) => radices[(row + 1)..].Aggregate(1L, (product, radix) => product * radix))];
        return HashArray.Create(radices.Length, columns, (row, column) => (int)(column / units[row] % radices[row]));
    }

    /// <summary>Atici's radices: at most two twos, then threes, with the least sum whose product reaches the columns.</summary>
    public static int[] ExtremalRadices(int columns) =>
        (from threes in Enumerable.Range(0, 21)
         from twos in Enumerable.Range(0, 3)
         where BigInteger.Pow(3, threes) << twos >= columns
         orderby 3 * threes + 2 * twos
         select (int[])[.. Enumerable.Repeat(2, twos), .. Enumerable.Repeat(3, threes)]).First();

    /// <summary>The columns, from 0, that hold each symbol of each row.</summary>
    public static IEnumerable<int[]> Sets(HashArray array) =>
        array.Cells.SelectMany(row =>
            row.Index().GroupBy(cell => cell.Item, cell => cell.Index).OrderBy(set => set.Key).Select(set => set.ToArray()));

    /// <summary>
    /// For each dimension, the smallest field whose Reed-Solomon code has the columns and is long enough. Two words agree in
    /// fewer places than the dimension, so a requirement's pairs cannot spoil every row.
    /// </summary>
    public static IEnumerable<(int Dimension, int Order, int Rows)> ReedSolomonSizes(int columns, FamilyType type)
    {
        int pairs = type.Types.Max(parts => (parts.Sum() * parts.Sum() - parts.Sum(size => size * size)) / 2);
        for (int dimension = 2; dimension <= Length(columns, 2); dimension++)
        {
            int rows = (dimension - 1) * pairs + 1, root = (int)Math.Pow(columns, 1.0 / dimension);
            while (BigInteger.Pow(root, dimension) < columns)
                root++;
            yield return (dimension, GaloisField.NextPrimePower(Math.Max(root, rows - 1)), rows);
        }
    }

    /// <summary>Column c is the polynomial whose coefficients are c's digits; a row evaluates it at a point, or at infinity.</summary>
    public static HashArray ReedSolomon(int rows, int columns, int dimension, int order)
    {
        var field = new GaloisField(order);
        var coefficients = Digits(columns, [.. Enumerable.Repeat(order, dimension)]);
        return HashArray.Create(rows, columns, (point, column) =>
        {
            int value = coefficients[0, column];
            for (int digit = 1; digit < dimension && point < order; digit++)
                value = field.Add(field.Multiply(value, point), coefficients[digit, column]);
            return value;
        });
    }

    /// <summary>The best Reed-Solomon or minimal ternary code that has these columns, if any does.</summary>
    public static Blueprint? Best(int columns, int symbols, FamilyType type, int seed,
        Heartbeat heartbeat, int mostTernaryDimension = MostTernaryDimension)
    {
        if (columns <= symbols)
            return new(1, "a symbol for each column", () => Digits(columns, [columns]), "code");
        var found = ReedSolomonSizes(columns, type).Where(code => code.Order <= symbols).Select(code => new Blueprint(
            code.Rows, $"the Reed-Solomon code of dimension {code.Dimension} over GF({code.Order})", () =>
                ReedSolomon(code.Rows, columns, code.Dimension, code.Order), "code")).FirstOrDefault();
        int dimension = Length(columns, 3);
        // A minimal ternary code is at least 4 (dimension - 1) long, which spares the search where another code is shorter.
        if (type.Strength != 3 || symbols < 3 || dimension > mostTernaryDimension || found?.Rows <= 4 * (dimension - 1))
            return found;
        int[] forms = TernaryForms.GetOrAdd((dimension, seed), key => MinimalTernaryForms(key.Dimension, key.Seed, heartbeat));
        return found?.Rows <= forms.Length ? found : new(forms.Length, $"a minimal ternary code of dimension {dimension}",
            () => HashArray.Create(forms.Length, columns, (row, column) => Dot(forms[row], column)), "code");
    }

    private static int Dot(int a, int b) => a == 0 ? 0 : (a % 3 * (b % 3) + Dot(a / 3, b / 3)) % 3;

    // Three words u, u + x, u + y differ where a linear form kills x + y but not x. So for each line <z> and plane
    // <z, x> some form must vanish on the one and not the other: a small set cover, with the forms as its edges.
    private static int[] MinimalTernaryForms(int dimension, int seed, Heartbeat heartbeat)
    {
        static int Lead(int vector) => vector < 3 ? 1 : 3 * Lead(vector / 3);
        int[] lines = [.. Enumerable.Range(1, (int)Math.Pow(3, dimension) - 1).Where(vector => vector / Lead(vector) == 1)];
        var flags = (from z in lines.Index()
                     from x in lines.Index()
                     where x.Item / Lead(z.Item) % 3 == 0
                     select (Line: z.Index,
            Other: x.Index)).ToArray();
        var graph = new Hypergraph(flags.Length, [.. lines.Select(form =>
        {
            heartbeat.Beat(flags.Length);
            bool[] kills = [.. lines.Select(line => Dot(form, line) == 0)];
            return Enumerable.Range(0, flags.Length).Where(flag => kills[flags[flag].Line] && !kills[flags[flag].Other]).ToArray();
        })]);
        return [.. CoverHeuristics.Shrink(graph, Math.Min(200_000_000L, 8L * flags.Length * flags.Length), new Random(seed), heartbeat)
            .Select(edge => lines[edge])];
    }
}
