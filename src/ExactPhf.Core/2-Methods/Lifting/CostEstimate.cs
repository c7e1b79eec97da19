using System.Diagnostics;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>The estimated size of a lifting search.</summary>
/// <param name="Seconds">Its time on one core of this machine.</param>
/// <param name="Classes">For each number of rows, the classes that it lifts.</param>
/// <param name="IsComplete">False where the sampling itself ran out of time, so that the figures are too low.</param>
internal sealed record CostEstimate(double Seconds, double[] Classes, bool IsComplete)
{
    private const int Sample = 3000;

    /// <summary>
    /// Follows a weighted random sample down the tree, of up to 3,000 classes for each size of base, and of fewer
    /// where the time is short. The estimate is unbiased but for that cut, and rough where a few classes have most of the descendants.
    /// </summary>
    public static CostEstimate Of(LiftingContext context, TimeSpan budget, SearchSettings settings, CancellationToken token)
    {
        var random = new Random(settings.Seed);
        int top = context.Plan.Top.Rows;
        var level = LiftingCheck.Roots(context.Plan).Select(root => (Basis: root, Weight: 1.0)).ToList();
        var classes = new double[top];
        double seconds = 0;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
        deadline.CancelAfter(2 * budget);
        var worker = new LiftingWorker(context, new Heartbeat(settings.Pace, deadline.Token));
        var total = Stopwatch.StartNew();
        for (int rows = 0; rows < top; rows++)
        {
            classes[rows] = level.Sum(entry => entry.Weight);
            settings.Report?.Invoke($"estimating the cost: about {classes[rows]:N0} classes on {rows} rows");
            var sizes = level.GroupBy(entry => entry.Basis.Columns).OrderByDescending(group => group.Key).ToList();
            level = [];
            var share = (budget - total.Elapsed) / Math.Min(3, top - rows);
            foreach (var (index, group) in sizes.Index())
            {
                // The smallest bases come last and cost most, so they get whatever time the others leave.
                var until = total.Elapsed + share / (index == sizes.Count - 1 ? 1 : 2);
                var drawn = group.ToArray();
                random.Shuffle(drawn);
                var children = new Dictionary<int, Reservoir>();
                double covered = 0, spent = 0, all = drawn.Sum(entry => entry.Weight);
                var began = total.Elapsed;
                foreach (var (basis, weight) in drawn.TakeWhile(_ => covered == 0 || total.Elapsed < until))
                {
                    var before = total.Elapsed;
                    try
                    {
                        if (rows == top - 1)
                            worker.Complete(basis);
                        foreach (int columns in rows < top - 1 ? context.Targets(basis) : [])
                        {
                            var reservoir = children[columns] = children.GetValueOrDefault(columns) ?? new Reservoir(Sample, random);
                            worker.Children(basis, columns, child => reservoir.Offer(child, weight));
                        }
                    }
                    catch (OperationCanceledException) when (!token.IsCancellationRequested)
                    {
                        return new(seconds + (spent + weight * (total.Elapsed - before).TotalSeconds) * all / (covered + weight), classes, false);
                    }
                    (covered, spent) = (covered + weight, spent + weight * (total.Elapsed - before).TotalSeconds);
                }
                share -= total.Elapsed - began;
                seconds += spent * all / covered;
                level.AddRange(children.Values.SelectMany(reservoir => reservoir.Scaled(all / covered)));
            }
        }
        return new(seconds, classes, true);
    }

    // A uniform sample of a stream, whose members stand in for those left out.
    private sealed class Reservoir(int capacity, Random random)
    {
        private readonly List<(Pattern Basis, double Weight)> kept = [];
        private long offered;

        public bool Offer(Pattern child, double weight)
        {
            long slot = random.NextInt64(++offered);
            if (kept.Count < capacity)
                kept.Add((child, weight));
            else if (slot < capacity)
                kept[(int)slot] = (child, weight);
            return true;
        }

        public IEnumerable<(Pattern, double)> Scaled(double scale) =>
            kept.Select(entry => (entry.Basis, entry.Weight * scale * offered / kept.Count));
    }
}
