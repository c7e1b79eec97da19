using System.Runtime.CompilerServices;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// The steps that add a few columns, for one alphabet and type. A frontier that held every chain of
/// them would have a plan for each number of columns. So it holds only the steps that gain a fair
/// share, and the last columns of a question are added when it is asked.
/// </summary>
internal sealed class Increases
{
    // A step joins a frontier if it gains one column in this many.
    private const int ColumnsPerGain = 64;

    // Above this strength only a few sizes of twins are tried, to keep planning quick.
    private const int MostStrengthInFull = 8;
    private const int FewChoices = 3;

    // With more copies than this, each has too few symbols.
    private const int MostCopies = 6;

    private readonly Planner planner;
    private readonly int symbols;
    private readonly FamilyType type;

    // The families beside the twins, one frontier for each alphabet that leaves room for two.
    private readonly Frontier[] rests;

    public Increases(Planner planner, int symbols, FamilyType type)
    {
        this.planner = planner;
        this.symbols = symbols;
        this.type = type;
        rests = [.. Rests()];
    }

    /// <summary>Offers single steps from a plan to its own frontier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferFrom(Plan plan, Frontier frontier)
    {
        foreach (var candidates in rests)
        {
            if ((long)Gain(candidates) * ColumnsPerGain < plan.Columns)
                break;
            OfferIncrease(plan, candidates, repeats: 1, frontier);
        }
        if (type is { IsPerfect: true, Strength: 3 })
            OfferPartialRouxOfStrengthThree(plan, frontier);
    }

    /// <summary>Offers to <paramref name="best"/> the chains that lead from a frontier to its horizon.</summary>
    public void Reach(Frontier frontier, Frontier best)
    {
        int columns = best.Horizon.Columns;
        for (int place = frontier.PlaceOf(columns) - 1; place >= 0; place--)
        {
            var plan = frontier[place];
            OfferChains(plan, best);
            if (type.IsPerfect && (long)plan.Columns * MostCopies >= columns)
                OfferPartialRoux(plan, best);
        }
    }

    private IEnumerable<Frontier> Rests()
    {
        int[][] left = [.. type.Types.SelectMany(TypeRules.WithoutAPair).Where(parts => parts.Length > 1)];
        if (left.Length == 0)
            return symbols > 2 ? [planner.Perfect(symbols: 1, strength: 1)] : [];
        left = [.. left.DistinctBy(parts => string.Join(',', parts))];
        if (left.Length > Limits.Types)
            return [];
        var rest = FamilyType.Parse(Derivation.TextOf(left));
        int[] alphabets = Alphabets.Between(rest.MostParts, symbols - 2);
        var chosen = type.Strength > MostStrengthInFull ? alphabets.TakeLast(FewChoices) : alphabets;
        return chosen.Select(alphabet => planner.FrontierOf(alphabet, rest));
    }

    private int Gain(Frontier candidates) => symbols - candidates.Symbols - 1;

    // As many equal steps as fit, and then the cheapest way to the horizon.
    private void OfferChains(Plan plan, Frontier best)
    {
        int missing = best.Horizon.Columns - plan.Columns;
        foreach (var candidates in rests)
        {
            int gain = Gain(candidates);
            OfferIncrease(plan, candidates, Counting.Ceiling(missing, gain), best);
            if (missing < gain || missing % gain == 0)
                continue;
            if (Increase(plan, candidates, missing / gain, best) is not { } most)
                continue;
            foreach (var last in rests)
                OfferIncrease(most, last, Counting.Ceiling(missing % gain, Gain(last)), best);
        }
    }

    private void OfferIncrease(Plan plan, Frontier candidates, int repeats, Frontier frontier)
    {
        if (Increase(plan, candidates, repeats, frontier) is { } increased)
            frontier.Offer(increased);
    }

    // Null unless the frontier has nothing as good.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Plan? Increase(Plan plan, Frontier candidates, int repeats, Frontier frontier)
    {
        int gain = Gain(candidates);
        long columns = plan.Columns + (long)repeats * gain;
        if (candidates.Covering(columns - gain - 1) is not { } rest)
            return null;
        long rows = plan.Rows + (long)repeats * rest.Rows;
        if (!frontier.Gains(rows, columns))
            return null;
        var sizes = frontier.SizesOf(rows, columns);
        bool continues = plan.Step == ColumnIncrease.Name
            && plan.From is [_, var before]
            && before == rest
            && plan.Numbers[0] == gain + 1;
        if (continues)
            return new Plan(ColumnIncrease.Name, sizes, plan.From, gain + 1, plan.Numbers[1] + repeats);
        return new Plan(ColumnIncrease.Name, sizes, [plan, rest], gain + 1, repeats);
    }

    // Here the columns that are not copied need one symbol and no rows, so the step is cheap.
    private void OfferPartialRouxOfStrengthThree(Plan plan, Frontier frontier)
    {
        var rest = rests[0][0];
        for (int copies = 2; copies <= Math.Min(MostCopies, (symbols - 1) / 2); copies++)
        {
            foreach (var weaker in planner.Perfect(Alphabets.AtMost((symbols - 1) / copies), strength: 2))
            {
                if (weaker.Columns >= plan.Columns)
                    break;
                long gain = (copies - 1L) * weaker.Columns;
                long rows = (long)plan.Rows + weaker.Rows;
                if (gain * ColumnsPerGain >= plan.Columns)
                    frontier.Offer(PartialRoux.Name, rows, plan.Columns + gain, [plan, weaker, rest], weaker.Columns);
            }
        }
    }

    private void OfferPartialRoux(Plan plan, Frontier best)
    {
        int columns = best.Horizon.Columns;
        foreach (var candidates in rests)
        {
            for (int copies = 2; copies <= MostCopies; copies++)
            {
                int share = (symbols - candidates.Symbols) / copies;
                int copied = Counting.Ceiling(columns - plan.Columns, copies - 1);
                if (share < type.Strength - 1 || copied > plan.Columns)
                    continue;
                if (planner.Perfect(Alphabets.AtMost(share), type.Strength - 1).Covering(copied) is { } weaker
                    && candidates.Covering(plan.Columns - copied) is { } rest)
                {
                    long rows = plan.Rows + (long)weaker.Rows * rest.Rows;
                    best.Offer(PartialRoux.Name, rows, columns, [plan, weaker, rest], copied);
                }
            }
        }
    }
}
