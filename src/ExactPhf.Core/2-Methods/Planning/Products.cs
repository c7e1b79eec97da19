using System.Runtime.CompilerServices;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>The steps that multiply the columns of a perfect family, as offers to one frontier.</summary>
internal sealed class Products
{
    // Kronecker's step pays only if its first family is narrow or its middle one is short. Otherwise
    // composition does better.
    private const int MostKroneckerFactor = 12;
    private const int MostRowsOfAShortMiddle = 6;

    // Above this strength the middle families come from a few alphabets only, to keep planning quick.
    private const int MostStrengthInFull = 8;

    private readonly Planner planner;
    private readonly Frontier frontier;
    private readonly int strength;
    private readonly Frontier[] weakerForCopies;
    private readonly Frontier[] middles;

    // The short middle families so far, each with its last family, of which none beats another.
    private readonly List<Widening> widenings = [];

    // For strength 3, the plans so far as factors of a product.
    private readonly List<Plan> factors = [];

    public Products(Planner planner, Frontier frontier, int strength)
    {
        this.planner = planner;
        this.frontier = frontier;
        this.strength = strength;
        weakerForCopies = [.. Shares(strength - 1).Select(share => planner.Perfect(share, strength - 1))];
        middles = [.. MiddleAlphabets().Select(symbols => planner.Perfect(symbols, strength - 1))];
    }

    public void OfferSymbolProducts()
    {
        foreach (int share in Shares(strength))
        {
            long copies = frontier.Symbols / share;
            foreach (var plan in planner.Perfect(share, strength))
            {
                if (!frontier.Gains(plan.Rows, copies * plan.Columns + frontier.Symbols % share))
                    continue;
                var sizes = frontier.SizesOf(plan.Rows, copies * plan.Columns) with { Symbols = (int)copies * share };
                frontier.OfferWithSpareSymbols(new Plan(SymbolProduct.Name, sizes, [plan]));
            }
        }
    }

    /// <summary>Offers what can be made of the plan at a place, and of those before it.</summary>
    public void OfferFrom(int place)
    {
        // An ingredient beside this plan is worth trying only if the plan before is too narrow for it.
        int leastColumns = place == 0 ? 1 : frontier[place - 1].Columns + 1;
        OfferRoux(frontier[place], leastColumns);
        if (strength == 3)
            OfferRouxThree(place);
        OfferKronecker(frontier[place], leastColumns);
        foreach (var (middle, last) in widenings)
            OfferKronecker(frontier[place], middle, last);
    }

    // The largest alphabet of which two copies fit, three copies, and so on.
    private IEnumerable<int> Shares(int least) =>
        Alphabets.Between(least, frontier.Symbols / 2).Reverse().DistinctBy(share => frontier.Symbols / share);

    private int[] MiddleAlphabets()
    {
        if (strength > MostStrengthInFull)
            return [strength - 1, strength];
        return Alphabets.Between(strength - 1, Math.Min(Alphabets.Small, frontier.Horizon.Columns / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferRoux(Plan plan, int leastColumns)
    {
        foreach (var weakers in weakerForCopies)
        {
            long copies = frontier.Symbols / weakers.Symbols;
            int last = Math.Min(weakers.PlaceOf(plan.Columns), weakers.Count - 1);
            for (int place = weakers.PlaceOf(leastColumns); place <= last; place++)
            {
                var weaker = weakers[place];
                long columns = copies * Math.Min(plan.Columns, weaker.Columns);
                frontier.Offer(Roux.Name, (long)plan.Rows + weaker.Rows, columns, [plan, weaker]);
            }
        }
    }

    private void OfferRouxThree(int place)
    {
        int known = factors.Count;
        factors.Add(frontier[place]);
        // The step pays for each digit, so a few columns beyond a power of the radix are better dropped.
        int narrower = place == 0 ? 1 : frontier[place - 1].Columns;
        foreach (int radix in new[] { frontier.Symbols, RouxThree.SecondRadix(frontier.Symbols) }.Distinct())
        {
            long power = Counting.Power(radix, Counting.Length(frontier[place].Columns, radix) - 1);
            if (power > narrower)
                factors.Add(new Plan(Weakening.Name, frontier.SizesOf(frontier[place].Rows, power), [frontier[place]]));
        }
        foreach (var factor in factors[known..])
        {
            foreach (var other in factors)
            {
                OfferRouxThree(factor, other);
                OfferRouxThree(other, factor);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferRouxThree(Plan first, Plan second)
    {
        long mixed = RouxThree.MixedRows(first.Columns, second.Columns, frontier.Symbols);
        long rows = mixed + first.Rows + second.Rows;
        frontier.Offer(RouxThree.Name, rows, (long)first.Columns * second.Columns, [first, second]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferKronecker(Plan last, int leastColumns)
    {
        // A larger middle alphabet makes the first family dearer, so it must save rows.
        int fewestRows = int.MaxValue;
        foreach (var candidates in middles)
        {
            int end = Math.Min(candidates.PlaceOf(last.Columns), candidates.Count - 1);
            for (int place = candidates.PlaceOf(leastColumns); place <= end; place++)
            {
                var middle = candidates[place];
                if (middle.Rows >= fewestRows)
                    break;
                if (middle.Columns >= last.Columns)
                    fewestRows = middle.Rows;
                OfferWithNarrowFirsts(middle, last);
                if (middle.Rows <= MostRowsOfAShortMiddle)
                    Remember(new Widening(middle, last));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferWithNarrowFirsts(Plan middle, Plan last)
    {
        int factor = 1;
        while (factor < MostKroneckerFactor && frontier.Covering((factor + 1L) * middle.Symbols) is { } first)
        {
            if ((long)first.Rows * middle.Rows > frontier.MostRows)
                return;
            OfferKronecker(first, middle, last);
            factor = first.Columns / middle.Symbols;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferKronecker(Plan first, Plan middle, Plan last)
    {
        long rows = last.Rows + (long)first.Rows * middle.Rows;
        long columns = (long)Math.Min(middle.Columns, last.Columns) * (first.Columns / middle.Symbols);
        frontier.Offer(Kronecker.Name, rows, columns, [first, middle, last]);
    }

    private void Remember(Widening widening)
    {
        if (widening.Ratio <= 1 || widenings.Exists(known => known.Beats(widening)))
            return;
        widenings.RemoveAll(widening.Beats);
        widenings.Add(widening);
    }

    /// <summary>Two ingredients of Kronecker's step, which multiply the columns of any first family.</summary>
    private sealed record Widening(Plan Middle, Plan Last)
    {
        public double Ratio => (double)Math.Min(Middle.Columns, Last.Columns) / Middle.Symbols;

        public bool Beats(Widening other) =>
            Middle.Rows <= other.Middle.Rows && Last.Rows <= other.Last.Rows && Ratio >= other.Ratio;
    }
}
