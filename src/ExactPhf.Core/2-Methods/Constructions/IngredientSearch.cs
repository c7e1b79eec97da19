using ExactPhf.LocalSearch;
using ExactPhf.Planning;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Constructions;

/// <summary>
/// Improves a large family through its ingredients: a row saved in the inner family of a
/// composition is saved once for each outer row. It searches in rounds, each more patient than the
/// last and open to larger ingredients, and adds what it finds to what is known.
/// </summary>
internal sealed class IngredientSearch(Knowledge knowledge, SearchSettings settings, CancellationToken token)
{
    // In the first round a search takes some hundredths of a second.
    private const long FirstPatience = 3 * WalkPortfolio.Slice;
    private const double FirstRequirements = 200_000;

    // Each round may take this many times as long as the last.
    private const int Growth = 3;

    // Beyond this the patience is hours, and need not grow.
    private const int LastGrowingRound = 14;

    // A larger ingredient would take seconds to verify, each time that it is used.
    private const double MostRequirements = 2e7;

    private const int MostSearchesInARound = 6;

    private readonly Dictionary<int, Plan> ternaryCodes = [];

    /// <summary>The minimal ternary codes that it has found.</summary>
    public IEnumerable<Plan> Codes => ternaryCodes.Values;

    public static long PatienceIn(int round) =>
        FirstPatience * (long)Math.Pow(Growth, Math.Min(round, LastGrowingRound));

    /// <summary>One round. False if this round and all later ones have nothing to search for.</summary>
    public bool Run(Question question, int round, Stock stock)
    {
        int columns = question.Goal == Goal.FewestRows
            ? question.Size
            : 1 + (int)knowledge.Bracket(question).Lower!.Value;
        bool hasCode = round == 0 && FindTernaryCodes(question, columns, stock);
        double mostRequirements = Math.Min(MostRequirements, FirstRequirements * Math.Pow(Growth, round));
        Question[] wanted =
        [
            .. InnerFamilies(question, columns).Concat(PartsOf(knowledge.BestFamily(question)))
                .Where(ingredient => ingredient.Size < columns && RequirementsOf(ingredient) <= MostRequirements)
                .Where(IsOpen)
                .Distinct(),
        ];
        var affordable = wanted.Where(ingredient => RequirementsOf(ingredient) <= mostRequirements);
        foreach (var ingredient in affordable.Take(MostSearchesInARound))
            Search(ingredient, round, stock);
        return hasCode || wanted.Length > 0;
    }

    private static double RequirementsOf(Question question) =>
        (double)Requirements.Count(question.Size, question.Type.Types);

    // For each dimension, a column for each symbol of the least Reed-Solomon code that has the columns.
    private static IEnumerable<Question> InnerFamilies(Question question, int columns)
    {
        var type = question.Type;
        for (int dimension = 2; dimension <= Counting.Length(columns, 2); dimension++)
        {
            int root = (int)Math.Ceiling(Math.Pow(columns, 1.0 / dimension) - 1e-9);
            int rows = ReedSolomon.RowsFor(type.Types, dimension, tops: type.MostParts);
            int order = Alphabets.FieldAtLeast(Math.Max(root, rows - 1));
            if (order > question.Symbols && order >= type.Strength)
                yield return Question.FewestRows(order, question.Symbols, type);
            // From here on the code's length sets the field, and a higher dimension only costs rows.
            if (root < rows)
                yield break;
        }
    }

    // The nodes of a derivation, from the top down.
    private static IEnumerable<Question> PartsOf(Family? family)
    {
        var nodes = family?.Derivation?.Root.WithIngredients() ?? [];
        return from node in Enumerable.Reverse(nodes)
               where node.Strength > 2 && node.Rows > 1 && node.Columns >= node.Strength
               select Question.FewestRows(node.Columns, node.Symbols, FamilyType.Parse(Derivation.TextOf(node.Types)));
    }

    private bool FindTernaryCodes(Question question, int columns, Stock stock)
    {
        int dimension = Math.Min(Counting.Length(columns, 3), MinimalTernaryCode.MostDimensions);
        // Over more symbols other codes do better, and up to 27 columns so does a product.
        if (question.Type.Strength != 3 || question.Symbols != 3 || dimension <= 3)
            return false;
        if (stock.OfType(FamilyType.Perfect(3)).Any(plan => plan is { Step: LinearForms.Name, Symbols: 3 }))
            return false;
        for (int each = 4; each <= dimension; each++)
            ternaryCodes[each] = MinimalTernaryCode.Find(each, settings.Seed, new Heartbeat(settings.Pace, token));
        return true;
    }

    private bool IsOpen(Question ingredient)
    {
        if (Bound.Refute(ingredient) is { } floor && knowledge.BestFamily(ingredient) is { } known)
            return known.Problem.Rows > floor.Problem.Rows + 1;
        return true;
    }

    // The search keeps its own knowledge, so that the theorems about ingredients stay out of the answer's.
    private void Search(Question ingredient, int round, Stock stock)
    {
        var own = new Knowledge();
        if (Bound.Refute(ingredient) is { } floor)
            own.Add(floor);
        if (knowledge.BestFamily(ingredient) is { } known)
            own.Add(known.FitTo(ingredient.At(known.Problem.Rows), token));
        var seeded = settings with { WarmStart = null, Seed = unchecked(settings.Seed + round) };
        var hunt = new FamilyHunt(own, seeded, token) { Stock = stock };
        hunt.AddPlanned(ingredient);
        hunt.TryConstructions(ingredient, Effort.Quick);
        hunt.Improve(ingredient, PatienceIn(round));
        // The planner can make a derived family again by itself.
        if (own.BestFamily(ingredient) is { Derivation: null } found)
            knowledge.Add(found);
    }
}
