using System.Runtime.CompilerServices;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>The sizes beyond which the planner does not look.</summary>
internal sealed record Horizon(int Rows, int Columns);

/// <summary>
/// The plans for one alphabet and type that no other beats: each has more rows and more columns
/// than the one before it.
/// </summary>
internal sealed class Frontier(int symbols, int[][] types, Horizon horizon)
{
    // A few more steps may be put on top of a plan.
    private const int MostDepth = DerivationLimits.Depth - 10;

    private readonly List<Plan> plans = [];

    public int Symbols => symbols;

    public int[][] Types => types;

    public Horizon Horizon => horizon;

    public int Count => plans.Count;

    /// <summary>No plan with more rows can join.</summary>
    public int MostRows { get; private set; } = horizon.Rows;

    public Plan this[int place] => plans[place];

    public List<Plan>.Enumerator GetEnumerator() => plans.GetEnumerator();

    /// <summary>The plan with the fewest rows that has at least these columns.</summary>
    public Plan? Covering(long columns)
    {
        int place = PlaceOf(columns);
        return place < plans.Count ? plans[place] : null;
    }

    /// <summary>The place of the first plan with at least these columns, or the count if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int PlaceOf(long columns)
    {
        int low = 0;
        int high = plans.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (plans[middle].Columns < columns)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>Whether a plan of these sizes would join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Gains(long rows, long columns)
    {
        if (rows > MostRows)
            return false;
        int place = PlaceOf(Math.Min(columns, horizon.Columns));
        return place == plans.Count || rows < plans[place].Rows;
    }

    /// <summary>Adds a plan over this alphabet, if it gains. Most offers do not, and those allocate nothing.</summary>
    public void Offer(string step, long rows, long columns, ReadOnlySpan<Plan> from, params ReadOnlySpan<int> numbers)
    {
        if (Gains(rows, columns))
            Offer(new Plan(step, SizesOf(rows, columns), [.. from], [.. numbers]));
    }

    /// <summary>Adds a plan over this alphabet or a smaller one, with a column for each spare symbol.</summary>
    public void OfferWithSpareSymbols(Plan plan)
    {
        int spare = symbols - plan.Symbols;
        if (spare == 0 || plan.Columns >= horizon.Columns)
        {
            Offer(plan);
            return;
        }
        var whole = plan is { Step: SymbolIncrease.Name, From: [var smaller] } ? smaller : plan;
        Offer(SymbolIncrease.Name, plan.Rows, (long)plan.Columns + spare, [whole]);
    }

    public void Offer(Plan plan)
    {
        if (!Gains(plan.Rows, plan.Columns) || plan.Depth > MostDepth)
            return;
        int end = PlaceOf(plan.Columns + 1L);
        if (plan.Columns >= horizon.Columns)
        {
            end = plans.Count;
            MostRows = plan.Rows - 1;
        }
        int start = end;
        while (start > 0 && plans[start - 1].Rows >= plan.Rows)
            start--;
        plans.RemoveRange(start, end - start);
        plans.Insert(start, plan);
    }

    /// <summary>Sizes over this alphabet, without the columns beyond the horizon.</summary>
    public Sizes SizesOf(long rows, long columns) =>
        new((int)rows, (int)Math.Min(columns, horizon.Columns), symbols, types);
}
