using ExactPhf.Verifier;
using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Tests.Derivations;

/// <summary>
/// Small derivations, found with no knowledge of any step's condition: claims are drawn at random,
/// and each is then made as strong as the verifier will allow.
/// </summary>
internal static class Samples
{
    public const int MostColumns = 26;

    private const int MostRows = 70;

    private static readonly string[] Types =
    [
        "1", "1,1", "1,1,1", "1,1,1", "1,1,1", "1,1,1,1", "1,1,1,1", "1,1,1,1,1",
        "1,2", "2,2", "1,3", "1,1,2", "1,1,1+2,2",
    ];

    private static readonly int[] Orders = [2, 3, 4, 5, 6, 7, 8, 9];

    /// <summary>Each step, with the number of its ingredients.</summary>
    public static Dictionary<string, int> Steps { get; } = new()
    {
        [ExplicitArray.Name] = 0,
        [OneRow.Name] = 0,
        [Digits.Name] = 0,
        [Subsets.Name] = 0,
        [Boxes.Name] = 0,
        [ReedSolomon.Name] = 0,
        [LinearForms.Name] = 0,
        [AdditiveSet.Name] = 0,
        [DifferenceMatrix.Name] = 0,
        [Weakening.Name] = 1,
        [SymbolIncrease.Name] = 1,
        [SymbolProduct.Name] = 1,
        [SymbolDeletion.Name] = 1,
        [Stacking.Name] = 2,
        [Composition.Name] = 2,
        [CodeProduct.Name] = 2,
        [ColumnIncrease.Name] = 2,
        [Roux.Name] = 2,
        [RouxThree.Name] = 2,
        [PartialRoux.Name] = 3,
        [Kronecker.Name] = 3,
    };

    public static Node? TryAccept(NodeClaim claim)
    {
        try
        {
            return Node.Accept(claim, threads: 1, CancellationToken.None);
        }
        catch (RejectedException)
        {
            return null;
        }
    }

    public static Sizes SizesOf(int rows, int columns, int symbols, string type) =>
        new(rows, columns, symbols, [.. type.Split('+').Select(parts => parts.Split(',').Select(int.Parse).ToArray())]);

    public static Node Make(string step, Sizes sizes, Node[] from, params int[] numbers) =>
        Node.Accept(new NodeClaim(step, sizes, from, numbers), threads: 1, CancellationToken.None);

    /// <summary>A node of this step on ingredients from the pool, or null if the draw leads to none.</summary>
    public static Node? Draw(string step, List<Node> pool, Random random)
    {
        string type = Types[random.Next(Types.Length)];
        var loose = SizesOf(random.Next(1, 9), 7, 60, type);
        Node[] from = [.. Enumerable.Range(0, Steps[step]).Select(place => Pick(pool, step, place, loose, random))];
        var claim = new NodeClaim(step, loose, from, []);
        claim = WithNumbers(claim, random);
        return Settle(claim) is { } node ? Strengthen(node) : null;
    }

    /// <summary>Asserts that every cell is a symbol, and that every requirement is separated.</summary>
    public static void AssertIsFamily(Node node)
    {
        var array = HashArray.Create(node.Rows, node.Columns, node.Cell);
        string story = new Derivation(node).ToString();
        Assert.True(array.Symbols <= node.Symbols, story);
        foreach (int[] parts in node.Types.SelectMany(parts => Fitting(parts, node.Columns)))
            Assert.True(array.FindCounterexample(FamilyType.Of(parts), threads: 1) is null, story);
    }

    // The type itself or, on too few columns, the partial requirements that fit.
    private static IEnumerable<int[]> Fitting(int[] parts, int columns)
    {
        if (parts.Length < 2)
            return [];
        if (parts.Sum() <= columns)
            return [parts];
        int[] Smaller(int shrunk) =>
            [.. parts.Select((size, part) => part == shrunk ? size - 1 : size).Where(size => size > 0)];
        return Enumerable.Range(0, parts.Length).SelectMany(part => Fitting(Smaller(part), columns));
    }

    // Mostly small ingredients whose strength is near what the step is likely to need.
    private static Node Pick(List<Node> pool, string step, int place, Sizes sizes, Random random)
    {
        int drop = (step, place) switch
        {
            (Roux.Name or PartialRoux.Name or Kronecker.Name, 1) => 1,
            (ColumnIncrease.Name, 1) or (PartialRoux.Name, 2) => 2,
            _ => 0,
        };
        int strength = sizes.Strength - drop - (random.Next(6) == 0 ? 1 : 0);
        var fitting = pool.FindAll(node => step == CodeProduct.Name
            ? node.Agreement < node.Rows
            : node.Strength == strength && node.Rows <= 8);
        var choices = fitting.Count > 0 ? fitting : pool;
        return choices[random.Next(choices.Count)];
    }

    private static NodeClaim WithNumbers(NodeClaim claim, Random random)
    {
        int[] Below(int bound, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(bound))];
        int[] Box(int rows) => [random.Next(1, 9), .. Below(3, rows).Select(side => side + 1)];
        int order = Orders[random.Next(Orders.Length)];
        int rows = claim.Sizes.Rows;
        int hole = random.Next(4);
        int[] numbers = claim.Step switch
        {
            ExplicitArray.Name => Below(order, rows * claim.Sizes.Columns),
            Boxes.Name => [.. Enumerable.Range(0, random.Next(1, 5)).SelectMany(_ => Box(rows))],
            ReedSolomon.Name => [order, random.Next(2, 4)],
            LinearForms.Name => [order, 2, .. Below(order, 2 * rows)],
            AdditiveSet.Name => [2, 2, order, .. Below(2 * order, 2 * random.Next(1, 4))],
            DifferenceMatrix.Name => [1, order, hole, .. Below(order + hole, rows * random.Next(1, 4))],
            ColumnIncrease.Name => [random.Next(2, 5), random.Next(1, 4)],
            PartialRoux.Name => [random.Next(1, 5)],
            _ => [],
        };
        return claim with { Numbers = numbers };
    }

    // The least rows that the verifier accepts. It says so where it wants an exact number.
    private static Node? Settle(NodeClaim claim)
    {
        if (claim.From.Length > 0)
            claim = claim with { Sizes = claim.Sizes with { Columns = 1 } };
        int fewestSymbols = claim.From.Select(node => node.Symbols).Append(3).Max();
        if (claim.Step == RouxThree.Name)
            claim = claim with { Sizes = claim.Sizes with { Symbols = fewestSymbols } };
        if (claim.Step == Weakening.Name)
            claim = claim with { Sizes = claim.Sizes with { Rows = claim.From[0].Rows } };
        try
        {
            return Node.Accept(claim, threads: 1, CancellationToken.None);
        }
        catch (RejectedException rejection)
        {
            if (rejection.Message.Split(' ') is not ["the", "step", "gives", var count, "rows"])
                return null;
            int rows = int.Parse(count, System.Globalization.CultureInfo.InvariantCulture);
            return rows > MostRows ? null : TryAccept(claim with { Sizes = claim.Sizes with { Rows = rows } });
        }
    }

    private static Node Strengthen(Node node)
    {
        node = Push(node, sizes => sizes with { Columns = sizes.Columns + 1 });
        node = Push(node, sizes => sizes with { Symbols = Math.Min(sizes.Symbols - 1, LargestCell(node) + 1) });
        node = Push(node, sizes => sizes with { Symbols = sizes.Symbols - 1 });
        return Push(node, sizes => sizes with { Rows = sizes.Rows - 1 });
    }

    private static int LargestCell(Node node) => HashArray.Create(node.Rows, node.Columns, node.Cell).Symbols - 1;

    private static Node Push(Node node, Func<Sizes, Sizes> harder)
    {
        while (harder(node.Claim.Sizes) is { Columns: <= MostColumns } sizes
            && TryAccept(node.Claim with { Sizes = sizes }) is { } stronger)
        {
            node = stronger;
        }
        return node;
    }
}
