using ExactPhf.Variants;
using ExactPhf.Verifier;

namespace ExactPhf.CoveringArrays;

/// <summary>
/// A short search for a small covering array. An interaction is a set of columns with a value for
/// each, and the search counts the rows that hold it. From a full cover it drops the row that is
/// missed least, and mends the holes by tabu moves of one cell, until that takes too long. Its
/// limit is in work, so the seed alone decides the result.
/// </summary>
internal sealed class CoveringSearch
{
    public const int MostInteractions = 2_000_000;

    // A few tenths of a second for one size, and about a second in all.
    private const long WorkForOneSize = 20_000_000;
    private const long WorkInAll = 100_000_000;
    private const int LongestTenure = 4;

    private readonly int columns;
    private readonly int values;
    private readonly int tuples;
    private readonly int constantRows;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly int[][] sets;
    private readonly int[][] setsOf;
    private readonly int[] holders;
    private readonly IndexedSet holes;

    // The constant rows come first, and never change.
    private readonly List<int[]> rows = [];

    public CoveringSearch(int columns, int strength, int values, int constantRows, Random random, Heartbeat heartbeat)
    {
        this.columns = columns;
        this.values = values;
        this.constantRows = constantRows;
        this.random = random;
        this.heartbeat = heartbeat;
        tuples = (int)Math.Round(Math.Pow(values, strength));
        sets = [.. Requirements.All(columns, [[strength]]).Select(parts => parts[0])];
        setsOf = Hypergraph.Transpose(sets, columns);
        holders = new int[sets.Length * tuples];
        holes = new IndexedSet(holders.Length);
        for (int interaction = 0; interaction < holders.Length; interaction++)
            holes.Set(interaction, isMember: true);
    }

    public static bool CanHold(int columns, int strength, int values) =>
        (double)Requirements.Binomial(columns, strength) * Math.Pow(values, strength) <= MostInteractions;

    /// <summary>The smallest covering array that it finds, from a greedy one or from a smaller start.</summary>
    public int[][] Run(int[][]? start)
    {
        for (int value = 0; value < constantRows; value++)
            Add([.. Enumerable.Repeat(value, columns)]);
        while (holes.Count > 0)
            AddGreedily();
        if (start?.Length < rows.Count - constantRows)
            ReplaceBy(start);

        long end = heartbeat.Work + WorkInAll;
        int[][] best;
        do
        {
            best = [.. rows.Select(row => row.ToArray())];
            Remove(Enumerable.Range(constantRows, rows.Count - constantRows).MinBy(row => HeldAlone(rows[row])));
        }
        while (rows.Count >= tuples && heartbeat.Work < end && Mend(heartbeat.Work + WorkForOneSize));
        return best;
    }

    private void ReplaceBy(int[][] start)
    {
        while (rows.Count > constantRows)
            Remove(rows.Count - 1);
        foreach (int[] row in start)
            Add([.. row]);
    }

    // A random row that fills one hole, with each other cell then changed to its best value.
    private void AddGreedily()
    {
        var (set, wanted) = Decode(holes.Draw(random));
        int[] row = [.. Enumerable.Range(0, columns).Select(_ => random.Next(values))];
        foreach (var (column, value) in set.Zip(wanted))
            row[column] = value;
        Add(row);
        foreach (int column in Enumerable.Range(0, columns).Except(set))
            Change(row, column, Enumerable.Range(0, values).MinBy(value => NewHoles(row, column, value)));
    }

    private bool Mend(long end)
    {
        long[][] tabuUntil = [.. rows.Select(_ => new long[columns])];
        for (long step = 1; holes.Count > 0; step++)
        {
            if (heartbeat.Work > end)
                return false;
            var (set, wanted) = Decode(holes.Draw(random));
            if (BestMove(set, wanted, (row, column) => tabuUntil[row][column] < step) is var (row, place))
            {
                Change(rows[row], set[place], wanted[place]);
                tabuUntil[row][set[place]] = step + 1 + random.Next(LongestTenure);
                continue;
            }
            int[] any = rows[random.Next(constantRows, rows.Count)];
            foreach (var (column, value) in set.Zip(wanted))
                Change(any, column, value);
        }
        return true;
    }

    // Of the rows that one cell keeps from filling a hole, the one that leaves the fewest holes.
    private (int Row, int Place)? BestMove(int[] set, int[] wanted, Func<int, int, bool> isAllowed)
    {
        heartbeat.Beat(rows.Count * set.Length);
        (int Row, int Place)? best = null;
        int fewest = int.MaxValue;
        int ties = 0;
        for (int row = constantRows; row < rows.Count; row++)
        {
            int place = OnlyDifference(rows[row], set, wanted);
            if (place < 0 || !isAllowed(row, set[place]))
                continue;
            int newHoles = NewHoles(rows[row], set[place], wanted[place]);
            if (newHoles > fewest)
                continue;
            ties = newHoles == fewest ? ties + 1 : 1;
            fewest = newHoles;
            if (random.Next(ties) == 0)
                best = (row, place);
        }
        return best;
    }

    // Negative unless there is exactly one.
    private static int OnlyDifference(int[] row, int[] set, int[] wanted)
    {
        int found = -1;
        for (int place = 0; place < set.Length; place++)
        {
            if (row[set[place]] == wanted[place])
                continue;
            if (found >= 0)
                return -1;
            found = place;
        }
        return found;
    }

    // The holes that a change would make, less those that it would fill.
    private int NewHoles(int[] row, int column, int value)
    {
        int old = row[column];
        if (value == old)
            return 0;
        int made = CountHeld(row, setsOf[column], times: 1);
        row[column] = value;
        int filled = CountHeld(row, setsOf[column], times: 0);
        row[column] = old;
        return made - filled;
    }

    private int HeldAlone(int[] row) => setsOf.Sum(through => CountHeld(row, through, times: 1));

    private int CountHeld(int[] row, int[] someSets, int times)
    {
        heartbeat.Beat(someSets.Length * sets[0].Length);
        int count = 0;
        foreach (int set in someSets)
        {
            if (holders[InteractionOf(row, set)] == times)
                count++;
        }
        return count;
    }

    private void Add(int[] row)
    {
        rows.Add(row);
        Hold(row, Enumerable.Range(0, sets.Length), +1);
    }

    private void Remove(int row)
    {
        Hold(rows[row], Enumerable.Range(0, sets.Length), -1);
        rows.RemoveAt(row);
    }

    private void Change(int[] row, int column, int value)
    {
        Hold(row, setsOf[column], -1);
        row[column] = value;
        Hold(row, setsOf[column], +1);
    }

    private void Hold(int[] row, IEnumerable<int> someSets, int change)
    {
        foreach (int set in someSets)
        {
            heartbeat.Beat(sets[set].Length);
            int interaction = InteractionOf(row, set);
            holders[interaction] += change;
            holes.Set(interaction, holders[interaction] == 0);
        }
    }

    // The set's number, followed by the row's values there as digits.
    private int InteractionOf(int[] row, int set)
    {
        int interaction = set;
        foreach (int column in sets[set])
            interaction = interaction * values + row[column];
        return interaction;
    }

    private (int[] Set, int[] Values) Decode(int interaction)
    {
        var digits = new int[sets[0].Length];
        for (int place = digits.Length - 1; place >= 0; place--)
            interaction = Math.DivRem(interaction, values, out digits[place]);
        return (sets[interaction], digits);
    }
}
