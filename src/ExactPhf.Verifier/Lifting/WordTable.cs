using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactPhf.Verifier;

/// <summary>
/// A list of words on a base's rows, and sets of them, each a span of blocks. A word <i>allows</i> a pair
/// of the base's columns when it completes, on those rows, every requirement that has the two in
/// different parts and its other columns in the base.
/// </summary>
internal sealed class WordTable<T>(LiftingTools<T> tools, int rows) where T : struct, IBinaryInteger<T>
{
    private readonly int bits = rows * tools.Layout.Symbols;
    private readonly T ownRows = tools.Layout.RowsBefore(rows);
    private readonly BlockBuffer holding = new(tools.Memory); // a set for each bit
    private readonly BlockBuffer allowing = new(tools.Memory); // a set for each pair
    private readonly BlockBuffer meeting = new(tools.Memory);
    private T[] words = [];

    public int Count { get; private set; }

    /// <summary>The length of a set.</summary>
    public int Blocks { get; private set; }

    /// <summary>The number of a pair of columns, lower first.</summary>
    public static int Pair(int low, int high) => (high * (high - 1) >> 1) + low;

    public T Word(int block, int place) => words[block * Block.Size + place];

    public Block AllOf(int block) => ~Block.AtLeast(Count - block * Block.Size);

    /// <summary>
    /// For each pair in turn, the set of words that allow it, as <see cref="FindAllowing"/> left them.
    /// </summary>
    public ReadOnlySpan<Block> Allowing => allowing.All;

    public void Load(ReadOnlySpan<T> list)
    {
        Count = list.Length;
        Blocks = Block.Needed(Count);
        tools.Reserve(ref words, Count);
        holding.Reserve((long)bits * Blocks);
        meeting.Reserve(Blocks);
        list.CopyTo(words);
        var holders = holding.All[..(bits * Blocks)];
        holders.Clear();
        for (int index = 0; index < list.Length; index++)
        {
            tools.Token.ThrowIfCancellationRequested();
            var (block, place) = Math.DivRem(index, Block.Size);
            var only = Block.Only(place);
            for (T rest = list[index]; rest != T.Zero; rest = WordLayout<T>.WithoutLowest(rest))
                holders[WordLayout<T>.Lowest(rest) * Blocks + block] |= only;
        }
    }

    /// <summary>The words of one block that meet a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Meeting(T mask, int block)
    {
        var holders = holding.All[block..];
        Block set = default;
        for (T rest = mask & ownRows; rest != T.Zero; rest = WordLayout<T>.WithoutLowest(rest))
            set |= holders[WordLayout<T>.Lowest(rest) * Blocks];
        return set;
    }

    public void FindAllowing(ReadOnlySpan<T> basis)
    {
        int pairs = Pair(0, basis.Length);
        allowing.Reserve((pairs + 1L) * Blocks); // callers slice at a block even where there is no pair
        var sets = allowing.All[..(pairs * Blocks)];
        Block.Fill(sets, Block.All);
        var completing = meeting.All[..Blocks];
        for (int column = 0; column < basis.Length; column++)
        {
            foreach (var gap in tools.Open.WithCrossPair(column))
            {
                tools.Token.ThrowIfCancellationRequested();
                FindMeeting(gap.Mask(tools.Layout, basis), completing);
                foreach (var (low, high) in gap.CrossPairs)
                    Block.Intersect(sets.Slice(Pair(low, high) * completing.Length, completing.Length), completing);
            }
        }
    }

    // Meeting, for all blocks at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindMeeting(T mask, Span<Block> set)
    {
        var holders = holding.All;
        Block.Fill(set, default);
        for (T rest = mask & ownRows; rest != T.Zero; rest = WordLayout<T>.WithoutLowest(rest))
            Block.Unite(set, holders[(WordLayout<T>.Lowest(rest) * set.Length)..]);
    }
}
