namespace ExactPhf.Covers;

/// <summary>Draws the rows that an <see cref="OrbitCover"/> chooses among.</summary>
internal sealed class RowSampler(ColumnGroup group, int symbols, Random random)
{
    /// <summary>A row that uses its symbols evenly, which separates most.</summary>
    public int[] Balanced()
    {
        int[] row = [.. Enumerable.Range(0, group.Columns).Select(column => column % symbols)];
        random.Shuffle(row);
        return row;
    }

    /// <summary>
    /// A row with a short orbit, which a random row hardly ever has: along the cycles of one element of
    /// the group, its symbols turn in cycles of their own or stay.
    /// </summary>
    public int[] Symmetric()
    {
        int[] element = group.Elements[random.Next(group.Order)];
        int period = 1 + random.Next(symbols);
        int turning = period * (1 + random.Next(symbols / period));
        int Turned(int symbol) => symbol < turning ? symbol - symbol % period + (symbol + 1) % period : symbol;

        int[] starts = Balanced();
        int[] row = [.. Enumerable.Repeat(-1, group.Columns)];
        for (int first = 0; first < row.Length; first++)
        {
            int symbol = element[first] == first && turning < symbols ? random.Next(turning, symbols) : starts[first];
            for (int column = first; row[column] < 0; column = element[column])
            {
                row[column] = symbol;
                symbol = Turned(symbol);
            }
        }
        return row;
    }

    /// <summary>The row with one cell changed, or two exchanged.</summary>
    public int[] Near(int[] row)
    {
        int[] near = [.. row];
        int one = random.Next(row.Length);
        int other = random.Next(row.Length);
        if (random.Next(2) == 0)
            near[one] = random.Next(symbols);
        else
            (near[one], near[other]) = (near[other], near[one]);
        return near;
    }

    public int[] Separating(int[][] parts)
    {
        int[] row = Balanced();
        foreach (var (symbol, part) in parts.Index())
        {
            foreach (int column in part)
                row[column] = symbol;
        }
        return row;
    }
}
