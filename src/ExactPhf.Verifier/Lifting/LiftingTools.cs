using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>What all lifts of one plan on one thread have in common.</summary>
internal sealed class LiftingTools<T>(LiftingPlan plan, MemoryBudget memory, CancellationToken token)
    where T : struct, IBinaryInteger<T>
{
    public LiftingPlan Plan { get; } = plan;

    public MemoryBudget Memory { get; } = memory;

    public CancellationToken Token { get; } = token;

    public WordLayout<T> Layout { get; } = new(plan.Top.Rows, LiftingLimits.Alphabet(plan.Top));

    public OpenRequirements Open { get; } = new(plan.Top, memory, token);

    /// <summary>The symbols that new columns may have in the new row: those that are no labels.</summary>
    public int NewSymbols => Layout.Symbols - Plan.Kept;

    /// <summary>Whether so few columns have no requirement, so that equal ones may occur.</summary>
    public bool MayRepeat(int columns) => columns < Plan.LeastStrength;

    /// <summary>The fewest of so many new columns that have one and the same symbol in the new row.</summary>
    public int SharingASymbol(int newColumns) => (newColumns + NewSymbols - 1) / NewSymbols;

    public void Reserve(ref T[] words, long length) => Memory.Reserve(ref words, length, Layout.HeldBytes);
}
