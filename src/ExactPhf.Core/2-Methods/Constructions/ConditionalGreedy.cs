using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf.Constructions;

/// <summary>
/// Builds a row at a time, a cell at a time, always taking the symbol that separates the most remaining
/// requirements in expectation. Each row so does at least as well as a random one, with no list of rows.
/// </summary>
internal sealed class ConditionalGreedy(int columns, int symbols, FamilyType type, Random random, Heartbeat heartbeat)
{
    private readonly Dictionary<UInt128, double> chances = [];
    private readonly int[] row = new int[columns];
    private readonly double[] score = new double[Math.Min(symbols, columns)];

    /// <summary>The rows to draw at random first, so that the requirements left are few enough to list.</summary>
    public static int BlindRows(int columns, int symbols, FamilyType type)
    {
        if (Requirements.Count(columns, type.Types) <= Unseparated.Most / 3)
            return 0;
        double rows = Odds.RowsLeaving(Unseparated.Most / 6, columns, symbols, type);
        return rows * columns <= Limits.Cells && Unseparated.CanScan((int)rows, columns)
            ? (int)rows
            : throw new OutOfReachException("it lists requirements, and there are far too many.");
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
            Array.ForEach(through, list => list.Clear());
            foreach (int[][] parts in left)
            {
                foreach (int[] part in parts)
                {
                    foreach (int column in part)
                        through[column].Add(parts);
                }
            }
            random.Shuffle(order);
            Array.Fill(row, -1);
            foreach (int column in order)
            {
                Array.Clear(score);
                heartbeat.Beat(score.Length + 8 * type.Strength * through[column].Count);
                through[column].ForEach(parts => Weigh(parts, column));
                row[column] = Array.IndexOf(score, score.Max());
            }
            left.RemoveAll(parts => Unseparated.Separates(row, parts));
            rows.Add([.. row]);
        }
        return new HashArray(rows);
    }

    // Scores each symbol against one that the requirement does not hold yet.
    private void Weigh(int[][] parts, int column)
    {
        Span<int> blank = stackalloc int[parts.Length], used = stackalloc int[parts.Length],
            held = stackalloc int[type.Strength], holder = stackalloc int[type.Strength];
        int count = 0, own = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            foreach (int other in parts[part])
            {
                if (other == column)
                {
                    own = part;
                }
                else if (row[other] < 0)
                {
                    blank[part]++;
                }
                else if (held[..count].IndexOf(row[other]) is var seen and >= 0)
                {
                    if (holder[seen] != part)
                        return;
                }
                else
                {
                    (held[count], holder[count]) = (row[other], part);
                    count++;
                    used[part]++;
                }
            }
        }
        double repeated = used[own] > 0 ? Chance(blank, used, count) : 0;
        used[own]++;
        double fresh = count < score.Length ? Chance(blank, used, count + 1) : 0;
        for (int i = 0; i < count; i++)
            score[held[i]] += (holder[i] == own ? repeated : 0) - fresh;
    }

    // The chance that the blank cells, filled at random, keep the parts apart.
    private double Chance(Span<int> blank, Span<int> used, int taken)
    {
        int part = blank.IndexOfAnyExcept(0);
        if (part < 0)
            return 1;
        // Only the parts with blanks matter, each by two counts, written in unary.
        UInt128 key = (UInt128)(uint)taken + 64;
        for (int i = part; i < blank.Length; i++)
            key = blank[i] == 0 ? key : ((key << blank[i] + 1 | 1) << used[i] + 1) | 1;
        if (chances.TryGetValue(key, out double chance))
            return chance;
        blank[part]--;
        chance = used[part] > 0 ? used[part] * Chance(blank, used, taken) : 0;
        used[part]++;
        chance += taken < score.Length ? (score.Length - taken) * Chance(blank, used, taken + 1) : 0;
        used[part]--;
        blank[part]++;
        return chances[key] = chance / score.Length;
    }
}
