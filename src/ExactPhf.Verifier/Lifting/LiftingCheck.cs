namespace ExactPhf.Verifier;

/// <summary>
/// Checks a lifting certificate: level by level, every lift of every listed class is shown, by a
/// permutation, to be a listed class of the next level; and the last level is empty.
/// </summary>
internal sealed class LiftingCheck(LiftingPlan plan, TokenReader reader, int threads, Action<string>? report, CancellationToken token)
{
    /// <summary>Whether a problem is within the sizes that can be checked.</summary>
    public static bool CanHold(Sizes sizes) =>
        sizes is { Rows: <= LiftingPlan.MostRows, Columns: <= LiftingPlan.MostColumns, Symbols: <= LiftingPlan.MostSymbols }
        && sizes.Symbols > sizes.KeptSymbols
        && Math.Pow(sizes.Symbols, sizes.Rows - 1) <= Math.Min(PlainLift.MostCandidates, 2e9 / sizes.Columns / sizes.Columns)
        && Requirements.Count(sizes.Columns, sizes.Types) <= 1_000_000;

    public static List<Pattern> Roots(LiftingPlan plan) => [.. plan.Roots.Select(columns => new Pattern(0, columns, []))];

    public static Pattern ReadClass(TokenReader reader, int rows, Sizes top)
    {
        int columns = reader.Int(1, top.Columns, "a class's number of columns");
        return new Pattern(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(_ => (ushort)reader.Int(0, top.Symbols - 1, "a symbol"))]);
    }

    /// <summary>Checks the whole proof, which may split into parts that share out the classes of one level.</summary>
    public void Run()
    {
        var (rows, classes) = Levels(0, Roots(plan));
        if (rows == plan.Top.Rows)
            return;
        reader.Expect("split");
        for (int part = 0, parts = reader.Int(1, int.MaxValue, "the number of parts"); part < parts; part++)
            Part(rows, [.. classes.Where((_, index) => index % parts == part)], part);
    }

    public void Part(int rows, List<Pattern> share, int part)
    {
        reader.Expect("part");
        reader.Int(part, part, "the number of the part");
        RejectedException.Unless(Levels(rows, share).Rows == plan.Top.Rows, "a level is missing");
    }

    /// <summary>Checks levels while there are any, and returns the last.</summary>
    public (int Rows, List<Pattern> Classes) Levels(int rows, List<Pattern> bases)
    {
        while (rows < plan.Top.Rows && reader.Peek() == 'l')
        {
            reader.Expect("level");
            reader.Int(++rows, rows, "the level's number of rows");
            reader.Int(plan.LeastColumns(rows), plan.LeastColumns(rows), "the level's least number of columns");
            var classes = new List<Pattern>();
            for (int left = reader.Int(0, rows < plan.Top.Rows ? int.MaxValue : 0, "the number of classes"); left > 0; left--)
                classes.Add(ReadClass(reader, rows, plan.Top));
            try
            {
                CheckLifts(rows, bases, [.. classes]);
            }
            catch (AggregateException failures)
            {
                System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            }
            bases = classes;
        }
        return (rows, bases);
    }

    private void CheckLifts(int rows, List<Pattern> bases, HashSet<Pattern> classes)
    {
        using var lifts = bases.SelectMany((basis, index) =>
            plan.Targets(rows - 1, basis.Columns).Select(columns => (index, columns))).GetEnumerator();
        var gate = new Lock();
        Parallel.For(0, threads, new ParallelOptions { CancellationToken = token }, (_, loop) =>
        {
            PlainLift? lift = null;
            while (!loop.IsExceptional)
            {
                int index, columns;
                var orders = new Queue<int[]>();
                lock (gate)
                {
                    if (!lifts.MoveNext())
                        return;
                    (index, columns) = lifts.Current;
                    for (int left = reader.Int(0, int.MaxValue, "the number of lifts"); left > 0; left--)
                        orders.Enqueue([.. Enumerable.Range(0, columns).Select(_ => reader.Int(0, columns - 1, "a column"))]);
                }
                if (index % 64 == 0)
                    report?.Invoke($"checking level {rows} of {plan.Top.Rows}: base {index + 1:N0} of {bases.Count:N0}");
                RejectedException Fault(string what) => new($"base {index + 1} of level {rows - 1}, lifted to {columns} columns, {what}");
                (lift ??= PlainLift.To(rows, plan, token)).Run(bases[index], columns, met =>
                {
                    if (!orders.TryDequeue(out int[]? order))
                        throw Fault("gives a family that the certificate does not account for");
                    if (order.Distinct().Count() != columns || !classes.Contains(met.Rearranged(order)))
                        throw Fault("has a permutation that leads to no listed class");
                });
                if (orders.Count > 0)
                    throw Fault("has more permutations than lifts");
            }
        });
    }
}
