namespace ExactPhf;

/// <summary>
/// The facts found so far, shared by every search of a run and by the cells of a table. A family
/// also answers for more rows, more symbols or fewer columns, and a refutation for the reverse.
/// Thread-safe.
/// </summary>
internal sealed class Knowledge
{
    private readonly Lock gate = new();
    private readonly List<Family> families = [];
    private readonly List<Refutation> refutations = [];
    private readonly List<Action> watchers = [];

    public Family[] Families { get { lock (gate) return [.. families]; } }

    public Refutation[] Refutations { get { lock (gate) return [.. refutations]; } }

    /// <summary>
    /// Calls <paramref name="changed"/> now and after each new fact, on the thread that adds it, and never once the result
    /// is disposed.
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
            if (RefutationOf(family.Problem) is { } denial)
                throw Contradiction(family, denial);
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
            if (RefutationOf(refutation.Problem)?.Evidence >= refutation.Evidence)
                return;
            refutations.RemoveAll(old => old.Problem.Yields(refutation.Problem) && old.Evidence <= refutation.Evidence);
            refutations.Add(refutation);
        }
        Notify();
    }

    /// <summary>Throws if a known family denies the refutation.</summary>
    public void Require(Refutation refutation)
    {
        if (FamilyFor(refutation.Problem) is { } witness)
            throw Contradiction(witness, refutation);
    }

    /// <summary>Adds another's facts: all, or only its families.</summary>
    public void Add(Knowledge other, bool refutations = true)
    {
        Array.ForEach(other.Families, Add);
        Array.ForEach(refutations ? other.Refutations : [], Add);
    }

    public void Add(Answer answer)
    {
        if (answer.Family is { } family)
            Add(family);
        if (answer.Refutation is { } refutation)
            Add(refutation);
    }

    /// <summary>A known family that yields this one. It may be larger: see <see cref="Family.FitTo"/>.</summary>
    public Family? FamilyFor(Problem problem)
    {
        lock (gate)
            return families.Find(family => family.Problem.Yields(problem));
    }

    /// <summary>The best-evidenced known refutation that covers this problem.</summary>
    public Refutation? RefutationOf(Problem problem)
    {
        lock (gate)
            return refutations.Where(refutation => problem.Yields(refutation.Problem)).MaxBy(refutation => refutation.Evidence);
    }

    /// <summary>What is known about a problem, with a family of exactly its sizes.</summary>
    public Answer AnswerTo(Problem problem) =>
        FamilyFor(problem) is { } family ? Answer.Yes(family.FitTo(problem))
            : RefutationOf(problem) is { } refutation ? Answer.No(refutation) : Answer.Unknown;

    public bool Decides(Problem problem) => FamilyFor(problem) is not null || RefutationOf(problem) is not null;

    /// <summary>The known family that does best on a question. Its given size may be better than was asked.</summary>
    public Family? BestFamily(Question question)
    {
        lock (gate)
        {
            return families.Where(family =>
                family.Problem.Type == question.Type && family.Problem.Yields(question.At(question.ValueOf(family.Problem))))
                .MinBy(family => question.Goal == Goal.FewestRows ? family.Problem.Rows : -family.Problem.Columns);
        }
    }

    /// <summary>The known refutation that narrows a question most.</summary>
    public Refutation? BestRefutation(Question question)
    {
        lock (gate)
        {
            return refutations.Where(refutation =>
                refutation.Problem.Type == question.Type && question.At(question.ValueOf(refutation.Problem)).Yields(refutation.Problem))
                .MaxBy(refutation => (question.Goal == Goal.FewestRows ? refutation.Problem.Rows : -refutation.Problem.Columns, refutation.Evidence));
        }
    }

    /// <summary>The interval that the known facts give. Its family is <see cref="BestFamily"/>, not yet fitted to the question.</summary>
    public Optimum Bracket(Question question)
    {
        var (family, refutation) = (BestFamily(question), BestRefutation(question));
        var known = new Optimum(question) { Family = family, Refutation = refutation };
        return question.Symbols < question.Type.MostParts ? known
            : question.Goal == Goal.FewestRows ? known with { Lower = (refutation?.Problem.Rows ?? 0) + 1, Upper = family?.Problem.Rows }
            : known with { Lower = family?.Problem.Columns ?? question.Type.Strength - 1, Upper = refutation?.Problem.Columns - 1 };
    }

    private void Notify()
    {
        lock (watchers)
            watchers.ToList().ForEach(changed => changed());
    }

    private static ContradictionException Contradiction(Family family, Refutation refutation) => new(
        $"Contradiction: a verified {family.Problem} ({family.Source}) denies that there is no {refutation.Problem} ({refutation.Source}, evidence {refutation.Evidence.Name()}).");

    private sealed class Watcher(List<Action> watchers, Action changed) : IDisposable
    {
        public void Dispose()
        {
            lock (watchers)
                watchers.Remove(changed);
        }
    }
}
