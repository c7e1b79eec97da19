using System.Text;
using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Proofs;

/// <summary>The body of a <c>derivation</c> section, as docs/derivations.md gives it.</summary>
internal static class DerivationText
{
    /// <summary>The number of nodes, and then a line for each.</summary>
    public static IEnumerable<string> Lines(Derivation derivation)
    {
        yield return $"{derivation.Nodes.Count}";
        foreach (var (place, accepted) in derivation.Root.WithIngredients().Index())
        {
            var node = derivation.Nodes[place];
            yield return $"{place} {node.Step} {node.Rows} {node.Columns} {node.Symbols} {node.Type}"
                + $" from {Counted(node.From)} with {Counted(accepted.Claim.Numbers)}";
        }
    }

    /// <summary>Has the verifier check such lines, as a derivation of this problem.</summary>
    /// <exception cref="ExactPhfException">It rejects them.</exception>
    public static Family Parse(IEnumerable<string> lines, Problem problem, string source, CancellationToken token)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        var reader = new TokenReader(stream, token);
        try
        {
            var context = new CheckContext(reader, Environment.ProcessorCount, null, token);
            var root = DerivationSection.Read(problem.Sizes, context);
            RejectedException.Unless(reader.Peek() < 0, "text follows the last node");
            return Family.Of(root, source);
        }
        catch (RejectedException rejection)
        {
            throw new ExactPhfException($"its derivation is rejected: {rejection.Message}", rejection);
        }
    }

    private static string Counted(IReadOnlyList<int> numbers) =>
        string.Join(' ', numbers.Prepend(numbers.Count));
}
