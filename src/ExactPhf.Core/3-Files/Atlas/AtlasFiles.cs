using System.Collections.Concurrent;
using System.Globalization;
using ExactPhf.Planning;
using ExactPhf.Proofs;
using ExactPhf.Reports;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Storage;

/// <summary>
/// The atlas as it is built into the library: the facts of results/store, and the algebraic
/// ingredients of results/algebra.txt. A fact's name gives its sizes, which is all that the planner
/// needs, so only the families that a plan uses are read. The verifier checks each of those.
/// </summary>
internal static class AtlasFiles
{
    private const string Prefix = "atlas/";
    private const string RowKey = "row:";
    private const string NodeKey = "node:";

    private static readonly Lazy<ILookup<string, ShippedFact>> FactsByFolder = new(ListFacts);
    private static readonly Lazy<ILookup<string, Plan>> AlgebraByType = new(ListAlgebra);
    private static readonly ConcurrentDictionary<FamilyType, Plan[]> PlansByType = new();

    /// <summary>The families and the algebraic ingredients.</summary>
    public static Stock Stock { get; } = new(type => PlansByType.GetOrAdd(type, PlansOf));

    /// <summary>Adds the refutations that bear on a question's type and alphabet, and their consequences.</summary>
    public static void AddRefutations(Knowledge knowledge, Question question)
    {
        if (question.Symbols < question.Type.MostParts)
            return;
        // A theorem needs no file: the bounds give it again.
        var facts = FactsByFolder.Value[FolderOf(question.Type)].Where(fact =>
            !fact.IsFamily
            && fact.Symbols >= question.Symbols
            && !fact.Name.Contains("-theorem", StringComparison.Ordinal));
        foreach (var fact in facts)
            knowledge.Add(ReadRefutation(fact));
        DeletionStep.Apply(knowledge, question);
    }

    /// <summary>A line of results/algebra.txt is a step, its sizes and type, and its parameters.</summary>
    public static IEnumerable<Plan> ParseAlgebra(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => line[0] != '#')
            .Select(ParseIngredient);

    private static string FolderOf(FamilyType type) =>
        type.IsPerfect ? $"phf-{type.Strength}" : $"shf-{type.ToString().Replace(',', '-')}";

    private static Plan[] PlansOf(FamilyType type) =>
    [
        .. FactsByFolder.Value[FolderOf(type)].Where(fact => fact.IsFamily).Select(fact => PlanOf(fact, type)),
        .. AlgebraByType.Value[type.ToString()],
    ];

    private static Plan PlanOf(ShippedFact fact, FamilyType type)
    {
        var problem = new Problem(fact.Rows, fact.Columns, fact.Symbols, type);
        return new Plan(ExplicitArray.Name, problem.Sizes, [])
        {
            UsesAtlas = true,
            Load = (threads, token) => ReadFamily(fact, problem, threads, token),
        };
    }

    private static Node ReadFamily(ShippedFact fact, Problem problem, int threads, CancellationToken token)
    {
        string[] lines = Resources.Text(fact.Name).Split('\n', StringSplitOptions.TrimEntries);
        string[] Values(string key) =>
            [.. lines.Where(line => line.StartsWith(key, StringComparison.Ordinal)).Select(line => line[key.Length..])];

        if (Values(NodeKey) is { Length: > 0 } nodes)
            return Plan.Of(DerivationText.Parse(nodes, problem, Stock.AtlasName, token)).Accept(threads, token);
        int[] cells = [.. Values(RowKey).SelectMany(Numbers)];
        return Node.Accept(new NodeClaim(ExplicitArray.Name, problem.Sizes, [], cells), threads, token);
    }

    private static Refutation ReadRefutation(ShippedFact shipped)
    {
        var fact = FactFile.Read(Resources.Text(shipped.Name), CancellationToken.None);
        var refutation = fact.Refutation! with { IsFromAtlas = true };
        if (fact.Certificate is null)
            return refutation with { Reason = $"{refutation.Reason} (from the atlas)" };
        return refutation with
        {
            Evidence = Evidence.Certificate,
            Reason = $"{refutation.Reason} (from the atlas; the certificate is in results/store)",
        };
    }

    // Such as atlas/phf-3/m3/5x10-family.fact. A build on Windows gives backslashes.
    private static ILookup<string, ShippedFact> ListFacts() =>
        typeof(AtlasFiles).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(ShippedFact.Named)
            .ToLookup(fact => fact.Folder);

    private static ILookup<string, Plan> ListAlgebra() =>
        ParseAlgebra(Resources.Text("algebra.txt")).ToLookup(plan => Derivation.TextOf(plan.Sizes.Types));

    private static Plan ParseIngredient(string line)
    {
        string[] words = line.Split(' ', 6);
        int[][] types = [Array.ConvertAll(words[4].Split(','), Number)];
        var sizes = new Sizes(Number(words[1]), Number(words[2]), Number(words[3]), types);
        return new Plan(words[0], sizes, [], Numbers(words[5])) { UsesAtlas = true };
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), Number);

    private sealed record ShippedFact(string Name, string Folder, int Symbols, int Rows, int Columns, bool IsFamily)
    {
        public static ShippedFact Named(string name)
        {
            string[] path = name.Split('/', '\\');
            string[] words = path[^1].Split('x', '-', '.');
            return new(name, path[^3], Number(path[^2][1..]), Number(words[0]), Number(words[1]), words[2] == "family");
        }
    }
}
