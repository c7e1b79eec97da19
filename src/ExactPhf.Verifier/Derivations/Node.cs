namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// An accepted node of a derivation. Each step is a subclass: its constructor is the condition of
/// its lemma and throws unless that holds, and <see cref="Cell"/> is the array that the lemma is
/// about. docs/derivations.md has the proofs.
/// </summary>
/// <remarks>
/// A node separates every <em>partial</em> requirement too: disjoint sets of at most the type's
/// part sizes. So the lemmas hold even for an ingredient with fewer columns than its strength.
/// </remarks>
internal abstract class Node
{
    /// <summary>For a step that takes any number of ingredients or parameters.</summary>
    protected const int Any = -1;

    protected Node(NodeClaim claim, int ingredients, int numbers)
    {
        Claim = claim;
        Rows = claim.Sizes.Rows;
        Columns = claim.Sizes.Columns;
        Symbols = claim.Sizes.Symbols;
        Depth = 1 + claim.From.Select(node => node.Depth).DefaultIfEmpty().Max();
        Require(
            ingredients == Any || claim.From.Length == ingredients,
            $"the step takes {ingredients} ingredients");
        Require(
            numbers == Any || claim.Numbers.Length == numbers,
            $"the step takes {numbers} parameters");
    }

    public NodeClaim Claim { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Symbols { get; }

    public int[][] Types => Claim.Sizes.Types;

    public int Strength => Claim.Sizes.Strength;

    /// <summary>The nodes on the longest path down from this one.</summary>
    public int Depth { get; }

    /// <summary>The most nodes that are visited for one cell.</summary>
    public long CellCost { get; private set; }

    /// <summary>No two columns agree in more rows than this.</summary>
    public virtual int Agreement => Rows;

    /// <summary>About how many numbers the node keeps in tables of its own.</summary>
    public virtual long TableSize => 0;

    /// <summary>The most nodes below this one that are visited for one cell.</summary>
    protected virtual long IngredientCost =>
        Claim.From.Select(node => node.CellCost).DefaultIfEmpty().Max();

    /// <summary>Checks a claim. This is the only way to a node.</summary>
    /// <exception cref="RejectedException">The step does not establish it.</exception>
    public static Node Accept(NodeClaim claim, int threads, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        RequireWellFormed(claim);
        var node = StepTable.Check(claim, threads, token);
        node.CellCost = 1 + node.IngredientCost;
        Require(
            node.Depth <= DerivationLimits.Depth,
            $"it is past the limit of {DerivationLimits.Depth:N0} on depth");
        Require(
            node.CellCost <= DerivationLimits.CellCost,
            $"it is past the limit of {DerivationLimits.CellCost:N0} visits for one cell");
        return node;
    }

    /// <summary>The symbol in a cell. Both indices count from 0, and must be in range.</summary>
    public abstract int Cell(int row, int column);

    /// <summary>This node and all below it, each once and after its ingredients.</summary>
    public List<Node> WithIngredients()
    {
        var listed = new List<Node>();
        var seen = new HashSet<Node>();
        void Visit(Node node)
        {
            if (!seen.Add(node))
                return;
            Array.ForEach(node.Claim.From, Visit);
            listed.Add(node);
        }
        Visit(this);
        return listed;
    }

    protected static void Require(bool condition, string reason) =>
        RejectedException.Unless(condition, reason);

    /// <summary>An ingredient, which must separate these types.</summary>
    protected Node Ingredient(int place, IEnumerable<int[]> types)
    {
        var node = Claim.From[place];
        foreach (int[] parts in types)
        {
            Require(
                TypeRules.Implies(node.Types, parts),
                $"its ingredient {node.Claim.Sizes} does not separate {{{string.Join(',', parts)}}}");
        }
        return node;
    }

    /// <summary>An ingredient, which must be perfect of this strength.</summary>
    protected Node PerfectIngredient(int place, int strength) =>
        Ingredient(place, [TypeRules.Perfect(strength)]);

    /// <summary>A parameter, which must lie in a range.</summary>
    protected int Number(int place, int least, int most, string what)
    {
        Require(place < Claim.Numbers.Length, $"{what} is missing");
        int value = Claim.Numbers[place];
        Require(value >= least && value <= most, $"{what} is {value}, not in {least}..{most}");
        return value;
    }

    protected void RequireRows(long rows) =>
        Require(Rows == rows, $"the step gives {rows} rows");

    protected void RequireColumnsAtMost(long columns) =>
        Require(Columns <= columns, $"the step gives at most {columns} columns");

    protected void RequireSymbolsAtLeast(long symbols) =>
        Require(Symbols >= symbols, $"the step needs at least {symbols} symbols");

    /// <summary>The distance lemma: a requirement's pairs of columns cannot spoil every row.</summary>
    protected void RequireMoreRowsThanPairsSpoil()
    {
        long spoiled = (long)Types.Max(TypeRules.CrossPairs) * Agreement;
        Require(Rows > spoiled, $"the step needs more than {spoiled} rows");
    }

    private static void RequireWellFormed(NodeClaim claim)
    {
        var sizes = claim.Sizes;
        int[] counts = [sizes.Rows, sizes.Columns, sizes.Symbols];
        Require(
            counts.All(count => count is >= 1 and <= DerivationLimits.Size),
            $"its sizes must be in 1..{DerivationLimits.Size}");
        Require(TypeRules.IsWellFormed(sizes.Types), "its type is malformed");
        Require(claim.Numbers.All(number => number >= 0), "a parameter is negative");
    }
}
