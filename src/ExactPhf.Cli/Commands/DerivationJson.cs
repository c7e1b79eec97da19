using System.Text.Json.Nodes;

namespace ExactPhf.Cli.Commands;

/// <summary>The field <c>derivation</c> of <c>construct</c> and <c>known</c>.</summary>
internal static class DerivationJson
{
    /// <summary>The nodes. A plain array is a single one, of the step <c>array</c>.</summary>
    public static JsonArray? Of(Family? family)
    {
        if (family is null)
            return null;
        var sizes = family.Problem;
        var nodes = family.Derivation?.Nodes
            ?? [new DerivationNode("array", sizes.Rows, sizes.Columns, sizes.Symbols, sizes.Type.ToString(), [])];
        return Json.List(nodes.Select(Describe));
    }

    private static JsonObject Describe(DerivationNode node) => new()
    {
        ["step"] = node.Step,
        ["rows"] = node.Rows,
        ["columns"] = node.Columns,
        ["symbols"] = node.Symbols,
        ["type"] = node.Type,
        ["from"] = Json.Numbers(node.From),
    };
}
