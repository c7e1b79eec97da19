using ExactPhf.Constructions;
using ExactPhf.Verifier;

namespace ExactPhf.Portfolio;

/// <summary>The two ends of what is still to be refuted. For a single problem they are the same.</summary>
/// <param name="Cheapest">The easiest refutation that narrows the interval.</param>
/// <param name="Closing">The refutation that would close it.</param>
internal sealed record OpenEnds(Problem Cheapest, Problem Closing);

/// <summary>
/// What a race is for, and which refutations lead there.
/// <para>
/// Refuting many columns on few rows is far cheaper than refuting fewer on more, and the deletion
/// step carries the result up. A lifting search on more rows would have to list all those smaller
/// families anyway. So each problem is first reduced to the fewest rows at which it is still open,
/// and the race climbs from there.
/// </para>
/// </summary>
internal sealed class Aim
{
    private readonly Problem? single;

    private Aim(Knowledge knowledge, Question question, Problem? single)
    {
        Knowledge = knowledge;
        Question = question;
        this.single = single;
    }

    public Knowledge Knowledge { get; }

    /// <summary>The question to which refutations on fewer rows are carried up.</summary>
    public Question Question { get; }

    /// <summary>
    /// Whether theorems, heuristics and smaller problems may help, or only the engines' own word
    /// counts.
    /// </summary>
    public bool TakesHelp { get; private init; } = true;

    public bool IsSingleProblem => single is not null;

    public bool IsSettled => single is null
        ? Knowledge.Bracket(Question).Status != OptimumStatus.Open
        : Knowledge.Decides(single);

    /// <summary>Null when nothing within the limits on size is left to refute.</summary>
    public OpenEnds? Ends
    {
        get
        {
            if (single is not null)
                return Knowledge.Decides(single) ? null : new(single, single);
            Optimum known = Knowledge.Bracket(Question);
            if (known is not { Status: OptimumStatus.Open, Lower: long lower and < Limits.Size })
                return null;
            if (Question.Goal == Goal.FewestRows)
                return new(Question.At((int)lower), Question.At((int)(known.Upper - 1 ?? lower)));
            return new(Question.At((int)(known.Upper ?? Limits.Size)), Question.At((int)lower + 1));
        }
    }

    public static Aim Settle(Question question, Knowledge knowledge) => new(knowledge, question, null);

    public static Aim Decide(Problem problem, Knowledge knowledge) => new(knowledge, WidestOn(problem), problem);

    /// <summary>To decide a problem afresh, knowing nothing.</summary>
    public static Aim Confirm(Problem problem) => new(new(), WidestOn(problem), problem) { TakesHelp = false };

    /// <summary>The question of the most columns on a problem's rows.</summary>
    public static Question WidestOn(Problem problem) =>
        Question.MostColumns(problem.Rows, problem.Symbols, problem.Type);

    public void Hunt(FamilyHunt hunt)
    {
        if (single is null)
            hunt.Pursue(Question);
        else
            hunt.Pursue(single);
    }

    /// <summary>The problems that a solver might take. It gains nothing from a reduction.</summary>
    public Problem[] SolverTargets() => Ends switch
    {
        null => [],
        var ends when Question.Goal == Goal.FewestRows => [ends.Cheapest],
        var ends => [ends.Cheapest, ends.Closing],
    };

    /// <summary>
    /// The refutations that the lifting search can hold, from the cheapest to the one that closes the
    /// interval. Each narrows it more than the one before.
    /// </summary>
    public IEnumerable<Problem> Steps(IEngine lifting)
    {
        if (Ends is not { Cheapest: var top, Closing: var closing })
            return [];
        // A single problem is best searched as it stands, since that search is the answer's reason.
        if (single is not null && lifting.Obstacle(single) is null)
            return [single];
        if (!TakesHelp)
            return [];
        return Reductions(top, closing.Columns)
            .Take(LiftingPlan.MostColumns)
            .TakeWhile(step => step.Rows <= LiftingPlan.MostRows && step.Symbols <= LiftingPlan.MostSymbols)
            .Where(step => lifting.Obstacle(step) is null);
    }

    /// <summary>Adds an engine's answer, and what follows from it for the question.</summary>
    public void Learn(Answer answer)
    {
        Knowledge.Add(answer);
        if (answer.Refutation is { } premise && DeletionStep.Consequence(premise, Question) is { } consequence)
            Knowledge.Add(consequence);
    }

    private IEnumerable<Problem> Reductions(Problem top, int fewestColumns)
    {
        Question widest = WidestOn(top);
        int columns = top.Columns;
        while (columns >= fewestColumns)
        {
            Problem step = Reduce(top.WithColumns(columns));
            yield return step;
            Problem refutedWithIt = DeletionStep.Lift(step, widest) ?? step;
            columns = refutedWithIt.Columns - 1;
        }
    }

    // Deletes rows for as long as what is left is not known to exist.
    private Problem Reduce(Problem problem)
    {
        int symbols = problem.Symbols;
        FamilyType type = problem.Type;
        int fits = MostKnownColumns(problem);
        while (problem.Rows > 1)
        {
            int columns = DeletionStep.ColumnsLeft(problem.Columns, symbols, type);
            if (columns < type.Strength)
                break;
            var smaller = new Problem(problem.Rows - 1, columns, symbols, type);
            fits = Math.Max(DeletionStep.ColumnsLeft(fits, symbols, type), MostKnownColumns(smaller));
            // With no more columns than symbols, one row of distinct symbols is a family.
            if (columns <= Math.Max(fits, symbols))
                break;
            problem = smaller;
        }
        return problem;
    }

    private int MostKnownColumns(Problem onItsRows) => Knowledge.BestFamily(WidestOn(onItsRows))?.Problem.Columns ?? 0;
}
