namespace ExactPhf.Planning;

/// <summary>The ingredients that the planner is given, since they had to be searched for.</summary>
/// <param name="OfType">All of one type, on any alphabet.</param>
internal sealed record Stock(Func<FamilyType, IEnumerable<Plan>> OfType)
{
    /// <summary>The source of a family that rests on the atlas.</summary>
    public const string AtlasName = "atlas";

    // An array is verified again when it becomes an ingredient: this is a second or two.
    private const double MostVerifying = 100 * VerifyingCost.Slight;

    public static Stock Empty { get; } = new(_ => []);

    public Stock With(IEnumerable<Plan> plans)
    {
        var byType = plans.ToLookup(plan => Derivation.TextOf(plan.Sizes.Types));
        return new(type => byType[type.ToString()].Concat(OfType(type)));
    }

    public Stock With(IEnumerable<Family> families) => With(families.Where(IsUsable).Select(Plan.Of));

    private static bool IsUsable(Family family) =>
        family.Derivation is not null
        || VerifyingCost.Of(family.Problem.Rows, family.Problem.Columns, family.Problem.Type) <= MostVerifying;
}
