using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// The families of one type that need no chain of steps: codes, boxes, additive sets and the stock.
/// A frontier starts from those over its alphabet, and those over larger alphabets are the outer
/// families of its compositions.
/// </summary>
internal sealed class Seeds(FamilyType type, Stock stock, Horizon horizon)
{
    // Over a larger alphabet, an outer family of few rows or with symbols deleted gains too little.
    private const int LargestElaborateOuter = 128;

    // Deleting more than one symbol in so many leaves too few columns.
    private const int SymbolsPerDeletion = 4;

    private readonly Dictionary<int, Frontier> outers = [];
    private readonly List<Plan> given = [.. StockFor(type, stock)];
    private List<Plan>? matrices;

    /// <summary>The seeds over an alphabet, as the outer families of a composition.</summary>
    public Frontier Outer(int symbols)
    {
        if (!outers.TryGetValue(symbols, out var frontier))
        {
            frontier = new Frontier(symbols, type.Types, horizon);
            OfferTo(frontier, isElaborate: symbols <= LargestElaborateOuter);
            outers[symbols] = frontier;
        }
        return frontier;
    }

    /// <summary>The seeds over an alphabet, as a frontier that is yet to grow.</summary>
    public Frontier Start(int symbols)
    {
        var frontier = new Frontier(symbols, type.Types, horizon);
        OfferTo(frontier, isElaborate: true);
        return frontier;
    }

    // A perfect family separates every type of its strength.
    private static IEnumerable<Plan> StockFor(FamilyType type, Stock stock) =>
        type.IsPerfect
            ? stock.OfType(type)
            : stock.OfType(type).Concat(stock.OfType(FamilyType.Perfect(type.Strength)));

    // Of two plans with the same sizes the first stays, so those that are quick to verify go first.
    private void OfferTo(Frontier frontier, bool isElaborate)
    {
        int symbols = frontier.Symbols;
        frontier.Offer(OneRow.Name, 1, symbols, []);
        if (symbols >= horizon.Columns)
            return;
        if (type.Strength == 2)
        {
            for (int rows = 2; rows <= Counting.Length(horizon.Columns, symbols); rows++)
                frontier.Offer(Digits.Name, rows, Counting.Power(symbols, rows), []);
            return;
        }

        foreach (var code in CodeSeeds.ReedSolomonCodes(Alphabets.FieldAtMost(symbols), type.Types, horizon.Columns))
            frontier.OfferWithSpareSymbols(code);
        matrices ??= given.FindAll(plan => plan.Step == DifferenceMatrix.Name);
        CodeSeeds.OfferProducts(frontier, matrices);
        BoxSeeds.OfferOneBox(frontier, type.Strength);
        if (isElaborate)
            BoxSeeds.OfferFewRows(frontier, type.Strength);
        if (type.Strength == 3)
            OfferTernarySet(frontier);
        foreach (var plan in given)
        {
            if (plan.Symbols <= symbols)
                frontier.OfferWithSpareSymbols(plan);
        }
        if (isElaborate)
            OfferDeletions(frontier);
    }

    private void OfferDeletions(Frontier frontier)
    {
        int symbols = frontier.Symbols;
        if (symbols >= GaloisField.LargestOrder)
            return;
        foreach (var code in CodeSeeds.ReedSolomonCodes(Alphabets.FieldAtLeast(symbols + 1), type.Types, Limits.Size))
            CodeSeeds.OfferDeletion(frontier, code);
        foreach (var plan in given)
        {
            // The cells of a family that is itself derived may be slow to list.
            if (plan.Depth == 1 && plan.Symbols > symbols && plan.Symbols <= symbols + 1 + symbols / SymbolsPerDeletion)
                CodeSeeds.OfferDeletion(frontier, plan);
        }
    }

    // The numbers whose ternary digits are all 0 or 1 hold no progression, nor do those below half
    // a modulus gain one by wrapping round.
    private void OfferTernarySet(Frontier frontier)
    {
        int modulus = frontier.Symbols;
        int count = CountTernary((modulus - 1) / 2);
        count = Math.Min(count, Math.Min(AdditiveSet.MostPairs, Counting.Ceiling(horizon.Columns, modulus)));
        if (!frontier.Gains(3, (long)modulus * count))
            return;
        var sizes = frontier.SizesOf(3, (long)modulus * count);
        var pairs = Enumerable.Range(0, count).Select(Ternary).SelectMany(element => new[] { element, 2 * element });
        Node Load(int threads, CancellationToken token) =>
            Node.Accept(new NodeClaim(AdditiveSet.Name, sizes, [], [1, modulus, .. pairs]), threads, token);

        frontier.Offer(new Plan(AdditiveSet.Name, sizes, []) { Load = Load });
    }

    // The binary digits of a number, read in base 3.
    private static int Ternary(int number) => number == 0 ? 0 : number % 2 + 3 * Ternary(number / 2);

    // How many such numbers are at most this, counted up to the verifier's limit.
    private static int CountTernary(int most)
    {
        int last = 0;
        for (int bit = AdditiveSet.MostPairs / 2; bit > 0; bit /= 2)
        {
            if (Ternary(last + bit) <= most)
                last += bit;
        }
        return last + 1;
    }
}
