namespace ExactPhf.Covers;

/// <summary>
/// An exact lower bound on the cost of a cover, from any prices on the points that are not negative.
/// A cover pays for every point at least once, so it costs at least the sum of the prices, less what
/// the edges save that are cheaper than their points. With the duals of the linear relaxation as
/// prices this is the LP bound; a solver's rounding errors can weaken it, but never make it false.
/// </summary>
internal readonly record struct DualBound
{
    // Prices are rounded to whole multiples of 1 / Scale.
    private const long Scale = 1L << 40;

    private readonly Int128 scaled;

    /// <param name="graph">The hypergraph.</param>
    /// <param name="prices">For each point, in the units of the costs.</param>
    public DualBound(Hypergraph graph, IEnumerable<double> prices)
    {
        double dearest = graph.Costs.Max();
        Int128[] rounded = [.. prices.Select(price => Round(price, dearest))];
        foreach (Int128 price in rounded)
            scaled += price;

        for (int edge = 0; edge < graph.Edges.Length; edge++)
        {
            Int128 saving = -(Int128)graph.Costs[edge] * Scale;
            foreach (int point in graph.Edges[edge])
                saving += rounded[point];
            scaled -= Int128.Max(0, saving);
        }
        scaled = Int128.Max(0, scaled);
    }

    /// <summary>No cover costs fewer units.</summary>
    public long Ceiling => (long)((scaled + Scale - 1) / Scale);

    /// <summary>The bound itself, to show.</summary>
    public decimal Value => (decimal)scaled / Scale;

    private static Int128 Round(double price, double most) =>
        price > 0 ? (Int128)Math.Round(Math.Min(price, most) * Scale) : 0;
}
