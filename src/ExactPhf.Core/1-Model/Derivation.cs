using ExactPhf.Verifier.Derivations;

namespace ExactPhf;

/// <summary>One family of a derivation.</summary>
/// <param name="Step">The step that makes it, as docs/derivations.md names it.</param>
/// <param name="Rows">Its rows.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Symbols">The size of its alphabet.</param>
/// <param name="Type">What it separates, such as <c>1,1,1</c>. An ingredient's type may have a single part.</param>
/// <param name="From">Its ingredients, as places in <see cref="Derivation.Nodes"/>, counted from 0.</param>
public sealed record DerivationNode(
    string Step, int Rows, int Columns, int Symbols, string Type, IReadOnlyList<int> From);

/// <summary>How a family is made from smaller ones, by steps that the verifier has accepted.</summary>
public sealed class Derivation
{
    private readonly Lazy<DerivationNode[]> nodes;

    internal Derivation(Node root)
    {
        Root = root;
        nodes = new(ListNodes);
    }

    /// <summary>Each node comes after its ingredients, and the last is the family.</summary>
    public IReadOnlyList<DerivationNode> Nodes => nodes.Value;

    internal Node Root { get; }

    /// <summary>A line for each node, such as <c>2: PHF(16;81,3,3) by composition from 0, 1</c>.</summary>
    public IEnumerable<string> Lines()
    {
        foreach (var (place, node) in Root.WithIngredients().Index())
        {
            var from = Nodes[place].From;
            string ingredients = from.Count == 0 ? "" : $" from {string.Join(", ", from)}";
            yield return $"{place}: {node.Claim.Sizes} by {node.Claim.Step}{ingredients}";
        }
    }

    /// <summary>The lines, one below the other.</summary>
    public override string ToString() => string.Join('\n', Lines());

    internal static string TextOf(int[][] types) =>
        string.Join('+', types.Select(parts => string.Join(',', parts)));

    private DerivationNode[] ListNodes()
    {
        var listed = Root.WithIngredients();
        var placeOf = listed.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        DerivationNode Describe(Node node) => new(
            node.Claim.Step,
            node.Rows,
            node.Columns,
            node.Symbols,
            TextOf(node.Types),
            [.. node.Claim.From.Select(ingredient => placeOf[ingredient])]);

        return [.. listed.Select(Describe)];
    }
}
