using ExactPhf.Planning;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>Strength 2: each column is its own number in base m. No family has fewer rows.</summary>
internal sealed class DigitsMethod : IConstruction
{
    public const string MethodName = "digits";

    public string Name => MethodName;

    public Built Build(Order order)
    {
        Order.Require(order.Type.Strength == 2, "it needs strength 2.");
        var sizes = order.Question.At(Counting.Length(order.Columns, order.Symbols)).Sizes;
        var family = order.Verify(new Plan(Digits.Name, sizes, []), Name);
        return new(family, Story.Of(family));
    }
}
