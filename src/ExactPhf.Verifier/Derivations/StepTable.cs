namespace ExactPhf.Verifier.Derivations;

/// <summary>Every step, by the name that a certificate gives it.</summary>
internal static class StepTable
{
    /// <exception cref="RejectedException">The step is unknown, or its condition fails.</exception>
    public static Node Check(NodeClaim claim, int threads, CancellationToken token) => claim.Step switch
    {
        ExplicitArray.Name => new ExplicitArray(claim, threads, token),
        OneRow.Name => new OneRow(claim),
        Digits.Name => new Digits(claim),
        Subsets.Name => new Subsets(claim),
        Boxes.Name => new Boxes(claim),
        ReedSolomon.Name => new ReedSolomon(claim),
        LinearForms.Name => new LinearForms(claim, token),
        AdditiveSet.Name => new AdditiveSet(claim, token),
        DifferenceMatrix.Name => new DifferenceMatrix(claim, token),
        Weakening.Name => new Weakening(claim),
        Stacking.Name => new Stacking(claim),
        Composition.Name => new Composition(claim),
        CodeProduct.Name => new CodeProduct(claim),
        SymbolIncrease.Name => new SymbolIncrease(claim),
        SymbolProduct.Name => new SymbolProduct(claim),
        SymbolDeletion.Name => new SymbolDeletion(claim, token),
        ColumnIncrease.Name => new ColumnIncrease(claim),
        Roux.Name => new Roux(claim),
        PartialRoux.Name => new PartialRoux(claim),
        RouxThree.Name => new RouxThree(claim),
        Kronecker.Name => new Kronecker(claim),
        _ => throw new RejectedException("there is no such step"),
    };
}
