using ExactPhf.Verifier;

namespace ExactPhf.Variants;

/// <summary>
/// Refutes a variant by a theorem, or by a refutation of its relaxation: the plain family that every
/// family of the variant would hold. docs/variants.md has the proofs.
/// </summary>
internal static class VariantBounds
{
    /// <summary>The source of a refutation that is deduced from one of the relaxation.</summary>
    public const string RelaxationName = "relaxation";

    // Requirements times rows, in a corner that is checked in passing.
    private const double MostCornerWork = 2e8;

    /// <summary>The relaxation. A plain problem is its own.</summary>
    public static Problem Relax(Problem problem)
    {
        Sizes plain = VariantTheorems.Relaxation(problem.SizesWithVariant);
        return new Problem(plain.Rows, plain.Columns, plain.Symbols, problem.Type);
    }

    /// <summary>The plain question whose problems are the relaxations of this one's.</summary>
    public static Question Relax(Question question)
    {
        Problem least = Relax(question.At(question.LeastValue));
        int size = question.Goal == Goal.FewestRows ? least.Columns : least.Rows;
        return Question.Of(question.Goal, size, least.Symbols, question.Type);
    }

    /// <summary>The reason that the theorems give against a problem, if they give one.</summary>
    public static Refutation? Refute(Problem problem) => BySizes(problem) ?? ByFixedCells(problem);

    /// <summary>The strongest refutation that the theorems give for a question, if any.</summary>
    public static Refutation? Refute(Question question)
    {
        if (question.Goal == Goal.MostColumns)
            return Refute(question.At(question.LeastValue)) ?? Bisect(question, Limits.Size, question.LeastValue);
        if (question.IsImpossible)
            return BySizes(question.At(Limits.Size));

        // Fixed cells can spoil only a family with fewer free rows than the index.
        Refutation? best = Bisect(question, question.LeastValue, Limits.Size);
        int rows = best?.Problem.Rows + 1 ?? question.LeastValue;
        for (; rows < Limits.Size && ByFixedCells(question.At(rows)) is { } spoiled; rows++)
            best = spoiled;
        return best;
    }

    /// <summary>What a refutation of the relaxation, or of easier plain sizes, says about a variant.</summary>
    public static Refutation Deduce(Problem problem, Refutation premise)
    {
        Problem plain = Relax(problem);
        if (!plain.Yields(premise.Problem))
            throw new InvalidOperationException($"A refutation of {premise.Problem} says nothing about {problem}.");
        Evidence evidence = premise.Evidence == Evidence.Solver ? Evidence.Solver : Evidence.Search;
        string origin = premise.IsFromAtlas ? " (from the atlas)" : "";
        string reason = $"some of its rows would be a plain {plain}, which {premise.Source} refutes{origin}";
        return new Refutation(problem, evidence, RelaxationName, reason) { Premise = premise.Premise ?? premise };
    }

    /// <summary>The most that a refutation of the relaxed question says about a question; null if nothing.</summary>
    public static Refutation? Deduce(Question question, Refutation premise)
    {
        long value = question.Goal == Goal.FewestRows
            ? (long)premise.Problem.Rows + question.Variant.Index - 1
            : Math.Max(premise.Problem.Columns, question.LeastValue);
        return value < question.LeastValue || value > Limits.Size ? null : Deduce(question.At((int)value), premise);
    }

    // Any refuted size will do, so the theorems need not be monotone.
    private static Refutation? Bisect(Question question, int hardest, int easiest)
    {
        Refutation? best = BySizes(question.At(hardest));
        while (best is not null && Math.Abs(hardest - easiest) > 1)
        {
            int middle = hardest + (easiest - hardest) / 2;
            Refutation? closer = BySizes(question.At(middle));
            best = closer ?? best;
            if (closer is null)
                easiest = middle;
            else
                hardest = middle;
        }
        return best;
    }

    private static Refutation? BySizes(Problem problem)
    {
        Problem plain = Relax(problem);
        Refutation? relaxed = Bound.Refute(plain);
        if (relaxed?.Source == Theorems.TooFewSymbols)
            return Theorem(problem, relaxed.Source, TooFewSymbols(problem, relaxed));
        if (relaxed is not null)
            return Theorem(problem, relaxed.Source, $"some of its rows would be a plain {plain}, and {relaxed.Reason}");

        bool Refutes(string name) => VariantTheorems.Refutes(name, problem.SizesWithVariant, CancellationToken.None);
        if (Refutes(VariantTheorems.RowCounting))
            return Theorem(problem, VariantTheorems.RowCounting, "even balanced rows separate too few sets of columns");
        if (Refutes(VariantTheorems.RowDeletion))
        {
            const string Reason = "keeping each row's commonest symbols leaves columns that too few rows separate";
            return Theorem(problem, VariantTheorems.RowDeletion, Reason);
        }
        return null;
    }

    private static Refutation? ByFixedCells(Problem problem)
    {
        Restrictions restrictions = problem.Variant.Restrictions;
        double requirements = (double)Requirements.Count(restrictions.FixedColumns, problem.Type.Types);
        if (requirements * restrictions.Fixed.Length > MostCornerWork)
            return null;
        if (VariantTheorems.FindSpoiled(problem.SizesWithVariant, CancellationToken.None) is not { } parts)
            return null;
        string rows = restrictions.Index == 1 ? "no row" : $"fewer than {restrictions.Index} rows";
        string reason = $"the fixed cells leave {rows} to separate columns {Family.Describe(parts)}";
        return Theorem(problem, VariantTheorems.FixedCells, reason);
    }

    private static string TooFewSymbols(Problem problem, Refutation relaxed)
    {
        if (problem.Symbols < problem.Type.MostParts)
            return problem.Variant.Alphabets is null ? relaxed.Reason : $"no row has {problem.Type.MostParts} symbols";
        return $"fewer than {problem.Variant.Index} rows have {problem.Type.MostParts} symbols";
    }

    private static Refutation Theorem(Problem problem, string name, string reason) =>
        new(problem, Evidence.Theorem, name, reason);
}
