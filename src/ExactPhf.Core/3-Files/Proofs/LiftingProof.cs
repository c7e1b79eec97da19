using System.Collections.Concurrent;
using ExactPhf.Equivalence;
using ExactPhf.Verifier;

namespace ExactPhf.Proofs;

/// <summary>
/// Writes lifting certificates. The verifier's own plain search meets the families, so that the
/// certificate follows its order; the canonical form supplies the permutations.
/// </summary>
internal static class LiftingProof
{
    private const long MostBytes = Limits.Memory / 2;

    /// <summary>Why a problem can have no lifting certificate; null if it can.</summary>
    public static string? Obstacle(Problem problem) =>
        LiftingCheck.CanHold(problem.Sizes) ? null : $"{problem} is past the limits of a lifting certificate.";

    /// <summary>Writes every level after the bases' own, down to the empty last one.</summary>
    public static void WriteRest(TextWriter writer, LiftingPlan plan, int rows, List<Pattern> bases, SearchSettings settings, CancellationToken token)
    {
        while (++rows < plan.Top.Rows)
            bases = WriteLevel(writer, plan, rows, bases, settings, token);
        // That the last lifts meet nothing is the claim, which only the verifier need try.
        writer.WriteLine($"level {rows} {plan.Top.Columns} 0");
        foreach (var _ in bases.SelectMany(basis => plan.Targets(rows - 1, basis.Columns)))
            writer.WriteLine('0');
    }

    /// <summary>Writes one level below the last, and returns its classes.</summary>
    public static List<Pattern> WriteLevel(TextWriter writer, LiftingPlan plan, int rows,
        List<Pattern> bases, SearchSettings settings, CancellationToken token)
    {
        var lifts = bases.SelectMany(basis => plan.Targets(rows - 1, basis.Columns).Select(columns => (Basis: basis, Columns: columns))).ToList();
        var classes = new ConcurrentDictionary<Pattern, bool>();
        var tools = new (PlainLift Lift, Canonizer Canonizer)?[settings.Threads];
        long bytes = 0, done = 0;
        byte[][] orders = Workers.Map(lifts, settings.Threads, (thread, lift) =>
        {
            var (plain, canonizer) = tools[thread] ??= (PlainLift.To(rows, plan, token), new Canonizer(new Heartbeat(null, token)));
            var found = new List<byte>();
            plain.Run(lift.Basis, lift.Columns, met =>
            {
                bool isNew = classes.TryAdd(canonizer.Canonical(met), true);
                foreach (int column in canonizer.Order)
                    found.Add((byte)column);
                if (Interlocked.Add(ref bytes, met.Columns + (isNew ? 120 + 2 * met.Cells.Length : 0)) > MostBytes)
                    throw new OutOfReachException($"Level {rows} of the certificate needs more than {MostBytes >> 20} MB of memory.");
            });
            if (Interlocked.Increment(ref done) % 64 == 1)
                settings.Report?.Invoke($"certifying level {rows} of {plan.Top.Rows}: lift {done:N0} of {lifts.Count:N0}");
            return found.ToArray();
        });

        var level = classes.Keys.Order(PatternFile.Order).ToList();
        writer.WriteLine($"level {rows} {plan.LeastColumns(rows)} {level.Count}");
        level.ForEach(pattern => PatternFile.Write(writer, pattern));
        foreach (var (lift, order) in lifts.Zip(orders))
        {
            token.ThrowIfCancellationRequested();
            writer.WriteLine(order.Length / lift.Columns);
            foreach (byte[] permutation in order.Chunk(lift.Columns))
                writer.WriteLine(string.Join(' ', permutation));
        }
        return level;
    }
}
