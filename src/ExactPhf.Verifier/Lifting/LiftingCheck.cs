using System.Diagnostics.CodeAnalysis;

namespace ExactPhf.Verifier;

/// <summary>
/// Checks the levels of a lifting proof: every lift of every listed class is shown, by a permutation,
/// to be a listed class of the next level, and the top level lists none.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A source with no timer and no wait handle holds nothing.")]
internal sealed class LiftingCheck(LiftingPlan plan, CheckContext context)
{
    private const int BasesBetweenReports = 64;
    private const int MostEntries = 1_000_000_000;

    private readonly TokenReader reader = context.Reader;
    private readonly MemoryBudget memory = context.Memory;
    private readonly PlainSearch?[] searches = // one for each thread
        new PlainSearch[context.Memory.ThreadsFor(context.Threads, LiftingLimits.BytesOfSearch(plan.Top))];

    private CancellationTokenSource? stop; // ends the searches of all threads

    public LiftingCheck(
        LiftingPlan plan, TokenReader reader, int threads, Action<string>? report, CancellationToken token)
        : this(plan, new CheckContext(reader, threads, report, token))
    {
    }

    /// <summary>Whether a problem is within the sizes that can be checked.</summary>
    public static bool CanHold(Sizes sizes) => LiftingLimits.Obstacle(sizes) is null;

    public static void RequireWithinLimits(Sizes sizes)
    {
        if (LiftingLimits.Obstacle(sizes) is { } obstacle)
            throw RejectedException.PastLimit($"{sizes} {obstacle}");
    }

    /// <summary>The classes of level 0.</summary>
    public static List<Pattern> Roots(LiftingPlan plan) =>
        [.. plan.Roots.Select(columns => new Pattern(0, columns, []))];

    public static Pattern ReadClass(TokenReader reader, int rows, Sizes top)
    {
        int columns = reader.Int(1, top.Columns, "a class's number of columns");
        int symbols = Math.Min(top.Symbols, top.Columns);
        var cells = new ushort[rows * columns];
        for (int cell = 0; cell < cells.Length; cell++)
            cells[cell] = (ushort)reader.Int(0, symbols - 1, "a symbol");
        return new Pattern(rows, columns, cells);
    }

    /// <summary>Checks one part of a split, which lifts its share of a level all the way to the top.</summary>
    public void Part(int rows, List<Pattern> share, int part)
    {
        reader.Expect("part");
        reader.Int(part, part, "the number of the part");
        RejectedException.Unless(Levels(rows, share).Rows == plan.Top.Rows, "a level is missing");
    }

    /// <summary>Checks levels while there are any, and returns the last.</summary>
    public (int Rows, List<Pattern> Classes) Levels(int rows, List<Pattern> bases)
    {
        long baseBytes = 0;
        while (rows < plan.Top.Rows && reader.Peek() == 'l')
        {
            rows++;
            var (classes, bytes) = ReadLevel(rows);
            AccountForEveryLift(rows, bases, [.. classes]);
            memory.Release(baseBytes);
            bases = classes;
            baseBytes = bytes;
        }
        return (rows, bases);
    }

    /// <summary>Runs every task, each with the search of its thread. One failure stops them all.</summary>
    public void Share(int tasks, Action<PlainSearch, int> run)
    {
        var source = stop ??= new CancellationTokenSource();
        using var link = context.Token.Register(source.Cancel);
        Tasks.Run(
            tasks,
            searches.Length,
            (thread, task) => run(searches[thread] ??= PlainSearch.Create(plan, memory, source.Token), task),
            onFailure: source.Cancel);
    }

    private (List<Pattern> Classes, long Bytes) ReadLevel(int rows)
    {
        reader.Expect("level");
        reader.Int(rows, rows, "the level's number of rows");
        int leastColumns = plan.LeastColumns(rows);
        reader.Int(leastColumns, leastColumns, "the level's least number of columns");
        int mostClasses = rows < plan.Top.Rows ? int.MaxValue : 0;
        int count = reader.Int(0, mostClasses, "the number of classes");

        var classes = new List<Pattern>();
        long total = 0;
        while (classes.Count < count)
        {
            classes.Add(ReadClass(reader, rows, plan.Top));
            int bytes = Pattern.BytesInASet(rows, classes[^1].Columns);
            memory.Take(bytes);
            total += bytes;
        }
        return (classes, total);
    }

    // The file has an entry for each base and each of its targets. Whichever thread is free reads the next.
    private void AccountForEveryLift(int rows, List<Pattern> bases, HashSet<Pattern> classes)
    {
        var entries =
            from index in Enumerable.Range(0, bases.Count)
            from columns in plan.Targets(rows - 1, bases[index].Columns)
            select (Index: index, Columns: columns);
        long count = bases.Sum(basis => (long)plan.Targets(rows - 1, basis.Columns).Count());
        if (count > MostEntries)
            throw RejectedException.PastLimit($"level {rows} is past the limit of {MostEntries:N0} entries");
        using var unread = entries.GetEnumerator();
        var gate = new Lock();
        Share((int)count, (search, _) =>
        {
            Entry entry;
            lock (gate)
            {
                unread.MoveNext();
                entry = ReadEntry(rows, unread.Current.Index, unread.Current.Columns);
            }
            if (entry.Index % BasesBetweenReports == 0)
            {
                context.Report?.Invoke(
                    $"checking level {rows} of {plan.Top.Rows}: base {entry.Index + 1:N0} of {bases.Count:N0}");
            }
            CheckEntry(entry, bases[entry.Index], classes, search);
            memory.Release(entry.Orders.Length);
        });
    }

    private Entry ReadEntry(int rows, int index, int columns)
    {
        int lifts = reader.Int(0, rows < plan.Top.Rows ? int.MaxValue : 0, "the number of lifts");
        long line = reader.Line;
        byte[] orders = [];
        for (int place = 0; place < (long)lifts * columns; place++)
        {
            memory.Reserve(ref orders, place + 1);
            orders[place] = (byte)reader.Int(0, columns - 1, "a column");
        }
        return new Entry(index, columns, lifts, orders, line);
    }

    private static void CheckEntry(Entry entry, Pattern basis, HashSet<Pattern> classes, PlainSearch search)
    {
        int met = 0;
        var order = new int[entry.Columns];
        search.Lift(basis, entry.Columns, lift =>
        {
            if (met == entry.Lifts)
                throw Fault("gives a family that the certificate does not account for");
            for (int place = 0; place < order.Length; place++)
                order[place] = entry.Orders[met * order.Length + place];
            met++;
            if (!IsPermutation(order) || !classes.Contains(lift.Rearranged(order)))
                throw Fault("has a permutation that leads to no listed class");
        });
        if (met < entry.Lifts)
            throw Fault("has more permutations than lifts");

        RejectedException Fault(string what) => new RejectedException(
            $"base {entry.Index + 1} of level {basis.Rows}, lifted to {entry.Columns} columns, {what}")
            .AtLine(entry.Line);
    }

    private static bool IsPermutation(int[] order)
    {
        Span<bool> occurs = stackalloc bool[order.Length];
        foreach (int column in order)
            occurs[column] = true;
        return !occurs.Contains(false);
    }

    // What the file says of one base and one target: a permutation for each lift, end to end in Orders.
    private sealed record Entry(int Index, int Columns, int Lifts, byte[] Orders, long Line);
}
