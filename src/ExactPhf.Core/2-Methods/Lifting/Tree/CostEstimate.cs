using System.Diagnostics;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>The estimated size of a lifting search.</summary>
/// <param name="Seconds">Its time on one core of this machine.</param>
/// <param name="Classes">For each number of rows, the classes that it lifts.</param>
/// <param name="IsComplete">False where the sampling itself ran out of time, so that the figures are too low.</param>
internal sealed record CostEstimate(double Seconds, double[] Classes, bool IsComplete)
{
    /// <summary>
    /// Follows a random sample down the tree, in which each class has the weight of those that it stands for.
    /// The estimate is unbiased but for the cut at the budget, and rough where a few classes have most of the
    /// descendants.
    /// </summary>
    /// <remarks>A search that counts its levels lists every class, and any other only the fruitful ones.</remarks>
    public static CostEstimate Of(
        LiftingContext context, bool listsAll, TimeSpan budget, SearchSettings settings, CancellationToken token)
    {
        // A base that is begun within the budget gets as long again to end.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
        deadline.CancelAfter(2 * budget);
        var worker = new LiftingWorker(context, new Heartbeat(settings.Pace, deadline.Token));
        var sampler = new Sampler(context, listsAll, worker, new Random(settings.Seed), settings.Report);
        CostEstimate estimate = sampler.Run(budget);
        token.ThrowIfCancellationRequested();
        return estimate;
    }

    private sealed record Weighted(Pattern Basis, double Weight);

    private sealed class Sampler(
        LiftingContext context, bool listsAll, LiftingWorker worker, Random random, Action<string>? report)
    {
        // The first levels cost little, so each may take this part of the time that is left.
        private const int LevelsSharingTheRest = 3;

        private readonly Stopwatch clock = Stopwatch.StartNew();
        private double seconds;
        private bool isCutShort;

        public CostEstimate Run(TimeSpan budget)
        {
            int top = context.Plan.Top.Rows;
            var classes = new double[top];
            List<Weighted> level = context.Roots.ConvertAll(root => new Weighted(root, 1));
            for (int rows = 0; rows < top && !isCutShort; rows++)
            {
                classes[rows] = level.Sum(entry => entry.Weight);
                report?.Invoke($"estimating the cost: about {classes[rows]:N0} classes on {rows} rows");
                int levelsLeft = Math.Clamp(context.LastListedLevel + 1 - rows, 1, LevelsSharingTheRest);
                level = SampleLevel(level, clock.Elapsed + (budget - clock.Elapsed) / levelsLeft);
            }
            return new CostEstimate(seconds, classes, !isCutShort);
        }

        // The smallest bases come last and cost most, so they get whatever time the others leave.
        private List<Weighted> SampleLevel(List<Weighted> level, TimeSpan until)
        {
            var next = new List<Weighted>();
            var sizes = level.GroupBy(entry => entry.Basis.Columns).OrderByDescending(size => size.Key).ToList();
            for (int i = 0; i < sizes.Count && !isCutShort; i++)
            {
                bool isLast = i == sizes.Count - 1;
                next.AddRange(SampleSize([.. sizes[i]], isLast ? until : (clock.Elapsed + until) / 2));
            }
            return next;
        }

        private IEnumerable<Weighted> SampleSize(Weighted[] bases, TimeSpan until)
        {
            random.Shuffle(bases);
            var children = new Dictionary<int, Reservoir>();
            double covered = 0, spent = 0;
            foreach (Weighted entry in bases)
            {
                TimeSpan began = clock.Elapsed;
                Lift(entry, children);
                covered += entry.Weight;
                spent += entry.Weight * (clock.Elapsed - began).TotalSeconds;
                if (isCutShort || clock.Elapsed >= until)
                    break;
            }
            double scale = bases.Sum(entry => entry.Weight) / covered;
            seconds += spent * scale;
            return children.Values.SelectMany(reservoir => reservoir.Scaled(scale));
        }

        private void Lift(Weighted entry, Dictionary<int, Reservoir> children)
        {
            try
            {
                if (worker.TryFinish(entry.Basis, out _))
                    return;
                if (!listsAll)
                {
                    worker.FruitfulChildren(entry.Basis, Offer);
                    return;
                }
                foreach (int columns in context.Targets(entry.Basis))
                    worker.Children(entry.Basis, columns, Offer);
            }
            catch (OperationCanceledException)
            {
                isCutShort = true;
            }

            bool Offer(Pattern child)
            {
                if (!children.TryGetValue(child.Columns, out Reservoir? reservoir))
                    reservoir = children[child.Columns] = new(random);
                return reservoir.Offer(new Weighted(child, entry.Weight));
            }
        }
    }

    // A uniform sample of a stream, whose members stand in for those left out.
    private sealed class Reservoir(Random random)
    {
        private const int Capacity = 3000;

        private readonly List<Weighted> kept = [];
        private long offered;

        public bool Offer(Weighted child)
        {
            long slot = random.NextInt64(++offered);
            if (kept.Count < Capacity)
                kept.Add(child);
            else if (slot < Capacity)
                kept[(int)slot] = child;
            return true;
        }

        public IEnumerable<Weighted> Scaled(double scale) =>
            kept.Select(entry => entry with { Weight = entry.Weight * scale * offered / kept.Count });
    }
}
