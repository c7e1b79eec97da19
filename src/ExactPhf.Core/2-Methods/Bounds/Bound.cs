using System.Numerics;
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
        var existence = new ExistenceBounds(columns, symbols, type);
        (string Name, BigInteger? Rows, string Source)[] upper =
        [
            ("union", existence.Union(), "the union bound; Mehlhorn (1982)"),
            ("lovasz-stein", existence.LovaszStein(), "the Lovasz-Stein theorem"),
            ("local-lemma", existence.LocalLemma(), "the Lovasz local lemma; Procacci and Sanchis, (3.2)"),
            ("cluster-expansion", existence.ClusterExpansion(), "Procacci and Sanchis, Theorems 1.2 and 1.3"),
            ("expurgation", existence.Expurgation(), "Procacci and Sanchis, (3.4) and (3.10)"),
            ("stinson-zaverucha", existence.StinsonZaverucha(), "Stinson and Zaverucha (2008); Procacci and Sanchis, (3.12)"),
        ];
        return [.. Lower(columns, symbols, type), .. upper.Where(bound => bound.Rows is not null)
            .Select(bound => new Bound(bound.Name, BoundSide.Upper, bound.Rows!.Value, bound.Source))];
    }

    /// <summary>The reason that the theorems give against a problem, if they give one.</summary>
    internal static Refutation? Refute(Problem problem) => problem.Symbols < problem.Type.MostParts
        ? new(problem, Evidence.Theorem, Theorems.TooFewSymbols, $"{problem.Symbols} symbols cannot separate {problem.Type.MostParts} parts")
        : Lower(problem.Columns, problem.Symbols, problem.Type).FirstOrDefault(bound => bound.Rows > problem.Rows) is { } bound
            ? new(problem, Evidence.Theorem, bound.Name, $"the {bound.Name} bound needs at least {bound.Rows} rows")
            : null;

    /// <summary>The strongest refutation that the theorems give for a question, if any.</summary>
    internal static Refutation? Refute(Question question)
    {
        if (question.Symbols < question.Type.MostParts)
            return Refute(question.At(question.Goal == Goal.FewestRows ? Limits.Size : question.Type.Strength));
        if (question.Goal == Goal.FewestRows)
        {
            var least = Lower(question.Size, question.Symbols, question.Type).Max(bound => bound.Rows);
            return least > 1 ? Refute(question.At((int)BigInteger.Min(least - 1, Limits.Size))) : null;
        }
        // Any refuted size will do, so it does no harm that a bound need not grow at every step.
        int fits = question.Type.Strength - 1, tried = fits;
        Refutation? best = null;
        while (best is null && tried < Limits.Size)
            (fits, tried, best) = (tried, (int)Math.Min(2L * tried, Limits.Size), Refute(question.At((int)Math.Min(2L * tried, Limits.Size))));
        while (best is not null && best.Problem.Columns - fits > 1)
        {
            int middle = fits + (best.Problem.Columns - fits) / 2;
            (fits, best) = Refute(question.At(middle)) is { } closer ? (fits, closer) : (middle, best);
        }
        return best;
    }

    private static IEnumerable<Bound> Lower(int columns, int symbols, FamilyType type) => Theorems.Names
        .Select(name => new Bound(name, BoundSide.Lower, Theorems.LeastRows(name, columns, symbols, type.Types), LowerSources[name]))
        .Where(bound => bound.Rows > 0);
}
