namespace ExactPhf;

/// <summary>
/// The facts found so far, shared by every search of a run and by the cells of a table. A family
/// also answers for more rows, more symbols or fewer columns, and a refutation for the reverse, so
/// only the facts that no other implies are held. It is about one variant, by default none, and
/// refuses a fact or a question about any other. Thread-safe.
/// </summary>
internal sealed class Knowledge(Variant? variant = null)
{
    private readonly Lock gate = new();
    private readonly List<Family> families = [];
    private readonly List<Refutation> refutations = [];
    private readonly List<Action> watchers = [];

    public Variant Variant { get; } = variant ?? Variant.None;

    public Family[] Families
    {
        get
        {
            lock (gate)
                return [.. families];
        }
    }

    public Refutation[] Refutations
    {
        get
        {
            lock (gate)
                return [.. refutations];
        }
    }

    public IEnumerable<Family> FamiliesOf(FamilyType type) => Families.Where(family => family.Problem.Type == type);

    public IEnumerable<Refutation> RefutationsOf(FamilyType type) =>
        Refutations.Where(refutation => refutation.Problem.Type == type);

    /// <summary>
    /// Calls <paramref name="changed"/> now and after each new fact, on the thread that adds it, and
    /// never once the result is disposed.
    /// </summary>
    public IDisposable Watch(Action changed)
    {
        lock (watchers)
        {
            watchers.Add(changed);
            changed();
        }
        return new Watcher(watchers, changed);
    }

    /// <exception cref="ContradictionException">A known refutation denies it.</exception>
    public void Add(Family family)
    {
        lock (gate)
        {
            Require(family);
            if (FamilyFor(family.Problem) is not null)
                return;
            families.RemoveAll(old => family.Problem.Yields(old.Problem));
            families.Add(family);
        }
        Notify();
    }

    /// <exception cref="ContradictionException">A known family denies it.</exception>
    public void Add(Refutation refutation)
    {
        lock (gate)
        {
            Require(refutation);
            if (HasAsGood(refutation))
                return;
            refutations.RemoveAll(refutation.Supersedes);
            refutations.Add(refutation);
        }
        Notify();
    }

    /// <summary>Adds another's facts: all, or only its families.</summary>
    public void Add(Knowledge other, bool refutations = true)
    {
        Array.ForEach(other.Families, Add);
        if (refutations)
            Array.ForEach(other.Refutations, Add);
    }

    public void Add(Answer answer)
    {
        if (answer.Family is { } family)
            Add(family);
        if (answer.Refutation is { } refutation)
            Add(refutation);
    }

    /// <summary>Throws if a known refutation denies the family.</summary>
    public void Require(Family family)
    {
        if (RefutationOf(family.Problem) is { } denial)
            throw Contradiction(family, denial);
    }

    /// <summary>Throws if a known family denies the refutation.</summary>
    public void Require(Refutation refutation)
    {
        if (FamilyFor(refutation.Problem) is { } witness)
            throw Contradiction(witness, refutation);
    }

    /// <summary>Whether a known refutation leaves this one nothing to add.</summary>
    public bool HasAsGood(Refutation refutation)
    {
        lock (gate)
            return refutations.Exists(known => known.Supersedes(refutation));
    }

    /// <summary>A known family that yields this one. It may be larger: see <see cref="Family.FitTo"/>.</summary>
    public Family? FamilyFor(Problem problem)
    {
        RequireOwn(problem.Variant, problem);
        lock (gate)
            return families.Find(family => family.Problem.Yields(problem));
    }

    /// <summary>The best-evidenced known refutation that covers this problem.</summary>
    public Refutation? RefutationOf(Problem problem)
    {
        RequireOwn(problem.Variant, problem);
        return Best(known => problem.Yields(known.Problem), _ => 0);
    }

    /// <summary>What is known about a problem, with a family of exactly its sizes.</summary>
    public Answer AnswerTo(Problem problem)
    {
        if (FamilyFor(problem) is { } family)
            return Answer.Yes(family.FitTo(problem));
        return RefutationOf(problem) is { } refutation ? Answer.No(refutation) : Answer.Unknown;
    }

    public bool Decides(Problem problem) => FamilyFor(problem) is not null || RefutationOf(problem) is not null;

    /// <summary>The known family that does best on a question. Its given size may be better than was asked.</summary>
    public Family? BestFamily(Question question)
    {
        RequireOwn(question.Variant, question);
        Family? best = null;
        lock (gate)
        {
            foreach (Family family in families)
            {
                if (!Bears(family.Problem, question) || !family.Problem.Yields(Nearest(family.Problem, question)))
                    continue;
                if (best is null || Ease(family.Problem, question) < Ease(best.Problem, question))
                    best = family;
            }
        }
        return best;
    }

    /// <summary>The known refutation that narrows a question most.</summary>
    public Refutation? BestRefutation(Question question)
    {
        RequireOwn(question.Variant, question);
        return Best(
            known => Bears(known.Problem, question) && Nearest(known.Problem, question).Yields(known.Problem),
            known => Ease(known.Problem, question));
    }

    /// <summary>The interval that the known facts give. Its family is not yet fitted to the question.</summary>
    public Optimum Bracket(Question question)
    {
        Family? family = BestFamily(question);
        Refutation? refutation = BestRefutation(question);
        var known = new Optimum(question) { Family = family, Refutation = refutation };
        if (question.IsImpossible)
            return known;
        if (question.Goal == Goal.FewestRows)
        {
            int fewest = refutation?.Problem.Rows + 1 ?? question.LeastValue;
            return known with { Lower = fewest, Upper = family?.Problem.Rows };
        }

        // Fixed columns that are no part of any family leave no number of columns to give.
        if (refutation?.Problem.Columns == Variant.Restrictions.FixedColumns)
            return known;

        // Fewer columns than the strength need no family, unless the fixed ones are more than that.
        int tooFewToSeparate = question.Type.Strength - 1;
        int withoutAFamily = Variant.Restrictions.FixedColumns <= tooFewToSeparate ? tooFewToSeparate : 0;
        return known with
        {
            Lower = family?.Problem.Columns ?? withoutAFamily,
            Upper = refutation?.Problem.Columns - 1,
        };
    }

    private void RequireOwn(Variant other, object subject)
    {
        if (other == Variant)
            return;
        if (Variant.IsNone)
            other.RequireNone(subject);
        throw new InvalidOperationException($"{subject} has met the facts about '{Variant}'.");
    }

    private static bool Bears(Problem fact, Question question) => fact.Type == question.Type;

    // The problem of the question that has the fact's own value of the sought size.
    private static Problem Nearest(Problem fact, Question question) => question.At(question.ValueOf(fact));

    // Grows as a family becomes easier to find: with more rows, or with fewer columns.
    private static int Ease(Problem fact, Question question) =>
        question.Goal == Goal.FewestRows ? fact.Rows : -fact.Columns;

    // Of the refutations that apply, the first with the highest score, and then the most trust.
    private Refutation? Best(Func<Refutation, bool> applies, Func<Refutation, int> score)
    {
        Refutation? best = null;
        lock (gate)
        {
            foreach (Refutation known in refutations.Where(applies))
            {
                int lead = best is null ? 1 : score(known).CompareTo(score(best));
                if (lead > 0 || (lead == 0 && known.IsMoreTrustedThan(best!)))
                    best = known;
            }
        }
        return best;
    }

    private void Notify()
    {
        lock (watchers)
        {
            // A copy, since a watcher may add a fact and so come back here.
            foreach (Action changed in watchers.ToArray())
                changed();
        }
    }

    private static ContradictionException Contradiction(Family family, Refutation refutation) => new(
        $"Contradiction: a verified {family.Problem} ({family.Source}) denies that there is no "
        + $"{refutation.Problem} ({refutation.Source}, evidence {refutation.Evidence.Name()}).");

    private sealed class Watcher(List<Action> watchers, Action changed) : IDisposable
    {
        public void Dispose()
        {
            lock (watchers)
                watchers.Remove(changed);
        }
    }
}
