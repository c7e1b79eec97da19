using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>
/// Keep the columns that carry a row's commonest symbols, and delete that row: what is left is a
/// family too (Lemma 1 of docs/lifting.md). So a refutation gives another with a row more, at no cost.
/// </summary>
internal static class DeletionStep
{
    public const string Name = "deletion-step";

    /// <summary>The fewest columns that the step leaves of a family with so many.</summary>
    public static int ColumnsLeft(int columns, int symbols, FamilyType type) =>
        Theorems.KeptColumns(columns, symbols, type.FewestParts - 1);

    /// <summary>The fewest columns of which the step leaves at least <paramref name="left"/>.</summary>
    public static long ColumnsLeaving(long left, int symbols, FamilyType type)
    {
        // Each round of one column for every symbol leaves `kept` of them, and those come first.
        int kept = type.FewestParts - 1;
        long rounds = (left - 1) / kept;
        return rounds * symbols + (left - rounds * kept);
    }

    /// <summary>Adds what the known refutations give for a question.</summary>
    public static void Apply(Knowledge knowledge, Question question)
    {
        // A search's own result comes first, as the better one to cite.
        foreach (Refutation premise in knowledge.RefutationsOf(question.Type).OrderBy(known => known.Source == Name))
        {
            if (Consequence(premise, question) is { } consequence)
                knowledge.Add(consequence);
        }
    }

    /// <summary>The most that a refutation on fewer rows says about a question; null if nothing.</summary>
    public static Refutation? Consequence(Refutation premise, Question question)
    {
        // A theorem's consequence would be no theorem that the verifier could evaluate.
        if (premise.Evidence == Evidence.Theorem || Lift(premise.Problem, question) is not { } refuted)
            return null;
        Refutation root = premise.Premise ?? premise;
        Evidence evidence = premise.Evidence == Evidence.Solver ? Evidence.Solver : Evidence.Search;
        string reason = $"keeping the commonest symbols of row after row would leave a {root.Problem}, "
            + $"which {root.Source} refutes"
            + (root.IsFromAtlas ? " (from the atlas)" : "");
        return new Refutation(refuted, evidence, Name, reason) { Premise = root };
    }

    /// <summary>The sizes of <see cref="Consequence"/>.</summary>
    public static Problem? Lift(Problem refuted, Question question)
    {
        refuted.Variant.RequireNone(refuted);
        if (refuted.Type != question.Type || refuted.Symbols < question.Symbols || question.IsImpossible)
            return null;
        bool seeksRows = question.Goal == Goal.FewestRows;
        int mostRows = seeksRows ? Limits.Size : question.Size;
        int mostColumns = seeksRows ? question.Size : Limits.Size;

        int rows = refuted.Rows;
        long columns = refuted.Columns;
        while (rows < mostRows && ColumnsLeaving(columns, question.Symbols, question.Type) <= mostColumns)
        {
            columns = ColumnsLeaving(columns, question.Symbols, question.Type);
            rows++;
        }
        if (rows == refuted.Rows || (!seeksRows && rows < mostRows))
            return null;
        return new Problem(rows, (int)columns, question.Symbols, question.Type);
    }
}
