using ExactPhf.Covers;

namespace ExactPhf.Constructions;

/// <summary>The Lovász-Stein algorithm, on the set cover whose sets are all possible rows.</summary>
internal sealed class LovaszStein : IConstruction
{
    // The rows to list grow as the Bell numbers: 4,140 for so many columns.
    private const int MostColumnsUnasked = 8;

    public string Name => "lovasz-stein";

    public bool IsWorthTrying(Prospect prospect) =>
        prospect.AllowsLongShots && prospect.Question.Size <= MostColumnsUnasked;

    public Built Build(Order order)
    {
        order.RequireArrayWithinReach(rows: 1);
        var cover = new RowCover(order.Columns, order.Symbols, order.Type, order.Token);
        var array = cover.ToArray(CoverHeuristics.LovaszStein(cover.Graph, order.Token));
        return new(order.Verify(array, Name), $"its bound is {order.Bounds.LovaszStein()} rows");
    }
}
