using ExactPhf.Verifier;

namespace ExactPhf.Constructions;

/// <summary>
/// The local lemma made constructive: at the rows of the cluster-expansion bound, draws the columns
/// of a failed requirement again, until none fails.
/// </summary>
internal sealed class MoserTardos : IConstruction
{
    public string Name => "moser-tardos";

    public bool IsWorthTrying(Prospect prospect) =>
        RandomArrays.Promises(prospect, bounds => bounds.ClusterExpansion());

    public Built? Build(Order order)
    {
        var bound = order.Bounds.ClusterExpansion();
        int rows = RandomArrays.RowsFor(order, bound);
        long tries = RandomArrays.TriesFor(order, rows, bound);
        var random = order.NewRandom();
        int[][] cells = RandomArrays.Draw(rows, order.Columns, order.Symbols, random).Cells;
        for (long resamplings = 0; resamplings < tries; resamplings++)
        {
            var array = new HashArray(cells);
            if (array.FindCounterexample(order.Type, order.Settings.Threads, order.Token) is not { } failed)
                return new(order.Verify(array, Name), Describe(resamplings, order)) { Resamplings = resamplings };
            foreach (int column in failed.SelectMany(part => part))
                Array.ForEach(cells, row => row[column] = random.Next(order.Symbols));
        }
        return null;
    }

    private static string Describe(long resamplings, Order order) =>
        $"{resamplings:N0} resamplings; at the cluster-expansion bound the mean is at most "
        + $"{Requirements.Binomial(order.Columns, order.Type.Strength):N0}";
}
