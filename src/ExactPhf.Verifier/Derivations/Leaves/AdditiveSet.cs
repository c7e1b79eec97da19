namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// Three rows of strength 3. The columns are (g, g + s, g + t), for every g in an abelian group and
/// every pair (s, t) of a list in which s[a] + t[c] - s[c] = t[b] only for a = b = c. A set S with
/// no three-term progression, in a group of odd order, gives such a list: (s, 2s) for s in S.
/// </summary>
/// <remarks>The parameters are the group, and then the pairs.</remarks>
internal sealed class AdditiveSet : Node
{
    public const string Name = "additive";

    public const int MostPairs = 4096;

    private readonly AbelianGroup group;
    private readonly int[][] pairs;

    public AdditiveSet(NodeClaim claim, CancellationToken token)
        : base(claim, ingredients: 0, numbers: Any)
    {
        group = AbelianGroup.Read(claim.Numbers, out int[] elements);
        Require(elements.Length % 2 == 0, "the elements must come in pairs");
        Require(elements.Length / 2 <= MostPairs, $"the step is limited to {MostPairs:N0} pairs");
        Require(elements.All(element => element < group.Order), "an element is not in the group");
        pairs = [.. elements.Chunk(2)];

        Require(Strength <= 3, "the step gives strength 3");
        RequireRows(3);
        RequireColumnsAtMost((long)group.Order * pairs.Length);
        RequireSymbolsAtLeast(group.Order);
        RequireNoTriangle(token);
    }

    public override long TableSize => 4L * Claim.Numbers.Length;

    public override int Cell(int row, int column)
    {
        int shift = column % group.Order;
        return row == 0 ? shift : group.Add(shift, pairs[column / group.Order][row - 1]);
    }

    private void RequireNoTriangle(CancellationToken token)
    {
        var lastEntries = pairs.Select(pair => pair[1]).ToHashSet();
        Require(lastEntries.Count == pairs.Length, "two pairs end alike");
        for (int c = 0; c < pairs.Length; c++)
        {
            token.ThrowIfCancellationRequested();
            int gap = group.Subtract(pairs[c][1], pairs[c][0]);
            for (int a = 0; a < pairs.Length; a++)
            {
                if (a != c && lastEntries.Contains(group.Add(pairs[a][0], gap)))
                    throw new RejectedException($"pairs {a} and {c} close a triangle");
            }
        }
    }
}
