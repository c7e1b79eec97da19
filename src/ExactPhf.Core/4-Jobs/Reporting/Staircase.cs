using ExactPhf.Planning;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Reporting;

/// <summary>
/// The families of one alphabet and type that a report holds. The planner's frontier leaves out
/// chains that add only a few columns, and makes them when a question needs one. A page cannot do
/// that, so the questions that readers are likeliest to ask are put to the planner beforehand.
/// </summary>
internal sealed class Staircase(Planner planner, int symbols, FamilyType type)
{
    public static readonly Horizon Horizon = new(Rows: Limits.Size, Columns: Limits.Size);

    // Every number of columns up to this one is asked for.
    private const int FewColumns = 100;

    // Beyond those, a step is kept only if the next has over 1% more rows.
    private const int RowsPerSpareRow = 100;

    private readonly Frontier plans = new(symbols, type.Types, Horizon);
    private readonly HashSet<int> askedColumns = [];

    /// <summary>Takes in the planner's frontier, and families that may be too large for the planner to use.</summary>
    public void Start(IEnumerable<Plan> stored)
    {
        foreach (var plan in planner.FrontierOf(symbols, type))
            plans.Offer(plan);
        foreach (var plan in stored.Where(plan => plan.Symbols <= symbols))
        {
            plans.Offer(plan);
            askedColumns.Add(plan.Columns);
        }
        for (int columns = type.Strength; columns <= FewColumns; columns++)
            AskColumns(columns);
        for (long columns = 10 * FewColumns; columns <= Limits.Size; columns *= 10)
            AskColumns((int)columns);
    }

    /// <summary>Adds the planner's best family with so many columns.</summary>
    public void AskColumns(int columns)
    {
        if (askedColumns.Add(columns) && planner.FewestRows(columns, symbols, type) is { } plan)
            plans.Offer(plan);
    }

    /// <summary>Adds the planner's widest family on so many rows, by bisection up to the next step.</summary>
    public void AskRows(int rows)
    {
        int above = 0;
        while (above < plans.Count && plans[above].Rows <= rows)
            above++;
        if (above == 0 || above == plans.Count)
            return;

        int fits = plans[above - 1].Columns;
        int fails = plans[above].Columns;
        while (fails - fits > 1)
        {
            int columns = fits + (fails - fits) / 2;
            if (planner.FewestRows(columns, symbols, type) is { } plan && plan.Rows <= rows)
            {
                plans.Offer(plan);
                fits = plan.Columns;
            }
            else
            {
                fails = columns;
            }
        }
    }

    /// <summary>Has the verifier check each step that is kept.</summary>
    public List<Step> Verify(int threads, CancellationToken token)
    {
        var needed = askedColumns.Select(columns => plans.Covering(columns)).ToHashSet();
        var steps = new List<Step>();
        for (int place = plans.Count - 1; place >= 0; place--)
        {
            var plan = plans[place];
            bool isNearNext = steps.Count > 0 && steps[^1].Root.Rows - plan.Rows <= plan.Rows / RowsPerSpareRow;
            if (plan.Columns >= type.Strength && (!isNearNext || needed.Contains(plan)))
                steps.Add(new(Accept(plan, threads, token), plan.UsesAtlas));
        }
        steps.Reverse();
        return steps;
    }

    // A plan may have fewer symbols or a harder type than the curve, and the verifier judges that too.
    private Node Accept(Plan plan, int threads, CancellationToken token)
    {
        var node = plan.Accept(threads, token);
        var wanted = new Sizes(node.Rows, node.Columns, symbols, type.Types);
        Node.Accept(new NodeClaim(Weakening.Name, wanted, [node], []), threads, token);
        return node;
    }
}
