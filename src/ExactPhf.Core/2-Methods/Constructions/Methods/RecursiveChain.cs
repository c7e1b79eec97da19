namespace ExactPhf.Constructions;

/// <summary>The planner's best chain of steps, over the known families and short searches for ingredients.</summary>
internal sealed class RecursiveChain : IConstruction
{
    public const string MethodName = "recursive";

    public string Name => MethodName;

    public bool UsesKnownFamilies => true;

    public Built Build(Order order)
    {
        var hunt = new FamilyHunt(order.Knowledge, order.Settings, order.Token) { Stock = order.Stock };
        hunt.SearchForIngredients(order.Question, round: 0);
        var plan = hunt.Plan(order.Question)
            ?? throw new OutOfReachException($"no chain of steps stays within the limit of {Limits.Size:N0} rows.");
        var family = order.Verify(plan, Name);
        string story = Story.Of(family) ?? "a family that is known already";
        return new(family, plan.UsesAtlas ? $"{story}, resting on the atlas" : story);
    }
}
