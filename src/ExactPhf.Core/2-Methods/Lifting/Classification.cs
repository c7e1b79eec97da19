using System.Numerics;
using ExactPhf.Equivalence;
using ExactPhf.Proofs;
using ExactPhf.Verifier;
using static ExactPhf.Verifier.Requirements;

namespace ExactPhf.Lifting;

/// <summary>One class of equivalent families.</summary>
/// <param name="Canonical">Its canonical form.</param>
/// <param name="GroupOrder">The permutations of rows, columns and each row's symbols that fix it.</param>
internal sealed record FamilyClass(Pattern Canonical, BigInteger GroupOrder);

/// <summary>
/// Lists every class of a size, level by level. Each level is counted twice by orbit and stabiliser: once from
/// the classes that were accepted, and once from all lifts of the level before. A class that was lost,
/// listed twice or given the wrong group makes the two differ.
/// </summary>
internal sealed class Classification(Problem problem, SearchSettings settings, CancellationToken token)
{
    private readonly LiftingContext context = new(LiftingEngine.PlanFor(problem, fullRows: false), settings.VectorBits);
    private long bytes;

    /// <summary>The distinct sets of columns in a class.</summary>
    public static BigInteger Labelled(Problem problem, FamilyClass found) =>
        Factorial(problem.Rows) * BigInteger.Pow(Factorial(problem.Symbols), problem.Rows) / found.GroupOrder;

    /// <summary>The order of an array's whole group, from that of its action on rows and columns: unused symbols permute freely.</summary>
    public static BigInteger WholeGroup(Pattern array, int symbols, BigInteger onRowsAndColumns) => Enumerable.Range(0, array.Rows)
        .Aggregate(onRowsAndColumns, (order, row) => order * Factorial(symbols - array.Row(row).ToArray().Distinct().Count()));

    public List<FamilyClass> Run()
    {
        var level = LiftingCheck.Roots(context.Plan).Select(root => new FamilyClass(root, Factorial(root.Columns))).ToList();
        for (int rows = 1; rows <= problem.Rows; rows++)
            level = NextLevel(rows, level);
        return [.. level.Select(found => found with { GroupOrder = WholeGroup(found.Canonical, problem.Symbols, found.GroupOrder) })
            .OrderBy(found => found.Canonical, PatternFile.Order)];
    }

    private static BigInteger Factorial(int count) => Falling(count, count);

    // Below the top, group orders count only permutations of rows and columns, and arrays are taken up to the names of symbols.
    private List<FamilyClass> NextLevel(int rows, List<FamilyClass> bases)
    {
        var lifts = bases.SelectMany(basis => context.Targets(basis.Canonical).Select(columns => (basis, columns))).ToList();
        var workers = new LiftingWorker?[settings.Threads];
        int done = 0;
        bytes = 0;
        var broods = Workers.Map(lifts, settings.Threads, (thread, lift) =>
        {
            if (Interlocked.Increment(ref done) % 64 == 1)
                settings.Report?.Invoke($"classifying on {rows} rows: lift {done:N0} of {lifts.Count:N0}");
            return Lift(workers[thread] ??= new LiftingWorker(context, new Heartbeat(null, token)), lift.basis, lift.columns);
        });
        foreach (var size in lifts.Zip(broods).GroupBy(pair => (pair.First.basis.Canonical.Columns, pair.First.columns), pair => pair.Second))
        {
            if (!size.Aggregate(BigInteger.Zero, (sum, brood) => sum + brood.Difference).IsZero)
                throw new ContradictionException($"The double count of the classes with {rows} rows and {size.Key.columns} columns failed.");
        }
        return [.. broods.SelectMany(brood => brood.Children)];
    }

    // Both sides count the ordered arrays whose last row is a best one and keeps exactly the first columns.
    private (List<FamilyClass> Children, BigInteger Difference) Lift(LiftingWorker worker, FamilyClass parent, int columns)
    {
        var basis = parent.Canonical;
        BigInteger newOrders = Factorial(columns - basis.Columns), baseOrders = Factorial(basis.Rows) * Factorial(basis.Columns), difference = 0;
        var canonizer = new Canonizer(worker.Heartbeat);
        var (children, siblings, extensions) = (new List<FamilyClass>(), new HashSet<Pattern>(), new HashSet<Pattern>());
        long held = 0;
        worker.LifterOf(basis).Lift(basis, columns, upToSymmetry: false, lift =>
        {
            if (!extensions.Add(canonizer.Canonical(lift, lift.Rows, basis.Columns)))
                return true;
            difference += baseOrders / parent.GroupOrder * (newOrders / canonizer.GroupOrder);
            held += Charge(lift);
            if (worker.Rule.Accept(lift, basis, siblings) is { } child)
            {
                Charge(canonizer.Canonical(child));
                children.Add(new FamilyClass(child, canonizer.GroupOrder));
                difference -= baseOrders * newOrders * Parents(worker.Rule, child, basis.Columns) / canonizer.GroupOrder;
            }
            return true;
        });
        Interlocked.Add(ref bytes, -held);
        return (children, difference);
    }

    // The ways to pick a best row and its kept columns.
    private BigInteger Parents(ParentRule rule, Pattern array, int size)
    {
        BigInteger ways = 0;
        for (int row = 0; row < array.Rows; row++)
        {
            if (rule.Commonest(array, row) != size)
                continue;
            int least = rule.Counts[^context.Plan.Kept];
            ways += least == 0 ? 1 : Binomial(rule.Counts.Count(least), rule.Counts[^context.Plan.Kept..].Count(least));
        }
        return ways;
    }

    private long Charge(Pattern kept)
    {
        long cost = 160 + 2 * kept.Cells.Length;
        return Interlocked.Add(ref bytes, cost) <= Limits.Memory / 2
            ? cost
            : throw new OutOfReachException(
                $"The classes with {kept.Rows} rows need more than the {Limits.Memory / 2 >> 20} MB that classification may hold.");
    }
}
