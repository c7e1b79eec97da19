using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Constructions;

/// <summary>
/// Builds a row at a time, a cell at a time, always taking the symbol that separates the most
/// remaining requirements in expectation. Each row so does at least as well as a random one, with no
/// list of rows.
/// </summary>
internal sealed class ConditionalGreedy(int columns, int symbols, FamilyType type, Random random, Heartbeat heartbeat)
{
    private const int Blank = -1;

    // The steps of a heartbeat for each column of a requirement that is weighed.
    private const int WorkPerColumn = 8;

    private readonly Dictionary<UInt128, double> chances = [];
    private readonly int[] row = new int[columns];
    private readonly double[] score = new double[Math.Min(symbols, columns)];

    /// <summary>The rows to draw at random first, so that the requirements left are few enough to list.</summary>
    /// <exception cref="OutOfReachException">Even those are too many.</exception>
    public static int BlindRows(int columns, int symbols, FamilyType type)
    {
        // The list has room to spare, since a random array may leave more than is expected.
        const int Listed = Unseparated.Most / 3;
        if (Requirements.Count(columns, type.Types) <= Listed)
            return 0;
        double rows = Odds.RowsLeaving(Listed / 2, columns, symbols, type);
        if (rows * columns > Limits.Cells || !Unseparated.CanScan((int)rows, columns))
            throw new OutOfReachException("it lists requirements, and there are far too many.");
        return (int)rows;
    }

    public HashArray Build(CancellationToken token)
    {
        int blind = BlindRows(columns, symbols, type);
        List<int[]> rows = blind == 0 ? [] : [.. RandomArrays.Draw(blind, columns, score.Length, random).Cells];
        var left = Unseparated.Of(rows, columns, symbols, type, token);
        int[] order = [.. Enumerable.Range(0, columns)];
        List<int[][]>[] through = [.. order.Select(_ => new List<int[][]>())];
        while (left.Count > 0)
        {
            ListByColumn(left, through);
            random.Shuffle(order);
            Array.Fill(row, Blank);
            foreach (int column in order)
                row[column] = BestSymbol(column, through[column]);
            left.RemoveAll(parts => Unseparated.Separates(row, parts));
            rows.Add([.. row]);
        }
        return new HashArray(rows);
    }

    private static void ListByColumn(List<int[][]> requirements, List<int[][]>[] through)
    {
        Array.ForEach(through, list => list.Clear());
        foreach (int[][] parts in requirements)
        {
            foreach (int[] part in parts)
            {
                foreach (int column in part)
                    through[column].Add(parts);
            }
        }
    }

    private int BestSymbol(int column, List<int[][]> requirements)
    {
        Array.Clear(score);
        heartbeat.Beat(score.Length + WorkPerColumn * type.Strength * requirements.Count);
        foreach (int[][] parts in requirements)
            Weigh(parts, column);
        return Array.IndexOf(score, score.Max());
    }

    // Scores each symbol against one that the requirement does not hold yet.
    private void Weigh(int[][] parts, int column)
    {
        Span<int> blank = stackalloc int[parts.Length];
        Span<int> used = stackalloc int[parts.Length];
        Span<int> held = stackalloc int[type.Strength];
        Span<int> holder = stackalloc int[type.Strength];
        int count = 0;
        int own = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            foreach (int other in parts[part])
            {
                if (other == column)
                {
                    own = part;
                    continue;
                }
                if (row[other] == Blank)
                {
                    blank[part]++;
                    continue;
                }
                int seen = held[..count].IndexOf(row[other]);
                if (seen >= 0 && holder[seen] != part)
                    return; // the row has spoiled it already
                if (seen >= 0)
                    continue;
                held[count] = row[other];
                holder[count] = part;
                count++;
                used[part]++;
            }
        }
        double repeated = used[own] > 0 ? Chance(blank, used, count) : 0;
        used[own]++;
        double fresh = count < score.Length ? Chance(blank, used, count + 1) : 0;
        for (int place = 0; place < count; place++)
            score[held[place]] += (holder[place] == own ? repeated : 0) - fresh;
    }

    // The chance that the blank cells, filled at random, keep the parts apart.
    private double Chance(Span<int> blank, Span<int> used, int taken)
    {
        int part = blank.IndexOfAnyExcept(0);
        if (part < 0)
            return 1;
        var key = KeyOf(blank, used, taken);
        if (chances.TryGetValue(key, out double chance))
            return chance;

        // The first blank takes a symbol of its own part, or one that no part holds.
        blank[part]--;
        chance = used[part] > 0 ? used[part] * Chance(blank, used, taken) : 0;
        used[part]++;
        chance += taken < score.Length ? (score.Length - taken) * Chance(blank, used, taken + 1) : 0;
        used[part]--;
        blank[part]++;
        return chances[key] = chance / score.Length;
    }

    // Only the parts with blanks matter, each by two counts, written in unary after a leading 1 bit.
    private static UInt128 KeyOf(Span<int> blank, Span<int> used, int taken)
    {
        UInt128 key = (UInt128)(uint)taken + 64;
        for (int part = 0; part < blank.Length; part++)
        {
            if (blank[part] == 0)
                continue;
            key = key << (blank[part] + 1) | 1;
            key = key << (used[part] + 1) | 1;
        }
        return key;
    }
}
