using ExactPhf.Planning;
using ExactPhf.Storage;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Benchmarks;

/// <summary>results/algebra.txt. It is written after each find, so that a search can be stopped.</summary>
internal sealed class AlgebraFile
{
    public const string Path = "results/algebra.txt";

    private const string Heading =
        "# Searched algebraic ingredients: step, rows, columns, symbols, type, parameters. See docs/atlas.md.";

    private readonly List<Plan> plans = [.. AtlasFiles.ParseAlgebra(File.ReadAllText(Path))];

    public IReadOnlyList<Plan> Plans => plans;

    /// <summary>The seed of a run. It moves on with the file, so that a second run tries something else.</summary>
    public int Seed => plans.Sum(plan => plan.Rows + plan.Numbers.Length);

    /// <summary>Has the verifier check a find, and puts it in the place of those that it beats.</summary>
    public void Add(Plan found)
    {
        Node.Accept(new NodeClaim(found.Step, found.Sizes, [], found.Numbers), threads: 1, CancellationToken.None);
        plans.RemoveAll(old =>
            (old.Step, old.Symbols, TypeOf(old)) == (found.Step, found.Symbols, TypeOf(found))
            && old.Rows >= found.Rows
            && old.Columns <= found.Columns);
        plans.Add(found);
        var sorted = plans.OrderBy(plan => plan.Step, StringComparer.Ordinal)
            .ThenBy(TypeOf, StringComparer.Ordinal)
            .ThenBy(plan => (plan.Symbols, plan.Columns));
        AtomicFile.WriteText(Path, writer => sorted.Select(Line).Prepend(Heading).ToList().ForEach(writer.WriteLine));
        Console.WriteLine($"{found.Step}: {found.Sizes}");
    }

    private static string TypeOf(Plan plan) => Derivation.TextOf(plan.Sizes.Types);

    private static string Line(Plan plan) =>
        $"{plan.Step} {plan.Rows} {plan.Columns} {plan.Symbols} {TypeOf(plan)} {string.Join(' ', plan.Numbers)}";
}
