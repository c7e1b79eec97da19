using System.Numerics;
using ExactPhf.Constructions;
using ExactPhf.Covers;
using ExactPhf.LocalSearch;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>A verified family from one of the constructions.</summary>
public sealed record Construction
{
    private Construction(Family family) => Family = family;

    /// <summary>The names of the methods, with the slowest last.</summary>
    public static IReadOnlyList<string> Methods { get; } =
        ["digits", "extremal", "code", "universal", "random", "moser-tardos", "expurgation", "greedy", "lovasz-stein", "recursive", FamilyHunt.LocalSearchName];

    /// <summary>The family. Its <see cref="Family.Source"/> names the method.</summary>
    public Family Family { get; }

    /// <summary>A line on how it was made, if there is more to say.</summary>
    public string? Detail { get; private init; }

    /// <summary>For <c>moser-tardos</c>, the resamplings that it took.</summary>
    internal long? Resamplings { get; private init; }

    /// <summary>For <c>universal</c>, each row's matrix: for each bit of the symbol, a mask over the key's bits.</summary>
    internal List<int[]>? Matrices { get; private init; }

    /// <summary>Builds a family with few rows. The same seed gives the same family.</summary>
    /// <param name="columns">The number of columns.</param>
    /// <param name="symbols">The size of the alphabet.</param>
    /// <param name="type">What must be separated.</param>
    /// <param name="method">One of <see cref="Methods"/>; by default the best that a few seconds find.</param>
    /// <param name="seed">The seed of every random choice.</param>
    /// <param name="cancellationToken">Stops the search, which then gives its best so far.</param>
    /// <returns>Null if it was stopped before it had a family.</returns>
    /// <exception cref="ExactPhfException">The method does not apply to these sizes, and the message says why.</exception>
    public static Construction? Build(
        int columns, int symbols, FamilyType type, string? method = null, int seed = SearchSettings.DefaultSeed,
            CancellationToken cancellationToken = default) =>
        Build(new Order(Question.FewestRows(columns, symbols, type), method), new SearchSettings { Seed = seed }, cancellationToken);

    internal static Construction? Build(Order order, SearchSettings settings, CancellationToken token)
    {
        var (question, method) = (order.Question, order.Method);
        if (method is not null && !Methods.Contains(method))
            throw new ExactPhfException($"There is no method '{method}'. Choose from {string.Join(", ", Methods)}.");
        var floor = Bound.Refute(question);
        try
        {
            Require(floor?.Source != Theorems.TooFewSymbols, $"{floor?.Reason}.");
            RequireBuildable((floor?.Problem.Rows ?? 0) + 1, question);
            var built = floor?.Problem.Rows >= order.MostRows && method is null or FamilyHunt.LocalSearchName ? null
                : method is null or FamilyHunt.LocalSearchName ? Hunt(order, floor, settings, token)
                : Direct(order, method, settings, token);
            return built?.Family.Problem.Rows <= order.MostRows ? built : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (OutOfReachException obstacle)
        {
            throw new OutOfReachException($"{method ?? "Construction"} does not apply to {question}: {obstacle.Message}");
        }
    }

    private static void Require(bool condition, string reason)
    {
        if (!condition)
            throw new OutOfReachException(reason);
    }

    private static void RequireBuildable(double rows, Question question) =>
        Require(FamilyHunt.CanBuild(rows, question.Size, question.Type),
            $"an array of {rows:N0} rows by {question.Size:N0} columns is too large to build and verify.");

    private static Construction Direct(Order order, string method, SearchSettings settings, CancellationToken token)
    {
        var (columns, symbols, type) = (order.Question.Size, order.Question.Symbols, order.Question.Type);
        var (random, heartbeat) = (new Random(settings.Seed), new Heartbeat(settings.Pace, token));
        Construction Verified(HashArray? array, string? detail = null) =>
            new(Family.Verify(array ?? throw new OperationCanceledException(), symbols, type, method, settings.Threads, token)) { Detail = detail };
        Construction Follow(Blueprint? plan, string otherwise)
        {
            Require(plan is not null, otherwise);
            RequireBuildable(plan!.Rows, order.Question);
            return Verified(plan.Build(), plan.Story);
        }
        // Below its bound a random method may never succeed, so without a time limit it gives up.
        (Problem, long Tries) At(BigInteger bound)
        {
            RequireBuildable((double)BigInteger.Min(bound, order.MostRows), order.Question);
            var problem = order.Question.At((int)BigInteger.Min(bound, order.MostRows));
            double cost = FamilyHunt.VerifyingCost(problem.Rows, columns, type) + 50.0 * problem.Rows * columns + 2000;
            return (problem, order.IsTimed || problem.Rows == bound ? long.MaxValue : 10 + (long)(5e8 / cost));
        }
        var bounds = new ExistenceBounds(columns, symbols, type);
        switch (method)
        {
            case "digits":
                Require(type.Strength == 2, "it needs strength 2.");
                return Follow(new Recursion(_ => null, settings.Seed, heartbeat).Best(columns, symbols, type), "");
            case "extremal":
                Require(type.Strength == 2 && symbols >= 3, "it needs strength 2 and at least 3 symbols.");
                return Verified(Codes.Digits(columns, Codes.ExtremalRadices(columns)),
                    $"from a separating system of {Codes.ExtremalRadices(columns).Sum()} sets");
            case "code":
                return Follow(Codes.Best(columns, symbols, type, settings.Seed, heartbeat),
                    $"no Reed-Solomon code over at most {symbols} symbols is long enough, "
                    + $"and minimal ternary codes need strength 3 and at most {Math.Pow(3, Codes.MostTernaryDimension)} columns.");
            case "recursive":
                return Follow(new FamilyHunt(order.Knowledge, settings, token).Chains(thorough: true, below: columns).Best(columns, symbols, type),
                    "no chain of constructions reaches these sizes.");
            case "universal":
                Require(BitOperations.IsPow2(symbols), "it needs a power of two symbols.");
                return Verified(RandomArrays.Universal(columns, symbols, type, random, out var matrices, token)) with { Matrices = matrices };
            case "greedy":
                RequireBuildable(Odds.RowsLeaving(1, columns, symbols, type), order.Question);
                return Verified(new ConditionalGreedy(columns, symbols, type, random, heartbeat).Build(token));
            case "lovasz-stein":
                var cover = new RowCover(columns, symbols, type, token);
                return Verified(cover.ToArray(CoverHeuristics.LovaszStein(cover.Graph, token)), $"its bound is {bounds.LovaszStein()} rows");
            case "random":
                var (sampled, samples) = At(bounds.Union());
                return Verified(RandomArrays.Sample(sampled, samples, random, settings, token));
            case "expurgation":
                var (expurgated, rounds) = At(bounds.Expurgation());
                return Verified(RandomArrays.Expurgate(expurgated, Math.Max(10, rounds >> type.Strength), random, token));
            default:
                var (resampled, steps) = At(bounds.ClusterExpansion());
                var array = RandomArrays.MoserTardos(resampled, steps, random, settings, out long count, token);
                return Verified(array, $"{count:N0} resamplings; at the cluster-expansion bound the mean is at most {Requirements.Binomial(columns, type.Strength):N0}") with { Resamplings = count };
        }
    }

    private static Construction? Hunt(Order order, Refutation? floor, SearchSettings settings, CancellationToken token)
    {
        var (question, knowledge) = (order.Question, order.Knowledge);
        if (floor is not null)
            knowledge.Add(floor);
        using var enough = CancellationTokenSource.CreateLinkedTokenSource(token);
        void Improved()
        {
            settings.Report?.Invoke($"{knowledge.Bracket(question)}");
            if (order.MostRows < int.MaxValue && knowledge.Bracket(question).Upper <= order.MostRows)
                enough.Cancel();
        }
        var hunt = new FamilyHunt(knowledge, settings, enough.Token) { Patience = order.IsTimed ? long.MaxValue : order.Patience };
        using var watch = knowledge.Watch(Improved);
        try
        {
            if (order.Method is null)
                hunt.Pursue(question);
            else
                hunt.Improve(question, hunt.Patience);
            Require(knowledge.BestFamily(question) is not null, "it is too large for the search to hold.");
        }
        catch (OperationCanceledException)
        {
            // The best so far stands.
        }
        return knowledge.Bracket(question).Fitted().Family is { } best ? new(best) { Detail = hunt.Story } : null;
    }

    /// <summary>What to build.</summary>
    /// <param name="Question">A question for the fewest rows.</param>
    /// <param name="Method">The method, or null for the best of them.</param>
    internal sealed record Order(Question Question, string? Method)
    {
        /// <summary>More rows will not do, and a search may stop at these.</summary>
        public int MostRows { get; init; } = int.MaxValue;

        /// <summary>Whether a time limit will stop the search, so that it need not give up by itself.</summary>
        public bool IsTimed { get; init; }

        /// <summary>Otherwise, the work without progress after which the local search gives up: about two seconds.</summary>
        public long Patience { get; init; } = 300 * WalkPortfolio.Slice;

        /// <summary>Families to build on.</summary>
        public Knowledge Knowledge { get; init; } = new();
    }
}
