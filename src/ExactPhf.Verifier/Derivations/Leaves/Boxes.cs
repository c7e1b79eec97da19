using System.Numerics;

namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Few rows. The columns are points of boxes that have one side for each row. Row i forgets
/// coordinate i, and different boxes never share a symbol. Within a box, t points collide in fewer
/// than t rows, and only in rows whose side is longer than 1. So if it takes c boxes to cover the
/// rows with such sides, it takes N + c columns to spoil them all.
/// </summary>
/// <remarks>The parameters are, for each box, the number of its points that are used and its N sides.</remarks>
internal sealed class Boxes : Node
{
    public const string Name = "boxes";

    public const int MostBoxes = 17;

    private readonly List<Box> boxes = [];

    public Boxes(NodeClaim claim) : base(claim, ingredients: 0, numbers: Any)
    {
        Require(Rows <= DerivationLimits.Strength, $"the step is limited to {DerivationLimits.Strength} rows");
        Require(claim.Numbers.Length % (Rows + 1) == 0, "each box needs a size, and a side for each row");
        Require(claim.Numbers.Length / (Rows + 1) <= MostBoxes, $"the step is limited to {MostBoxes} boxes");
        foreach (int[] numbers in claim.Numbers.Chunk(Rows + 1))
            boxes.Add(new Box(numbers[0], numbers[1..]));

        RequireColumnsAtMost(boxes.Sum(box => (long)box.Points));
        for (int row = 0; row < Rows; row++)
            RequireSymbolsAtLeast(boxes.Sum(box => (long)box.SymbolsIn(row)));
        Require(!CanCoverTheRows(Strength - Rows), $"{Strength} columns could spoil every row");
    }

    public override int Cell(int row, int column)
    {
        int place = 0;
        int firstSymbol = 0;
        for (; column >= boxes[place].Points; place++)
        {
            column -= boxes[place].Points;
            firstSymbol += boxes[place].SymbolsIn(row);
        }
        return firstSymbol + boxes[place].Forget(row, column);
    }

    private bool CanCoverTheRows(int mostBoxes)
    {
        // Each set of boxes is a mask, and adds its lowest box to an earlier set.
        var covered = new ulong[1 << boxes.Count];
        for (int set = 1; set < covered.Length; set++)
        {
            covered[set] = covered[set & (set - 1)] | boxes[BitOperations.TrailingZeroCount(set)].LongSides;
            if (BitOperations.PopCount((uint)set) <= mostBoxes && BitOperations.PopCount(covered[set]) == Rows)
                return true;
        }
        return false;
    }

    /// <summary>A point is a number in mixed radix, with coordinate 0 least significant.</summary>
    private sealed class Box
    {
        // units[i] is the product of the sides before side i.
        private readonly long[] units;

        public Box(int points, int[] sides)
        {
            Require(sides.All(side => side >= 1), "a side of a box is 0");
            Points = points;
            units = new long[sides.Length + 1];
            units[0] = 1;
            for (int row = 0; row < sides.Length; row++)
            {
                units[row + 1] = Counting.Times(units[row], sides[row]);
                if (sides[row] > 1)
                    LongSides |= 1UL << row;
            }
            Require(units[^1] < Counting.Huge, "a box is too large");
            Require(points <= units[^1], $"a box has only {units[^1]} points");
        }

        public int Points { get; }

        /// <summary>A bit for each row in which two of the points may collide.</summary>
        public ulong LongSides { get; }

        public int SymbolsIn(int row) => (int)Math.Min(Points, units[^1] / units[row + 1] * units[row]);

        public int Forget(int row, int point) =>
            (int)(point / units[row + 1] * units[row] + point % units[row]);
    }
}
