using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Finds the words that a new column may have on a base's rows. A new column's symbol in the new row
/// is no label, so that row fails a requirement with one new column exactly when two parts share a
/// label. A word thus <i>fits</i> a labelling when it allows every pair with equal labels.
/// </summary>
internal sealed class Sieve<T> where T : struct, IBinaryInteger<T>
{
    // The pigeonhole rule is sound for any choice of groups; more than these cost more than they save.
    private const int MostGroups = 400;

    // The words come in pages, each of whose sets fit into the processor's nearest cache.
    private const int WordsInAPage = 16 * Block.Size;

    private readonly LiftingTools<T> tools;
    private readonly List<(WordTable<T> Words, Block[] Surviving)> pages = [];
    private readonly int[]?[] groupsBySize;
    private T[] found = [];

    public Sieve(LiftingTools<T> tools, int baseRows)
    {
        this.tools = tools;
        groupsBySize = new int[tools.Plan.Top.Columns][];
        foreach (T[] list in AllWords(baseRows).Chunk(WordsInAPage))
        {
            var words = new WordTable<T>(tools, baseRows);
            words.Load(list);
            pages.Add((words, new Block[words.Blocks]));
        }
    }

    /// <summary>Keeps the words that have no barred symbol and may fit some labelling.</summary>
    public void Run(ReadOnlySpan<T> basis, T barred)
    {
        int[] groups = groupsBySize[basis.Length] ??= PairsOfGroups(basis.Length);
        foreach (var (words, surviving) in pages)
        {
            for (int block = 0; block < surviving.Length; block++)
                surviving[block] = words.AllOf(block) & ~words.Meeting(barred, block);
            if (Array.TrueForAll(surviving, set => set.IsEmpty))
                continue;
            words.FindAllowing(basis);
            for (int block = 0; block < surviving.Length; block++)
                surviving[block] = Pigeonhole(surviving[block], words.Allowing[block..], words.Blocks, groups);
        }
    }

    /// <summary>The words kept that allow all these pairs, in order. Valid until the next call.</summary>
    public Span<T> Fitting(ReadOnlySpan<int> pairs)
    {
        int count = 0;
        foreach (var (words, surviving) in pages)
        {
            tools.Token.ThrowIfCancellationRequested();
            tools.Reserve(ref found, count + words.Count);
            var allowing = words.Allowing;
            for (int block = 0; block < surviving.Length; block++)
            {
                var set = surviving[block];
                if (set.IsEmpty)
                    continue;
                foreach (int pair in pairs)
                    set &= allowing[pair * surviving.Length + block];
                while (!set.IsEmpty)
                {
                    int place = set.Lowest;
                    set &= ~Block.Only(place);
                    found[count++] = words.Word(block, place);
                }
            }
        }
        return found.AsSpan(0, count);
    }

    // In a group of one column more than there are labels, two share a label: a word must allow some pair.
    private Block Pigeonhole(Block set, ReadOnlySpan<Block> allowing, int stride, int[] groups)
    {
        int pairsEach = WordTable<T>.Pair(0, tools.Plan.Kept + 1);
        for (int start = 0; start < groups.Length && !set.IsEmpty; start += pairsEach)
        {
            Block allowingSome = default;
            foreach (int pair in groups.AsSpan(start, pairsEach))
                allowingSome |= allowing[pair * stride];
            set &= allowingSome;
        }
        return set;
    }

    private int[] PairsOfGroups(int baseColumns)
    {
        int[] singles = [.. Enumerable.Repeat(1, tools.Plan.Kept + 1)];
        var groups = Requirements.All(baseColumns, [singles]).Take(MostGroups);
        return [.. groups.SelectMany(Requirements.CrossPairs).Select(pair => WordTable<T>.Pair(pair.Low, pair.High))];
    }

    // In lexicographic order, which the order of the lifts rests on.
    private IEnumerable<T> AllWords(int rows)
    {
        if (rows == 0)
            return [T.Zero];
        return
            from start in AllWords(rows - 1)
            from symbol in Enumerable.Range(0, tools.Layout.Symbols)
            select start | tools.Layout.Bit(rows - 1, symbol);
    }
}
