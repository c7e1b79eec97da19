namespace ExactPhf.Constructions;

/// <summary>Every construction, and what is checked before and after any of them runs.</summary>
internal static class Catalogue
{
    /// <summary>The slowest, which tend to give the fewest rows, come last.</summary>
    public static IReadOnlyList<IConstruction> All { get; } =
    [
        new DigitsMethod(),
        new ExtremalSystem(),
        new LinearCode(),
        new UniversalHashing(),
        new RandomSampling(),
        new MoserTardos(),
        new Expurgation(),
        new Greedy(),
        new LovaszStein(),
        new RecursiveChain(),
        new LocalSearchMethod(),
    ];

    /// <summary>The method of that name, or with none the best of them all.</summary>
    /// <exception cref="ExactPhfException">There is no such method.</exception>
    public static IConstruction Named(string? name)
    {
        if (name is null)
            return new BestOfAll();
        string choices = string.Join(", ", All.Select(method => method.Name));
        return All.FirstOrDefault(method => method.Name == name)
            ?? throw new ExactPhfException($"There is no method '{name}'. Choose from {choices}.");
    }

    /// <summary>Null if the method was stopped, gave up, or needs more rows than the order allows.</summary>
    /// <exception cref="OutOfReachException">The method does not apply.</exception>
    public static Built? Run(IConstruction method, Order order)
    {
        try
        {
            if (order.Symbols < order.Type.MostParts)
                throw new OutOfReachException($"{Bound.Refute(order.Question)!.Reason}.");
            var built = method.Build(order);
            return built?.Family.Problem.Rows > order.MostRows ? null : built;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (OutOfReachException obstacle)
        {
            throw new OutOfReachException($"{method.Name} does not apply to {order.Question}: {obstacle.Message}");
        }
    }
}
