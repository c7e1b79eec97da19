using System.Numerics;

namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A product for strength 3. A column is a pair (x, y), and the two ingredients separate the triples
/// whose x or whose y all differ. That leaves (x, y), (x, y'), (x', y). For each digit f of x and g
/// of y there are two rows, f + g and f + h(g), where h and h(g) - g are both one to one. If the
/// digits tell x from x' and y from y', one of the two rows separates the triple.
/// </summary>
internal sealed class RouxThree : Node
{
    public const string Name = "roux-three";

    private readonly Node first;
    private readonly Node second;
    private readonly int firstDigits;

    public RouxThree(NodeClaim claim) : base(claim, ingredients: 2, numbers: 0)
    {
        Require(Strength <= 3, "the step gives strength 3");
        first = PerfectIngredient(0, 3);
        second = PerfectIngredient(1, 3);
        RequireSymbolsAtLeast(Math.Max(3, Math.Max(first.Symbols, second.Symbols)));
        RequireColumnsAtMost((long)first.Columns * second.Columns);
        RequireRows((long)first.Rows + second.Rows + MixedRows(first.Columns, second.Columns, Symbols));
        firstDigits = Counting.Length(first.Columns, Symbols);
    }

    /// <summary>The rows that the step adds to those of its ingredients.</summary>
    public static int MixedRows(int firstColumns, int secondColumns, int symbols) =>
        2 * Counting.Length(firstColumns, symbols) * Counting.Length(secondColumns, SecondRadix(symbols));

    /// <summary>The radix of y. A cyclic group of even order has such an h on all its elements but one.</summary>
    public static int SecondRadix(int symbols) =>
        symbols % 2 == 1 || BitOperations.IsPow2(symbols) ? symbols : symbols - 1;

    public override int Cell(int row, int column)
    {
        var (y, x) = Math.DivRem(column, first.Columns);
        if (row < first.Rows)
            return first.Cell(row, x);
        if (row < first.Rows + second.Rows)
            return second.Cell(row - first.Rows, y);
        var (places, twisted) = Math.DivRem(row - first.Rows - second.Rows, 2);
        int f = Counting.Digit(x, Symbols, places % firstDigits);
        int g = Counting.Digit(y, SecondRadix(Symbols), places / firstDigits);
        return Add(f, twisted == 1 ? Twist(g) : g);
    }

    private int Add(int a, int b) => BitOperations.IsPow2(Symbols) ? a ^ b : (a + b) % Symbols;

    // h: doubling, mended where it wraps round so as to stay one to one.
    private int Twist(int g)
    {
        if (2 * g < Symbols)
            return 2 * g;
        int wrapped = 2 * g - Symbols;
        if (BitOperations.IsPow2(Symbols))
            return wrapped ^ 3;
        return Symbols % 2 == 1 ? wrapped : wrapped + 1;
    }
}
