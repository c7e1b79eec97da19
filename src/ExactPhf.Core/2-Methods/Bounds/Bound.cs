using System.Numerics;
using ExactPhf.Variants;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>Which way a bound holds.</summary>
public enum BoundSide
{
    /// <summary>Every family has at least so many rows.</summary>
    Lower,

    /// <summary>Some family has so many rows.</summary>
    Upper,
}

/// <summary>A bound on the least number of rows.</summary>
/// <param name="Name">Its name on the command line.</param>
/// <param name="Side">Which way it holds.</param>
/// <param name="Rows">Its value.</param>
/// <param name="Source">Where it comes from.</param>
public sealed record Bound(string Name, BoundSide Side, BigInteger Rows, string Source)
{
    private static readonly Dictionary<string, string> LowerSources = new()
    {
        ["pigeonhole"] = "columns must differ",
        ["counting"] = "requirements over the most that one row separates",
        ["fredman-komlos"] = "Fredman and Komlos (1984), drawn without replacement",
        ["symbol-deletion"] = "the first step of lifting, on the sizes alone",
        ["unique-patterns"] = "each column is unique on some group of rows",
        ["parity"] = "a row separates an even number of the w-sets in w + 1 columns",
    };

    /// <summary>Every bound that applies to these sizes; none where there are fewer symbols than parts.</summary>
    /// <exception cref="ExactPhfException">A size is out of range.</exception>
    public static IReadOnlyList<Bound> All(int columns, int symbols, FamilyType type)
    {
        _ = new Problem(1, columns, symbols, type);
        if (symbols < type.MostParts)
            return [];
        return [.. Lower(columns, symbols, type), .. Upper(columns, symbols, type)];
    }

    /// <summary>The reason that the theorems give against a problem, if they give one.</summary>
    internal static Refutation? Refute(Problem problem)
    {
        if (!problem.Variant.IsNone)
            return VariantBounds.Refute(problem);
        if (problem.Symbols < problem.Type.MostParts)
        {
            string reason = $"{problem.Symbols} symbols cannot separate {problem.Type.MostParts} parts";
            return new(problem, Evidence.Theorem, Theorems.TooFewSymbols, reason);
        }
        var bound = Lower(problem.Columns, problem.Symbols, problem.Type)
            .FirstOrDefault(lower => lower.Rows > problem.Rows);
        if (bound is null)
            return null;
        return new(problem, Evidence.Theorem, bound.Name, $"the {bound.Name} bound needs at least {bound.Rows} rows");
    }

    /// <summary>The strongest refutation that the theorems give for a question, if any.</summary>
    internal static Refutation? Refute(Question question)
    {
        if (!question.Variant.IsNone)
            return VariantBounds.Refute(question);
        bool asksForRows = question.Goal == Goal.FewestRows;
        if (question.Symbols < question.Type.MostParts)
            return Refute(question.At(asksForRows ? Limits.Size : question.Type.Strength));
        return asksForRows ? RefuteMostRows(question) : RefuteFewestColumns(question);
    }

    private static Refutation? RefuteMostRows(Question question)
    {
        var least = Lower(question.Size, question.Symbols, question.Type).Max(bound => bound.Rows);
        return least > 1 ? Refute(question.At((int)BigInteger.Min(least - 1, Limits.Size))) : null;
    }

    // Doubles the columns, then bisects. Any refuted size will do, so a bound need not grow at every step.
    private static Refutation? RefuteFewestColumns(Question question)
    {
        int unrefuted = question.Type.Strength - 1;
        Refutation? best = null;
        while (best is null)
        {
            if (unrefuted == Limits.Size)
                return null;
            int doubled = (int)Math.Min(2L * unrefuted, Limits.Size);
            best = Refute(question.At(doubled));
            if (best is null)
                unrefuted = doubled;
        }
        while (best.Problem.Columns - unrefuted > 1)
        {
            int middle = unrefuted + (best.Problem.Columns - unrefuted) / 2;
            if (Refute(question.At(middle)) is { } closer)
                best = closer;
            else
                unrefuted = middle;
        }
        return best;
    }

    private static IEnumerable<Bound> Lower(int columns, int symbols, FamilyType type)
    {
        foreach (string name in Theorems.Names)
        {
            var rows = Theorems.LeastRows(name, columns, symbols, type.Types);
            if (rows > 0)
                yield return new Bound(name, BoundSide.Lower, rows, LowerSources[name]);
        }
    }

    private static IEnumerable<Bound> Upper(int columns, int symbols, FamilyType type)
    {
        const string Paper = "Procacci and Sanchis";
        var bounds = new ExistenceBounds(columns, symbols, type);
        yield return Of("union", bounds.Union(), "the union bound; Mehlhorn (1982)");
        yield return Of("lovasz-stein", bounds.LovaszStein(), "the Lovasz-Stein theorem");
        yield return Of("local-lemma", bounds.LocalLemma(), $"the Lovasz local lemma; {Paper}, (3.2)");
        yield return Of("cluster-expansion", bounds.ClusterExpansion(), $"{Paper}, Theorems 1.2 and 1.3");
        yield return Of("expurgation", bounds.Expurgation(), $"{Paper}, (3.4) and (3.10)");
        if (bounds.StinsonZaverucha() is { } forTwoParts)
            yield return Of("stinson-zaverucha", forTwoParts, $"Stinson and Zaverucha (2008); {Paper}, (3.12)");

        static Bound Of(string name, BigInteger rows, string source) => new(name, BoundSide.Upper, rows, source);
    }
}
