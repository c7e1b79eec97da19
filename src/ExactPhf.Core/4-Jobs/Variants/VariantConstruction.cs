using ExactPhf.Planning;
using ExactPhf.Storage;
using ExactPhf.Variants;

namespace ExactPhf.Constructions;

/// <summary>Builds a family of a variant, by stacking and the local search. Null where it finds none.</summary>
internal static class VariantConstruction
{
    // With no time limit, a size is given up after a few seconds.
    private const long Patience = 200 * VariantHunt.Glance;

    public static Family? Build(Question question, ConstructOptions construct, RunOptions run, CancellationToken token)
    {
        if (construct.MostRows is { } rows)
            return Build(question.At(rows), construct, run, token);
        Knowledge knowledge = Start(question.Variant, question.Type, Bound.Refute(question), construct, token);
        void Pursue(VariantHunt hunt, long patience, CancellationToken stop) => hunt.Pursue(question, patience, stop);
        bool isOutOfTime = Hunt(knowledge, Pursue, construct, run, token);
        Family? family = knowledge.Bracket(question).Fitted().Family;
        if (family is null && !isOutOfTime && !question.IsImpossible)
            throw TooLarge(question);
        return family;
    }

    public static Family? Build(Problem problem, ConstructOptions construct, RunOptions run, CancellationToken token)
    {
        Knowledge knowledge = Start(problem.Variant, problem.Type, Bound.Refute(problem), construct, token);
        void Pursue(VariantHunt hunt, long patience, CancellationToken stop) => hunt.Pursue(problem, patience, stop);
        bool isOutOfTime = Hunt(knowledge, Pursue, construct, run, token);
        Answer answer = knowledge.AnswerTo(problem);
        if (answer.Refutation is { } refutation)
            run.Notes?.Invoke($"There is no {problem}: {refutation.Reason}.");
        if (answer.Status == Existence.Unknown && !isOutOfTime && !VariantWalk.CanHold(problem))
            throw TooLarge(problem);
        return answer.Family;
    }

    private static Knowledge Start(
        Variant variant, FamilyType type, Refutation? theorem, ConstructOptions construct, CancellationToken token)
    {
        if (construct.Method is { } method && method != VariantWalk.Name)
            throw new ExactPhfException($"A variant takes the method {VariantWalk.Name} only, and not '{method}'.");
        var knowledge = new Knowledge(variant);
        if (theorem is not null)
            knowledge.Add(theorem);
        if (construct.Store is { } store)
        {
            store.Load(type, variant, token);
            knowledge.Add(store.KnownOf(variant));
        }
        return knowledge;
    }

    // Returns whether it was stopped.
    private static bool Hunt(
        Knowledge knowledge,
        Action<VariantHunt, long, CancellationToken> pursue,
        ConstructOptions construct,
        RunOptions run,
        CancellationToken token)
    {
        using var deadline = new Portfolio.Deadline(construct.TimeLimit, token);
        var hunt = new VariantHunt(knowledge, construct.UseAtlas ? AtlasFiles.Stock : Stock.Empty, run.ToSettings());
        try
        {
            pursue(hunt, deadline.HasLimit ? long.MaxValue : Patience, deadline.Token);
            return false;
        }
        catch (OperationCanceledException)
        {
            return true;
        }
    }

    private static OutOfReachException TooLarge(object subject) => new(
        $"{subject} is past the {VariantWalk.MostSeats:0.0e0} columns in all requirements that the local search can "
        + "hold, and no plain family that can be stacked for it is small enough to fit and to verify.");
}
