using ExactPhf.Planning;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>The shortest Reed-Solomon code that has the columns, or for strength 3 a minimal ternary code.</summary>
internal sealed class LinearCode : IConstruction
{
    public const string MethodName = "code";

    public string Name => MethodName;

    public Built Build(Order order)
    {
        var codes = new Frontier(order.Symbols, order.Type.Types, new Horizon(Limits.Size, order.Columns));
        codes.Offer(OneRow.Name, 1, order.Symbols, []);
        int field = Alphabets.FieldAtMost(order.Symbols);
        foreach (var code in CodeSeeds.ReedSolomonCodes(field, codes.Types, order.Columns))
            codes.Offer(code);

        int dimension = Counting.Length(order.Columns, 3);
        if (order.Type.Strength == 3
            && order.Symbols >= 3
            && dimension <= MinimalTernaryCode.MostDimensions
            && codes.Gains(Math.Max(1, MinimalTernaryCode.LeastLength(dimension)), order.Columns))
        {
            codes.Offer(MinimalTernaryCode.Find(dimension, order.Settings.Seed, order.NewHeartbeat()));
        }

        var best = codes.Covering(order.Columns) ?? throw new OutOfReachException(
            $"no Reed-Solomon code over at most {order.Symbols} symbols is long enough, and minimal ternary codes "
            + $"need strength 3 and at most {Counting.Power(3, MinimalTernaryCode.MostDimensions)} columns.");
        var family = order.Verify(best, Name);
        return new(family, Story.Of(family));
    }
}
