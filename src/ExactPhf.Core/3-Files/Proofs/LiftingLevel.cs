using System.Collections.Concurrent;
using ExactPhf.Equivalence;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// One level of a lifting proof, below the last. The verifier's own search meets the lifts, so that the
/// certificate follows its order; the canonical form supplies the classes and the permutations.
/// </summary>
internal sealed class LiftingLevel
{
    private const long MostMemory = Limits.Memory / 2;
    private const int EntriesBetweenReports = 64;

    private readonly LiftingPlan plan;
    private readonly int rows;
    private readonly long mostText;
    private readonly List<(Pattern Basis, int Columns)> entries;
    private readonly ConcurrentDictionary<Pattern, bool> seen = new();
    private byte[][] orders = []; // for each entry, its permutations end to end
    private long text;
    private long memory;

    private LiftingLevel(LiftingPlan plan, int rows, List<Pattern> bases, long mostText)
    {
        this.plan = plan;
        this.rows = rows;
        this.mostText = mostText;
        entries = [.. bases.SelectMany(basis => plan.Targets(rows - 1, basis.Columns), (basis, to) => (basis, to))];
    }

    /// <summary>In an order that does not depend on the threads.</summary>
    public List<Pattern> Classes { get; private set; } = [];

    /// <summary>A little more than the bytes that <see cref="Write"/> gives.</summary>
    public long TextBytes => text;

    /// <summary>
    /// Lifts the bases to so many rows. Null if the level's text would pass <paramref name="mostText"/>
    /// bytes.
    /// </summary>
    /// <exception cref="OutOfReachException">The level does not fit into memory.</exception>
    public static LiftingLevel? Find(
        LiftingPlan plan, int rows, List<Pattern> bases, long mostText,
        SearchSettings settings, CancellationToken token)
    {
        var level = new LiftingLevel(plan, rows, bases, mostText);
        try
        {
            level.LiftAll(settings, token);
            return level;
        }
        catch (TooLongException)
        {
            return null;
        }
        catch (RejectedException limit) when (limit.IsPastLimit)
        {
            throw new OutOfReachException($"Level {rows} of the certificate is out of reach: {limit.Reason}.");
        }
    }

    public void Write(TextWriter writer, CancellationToken token)
    {
        writer.WriteLine($"level {rows} {plan.LeastColumns(rows)} {Classes.Count}");
        Classes.ForEach(pattern => PatternFile.Write(writer, pattern));
        foreach (var (entry, permutations) in entries.Zip(orders))
        {
            token.ThrowIfCancellationRequested();
            writer.WriteLine(permutations.Length / entry.Columns);
            foreach (byte[] permutation in permutations.Chunk(entry.Columns))
                writer.WriteLine(string.Join(' ', permutation));
        }
    }

    // With the space or line end after it.
    private static int Width(int number) => number switch
    {
        < 10 => 2,
        < 100 => 3,
        < 1000 => 4,
        _ => 11,
    };

    private void LiftAll(SearchSettings settings, CancellationToken token)
    {
        var budget = new MemoryBudget();
        int threads = budget.ThreadsFor(settings.Threads, LiftingLimits.BytesOfSearch(plan.Top));
        var searches = new PlainSearch?[threads];
        var canonizers = new Canonizer?[threads];
        string level = $"level {rows} of {plan.Top.Rows}";
        long done = 0;
        orders = Workers.Map(entries, threads, (thread, entry) =>
        {
            var search = searches[thread] ??= PlainSearch.Create(plan, budget, token);
            var canonizer = canonizers[thread] ??= new Canonizer(new Heartbeat(null, token));
            var permutations = new List<byte>();
            search.Lift(entry.Basis, entry.Columns, lift => Account(lift, canonizer, permutations));
            Charge(Width(permutations.Count / entry.Columns), memoryBytes: 0);
            if (Interlocked.Increment(ref done) % EntriesBetweenReports == 1)
                settings.Report?.Invoke($"certifying {level}: lift {done:N0} of {entries.Count:N0}");
            return permutations.ToArray();
        });
        Classes = [.. seen.Keys.Order(PatternFile.Order)];
    }

    private void Account(Pattern lift, Canonizer canonizer, List<byte> permutations)
    {
        if (seen.TryAdd(canonizer.Canonical(lift), true))
        {
            int cellText = lift.Cells.Length * Width(Math.Min(plan.Top.Symbols, lift.Columns) - 1);
            Charge(Width(lift.Columns) + cellText, Pattern.BytesInASet(rows, lift.Columns));
        }
        int orderText = 0;
        foreach (int column in canonizer.Order)
        {
            permutations.Add((byte)column);
            orderText += Width(column);
        }
        Charge(orderText, lift.Columns);
    }

    private void Charge(int textBytes, int memoryBytes)
    {
        if (Interlocked.Add(ref text, textBytes) > mostText)
            throw new TooLongException();
        if (Interlocked.Add(ref memory, memoryBytes) > MostMemory)
        {
            throw new OutOfReachException(
                $"Level {rows} of the certificate needs more than {MostMemory >> 20} MB of memory.");
        }
    }

    private sealed class TooLongException : Exception;
}
