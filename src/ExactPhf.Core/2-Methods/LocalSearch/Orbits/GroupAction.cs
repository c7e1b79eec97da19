using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// A group that permutes the rows, and the symbols within each, and so takes families to families.
/// Every such action is a union of blocks, its orbits on the rows. A block's rows are the cosets of
/// a subgroup K, and its symbols are the cosets of some subgroups of K, each in the row that holds
/// it. So drawing subgroups at random draws actions of every kind, with no case for any of them.
/// </summary>
internal sealed class GroupAction
{
    /// <summary>The most symbols that the table can hold.</summary>
    public const int MostSymbols = 1 << RowShift;

    private const int RowShift = 8, SymbolMask = MostSymbols - 1;

    // Once in so many times, an orbit is made shorter than it could be. Good groups often have
    // several blocks of rows, but symbols that seldom move make poor rows.
    private const int OddsOfFewerRows = 3, OddsOfFewerSymbols = 12;

    // A block that the group hardly moves is drawn again, up to so many times. But once in
    // `OddsOfIdleBlock` it is kept, since a few such rows can tell the orbits apart.
    private const int BlockTries = 8, OddsOfIdleBlock = 20;

    // By row and symbol, then by element: the row and symbol that they go to. Never modified, so
    // that actions share the rows that they have in common.
    private readonly ushort[][] images;

    private GroupAction(FiniteGroup group, WordShape shape, ushort[][] images)
    {
        Group = group;
        Shape = shape;
        this.images = images;
    }

    public FiniteGroup Group { get; }

    public WordShape Shape { get; }

    /// <summary>About the work of drawing or scanning the action.</summary>
    public int Size => Group.Order * images.Length;

    public static GroupAction Draw(FiniteGroup group, WordShape shape, Random random)
    {
        var action = new GroupAction(group, shape, new ushort[shape.Rows * shape.Symbols][]);
        action.DrawBlocks([.. Enumerable.Range(0, shape.Rows)], random);
        return action;
    }

    /// <summary>The same action but for the blocks of a few random rows, which are drawn anew.</summary>
    public GroupAction Redraw(int blocks, Random random)
    {
        var rows = new SortedSet<int>();
        for (int block = 0; block < blocks; block++)
        {
            int row = random.Next(Shape.Rows);
            foreach (int element in Group.Elements)
                rows.Add(Image(element, row, 0).Row);
        }
        var action = new GroupAction(Group, Shape, [.. images]);
        action.DrawBlocks([.. rows], random);
        return action;
    }

    public GroupAction Restrict(int[] subgroup) => new(
        Group.Restrict(subgroup),
        Shape,
        Array.ConvertAll(images, all => Array.ConvertAll(subgroup, element => all[element])));

    [MethodImpl(Hot.Inline)]
    public (int Row, int Symbol) Image(int element, int row, int symbol)
    {
        int image = images[row * Shape.Symbols + symbol][element];
        return (image >> RowShift, image & SymbolMask);
    }

    public ulong Image(int element, ulong word)
    {
        ulong image = 0;
        for (int row = 0; row < Shape.Rows; row++)
        {
            var (toRow, toSymbol) = Image(element, row, Shape.SymbolOf(word, row));
            image |= Shape.Pack(toRow, toSymbol);
        }
        return image;
    }

    /// <summary>Whether every element but the identity moves some word.</summary>
    [MethodImpl(Hot.Loop)]
    public bool IsFaithful()
    {
        for (int element = 1; element < Group.Order; element++)
        {
            int point = 0;
            while (point < images.Length && images[point][element] == images[point][0])
                point++;
            if (point == images.Length)
                return false;
        }
        return true;
    }

    /// <summary>Splits a set of words that the group keeps into its orbits.</summary>
    public List<ulong[]> OrbitsOf(IEnumerable<ulong> words)
    {
        List<ulong[]> orbits = [];
        HashSet<ulong> seen = [];
        foreach (ulong word in words.Where(word => !seen.Contains(word)))
            orbits.Add([.. Group.Elements.Select(element => Image(element, word)).Where(seen.Add)]);
        return orbits;
    }

    private void DrawBlocks(ReadOnlySpan<int> rows, Random random)
    {
        while (!rows.IsEmpty)
        {
            var (ofRow, ofSymbol) = DrawStabilisers(rows.Length, random);
            int[] rowOf = Group.Cosets(ofRow).CosetOf;
            var block = rows[..(Group.Order / ofRow.Length)];
            int symbols = AddSymbols(block, rowOf, ofSymbol, firstSymbol: 0);
            while (symbols < Shape.Symbols)
            {
                ofSymbol = DrawSubgroup([], ofRow, Shape.Symbols - symbols, OddsOfFewerSymbols, random);
                symbols += AddSymbols(block, rowOf, ofSymbol, firstSymbol: symbols);
            }
            rows = rows[block.Length..];
        }
    }

    // The subgroups that keep a block's first row, and that row's first symbol.
    private (int[] OfRow, int[] OfSymbol) DrawStabilisers(int mostRows, Random random)
    {
        (int[] OfRow, int[] OfSymbol) best = ([], Group.Elements);
        for (int tries = 0; tries < BlockTries; tries++)
        {
            int[] ofRow = DrawSubgroup(Group.Translations, Group.Elements, mostRows, OddsOfFewerRows, random);
            int[] ofSymbol = DrawSubgroup([], ofRow, Shape.Symbols, OddsOfFewerSymbols, random);
            if (!IsIdle(ofSymbol))
                return (ofRow, ofSymbol);
            if (tries == 0 || ofSymbol.Length < best.OfSymbol.Length)
                best = (ofRow, ofSymbol);
            if (random.Next(OddsOfIdleBlock) == 0)
                break;
        }
        return best;
    }

    // Whether a symbol's stabiliser holds the whole code or, where there is none, the whole group.
    private bool IsIdle(int[] stabiliser) => Group.CodeOrder > 1
        ? Array.TrueForAll(Group.Translations, translation => stabiliser.Contains(translation))
        : stabiliser.Length == Group.Order;

    // A subgroup of at most this index: the smallest in a random chain, or now and then a larger one.
    private int[] DrawSubgroup(
        int[] bottom, int[] top, int mostIndex, int oddsOfLarger, Random random)
    {
        if (mostIndex == 1)
            return top;
        var chain = Group.DrawChain(bottom, top, random);
        int step = chain.FindIndex(subgroup => subgroup.Length * mostIndex >= top.Length);
        while (step + 1 < chain.Count && random.Next(oddsOfLarger) == 0)
            step++;
        return chain[step];
    }

    // Makes each coset of the stabiliser a symbol of its row, numbered from `firstSymbol`. Returns
    // how many each row gets.
    [MethodImpl(Hot.Loop)]
    private int AddSymbols(ReadOnlySpan<int> rows, int[] rowOf, int[] stabiliser, int firstSymbol)
    {
        var (cosetOf, leaders) = Group.Cosets(stabiliser);
        var added = new int[rows.Length];
        var points = new ushort[leaders.Length];
        var tables = new ushort[leaders.Length][];
        for (int coset = 0; coset < leaders.Length; coset++)
        {
            int place = rowOf[leaders[coset]];
            int symbol = firstSymbol + added[place]++;
            points[coset] = (ushort)(rows[place] << RowShift | symbol);
            tables[coset] = new ushort[Group.Order];
            images[rows[place] * Shape.Symbols + symbol] = tables[coset];
        }
        for (int element = 0; element < Group.Order; element++)
        {
            for (int coset = 0; coset < leaders.Length; coset++)
                tables[coset][element] = points[cosetOf[Group.Multiply(element, leaders[coset])]];
        }
        return added[0];
    }
}
