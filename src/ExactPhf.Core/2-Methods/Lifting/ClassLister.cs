using System.Numerics;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>One class of equivalent families.</summary>
/// <param name="Canonical">Its canonical form.</param>
/// <param name="GroupOrder">The permutations of rows, columns and each row's symbols that fix it.</param>
internal sealed record ListedClass(Pattern Canonical, BigInteger GroupOrder);

/// <summary>
/// Lists every class of a size, level by level, and holds each level to its
/// <see cref="DoubleCount"/>.
/// </summary>
internal sealed class ClassLister(Problem problem, SearchSettings settings, CancellationToken token)
{
    private const long MostBytes = Limits.Memory / 2;
    private const int BytesPerClass = 160;
    private const int LiftsPerReport = 64;

    private readonly LiftingContext context = new(LiftingEngine.PlanFor(problem, fullRows: false), settings.VectorBits);
    private long bytes;

    /// <summary>The order of an array's whole group, from that of its action on rows and columns.</summary>
    public static BigInteger WholeGroup(Pattern array, int symbols, BigInteger onRowsAndColumns)
    {
        BigInteger order = onRowsAndColumns;
        for (int row = 0; row < array.Rows; row++)
        {
            int unused = symbols - array.Row(row).ToArray().Distinct().Count();
            order *= BroodCounter.Factorial(unused);
        }
        return order;
    }

    public List<ListedClass> Run()
    {
        List<ListedClass> level = context.Roots.ConvertAll(root => new ListedClass(root, 1));
        for (int rows = 1; rows <= problem.Rows; rows++)
            level = NextLevel(rows, level);
        return
        [
            .. level.OrderBy(found => found.Canonical, Patterns.Order).Select(found =>
                found with { GroupOrder = WholeGroup(found.Canonical, problem.Symbols, found.GroupOrder) }),
        ];
    }

    // Here a group's order counts only the permutations of rows and columns.
    private List<ListedClass> NextLevel(int rows, List<ListedClass> bases)
    {
        var lifts = bases.SelectMany(basis =>
            context.Targets(basis.Canonical).Select(columns => (Basis: basis.Canonical, Columns: columns))).ToList();
        int mostLifts = (int)(MostBytes / BytesOf(rows * problem.Columns));
        BroodCounter[] counters = [.. Enumerable.Range(0, settings.Threads).Select(_ => NewCounter(mostLifts))];
        int done = 0;
        bytes = 0;
        List<ListedClass>[] broods = Workers.Map(lifts, settings.Threads, (thread, lift) =>
        {
            if (Interlocked.Increment(ref done) % LiftsPerReport == 1)
                settings.Report?.Invoke($"classifying on {rows} rows: lift {done:N0} of {lifts.Count:N0}");
            return Brood(counters[thread], lift.Basis, lift.Columns);
        });
        DoubleCount.RequireAgreement(counters.SelectMany(counter => counter.Counts));
        return [.. broods.SelectMany(brood => brood)];
    }

    private static long BytesOf(int cells) => BytesPerClass + sizeof(ushort) * cells;

    private static OutOfReachException TooMany(int rows) =>
        new($"The classes with {rows} rows need more than the limit of {MostBytes >> 20} MB for a classification.");

    private BroodCounter NewCounter(int mostLifts) =>
        new(new LiftingWorker(context, new Heartbeat(null, token)))
        {
            MostLifts = mostLifts,
            Overflowed = rows => throw TooMany(rows),
        };

    private List<ListedClass> Brood(BroodCounter counter, Pattern basis, int columns)
    {
        var children = new List<ListedClass>();
        counter.Children(basis, columns, (child, group) =>
        {
            if (Interlocked.Add(ref bytes, BytesOf(child.Cells.Length)) > MostBytes)
                throw TooMany(child.Rows);
            children.Add(new ListedClass(child, group));
            return true;
        });
        return children;
    }
}
