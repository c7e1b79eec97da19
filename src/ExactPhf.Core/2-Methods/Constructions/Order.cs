using ExactPhf.LocalSearch;
using ExactPhf.Planning;

namespace ExactPhf.Constructions;

/// <summary>What a construction is to build, and what it has to work with.</summary>
/// <param name="Question">A question for the fewest rows.</param>
/// <param name="Settings">The threads and the seed.</param>
/// <param name="Token">Stops the work.</param>
internal sealed record Order(Question Question, SearchSettings Settings, CancellationToken Token)
{
    /// <summary>About two seconds of the local search.</summary>
    public const long DefaultPatience = 300 * WalkPortfolio.Slice;

    /// <summary>More rows will not do, and a search may stop at these.</summary>
    public int? MostRows { get; init; }

    /// <summary>Whether a time limit will stop the search, so that it need not give up by itself.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Otherwise, the work without progress after which the local search gives up.</summary>
    public long Patience { get; init; } = DefaultPatience;

    /// <summary>Stops even the first plan, which a time limit lets finish so that there is a family.</summary>
    public CancellationToken Interrupt { get; init; } = Token;

    /// <summary>Families to build on. A search adds to them.</summary>
    public Knowledge Knowledge { get; init; } = new();

    /// <summary>Further ingredients, from the atlas.</summary>
    public Stock Stock { get; init; } = Stock.Empty;

    public int Columns => Question.Size;

    public int Symbols => Question.Symbols;

    public FamilyType Type => Question.Type;

    public ExistenceBounds Bounds => new(Columns, Symbols, Type);

    /// <exception cref="OutOfReachException">The condition fails.</exception>
    public static void Require(bool condition, string reason)
    {
        if (!condition)
            throw new OutOfReachException(reason);
    }

    /// <exception cref="OutOfReachException">An array of so many rows cannot be held and verified.</exception>
    public void RequireArrayWithinReach(double rows) => Require(
        VerifyingCost.IsWithinReach(rows, Columns, Type),
        $"an array of {rows:N0} rows by {Columns:N0} columns is too large to build and verify.");

    public Random NewRandom() => new(Settings.Seed);

    public Heartbeat NewHeartbeat() => new(Settings.Pace, Token);

    public Family Verify(HashArray array, string method) =>
        Family.Verify(array, Symbols, Type, method, Settings.Threads, Token);

    public Family Verify(Plan plan, string method) => plan.Build(Question, method, Settings.Threads, Token);
}
