using ExactPhf.Constructions;
using ExactPhf.Lifting;
using ExactPhf.LocalSearch;

namespace ExactPhf.Portfolio;

/// <summary>One engine deciding alone, with no help but a warm start. What it finds becomes known.</summary>
internal sealed class NamedEngine(IEngine engine, Knowledge knowledge, SearchSettings settings)
{
    // The heuristics' work on one size before the engine takes over: some tenths of a second.
    private const long PatienceForProblem = 10 * WalkPortfolio.Slice;
    private const long PatienceForQuestion = 20 * WalkPortfolio.Slice;

    /// <summary>Asks for one better than the heuristics' best, until the engine says no.</summary>
    /// <exception cref="OutOfReachException">The engine cannot hold a problem on the way.</exception>
    public void Optimise(Question question, CancellationToken token)
    {
        if (knowledge.Bracket(question).Status != OptimumStatus.Open)
            return;
        Refutation? theorem = Bound.Refute(question);
        int smallest = question.Goal == Goal.FewestRows
            ? theorem?.Problem.Rows ?? 1
            : Math.Max(question.Type.Strength, question.Symbols);
        RequireReach(question.At(smallest));

        WarmUp(hunt => hunt.Pursue(question), PatienceForQuestion, theorem, token);
        while (!token.IsCancellationRequested && knowledge.Bracket(question) is { Status: OptimumStatus.Open } known)
        {
            Problem target = OneBetter(known);
            RequireReach(target);
            Ask(target, token);
        }
    }

    /// <exception cref="OutOfReachException">The engine cannot hold the problem.</exception>
    public Answer Decide(Problem problem, CancellationToken token)
    {
        RequireReach(problem);
        // Lifting has no use for a start.
        if (engine is not LiftingEngine)
            WarmUp(hunt => hunt.Pursue(problem), PatienceForProblem, theorem: null, token);
        return Ask(problem, token);
    }

    private static Problem OneBetter(Optimum known)
    {
        long lower = known.Lower!.Value;
        long value = known.Question.Goal == Goal.FewestRows ? known.Upper - 1 ?? lower : lower + 1;
        return known.Question.At((int)Math.Max(value, known.Question.LeastValue));
    }

    private void RequireReach(Problem problem)
    {
        if (engine.Obstacle(problem) is { } obstacle)
            throw new OutOfReachException(obstacle);
    }

    // A theorem tells the heuristics when to stop, but is no part of the named engine's answer.
    private void WarmUp(Action<FamilyHunt> pursue, long patience, Refutation? theorem, CancellationToken token)
    {
        var scratch = new Knowledge();
        scratch.Add(knowledge, refutations: false);
        if (theorem is not null)
            scratch.Add(theorem);
        using var watch = scratch.Watch(() => knowledge.Add(scratch, refutations: false));
        try
        {
            pursue(new FamilyHunt(scratch, settings, token) { Patience = patience });
        }
        catch (OperationCanceledException)
        {
            // The engine will find no time left either.
        }
    }

    private Answer Ask(Problem target, CancellationToken token)
    {
        Family? start = knowledge.FamilyFor(target) ?? NearestFamily(target);
        HashArray? hint = start is { NeedsDerivation: false } ? start.Array : settings.WarmStart;
        Answer answer = engine.Decide(target, settings with { WarmStart = hint }, token);
        knowledge.Add(answer);
        return answer;
    }

    // Of the best on the target's rows and the best on its columns, the closer in size.
    private Family? NearestFamily(Problem target)
    {
        static long Cells(Problem problem) => (long)problem.Rows * problem.Columns;
        Family?[] candidates =
        [
            knowledge.BestFamily(Aim.WidestOn(target)),
            knowledge.BestFamily(Question.FewestRows(target.Columns, target.Symbols, target.Type)),
        ];
        return candidates.OfType<Family>().MinBy(family => Math.Abs(Cells(family.Problem) - Cells(target)));
    }
}
