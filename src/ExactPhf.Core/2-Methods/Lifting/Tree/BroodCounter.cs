using System.Numerics;
using ExactPhf.Equivalence;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Lists children as <see cref="LiftingWorker.Children"/> does, but meets every lift, and keeps the
/// <see cref="DoubleCount"/> of each size by orbit and stabiliser. For one thread.
/// </summary>
internal sealed class BroodCounter(LiftingWorker worker)
{
    private readonly Canonizer canonizer = new(worker.Heartbeat);
    private readonly Dictionary<(int Rows, int Columns), DoubleCount> counts = [];

    public IEnumerable<DoubleCount> Counts => counts.Values;

    /// <summary>The lifts of one base that are remembered. Past that, its level is no longer counted.</summary>
    public int MostLifts { get; init; } = LiftingWorker.MostSiblings;

    /// <summary>Is told the rows of such a level, and may throw.</summary>
    public Action<int>? Overflowed { get; init; }

    public static BigInteger Factorial(int count) => Requirements.Falling(count, count);

    /// <param name="basis">A class, in canonical form.</param>
    /// <param name="columns">The columns of its children.</param>
    /// <param name="visit">
    /// Gets each child and the order of its group on rows and columns. Returns false to stop.
    /// </param>
    public bool Children(Pattern basis, int columns, Func<Pattern, BigInteger, bool> visit)
    {
        BigInteger baseOrders = Factorial(basis.Rows) * Factorial(basis.Columns);
        BigInteger newOrders = Factorial(columns - basis.Columns);
        BigInteger orderedLifts = 0, fromClasses = 0;
        long classes = 0;
        bool isWhole = true;
        var lifts = new HashSet<Pattern>();
        var siblings = new HashSet<Pattern>();
        bool goOn = worker.LifterOf(basis).Lift(basis, columns, upToSymmetry: false, lift =>
        {
            if (lifts.Count == MostLifts)
            {
                Overflowed?.Invoke(lift.Rows);
                isWhole = false;
                lifts.Clear();
                siblings.Clear();
            }
            if (!lifts.Add(canonizer.Canonical(lift, fixedRows: lift.Rows, fixedColumns: basis.Columns)))
                return true;
            orderedLifts += newOrders / canonizer.GroupOrder;
            if (worker.Rule.Accept(lift, basis, siblings) is not { } child)
                return true;

            BigInteger group = GroupOrderOf(child);
            classes++;
            fromClasses += baseOrders * newOrders * worker.Rule.BasesOf(child, basis.Columns) / group;
            return visit(child, group);
        });

        BigInteger fromLifts = orderedLifts.IsZero ? 0 : baseOrders / GroupOrderOf(basis) * orderedLifts;
        Add(new DoubleCount(basis.Rows + 1, columns, classes, fromLifts, fromClasses, isWhole));
        return goOn;
    }

    private BigInteger GroupOrderOf(Pattern array)
    {
        canonizer.Canonical(array);
        return canonizer.GroupOrder;
    }

    private void Add(DoubleCount brood)
    {
        var size = (brood.Rows, brood.Columns);
        counts[size] = counts.TryGetValue(size, out DoubleCount? before) ? before.Plus(brood) : brood;
    }
}
