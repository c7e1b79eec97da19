using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>The theorems that refute a variant, in exact arithmetic. docs/variants.md proves each.</summary>
internal static class VariantTheorems
{
    public const string RowCounting = "row-counting";
    public const string RowDeletion = "row-deletion";
    public const string FixedCells = "fixed-cells";

    /// <summary>Any other name is that of a plain theorem, which must refute the relaxation.</summary>
    public static bool Refutes(string name, Sizes sizes, CancellationToken token) => name switch
    {
        RowCounting => sizes.Types.Any(parts => RowsSeparateTooFew(sizes, parts.Length, token)),
        RowDeletion => sizes.Types.Any(parts => DeletionLeavesARequirement(sizes, parts)),
        FixedCells => FindSpoiled(sizes, token) is not null,
        _ => Theorems.Refutes(name, Relaxation(sizes), token),
    };

    /// <summary>
    /// The sizes of a plain family that lies within every family of the variant: its rows but the
    /// index - 1 of the largest alphabets, and but those with too few symbols to separate anything.
    /// </summary>
    public static Sizes Relaxation(Sizes sizes)
    {
        var (index, alphabets, _) = sizes.Restrictions ?? Restrictions.None;
        int usefulRows = alphabets?.Count(alphabet => alphabet > sizes.KeptSymbols) ?? sizes.Rows;
        int symbols = alphabets?.OrderDescending().ElementAt(index - 1) ?? sizes.Symbols;
        return new Sizes(Math.Max(1, usefulRows - (index - 1)), sizes.Columns, symbols, sizes.Types);
    }

    /// <summary>A requirement within the corner that too few rows can separate, whatever the free cells hold.</summary>
    public static int[][]? FindSpoiled(Sizes sizes, CancellationToken token)
    {
        var (index, _, corner) = sizes.Restrictions!;
        int neededInCorner = index - (sizes.Rows - corner.Length);
        if (corner.Length == 0 || neededInCorner < 1)
            return null;

        // At best each free cell holds a symbol of its own.
        int[] AtBest(int[] row) =>
            [.. row.Select((cell, column) => cell == Restrictions.Free ? sizes.Symbols + column : cell)];
        int[][] best = [.. corner.Select(AtBest)];
        return sizes.Types
            .Select(parts => IndexScan.FindShort(best, parts, neededInCorner, threads: 1, new MemoryBudget(), token))
            .FirstOrDefault(spoiled => spoiled is not null);
    }

    private static bool RowsSeparateTooFew(Sizes sizes, int parts, CancellationToken token)
    {
        var (index, alphabets, _) = sizes.Restrictions!;
        BigInteger most = 0;
        foreach (var (symbols, rows) in alphabets?.CountBy(alphabet => alphabet) ?? [new(sizes.Symbols, sizes.Rows)])
        {
            token.ThrowIfCancellationRequested();
            most += rows * Theorems.Injective(sizes.Columns, symbols, parts);
        }
        return most < index * Requirements.Binomial(sizes.Columns, parts);
    }

    // With one alphabet this is the plain symbol-deletion bound on the relaxation.
    private static bool DeletionLeavesARequirement(Sizes sizes, int[] parts)
    {
        var (index, alphabets, _) = sizes.Restrictions!;
        if (alphabets is null)
            return false;
        int columns = sizes.Columns;
        foreach (int alphabet in alphabets.Order().SkipLast(index - 1))
            columns = Theorems.KeptColumns(columns, alphabet, parts.Length - 1);
        return columns >= parts.Sum();
    }
}
