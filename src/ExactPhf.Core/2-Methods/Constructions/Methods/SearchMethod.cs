namespace ExactPhf.Constructions;

/// <summary>A method that lets a <see cref="FamilyHunt"/> run, and gives its best family when it stops.</summary>
internal abstract class SearchMethod : IConstruction
{
    public abstract string Name { get; }

    public bool UsesKnownFamilies => true;

    /// <summary>Why it has no family when it ends by itself, as half a sentence.</summary>
    protected abstract string Obstacle { get; }

    public Built? Build(Order order)
    {
        var question = order.Question;
        var knowledge = order.Knowledge;
        if (Bound.Refute(question) is { } floor)
            knowledge.Add(floor);
        if (knowledge.Bracket(question).Lower > order.MostRows)
            return null;

        using var enough = CancellationTokenSource.CreateLinkedTokenSource(order.Token);
        using var watch = knowledge.Watch(() =>
        {
            var known = knowledge.Bracket(question);
            order.Settings.Report?.Invoke($"{known}");
            if (known.Upper <= order.MostRows)
                enough.Cancel();
        });
        try
        {
            Search(order, NewHunt(order, enough.Token));
            Order.Require(knowledge.BestFamily(question) is not null, Obstacle);
        }
        catch (OperationCanceledException)
        {
            // The best so far stands.
        }
        return knowledge.Bracket(question).Fitted().Family is { } best ? new(best, Story.Of(best)) : null;
    }

    protected static FamilyHunt NewHunt(Order order, CancellationToken token) =>
        new(order.Knowledge, order.Settings, token)
        {
            Patience = order.IsTimed ? long.MaxValue : order.Patience,
            IsTimed = order.IsTimed,
            Stock = order.Stock,
        };

    protected abstract void Search(Order order, FamilyHunt hunt);
}

/// <summary>The local search alone, from the best family that is known.</summary>
internal sealed class LocalSearchMethod : SearchMethod
{
    public override string Name => LocalSearch.Walker.Name;

    protected override string Obstacle => "it is too large for the search to hold.";

    protected override void Search(Order order, FamilyHunt hunt) => hunt.Improve(order.Question, hunt.Patience);
}

/// <summary>What runs when no method is named: the planner, and then all that may improve on it.</summary>
internal sealed class BestOfAll : SearchMethod
{
    public override string Name => "Construction";

    protected override string Obstacle =>
        $"no chain of steps stays within the limit of {Limits.Size:N0} rows, and it is too large for the search.";

    protected override void Search(Order order, FamilyHunt hunt)
    {
        NewHunt(order, order.Interrupt).AddPlanned(order.Question);
        hunt.ImproveOnPlan(order.Question);
    }
}
