namespace ExactPhf.Cubes;

/// <summary>
/// Makes clauses from literals that may be the constants <see cref="True"/> and <see cref="False"/>,
/// and folds those away.
/// </summary>
/// <param name="variables">The variables that are in use already.</param>
/// <param name="emit">Receives each clause.</param>
internal sealed class ClauseBuilder(int variables, Action<int[]> emit)
{
    public const int True = int.MaxValue;
    public const int False = -True;

    private readonly Dictionary<(int, int), int> conjunctions = [];

    public int Variables { get; private set; } = variables;

    public int NewVariable() => ++Variables;

    public void Add(params ReadOnlySpan<int> literals)
    {
        if (literals.Contains(True))
            return;
        var clause = new int[literals.Length - literals.Count(False)];
        int length = 0;
        foreach (int literal in literals)
        {
            if (literal != False)
                clause[length++] = literal;
        }
        emit(clause);
    }

    /// <summary>A literal that implies both. The same two give the same one.</summary>
    public int And(int one, int other)
    {
        if (one == True || one == other)
            return other;
        if (other == True)
            return one;
        if (one == False || other == False || one == -other)
            return False;

        var key = (Math.Min(one, other), Math.Max(one, other));
        if (conjunctions.TryGetValue(key, out int known))
            return known;
        int both = NewVariable();
        Add(-both, one);
        Add(-both, other);
        conjunctions[key] = both;
        return both;
    }

    /// <summary>
    /// At most so many of the cells hold one of their literals; no cell has two true. This is the
    /// sequential counter: a variable for each cell and count says that the count has been reached.
    /// </summary>
    public void AtMost(int most, IEnumerable<int[]> cells)
    {
        var open = new List<int[]>();
        foreach (int[] cell in cells)
        {
            if (cell.Contains(True))
                most--;
            else if (cell.Any(literal => literal != False))
                open.Add(cell);
        }
        if (most < 0)
            Add();
        if (most < 0 || most >= open.Count)
            return;

        int[] reached = [True, .. Enumerable.Repeat(False, most + 1)];
        for (int place = 0; place < open.Count; place++)
        {
            // A count that the remaining cells cannot take past the limit is of no interest.
            int least = Math.Max(1, most + 2 - (open.Count - place));
            for (int count = Math.Min(most + 1, place + 1); count >= least; count--)
            {
                int now = count > most ? False : NewVariable();
                Add(-reached[count], now);
                foreach (int literal in open[place])
                    Add(-reached[count - 1], -literal, now);
                reached[count] = now;
            }
        }
    }
}
