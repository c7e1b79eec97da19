namespace ExactPhf.Verifier;

/// <summary>
/// Finds the requirements that fewer rows separate than an index asks. It fills the places of a
/// requirement one by one, and carries along the rows that are live: those in which the columns so
/// far have no symbol in two parts.
/// </summary>
internal sealed class IndexScan
{
    // A reference, in a list that may be half empty.
    private const int BytesOfALiveRow = 16;

    private readonly int[][] array;
    private readonly int index;
    private readonly CancellationToken token;
    private readonly int[] partOf;
    private readonly int[] after;
    private readonly int[] room;
    private readonly int[] chosen;

    // For each place, the rows that are live before it is filled.
    private readonly List<int[]>[] live;

    private IndexScan(int[][] array, int[] parts, int index, CancellationToken token)
    {
        this.array = array;
        this.index = index;
        this.token = token;
        (partOf, after) = Requirements.Places(parts);
        room = Requirements.RoomAbove(after);
        chosen = new int[partOf.Length];
        live = [[.. array], .. partOf.Select(_ => new List<int[]>())];
    }

    /// <summary>The parts of a requirement that fewer than <paramref name="index"/> rows separate, or null.</summary>
    public static int[][]? FindShort(
        int[][] array, int[] parts, int index, int threads, MemoryBudget memory, CancellationToken token)
    {
        if (index == 1)
            return FamilyCheck.FindUnseparated(array, parts, threads, memory, token);
        memory.Take((long)array.Length * parts.Sum() * BytesOfALiveRow);
        var scan = new IndexScan(array, parts, index, token);
        return scan.Fill(0, stopsAtShort: () => true) ? Requirements.Split(scan.chosen, parts) : null;
    }

    /// <summary>The number of such requirements.</summary>
    public static long CountShort(int[][] array, int[] parts, int index, int threads, CancellationToken token)
    {
        if (index == 1)
            return FamilyCheck.CountUnseparated(array, parts, threads, token);
        long count = 0;
        bool CountAndGoOn()
        {
            count++;
            return false;
        }
        new IndexScan(array, parts, index, token).Fill(0, CountAndGoOn);
        return count;
    }

    // Returns whether it has stopped at a requirement, which is then the chosen one.
    private bool Fill(int place, Func<bool> stopsAtShort)
    {
        token.ThrowIfCancellationRequested();
        bool isLast = place == chosen.Length - 1;
        int first = after[place] < 0 ? 0 : chosen[after[place]] + 1;
        for (int column = first; column < array[0].Length - room[place]; column++)
        {
            if (Array.IndexOf(chosen, column, 0, place) >= 0)
                continue;
            chosen[place] = column;
            int left = KeepLiveRows(place, enough: isLast ? index : int.MaxValue);
            bool hasStopped = isLast ? left < index && stopsAtShort() : Fill(place + 1, stopsAtShort);
            if (hasStopped)
                return true;
        }
        return false;
    }

    private int KeepLiveRows(int place, int enough)
    {
        List<int[]> kept = live[place + 1];
        kept.Clear();
        foreach (int[] row in live[place])
        {
            if (!Collides(row, place))
                kept.Add(row);
            if (kept.Count == enough)
                break;
        }
        return kept.Count;
    }

    private bool Collides(int[] row, int place)
    {
        for (int earlier = 0; earlier < place; earlier++)
        {
            if (partOf[earlier] != partOf[place] && row[chosen[earlier]] == row[chosen[place]])
                return true;
        }
        return false;
    }
}
