using System.Numerics;
using ExactPhf.Verifier;

namespace ExactPhf.Tests.Verification;

/// <summary>Each trick of the verifier against what it is said to mean.</summary>
public class BitTrickTests
{
    private static readonly int[] Numbers = [.. Enumerable.Range(0, Block.Size)];

    [Fact]
    public void A_block_holds_the_numbers_that_it_is_given()
    {
        for (int number = -600; number < 1100; number++)
        {
            Assert.Equal(Numbers.Where(member => member == number), Members(Block.Only(number)));
            Assert.Equal(Numbers.Count(member => member >= number), Block.AtLeast(number).Count);
            Assert.True((Block.AtLeast(number) & Block.Only(number - 1)).IsEmpty);
            Assert.True((~Block.AtLeast(number) & Block.Only(number)).IsEmpty);
        }
    }

    [Fact]
    public void Blocks_combine_as_sets_do()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 50; trial++)
        {
            int[] a = [.. Numbers.Where(_ => random.Next(1 + trial) == 0)];
            int[] b = [.. Numbers.Where(_ => random.Next(2) == 0)];
            Assert.Equal(a.Length, Of(a).Count);
            Assert.Equal(a.Intersect(b), Members(Of(a) & Of(b)));
            Assert.Equal(a.Union(b).Order(), Members(Of(a) | Of(b)));
            Assert.Equal(Numbers.Except(a), Members(~Of(a)));
        }
    }

    [Fact]
    public void Longer_sets_combine_block_by_block_in_a_buffer()
    {
        var buffer = new BlockBuffer(new MemoryBudget());
        buffer.Reserve(1);
        buffer.Reserve(3);
        var set = buffer.All[..3];
        Block.Fill(set, Of([1, 500]));
        Block.Unite(set, [Of([2]), default, Of([3]), Of([4])]);
        Block.Intersect(set, [Of([2, 500]), default, Block.All]);
        Assert.Equal([[2, 500], [], [1, 3, 500]], set.ToArray().Select(Members));
    }

    [Fact]
    public void Words_of_every_width_mean_what_their_cells_do()
    {
        CheckWords<uint>(rows: 16, symbols: 2);
        CheckWords<uint>(rows: 3, symbols: 7);
        CheckWords<ulong>(rows: 16, symbols: 4);
        CheckWords<ulong>(rows: 11, symbols: 3);
        CheckWords<UInt128>(rows: 4, symbols: 32);
        CheckWords<BigInteger>(rows: 3, symbols: 70);
    }

    private static void CheckWords<T>(int rows, int symbols) where T : struct, IBinaryInteger<T>
    {
        var random = new Random(rows);
        var layout = new WordLayout<T>(rows, symbols);
        int[] everyRow = [.. Enumerable.Range(0, rows)];
        const int Columns = 520;
        var array = new Pattern(
            rows, Columns, [.. Enumerable.Range(0, rows * Columns).Select(_ => (ushort)random.Next(symbols))]);
        T[] words = layout.Pack(array);
        Assert.Equal(array, layout.Unpack(words, rows));

        var counts = new int[rows * symbols];
        WordLayout<T>.CountHolders(words, counts);
        int Holders(int bit) => array.Row(bit / symbols).Count((ushort)(bit % symbols));
        Assert.Equal(counts.Select((_, bit) => Math.Min(255, Holders(bit))), counts);

        for (int column = 1; column < Columns; column++)
        {
            int[] differing = [.. everyRow.Where(row => array.Row(row)[0] != array.Row(row)[column])];
            T whole = T.Zero;
            foreach (int row in differing)
                whole = Enumerable.Range(0, symbols).Aggregate(whole, (bits, symbol) => bits | layout.Bit(row, symbol));
            Assert.Equal(whole, layout.RowsWithout(words[0] & words[column]));
            Assert.Equal(rows - differing.Length, WordLayout<T>.Agreement(words[0], words[column]));
        }

        // Each mask in its turn is the only one that drops a word.
        for (int strict = 0; strict < WordLayout<T>.Batch; strict++)
        {
            T[] masks = [.. Enumerable.Repeat(T.AllBitsSet, WordLayout<T>.Batch)];
            masks[strict] = layout.Bit(rows - 1, strict % symbols);
            T[] kept = [.. words];
            int count = WordLayout<T>.KeepMeeting(kept, masks);
            Assert.Equal(words.Where((_, column) => array.Row(rows - 1)[column] == strict % symbols), kept[..count]);
        }
    }

    private static Block Of(int[] members) => members.Aggregate(default(Block), (set, one) => set | Block.Only(one));

    private static List<int> Members(Block set)
    {
        var members = new List<int>();
        while (!set.IsEmpty)
        {
            members.Add(set.Lowest);
            set &= ~Block.Only(set.Lowest);
        }
        return members;
    }
}
