namespace ExactPhf.Constructions;

/// <summary>A row at a time by conditional expectations: see <see cref="ConditionalGreedy"/>.</summary>
internal sealed class Greedy : IConstruction
{
    // The greedy never gets below about this share of the rows of a random family.
    private const double BestShareOfRandom = 0.25;

    // Steps that take no noticeable time, and steps that take some seconds.
    private const double QuickCost = 3e5;
    private const double ThoroughCost = 1e10;

    // The local search is slow on rows that outgrow its widest word, and the greedy is not.
    private const int RowsOfAQuickSearch = 128;

    public string Name => "greedy";

    public bool IsWorthTrying(Prospect prospect)
    {
        if (prospect.RowsToBeat <= BestShareOfRandom * RowsOfARandomFamily(prospect.Question))
            return false;
        if (prospect.Effort == Effort.Quick)
            return prospect.ListingCost < QuickCost;
        return prospect.RowsToBeat > RowsOfAQuickSearch && prospect.ListingCost < ThoroughCost;
    }

    public Built Build(Order order)
    {
        order.RequireArrayWithinReach(RowsOfARandomFamily(order.Question));
        var greedy = new ConditionalGreedy(
            order.Columns, order.Symbols, order.Type, order.NewRandom(), order.NewHeartbeat());
        return new(order.Verify(greedy.Build(order.Token), Name));
    }

    private static double RowsOfARandomFamily(Question question) =>
        Odds.RowsLeaving(1, question.Size, question.Symbols, question.Type);
}
