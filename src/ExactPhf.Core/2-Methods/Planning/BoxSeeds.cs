using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// Perfect families of at most w rows, from <see cref="Boxes"/>. With N rows it must take
/// w + 1 - N boxes to cover them. A layout says in which rows each box has its long sides, and the
/// boxes are then made as large as the alphabet allows.
/// </summary>
internal static class BoxSeeds
{
    // Above this strength, overlapping boxes need alphabets too large to be of use.
    private const int MostStrengthWithOverlaps = 8;

    // A box whose points fill it spares symbols, so a slightly smaller one may do better.
    private const int SmallerSizesTried = 8;

    /// <summary>Blackburn's w rows: one box, a cube but for its last side.</summary>
    public static void OfferOneBox(Frontier frontier, int strength)
    {
        int side = Root(frontier.Symbols, strength - 1);
        side = Math.Min(side, Root(Limits.Size, strength));
        if (side < 2)
            return;
        long face = Counting.Power(side, strength - 2);
        int last = (int)Math.Min(frontier.Symbols / face, Counting.Ceiling(Limits.Size, face * side));
        int points = (int)Math.Min(Limits.Size, face * side * last);
        int symbols = (int)(face * last);
        int[] numbers = [points, .. Enumerable.Repeat(side, strength - 1), last];
        frontier.OfferWithSpareSymbols(
            new Plan(Boxes.Name, new Sizes(strength, points, symbols, frontier.Types), [], numbers));
    }

    /// <summary>Fewer rows than the strength.</summary>
    public static void OfferFewRows(Frontier frontier, int strength)
    {
        for (int rows = strength / 2 + 1; rows < strength; rows++)
        {
            int cover = strength + 1 - rows;
            Offer(frontier, Apart(rows, cover));
            if (strength > MostStrengthWithOverlaps)
                continue;
            for (int span = 2; span < rows; span++)
            {
                if (Counting.Ceiling(rows, span) >= cover)
                    Offer(frontier, Ring(rows, ring: rows, span));
                if (span < rows - 1 && Counting.Ceiling(rows - 1, span) + 1 >= cover)
                    Offer(frontier, Ring(rows, ring: rows - 1, span));
            }
        }
    }

    // The boxes share out the rows.
    private static Layout Apart(int rows, int boxes)
    {
        int[] SpanOf(int box) => [.. Enumerable.Range(0, rows).Where(row => row % boxes == box)];
        return new(rows, [.. Enumerable.Range(0, boxes).Select(SpanOf)], HasFiller: false);
    }

    // A box starts at each row of a ring. A row outside the ring gets a filler of its own.
    private static Layout Ring(int rows, int ring, int span)
    {
        int[] SpanFrom(int start) => [.. Enumerable.Range(start, span).Select(row => row % ring)];
        return new(rows, [.. Enumerable.Range(0, ring).Select(SpanFrom)], HasFiller: ring < rows);
    }

    private static void Offer(Frontier frontier, Layout layout)
    {
        int fits = 0;
        int exceeds = Math.Min(frontier.Symbols, Limits.Size / layout.Spans.Length + 2);
        while (exceeds - fits > 1)
        {
            int middle = fits + (exceeds - fits) / 2;
            if (layout.SymbolsUsed(middle).Max() <= frontier.Symbols)
                fits = middle;
            else
                exceeds = middle;
        }
        int least = layout.HasFiller ? fits - SmallerSizesTried : fits;
        for (int points = fits; points >= Math.Max(2, least); points--)
            Offer(frontier, layout, points);
    }

    private static void Offer(Frontier frontier, Layout layout, int points)
    {
        long[] used = layout.SymbolsUsed(points);
        int filler = layout.HasFiller ? (int)(frontier.Symbols - used[..^1].Max()) : 0;
        int symbols = layout.HasFiller ? frontier.Symbols : (int)used.Max();
        long columns = (long)points * layout.Spans.Length + filler;
        if (symbols > frontier.Symbols || !frontier.Gains(layout.Rows, columns + frontier.Symbols - symbols))
            return;
        List<int> numbers = [.. layout.Spans.SelectMany(span => layout.Sides(span, points).Prepend(points))];
        if (filler > 0)
            numbers.AddRange([filler, .. layout.Sides([layout.Rows - 1], filler)]);
        var sizes = new Sizes(layout.Rows, (int)Math.Min(Limits.Size, columns), symbols, frontier.Types);
        frontier.OfferWithSpareSymbols(new Plan(Boxes.Name, sizes, [], [.. numbers]));
    }

    private static int Root(int number, int degree)
    {
        int root = (int)Math.Pow(number, 1.0 / degree) + 1;
        while (Counting.Power(root, degree) > number)
            root--;
        return root;
    }

    /// <summary>Boxes of equal size, and perhaps a filler that is constant in the last row.</summary>
    /// <param name="Rows">The family's rows.</param>
    /// <param name="Spans">For each box, the rows of its long sides.</param>
    /// <param name="HasFiller">Whether the symbols that the other rows have left go to a filler.</param>
    private sealed record Layout(int Rows, int[][] Spans, bool HasFiller)
    {
        /// <summary>The sides of a box that is as near a cube as may be, and holds the points.</summary>
        public int[] Sides(int[] span, int points)
        {
            int[] sides = [.. Enumerable.Repeat(1, Rows)];
            int shortSide = Root(points, span.Length);
            Array.ForEach(span, row => sides[row] = shortSide);
            for (int place = 0; Volume(sides) < points; place++)
                sides[span[place]]++;
            return sides;
        }

        /// <summary>In each row; the filler's one symbol in the last row is counted.</summary>
        public long[] SymbolsUsed(int points)
        {
            var used = new long[Rows];
            used[^1] = HasFiller ? 1 : 0;
            foreach (int[] span in Spans)
            {
                int[] sides = Sides(span, points);
                long volume = Volume(sides);
                for (int row = 0; row < Rows; row++)
                    used[row] += Math.Min(points, volume / sides[row]);
            }
            return used;
        }

        private static long Volume(int[] sides) => sides.Aggregate(1L, (volume, side) => volume * side);
    }
}
