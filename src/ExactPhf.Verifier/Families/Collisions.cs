namespace ExactPhf.Verifier;

/// <summary>
/// Who collides with whom in an array. The <i>agreement</i> of two columns is the number of rows in
/// which they collide. A few columns may be set apart as <i>outliers</i>, so that one damaged column
/// does not spoil the bound on the agreement of all others.
/// </summary>
internal sealed class Collisions
{
    private const int MostOutliers = 64;
    private const int BytesOfAColumn = 32;

    private readonly int[] starts; // by bucket, into members
    private readonly int[] members;

    public Collisions(NumberedArray array, int[] parts, MemoryBudget memory, CancellationToken token)
    {
        Array = array;
        memory.Take(sizeof(int) * ((long)array.Rows * array.Columns + 2L * array.Buckets));
        memory.Take((long)BytesOfAColumn * array.Columns);
        int[] unfilled = array.BucketSizes();
        starts = new int[array.Buckets + 1];
        for (int bucket = 0; bucket < array.Buckets; bucket++)
            starts[bucket + 1] = starts[bucket] + unfilled[bucket];
        members = new int[starts[^1]];
        for (int column = 0; column < array.Columns; column++)
        {
            token.ThrowIfCancellationRequested();
            foreach (int bucket in array.BucketsOf(column))
                members[starts[bucket + 1] - unfilled[bucket]--] = column;
        }

        int[] suspects = Suspects(parts, token);
        int[] agreements = MostAgreementsWithout(suspects, token);
        MostAgreement = agreements[^1];
        Outliers = suspects[..System.Array.IndexOf(agreements, MostAgreement)];
    }

    public NumberedArray Array { get; }

    public int[] Outliers { get; }

    /// <summary>The greatest agreement of two columns of which neither is an outlier.</summary>
    public int MostAgreement { get; }

    /// <summary>The pairs of places in different parts, for parts of these sizes.</summary>
    public static int CrossPairs(ReadOnlySpan<int> sizes)
    {
        int pairs = 0;
        int earlier = 0;
        foreach (int size in sizes)
        {
            pairs += size * earlier;
            earlier += size;
        }
        return pairs;
    }

    public ReadOnlySpan<int> Members(int bucket) => members.AsSpan(starts[bucket]..starts[bucket + 1]);

    // The columns that agree most with most others. Any choice would be sound.
    private int[] Suspects(int[] parts, CancellationToken token)
    {
        // Some pair of a failing requirement has at least this agreement.
        int crossPairs = CrossPairs(parts);
        int high = (Array.Rows + crossPairs - 1) / crossPairs;
        var excess = new long[Array.Columns];
        ForEachAgreement(
            (column, _, agreement) => excess[column] += Math.Max(0, agreement - high + 1), token);
        var ranked = Enumerable.Range(0, Array.Columns).OrderByDescending(column => excess[column]);
        return [.. ranked.Take(Math.Min(MostOutliers, Array.Columns / 2))];
    }

    // For each i, the greatest agreement once the first i suspects are set apart.
    private int[] MostAgreementsWithout(int[] suspects, CancellationToken token)
    {
        var placeOf = new int[Array.Columns];
        System.Array.Fill(placeOf, suspects.Length);
        for (int place = 0; place < suspects.Length; place++)
            placeOf[suspects[place]] = place;

        var most = new int[suspects.Length + 1];
        ForEachAgreement(
            (column, other, agreement) =>
            {
                int place = Math.Min(placeOf[column], placeOf[other]);
                most[place] = Math.Max(most[place], agreement);
            },
            token);
        for (int place = suspects.Length - 1; place >= 0; place--)
            most[place] = Math.Max(most[place], most[place + 1]);
        return most;
    }

    // Meets each ordered pair of distinct columns that collide somewhere.
    private void ForEachAgreement(Action<int, int, int> meet, CancellationToken token)
    {
        var tally = new ColumnTally(Array.Columns);
        for (int column = 0; column < Array.Columns; column++)
        {
            token.ThrowIfCancellationRequested();
            tally.Clear();
            foreach (int bucket in Array.BucketsOf(column))
                tally.Add(Members(bucket));
            foreach (int other in tally.Counted)
            {
                if (other != column)
                    meet(column, other, tally[other]);
            }
        }
    }
}
