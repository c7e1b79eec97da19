using ExactPhf.LocalSearch;

namespace ExactPhf.Constructions;

/// <summary>Draws twice the columns, and deletes one from each requirement that fails.</summary>
internal sealed class Expurgation : IConstruction
{
    private const int FewestTries = 10;

    public string Name => "expurgation";

    public bool IsWorthTrying(Prospect prospect) => RandomArrays.Promises(prospect, bounds => bounds.Expurgation());

    public Built? Build(Order order)
    {
        var bound = order.Bounds.Expurgation();
        int rows = RandomArrays.RowsFor(order, bound);
        var random = order.NewRandom();
        // Twice the columns have 2^w times the requirements.
        long tries = Math.Max(FewestTries, RandomArrays.TriesFor(order, rows, bound) >> order.Type.Strength);
        for (; tries > 0; tries--)
        {
            order.Token.ThrowIfCancellationRequested();
            var array = RandomArrays.Draw(rows, 2 * order.Columns, order.Symbols, random);
            int[] kept = SoundColumns(array, order);
            if (kept.Length < order.Columns)
                continue;
            var sound = HashArray.Create(rows, order.Columns, (row, column) => array[row, kept[column]]);
            return new(order.Verify(sound, Name));
        }
        return null;
    }

    private static int[] SoundColumns(HashArray array, Order order)
    {
        var deleted = new HashSet<int>();
        foreach (int[][] parts in Unseparated.Of(array.Cells, array.Columns, order.Symbols, order.Type, order.Token))
        {
            if (!parts.Any(deleted.Overlaps))
                deleted.Add(parts[0][0]);
        }
        return [.. Enumerable.Range(0, array.Columns).Except(deleted)];
    }
}
