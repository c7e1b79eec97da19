using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Gives the columns of an array <i>colours</i>: numbers that depend on no order of rows or columns and
/// on no symbol's name. They need no other property, and only serve to tell columns apart. For one thread.
/// </summary>
internal sealed class Colouring<T>(LiftingTools<T> tools) where T : struct, IBinaryInteger<T>
{
    private readonly ulong[] ofAgreement =
        [.. Enumerable.Range(0, tools.Plan.Top.Rows + 1).Select(agreement => Mix((ulong)agreement + 1))];

    private readonly ulong[] colours = new ulong[tools.Plan.Top.Columns];
    private readonly ulong[] refined = new ulong[tools.Plan.Top.Columns];
    private readonly ulong[] ofSymbol = new ulong[tools.Layout.Symbols];

    public ulong this[int column] => colours[column];

    /// <summary>Scatters the bits of a number, and keeps 0.</summary>
    public static ulong Mix(ulong number)
    {
        const ulong Multiplier = 0x9E3779B97F4A7C15;
        number *= Multiplier;
        return (number ^ (number >> 32)) * Multiplier;
    }

    /// <summary>
    /// Colours each column by its agreements with the others, and refines once if two colours are
    /// equal.
    /// </summary>
    public void Start(ReadOnlySpan<T> array, int rows)
    {
        var sums = colours.AsSpan(0, array.Length);
        for (int column = 0; column < array.Length; column++)
        {
            ulong sum = 0;
            for (int other = 0; other < column; other++)
            {
                ulong colour = ofAgreement[WordLayout<T>.Agreement(array[column], array[other])];
                sum += colour;
                sums[other] += colour;
            }
            sums[column] = sum;
        }
        foreach (ref ulong sum in sums)
            sum = Mix(sum);
        if (HasEqualColours(array.Length))
            Refine(array, rows);
    }

    /// <summary>
    /// An order of the columns in which equivalent arrays mostly come out equal. Ties are broken by refining
    /// the colours, and where that fails by singling a column out, so afterwards they are no invariant.
    /// </summary>
    public int[] Order(ReadOnlySpan<T> array, int rows)
    {
        int[] order = [.. Enumerable.Range(0, array.Length)];
        int tiesBefore = int.MaxValue;
        for (int round = 0; round < 2 * array.Length; round++)
        {
            Sort(order);
            var (ties, firstTied) = Ties(order);
            if (ties == 0)
                break;
            if (ties >= tiesBefore)
                colours[firstTied]++;
            tiesBefore = ties;
            Refine(array, rows);
        }
        return order;
    }

    // Adds to a column's colour those of the columns that share its symbol, and of the whole row, in each row.
    private void Refine(ReadOnlySpan<T> array, int rows)
    {
        colours.AsSpan(0, array.Length).CopyTo(refined);
        for (int row = 0; row < rows; row++)
        {
            ofSymbol.AsSpan().Clear();
            for (int column = 0; column < array.Length; column++)
                ofSymbol[tools.Layout.SymbolOf(array[column], row)] += colours[column];
            ulong ofRow = 0;
            foreach (ulong sum in ofSymbol)
                ofRow += Mix(sum);
            for (int column = 0; column < array.Length; column++)
                refined[column] += Mix(ofRow + ofSymbol[tools.Layout.SymbolOf(array[column], row)]);
        }
        for (int column = 0; column < array.Length; column++)
            colours[column] = Mix(refined[column]);
    }

    private bool HasEqualColours(int columns)
    {
        for (int column = 1; column < columns; column++)
        {
            if (colours.AsSpan(0, column).Contains(colours[column]))
                return true;
        }
        return false;
    }

    private void Sort(int[] order)
    {
        for (int sorted = 1; sorted < order.Length; sorted++)
        {
            for (int place = sorted; place > 0 && colours[order[place - 1]] > colours[order[place]]; place--)
                (order[place - 1], order[place]) = (order[place], order[place - 1]);
        }
    }

    private (int Count, int FirstColumn) Ties(int[] order)
    {
        var ties = (Count: 0, FirstColumn: 0);
        for (int place = order.Length - 1; place > 0; place--)
        {
            if (colours[order[place - 1]] == colours[order[place]])
                ties = (ties.Count + 1, order[place - 1]);
        }
        return ties;
    }
}
