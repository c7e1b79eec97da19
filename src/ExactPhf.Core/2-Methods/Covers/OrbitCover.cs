using ExactPhf.Covers;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// Finds a family whose set of rows a group of column permutations keeps, as a set cover: the points
/// are the orbits of requirements, and the edges are the orbits of rows, which cost their lengths. The
/// rows are too many to list, so it works in rounds on a pool of them. A local search looks for a
/// cheaper cover in the pool, and the next pool has the rows that it held, their neighbours and new ones.
/// </summary>
public sealed class OrbitCover
{
    private const string Source = "orbit-cover";

    // A round tests about so many pairs of a row and a requirement, and then walks about as long.
    private const int PairsPerRound = 400_000;
    private const int WalkWork = 1_000_000;
    private const int LeastPool = 40;
    private const int MostPool = 400;

    // It ends after so many rounds that find nothing better.
    private const int Patience = 400;

    private readonly Orbits orbits;
    private readonly RowSampler sampler;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly int poolSize;

    // The walk's own rows, which need not be a cover, and the rows of the best cover with their images.
    private List<int[]> held = [];
    private List<int[]>? best;

    private OrbitCover(ColumnGroup group, int symbols, FamilyType type, int seed, CancellationToken token)
    {
        orbits = new Orbits(group, type, token);
        random = new Random(seed);
        sampler = new RowSampler(group, Math.Min(symbols, group.Columns), random);
        heartbeat = new Heartbeat(null, token);
        poolSize = Math.Clamp(PairsPerRound / (int)Requirements.Count(group.Columns, type.Types), LeastPool, MostPool);
    }

    /// <summary>
    /// Looks for few rows, on one thread, until it stops improving or meets a lower bound. It proves
    /// nothing about fewer. Cancellation gives the best so far.
    /// </summary>
    /// <param name="group">The group, which also gives the number of columns.</param>
    /// <param name="symbols">The size of the alphabet.</param>
    /// <param name="type">What must be separated.</param>
    /// <param name="options">The seed, and where progress goes.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="ExactPhfException">There are too many requirements, or too few symbols.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before it had a family.</exception>
    public static Family Find(
        ColumnGroup group,
        int symbols,
        FamilyType type,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        SearchSettings settings = (options ?? new RunOptions()).ToSettings();
        Refutation? bound = Bound.Refute(Question.FewestRows(group.Columns, symbols, type));
        if (symbols < type.MostParts)
            throw new ExactPhfException($"There is no family to find: {bound!.Reason}.");

        var search = new OrbitCover(group, symbols, type, settings.Seed, cancellationToken);
        try
        {
            search.Run(fewestRows: (bound?.Problem.Rows ?? 0) + 1, settings, cancellationToken);
        }
        catch (OperationCanceledException) when (search.best is not null)
        {
            // The best so far stands.
        }
        var array = new HashArray(search.best!);
        return Family.Verify(array, symbols, type, Source, settings.Threads, CancellationToken.None);
    }

    private void Run(int fewestRows, SearchSettings settings, CancellationToken token)
    {
        for (int idle = 0; idle < Patience && best?.Count != fewestRows; idle++)
        {
            int? before = best?.Count;
            Round(token);
            if (best!.Count != before)
                idle = 0;
            settings.Report?.Invoke($"{best.Count} rows cover the {orbits.OfRequirements.Count:N0} orbits");
        }
    }

    private void Round(CancellationToken token)
    {
        List<int[]> pool = [.. held, .. Enumerable.Range(0, poolSize).Select(_ => Draw())];
        Hypergraph graph = GraphOf(pool, token);
        int[] start = best is null ? CoverHeuristics.Greedy(graph) : [.. Enumerable.Range(0, held.Count)];
        List<int[]> Images(int[] cover) => [.. cover.SelectMany(edge => orbits.OfRow(pool[edge]))];
        best ??= Images(start);

        var walk = new CoverWalk(graph, start, random, heartbeat);
        while (walk.Reach(best.Count - 1, WalkWork) is { } cheaper)
            best = Images(cheaper);
        held = [.. walk.Closest.Select(edge => pool[edge])];
    }

    private int[] Draw() => random.Next(8) switch
    {
        0 => sampler.Symmetric(),
        > 1 when held.Count > 0 => sampler.Near(held[random.Next(held.Count)]),
        _ => sampler.Balanced(),
    };

    // Adds rows to the pool until it separates every orbit.
    private Hypergraph GraphOf(List<int[]> pool, CancellationToken token)
    {
        var edges = new List<int[]>();
        var isCovered = new bool[orbits.OfRequirements.Count];
        void AddEdge(int[] row)
        {
            token.ThrowIfCancellationRequested();
            edges.Add(orbits.SeparatedBy(row));
            Array.ForEach(edges[^1], orbit => isCovered[orbit] = true);
        }

        pool.ForEach(AddEdge);
        for (int bare = Array.IndexOf(isCovered, false); bare >= 0; bare = Array.IndexOf(isCovered, false, bare))
        {
            pool.Add(sampler.Separating(orbits.OfRequirements[bare][0]));
            AddEdge(pool[^1]);
        }
        return new Hypergraph(isCovered.Length, edges, pool.Select(row => (decimal)orbits.OfRow(row).Count()));
    }
}
