namespace ExactPhf.Equivalence;

/// <summary>
/// Maximum-weight perfect matching by the ascending auction. An unmatched bidder takes the item that leaves
/// it the most, and raises its price until the next best would be better by 1/(n+1). Everyone ends within
/// that of their best, so with whole weights the matching is optimal.
/// </summary>
internal static class Auction
{
    /// <summary>Each bidder's item, for a square matrix of values.</summary>
    public static int[] Match(int[][] values, CancellationToken token = default)
    {
        int size = values.Length;
        var prices = new long[size]; // in units of 1/(n+1)
        int[] owners = [.. Enumerable.Repeat(-1, size)], items = new int[size];
        var waiting = new Queue<int>(Enumerable.Range(0, size));
        while (waiting.TryDequeue(out int bidder))
        {
            token.ThrowIfCancellationRequested();
            long best = long.MinValue, second = long.MinValue;
            for (int item = 0; item < size; item++)
            {
                long utility = (size + 1L) * values[bidder][item] - prices[item];
                if (utility > best)
                    (second, best, items[bidder]) = (best, utility, item);
                else
                    second = Math.Max(second, utility);
            }
            int won = items[bidder];
            prices[won] += size > 1 ? best - second + 1 : 0;
            if (owners[won] >= 0)
                waiting.Enqueue(owners[won]);
            owners[won] = bidder;
        }
        return items;
    }
}
