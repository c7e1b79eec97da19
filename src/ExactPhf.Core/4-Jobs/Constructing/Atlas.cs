using ExactPhf.Constructions;
using ExactPhf.Planning;
using ExactPhf.Storage;

namespace ExactPhf;

/// <summary>
/// The families and refutations that are shipped with the library, and all that follows from them
/// by the planner's steps. It answers at once, with no search.
/// </summary>
public static class Atlas
{
    /// <summary>The interval that the atlas, the planner and the theorems give.</summary>
    /// <param name="question">The question.</param>
    /// <param name="store">Further families and refutations. It is only read.</param>
    /// <param name="options">The threads with which the family is verified.</param>
    /// <param name="cancellationToken">Abandons it.</param>
    /// <returns>
    /// Its family has been verified just now, and has the source <c>atlas</c> if it rests on a shipped
    /// ingredient. A shipped refutation is quoted with its evidence, and is not checked again.
    /// </returns>
    public static Optimum Known(
        Question question,
        ResultStore? store = null,
        RunOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        question.Variant.RequireNone(question);
        var knowledge = new Knowledge();
        if (Bound.Refute(question) is { } theorem)
            knowledge.Add(theorem);
        if (store is not null)
        {
            store.Load(question.Type, cancellationToken);
            knowledge.Add(store.Known);
        }
        AddTo(knowledge, question, (options ?? new RunOptions()).ToSettings(), cancellationToken);
        var known = knowledge.Bracket(question).Fitted();
        if (known is not { Upper: null, Status: OptimumStatus.Open, Question.Goal: Goal.FewestRows })
            return known;

        // Where no chain of steps reaches, the probabilistic bounds still promise a family.
        var promised = Bound.All(question.Size, question.Symbols, question.Type)
            .Where(bound => bound.Side == BoundSide.Upper)
            .Min(bound => bound.Rows);
        return promised <= long.MaxValue ? known with { Upper = (long)promised } : known;
    }

    /// <summary>
    /// The published value that bears on a question, if there is one. For the most columns, the widest
    /// published family on at most those rows; for the fewest rows, the shortest with those columns.
    /// </summary>
    public static PublishedValue? Published(Question question)
    {
        var values = PublishedTables.All.Where(value =>
            value.Question.Symbols == question.Symbols && value.Question.Type == question.Type
            && value.Question.Variant == question.Variant);
        if (question.Goal == Goal.FewestRows)
            return values.Where(value => value.AtLeast >= question.Size).MinBy(value => value.Question.Size);
        return values.Where(value => value.Question.Size <= question.Size)
            .MaxBy(value => (value.AtLeast, value.Question.Size));
    }

    /// <summary>Adds the refutations that bear on a question, and the planner's family for it.</summary>
    internal static void AddTo(Knowledge knowledge, Question question, SearchSettings settings, CancellationToken token)
    {
        AtlasFiles.AddRefutations(knowledge, question);
        var stock = AtlasFiles.Stock.With(knowledge.Families);
        int mostColumns = (int)(knowledge.Bracket(question).Upper ?? Limits.Size);
        if (Planner.Answer(question, stock, mostColumns, new Heartbeat(settings.Pace, token)) is not { } plan)
            return;
        int value = question.Goal == Goal.FewestRows ? plan.Rows : plan.Columns;
        if (knowledge.FamilyFor(question.At(value)) is null)
            knowledge.Add(plan.Build(question, Story.SourceOf(plan), settings.Threads, token));
    }

    /// <summary>
    /// The planner's whole frontier for an alphabet and a type, verified, with rows and columns both
    /// ascending. The derivations share their nodes.
    /// </summary>
    internal static List<Family> Staircase(
        int symbols, FamilyType type, Stock stock, SearchSettings settings, CancellationToken token)
    {
        if (symbols < type.MostParts)
            return [];
        var planner = new Planner(stock, new Horizon(Limits.Size, Limits.Size), new Heartbeat(settings.Pace, token));
        var families = new List<Family>();
        foreach (var plan in planner.FrontierOf(symbols, type))
        {
            if (plan.Columns < type.Strength)
                continue;
            var question = Question.MostColumns(plan.Rows, symbols, type);
            families.Add(plan.Build(question, Story.SourceOf(plan), settings.Threads, token));
        }
        return families;
    }

    /// <summary>Whether the shipped facts would narrow an interval. It reads no family, and so is quick.</summary>
    internal static bool Narrows(Optimum found)
    {
        var question = found.Question;
        if (found.Status != OptimumStatus.Open)
            return false;
        var knowledge = new Knowledge();
        AtlasFiles.AddRefutations(knowledge, question);
        var refuted = knowledge.Bracket(question);
        var plan = Planner.Answer(question, AtlasFiles.Stock, Limits.Size, new Heartbeat(null, CancellationToken.None));
        if (question.Goal == Goal.FewestRows)
            return refuted.Lower > found.Lower || plan?.Rows < (found.Upper ?? long.MaxValue);
        return plan?.Columns > found.Lower || refuted.Upper < (found.Upper ?? long.MaxValue);
    }
}
