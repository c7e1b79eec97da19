namespace ExactPhf.Constructions;

/// <summary>Draws whole arrays, at the rows of the union bound, until one is a family.</summary>
internal sealed class RandomSampling : IConstruction
{
    public string Name => "random";

    public bool IsWorthTrying(Prospect prospect) => RandomArrays.Promises(prospect, bounds => bounds.Union());

    public Built? Build(Order order)
    {
        var bound = order.Bounds.Union();
        int rows = RandomArrays.RowsFor(order, bound);
        var random = order.NewRandom();
        for (long tries = RandomArrays.TriesFor(order, rows, bound); tries > 0; tries--)
        {
            var array = RandomArrays.Draw(rows, order.Columns, order.Symbols, random);
            if (array.FindCounterexample(order.Type, order.Settings.Threads, order.Token) is null)
                return new(order.Verify(array, Name));
        }
        return null;
    }
}
