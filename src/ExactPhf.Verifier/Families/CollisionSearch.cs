namespace ExactPhf.Verifier;

/// <summary>
/// Searches for a requirement that fails, which takes a collision between two parts in every row. A row
/// is <i>live</i> while the chosen columns have none. The columns to come must spoil every live row:
/// among themselves they can spoil only so many, and so one of them must spoil its share of the rest
/// against the chosen ones. For a code of large distance that ends the search at its root.
/// </summary>
internal sealed class CollisionSearch
{
    private const uint AllParts = uint.MaxValue;
    private const int StepsOfAMove = 16;

    private readonly Collisions collisions;
    private readonly NumberedArray array;
    private readonly int[] parts;
    private readonly MemoryBudget memory;
    private readonly StepBudget budget;
    private readonly int[] room; // by part: its places that are not filled
    private readonly List<(int Column, int Part)> chosen = [];
    private readonly uint[] ruledOut; // by column: a bit for each part that it may not join
    private readonly ColumnTally gains;
    private readonly int[][] liveRows; // by the number of chosen columns
    private readonly int[] liveCounts;
    private readonly Move[][] moves;

    public CollisionSearch(Collisions collisions, int[] parts, MemoryBudget memory, StepBudget budget)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(parts.Length, 8 * sizeof(uint));
        this.collisions = collisions;
        this.parts = parts;
        this.memory = memory;
        this.budget = budget;
        array = collisions.Array;
        int depths = parts.Sum() + 1;
        memory.Take(sizeof(int) * (3L * array.Columns + (long)depths * array.Rows));
        room = [.. parts];
        ruledOut = new uint[array.Columns];
        gains = new ColumnTally(array.Columns);
        liveRows = [.. Enumerable.Range(0, depths).Select(_ => Enumerable.Range(0, array.Rows).ToArray())];
        liveCounts = new int[depths];
        liveCounts[0] = array.Rows;
        moves = [.. Enumerable.Repeat(Array.Empty<Move>(), depths)];
    }

    private ReadOnlySpan<int> LiveRows => liveRows[chosen.Count].AsSpan(0, liveCounts[chosen.Count]);

    private int PlacesLeft => liveRows.Length - 1 - chosen.Count;

    /// <summary>
    /// The parts of a requirement that no row separates, or null if there is none. To be called once.
    /// </summary>
    /// <exception cref="OutOfStepsException">The budget is spent.</exception>
    public int[][]? FindUnseparated()
    {
        foreach (int outlier in collisions.Outliers)
            ruledOut[outlier] = AllParts;
        return ChooseOutliers(0) ? Completed() : null;
    }

    // The outliers of a requirement are chosen first, in every way, so that the bound holds for all columns after them.
    private bool ChooseOutliers(int first)
    {
        if (ChooseByGain())
            return true;
        for (int index = first; index < collisions.Outliers.Length; index++)
        {
            for (int part = 0; part < parts.Length; part++)
            {
                if (!IsOpen(part))
                    continue;
                Choose(collisions.Outliers[index], part);
                if (ChooseOutliers(index + 1))
                    return true;
                TakeBack();
            }
        }
        return false;
    }

    // Either a move is made, or it is ruled out for the moves after it. On success the columns stay chosen.
    private bool ChooseByGain()
    {
        if (LiveRows.IsEmpty)
            return true;
        if (PlacesLeft == 0)
            return false;
        var own = MovesThatGain(LeastGain());
        foreach (var move in own)
        {
            Choose(move.Column, move.Part);
            if (ChooseByGain())
                return true;
            TakeBack();
            ruledOut[move.Column] |= PartsLike(move.Part);
        }
        foreach (var move in own)
            ruledOut[move.Column] &= ~PartsLike(move.Part);
        return false;
    }

    // The gain of a move is the number of live rows where its column collides with a chosen rival.
    // Each failing requirement that the chosen columns are part of has a move with at least this gain.
    private int LeastGain()
    {
        long amongThemselves = (long)Collisions.CrossPairs(room) * collisions.MostAgreement;
        long rest = Math.Max(0, LiveRows.Length - amongThemselves);
        return (int)((rest + PlacesLeft - 1) / PlacesLeft);
    }

    // The greatest gain comes first, which finds a failure soonest.
    private Span<Move> MovesThatGain(int leastGain)
    {
        int count = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            if (!IsOpen(part))
                continue;
            TallyGains(part);
            int offered = leastGain > 0 ? gains.Counted.Length : array.Columns;
            budget.Spend(offered);
            for (int index = 0; index < offered; index++)
            {
                int column = leastGain > 0 ? gains.Counted[index] : index;
                if (gains[column] < leastGain || (ruledOut[column] & (1u << part)) != 0 || IsChosen(column))
                    continue;
                memory.Reserve(ref moves[chosen.Count], count + 1L);
                moves[chosen.Count][count++] = new Move(gains[column], column, part);
            }
        }
        var found = moves[chosen.Count].AsSpan(0, count);
        found.Sort();
        return found;
    }

    private void TallyGains(int part)
    {
        gains.Clear();
        foreach (int row in LiveRows)
        {
            for (int place = 0; place < chosen.Count; place++)
            {
                int bucket = array.BucketsOf(chosen[place].Column)[row];
                if (chosen[place].Part == part || IsHeld(row, bucket, place))
                    continue;
                var members = collisions.Members(bucket);
                budget.Spend(1 + members.Length);
                gains.Add(members);
            }
        }
    }

    // Whether one of the first so many chosen columns is in a bucket. In a live row, all such are of one part.
    private bool IsHeld(int row, int bucket, int places)
    {
        for (int place = 0; place < places; place++)
        {
            if (array.BucketsOf(chosen[place].Column)[row] == bucket)
                return true;
        }
        return false;
    }

    private bool CollidesWithARival(int column, int part, int row)
    {
        int bucket = array.BucketsOf(column)[row];
        foreach (var other in chosen)
        {
            if (other.Part != part && array.BucketsOf(other.Column)[row] == bucket)
                return true;
        }
        return false;
    }

    private void Choose(int column, int part)
    {
        budget.Spend(StepsOfAMove + (long)LiveRows.Length * chosen.Count);
        int depth = chosen.Count + 1;
        liveCounts[depth] = 0;
        foreach (int row in LiveRows)
        {
            if (!CollidesWithARival(column, part, row))
                liveRows[depth][liveCounts[depth]++] = row;
        }
        chosen.Add((column, part));
        room[part]--;
    }

    private void TakeBack()
    {
        room[chosen[^1].Part]++;
        chosen.RemoveAt(chosen.Count - 1);
    }

    private bool IsChosen(int column)
    {
        foreach (var other in chosen)
        {
            if (other.Column == column)
                return true;
        }
        return false;
    }

    // Empty parts of one size can stand in for each other, so only the first of them is open.
    private bool IsOpen(int part) => room[part] > 0 && uint.TrailingZeroCount(PartsLike(part)) == part;

    private uint PartsLike(int part)
    {
        uint like = 1u << part;
        for (int other = 0; other < parts.Length && IsEmpty(part); other++)
        {
            if (IsEmpty(other) && parts[other] == parts[part])
                like |= 1u << other;
        }
        return like;
    }

    private bool IsEmpty(int part) => room[part] == parts[part];

    // No row is live, so any columns will do for the places that are left.
    private int[][] Completed()
    {
        for (int column = 0; PlacesLeft > 0; column++)
        {
            if (IsChosen(column))
                continue;
            int part = Array.FindIndex(room, places => places > 0);
            chosen.Add((column, part));
            room[part]--;
        }
        var sets = chosen.GroupBy(entry => entry.Part, entry => entry.Column).Select(set => set.Order().ToArray());
        return [.. sets.OrderBy(set => set.Length).ThenBy(set => set[0])];
    }

    private readonly record struct Move(int Gain, int Column, int Part) : IComparable<Move>
    {
        public int CompareTo(Move other) => (other.Gain, Column, Part).CompareTo((Gain, other.Column, other.Part));
    }
}
