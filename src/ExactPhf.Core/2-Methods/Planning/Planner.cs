using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// Finds the best chain of steps for a question, by sizes alone. For each alphabet and type that it
/// needs it grows a <see cref="Frontier"/>: from the <see cref="Seeds"/>, in the order of their
/// rows, each plan offers what the steps make of it. Every step adds rows, so this is a
/// shortest-path search, and one sweep does. It is not trusted: the verifier checks what it plans.
/// </summary>
internal sealed class Planner(Stock stock, Horizon horizon, Heartbeat heartbeat)
{
    // The steps of a heartbeat that one plan's offers are counted as.
    private const int WorkOfAPlan = 2000;

    // The subsets of more columns than this are of use only where no code is long enough.
    private const int DenseSubsets = 64;

    // Up to this strength frontiers are cheap, and an outer family may be a chain of steps itself.
    private const int MostStrengthOfPlannedOuters = 4;

    private readonly Dictionary<(int Symbols, FamilyType Type), Frontier> frontiers = [];
    private readonly Dictionary<(int Symbols, FamilyType Type), Increases> increases = [];
    private readonly Dictionary<FamilyType, Seeds> seeds = [];
    private readonly Dictionary<int, FamilyType> perfectTypes = [];
    private Frontier? constant;
    private Planner? outerPlanner;

    // A frontier needs those of smaller alphabets, so its outer families must come from another planner.
    private bool PlansOuters { get; init; } = true;

    /// <summary>A planner that looks no further than one question needs.</summary>
    public static Plan? Answer(Question question, Stock stock, int mostColumns, Heartbeat heartbeat)
    {
        if (question.Goal == Goal.FewestRows)
        {
            return new Planner(stock, new Horizon(Limits.Size, question.Size), heartbeat)
                .FewestRows(question.Size, question.Symbols, question.Type);
        }
        return new Planner(stock, new Horizon(question.Size, mostColumns), heartbeat)
            .MostColumns(question.Symbols, question.Type);
    }

    /// <summary>The best plan with at least these columns, if there is one within the horizon.</summary>
    public Plan? FewestRows(int columns, int symbols, FamilyType type)
    {
        if (symbols < type.MostParts)
            return null;
        var frontier = FrontierOf(symbols, type);
        var best = new Frontier(symbols, type.Types, horizon with { Columns = columns });
        if (frontier.Covering(columns) is { } covering)
            best.Offer(covering);
        if (type.Strength > 2 && symbols < columns)
            IncreasesOf(symbols, type).Reach(frontier, best);
        return best.Covering(columns);
    }

    /// <summary>The widest plan within the horizon, if any has as many columns as the strength.</summary>
    public Plan? MostColumns(int symbols, FamilyType type)
    {
        if (symbols < type.MostParts)
            return null;
        var frontier = FrontierOf(symbols, type);
        var widest = frontier[^1];
        int fails = horizon.Columns + 1;
        while (fails - widest.Columns > 1)
        {
            int columns = widest.Columns + (fails - widest.Columns) / 2;
            if (FewestRows(columns, symbols, type) is { } wider)
                widest = wider;
            else
                fails = columns;
        }
        return widest.Columns >= type.Strength ? widest : null;
    }

    /// <summary>The frontier of a perfect type. Strength 1 has nothing to separate, on any alphabet.</summary>
    public Frontier Perfect(int symbols, int strength)
    {
        if (strength < 2)
            return Constant();
        if (!perfectTypes.TryGetValue(strength, out var type))
            perfectTypes[strength] = type = FamilyType.Perfect(strength);
        return FrontierOf(symbols, type);
    }

    /// <summary>The alphabet has at least as many symbols as the type has parts.</summary>
    public Frontier FrontierOf(int symbols, FamilyType type)
    {
        if (!frontiers.TryGetValue((symbols, type), out var frontier))
            frontiers[(symbols, type)] = frontier = Grow(symbols, type);
        return frontier;
    }

    private Frontier Grow(int symbols, FamilyType type)
    {
        var frontier = SeedsOf(type).Start(symbols);
        if (type.Strength == 2 || symbols >= horizon.Columns)
            return frontier;
        if (Alphabets.AtMost(symbols - 1) >= type.MostParts)
        {
            foreach (var plan in FrontierOf(Alphabets.AtMost(symbols - 1), type))
                frontier.OfferWithSpareSymbols(plan);
        }
        var products = type.IsPerfect ? new Products(this, frontier, type.Strength) : null;
        if (products is null)
            OfferSeparating(frontier, type);
        else
            products.OfferSymbolProducts();

        var increase = IncreasesOf(symbols, type);
        for (int place = 0; place < frontier.Count && frontier[place].Rows < frontier.MostRows; place++)
        {
            heartbeat.Beat(WorkOfAPlan);
            OfferCompositions(frontier, frontier[place], type);
            products?.OfferFrom(place);
            increase.OfferFrom(frontier[place], frontier);
        }
        return frontier;
    }

    private void OfferCompositions(Frontier frontier, Plan inner, FamilyType type)
    {
        // An outer family has at least two rows, and one row makes the inner family a mere renaming.
        if (inner.Rows == 1 || 2L * inner.Rows > frontier.MostRows)
            return;
        foreach (var outer in Outers(inner.Columns, type))
        {
            long rows = (long)outer.Rows * inner.Rows;
            if (rows > frontier.MostRows)
                return;
            frontier.Offer(Composition.Name, rows, outer.Columns, [outer, inner]);
        }
    }

    private Frontier Outers(int symbols, FamilyType type)
    {
        if (!PlansOuters || type.Strength > MostStrengthOfPlannedOuters || symbols > Alphabets.Small)
            return SeedsOf(type).Outer(symbols);
        outerPlanner ??= new Planner(stock, horizon, heartbeat) { PlansOuters = false };
        return outerPlanner.FrontierOf(symbols, type);
    }

    private void OfferSeparating(Frontier frontier, FamilyType type)
    {
        if (frontier.Symbols >= type.Strength)
        {
            foreach (var plan in Perfect(frontier.Symbols, type.Strength))
                frontier.Offer(plan);
        }
        if (type.Types is [var parts])
            OfferSubsets(frontier, parts);
        else
            OfferStackings(frontier, type);
    }

    private void OfferSubsets(Frontier frontier, int[] parts)
    {
        int most = Math.Max(horizon.Columns, parts.Sum());
        for (long columns = parts.Sum(); columns < 2L * most; columns += 1 + columns / DenseSubsets)
        {
            int width = (int)Math.Min(columns, most);
            long rows = Subsets.RowsFor(width, parts);
            if (rows > frontier.MostRows)
                return;
            if (frontier.Gains(rows, width))
                frontier.Offer(new Plan(Subsets.Name, new((int)rows, width, frontier.Symbols, [parts]), []));
        }
    }

    private void OfferStackings(Frontier frontier, FamilyType type)
    {
        Frontier[] layers = [.. type.Types.Select(parts => FrontierOf(frontier.Symbols, FamilyType.Of(parts)))];
        foreach (var layer in layers)
        {
            foreach (var narrowest in layer)
            {
                Plan[] stack = [.. layers.Select(each => each.Covering(narrowest.Columns)).OfType<Plan>()];
                if (stack.Length == layers.Length)
                    frontier.Offer(Stacking.Name, stack.Sum(plan => (long)plan.Rows), narrowest.Columns, stack);
            }
        }
    }

    private Frontier Constant()
    {
        if (constant is null)
        {
            constant = new Frontier(symbols: 1, [[1]], horizon);
            constant.Offer(OneRow.Name, 1, horizon.Columns, []);
        }
        return constant;
    }

    private Seeds SeedsOf(FamilyType type)
    {
        if (!seeds.TryGetValue(type, out var found))
            seeds[type] = found = new Seeds(type, stock, horizon);
        return found;
    }

    private Increases IncreasesOf(int symbols, FamilyType type)
    {
        if (!increases.TryGetValue((symbols, type), out var found))
            increases[(symbols, type)] = found = new Increases(this, symbols, type);
        return found;
    }
}
