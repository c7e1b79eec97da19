namespace ExactPhf.Equivalence;

/// <summary>
/// Maximum-weight perfect matching by the ascending auction. An unmatched bidder takes the item
/// that leaves it the most, and raises its price until the next best would be better by 1/(n+1).
/// Everyone ends within that of their best, so with whole weights the matching is optimal.
/// </summary>
internal static class Auction
{
    private const int Nobody = -1;

    /// <summary>Each bidder's item, for a square matrix of values.</summary>
    public static int[] Match(int[][] values, CancellationToken token = default)
    {
        int size = values.Length;
        var prices = new long[size]; // in units of 1/(n+1)
        var items = new int[size];
        int[] owners = [.. Enumerable.Repeat(Nobody, size)];
        var waiting = new Queue<int>(Enumerable.Range(0, size));
        while (waiting.TryDequeue(out int bidder))
        {
            token.ThrowIfCancellationRequested();
            var (item, lead) = BestItem(values[bidder], prices);
            prices[item] += lead + 1;
            if (owners[item] != Nobody)
                waiting.Enqueue(owners[item]);
            owners[item] = bidder;
            items[bidder] = item;
        }
        return items;
    }

    // The item that leaves a bidder the most, and how much more than the next best.
    private static (int Item, long Lead) BestItem(int[] values, long[] prices)
    {
        long unitsInOne = values.Length + 1;
        int bestItem = 0;
        long best = long.MinValue;
        long second = long.MinValue;
        for (int item = 0; item < values.Length; item++)
        {
            long gain = unitsInOne * values[item] - prices[item];
            if (gain > best)
            {
                second = best;
                best = gain;
                bestItem = item;
            }
            else if (gain > second)
            {
                second = gain;
            }
        }
        return (bestItem, values.Length > 1 ? best - second : 0);
    }
}
