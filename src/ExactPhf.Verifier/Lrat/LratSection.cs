namespace ExactPhf.Verifier;

/// <summary>An <c>lrat</c> section: a proof that the cell model is unsatisfiable.</summary>
internal static class LratSection
{
    public const string Name = "lrat";

    public static void Check(Sizes sizes, CheckContext context)
    {
        bool breakSymmetry = context.Reader.Int(0, 1, "the symmetry flag") == 1;
        var formula = new CellFormula(sizes, breakSymmetry);
        if (formula.Weight > CellFormula.MostLiterals)
        {
            throw RejectedException.PastLimit(
                $"the formula of {sizes} is too large: the limit is {CellFormula.MostLiterals:N0} literals");
        }
        new LratCheck(context).Run(formula.Clauses());
    }
}
