using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>The verifier's own search on one plan, which shares no code with the tuned one. For one thread.</summary>
internal abstract class PlainSearch
{
    /// <summary>For each number of rows, the bases that walks have lifted so far.</summary>
    public abstract IReadOnlyList<long> Lifted { get; }

    /// <summary>Prepares a search, with the narrowest words that have room for a column.</summary>
    /// <exception cref="RejectedException">The plan is past a limit.</exception>
    public static PlainSearch Create(LiftingPlan plan, CancellationToken token) => Create(plan, new(), token);

    /// <inheritdoc cref="Create(LiftingPlan, CancellationToken)"/>
    public static PlainSearch Create(LiftingPlan plan, MemoryBudget memory, CancellationToken token)
    {
        LiftingCheck.RequireWithinLimits(plan.Top);
        return (plan.Top.Rows * LiftingLimits.Alphabet(plan.Top)) switch
        {
            <= 32 => new Walk<uint>(new(plan, memory, token)),
            <= 64 => new Walk<ulong>(new(plan, memory, token)),
            <= 128 => new Walk<UInt128>(new(plan, memory, token)),
            _ => new Walk<BigInteger>(new(plan, memory, token)),
        };
    }

    /// <summary>Meets the lifts of a base to so many columns, in the order of a certificate.</summary>
    public abstract void Lift(Pattern basis, int columns, Action<Pattern> meet);

    /// <summary>Lifts a base again and again, depth first, and meets arrays of the plan's top size.</summary>
    /// <param name="basis">A family on fewer rows than the top, of a size that has a floor.</param>
    /// <param name="byRank">
    /// Whether to drop the lifts that lack the top rank. That is right only if every class of the base's
    /// level is walked. Without it the walk covers the base's subtree under any choice of parents.
    /// </param>
    /// <param name="meet">Receives each class at least once. It can stop the walk only by throwing.</param>
    public abstract void WalkBelow(Pattern basis, bool byRank, Action<Pattern> meet);

    /// <summary>The first array that <see cref="WalkBelow"/> meets; null if it meets none.</summary>
    public Pattern? FindFamily(Pattern basis, bool byRank)
    {
        try
        {
            WalkBelow(basis, byRank, family => throw new FoundException(family));
            return null;
        }
        catch (FoundException found)
        {
            return found.Family;
        }
    }

    private sealed class FoundException(Pattern family) : Exception
    {
        public Pattern Family { get; } = family;
    }
}
