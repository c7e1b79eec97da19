using System.Globalization;

namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// A <c>derivation</c> section: a list of nodes, each made from earlier ones, the last of which is
/// the family that is claimed.
/// </summary>
internal static class DerivationSection
{
    public const string Name = "derivation";

    public static void Check(Sizes sizes, CheckContext context) => Read(sizes, context);

    /// <summary>Checks the section, and returns its last node.</summary>
    public static Node Read(Sizes sizes, CheckContext context)
    {
        int count = context.Reader.Int(1, DerivationLimits.Nodes, "the number of nodes");
        var nodes = new List<Node>();
        long room = DerivationLimits.Numbers;
        while (nodes.Count < count)
        {
            string label = $"node {nodes.Count}";
            try
            {
                var claim = ReadClaim(context.Reader, nodes, room);
                label += $" ({claim.Step}, {claim.Sizes})";
                var node = Node.Accept(claim, context.Threads, context.Token);
                room -= claim.From.Length + claim.Numbers.Length + node.TableSize;
                RequireRoom(0, room);
                nodes.Add(node);
            }
            catch (RejectedException failure)
            {
                throw new RejectedException($"{label}: {failure.Message}");
            }
        }
        var last = nodes[^1].Claim.Sizes;
        RejectedException.Unless(
            last.ToString() == sizes.ToString(),
            $"node {count - 1}, the last, is a {last} and not the {sizes} that is claimed");
        return nodes[^1];
    }

    private static NodeClaim ReadClaim(TokenReader reader, List<Node> earlier, long room)
    {
        reader.Int(earlier.Count, earlier.Count, "its number");
        string step = reader.Word();
        RejectedException.Unless(
            step.Length <= 40 && step.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'),
            "there is no such step");
        var sizes = new Sizes(
            reader.Int(1, DerivationLimits.Size, "the number of rows"),
            reader.Int(1, DerivationLimits.Size, "the number of columns"),
            reader.Int(1, DerivationLimits.Size, "the number of symbols"),
            ParseTypes(reader.Word()));

        reader.Expect("from");
        int[] places = ReadList(reader, room);
        foreach (int place in places)
            RejectedException.Unless(place < earlier.Count, $"its ingredient {place} is no earlier node");

        reader.Expect("with");
        int[] numbers = ReadList(reader, room - places.Length);
        return new NodeClaim(step, sizes, [.. places.Select(place => earlier[place])], numbers);
    }

    private static int[] ReadList(TokenReader reader, long room)
    {
        int length = reader.Int(0, int.MaxValue, "the length of a list");
        RequireRoom(length, room);
        var list = new int[length];
        for (int place = 0; place < length; place++)
            list[place] = reader.Int(0, DerivationLimits.Size, "a number");
        return list;
    }

    private static void RequireRoom(long needed, long room) => RejectedException.Unless(
        needed <= room,
        $"the derivation is past the limit of {DerivationLimits.Numbers:N0} numbers");

    private static int[][] ParseTypes(string text)
    {
        static int ParsePart(string part) =>
            byte.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out byte size) ? size : 0;

        int[][] types = [.. text.Split('+').Select(type => type.Split(',').Select(ParsePart).Order().ToArray())];
        RejectedException.Unless(TypeRules.IsWellFormed(types), "its type is malformed");
        return types;
    }
}
