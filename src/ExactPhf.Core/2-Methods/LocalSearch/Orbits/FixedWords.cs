using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// Runs through the words that one subgroup fixes, in a scattered order, and gives the orbit of
/// each. Short orbits are too rare to be met by chance, so each stabiliser has a list of its own.
/// Such a word is made of pieces: one for each orbit of the subgroup on the rows, chosen freely.
/// </summary>
internal sealed class FixedWords
{
    // No search gets through more words. Past this, the list is only a sample.
    private const ulong MostWords = 1UL << 62;

    // A stride of this share of the count spreads any run of words most evenly.
    private const double GoldenSection = 0.6180339887498949;

    // By orbit of rows: how many pieces it has, where their images begin, and where the chosen one's do.
    private readonly int[] choices, firstPiece, chosen;

    // By piece, then by coset of the subgroup: the image of the piece.
    private readonly ulong[] images;
    private readonly ulong[] orbit;
    private readonly int size;
    private readonly ulong stride;

    // The words in all, and one word's share of the range of 64 bits.
    private readonly ulong count = 1, unit;
    private ulong index, given;

    [MethodImpl(Hot.Loop)]
    private FixedWords(
        GroupAction action, int[] subgroup, List<(int Row, List<int> Symbols)> parts, Random random)
    {
        var (cosetOf, leaders) = action.Group.Cosets(subgroup);
        size = leaders.Length;
        choices = [.. parts.Select(part => part.Symbols.Count)];
        firstPiece = new int[parts.Count];
        chosen = new int[parts.Count];
        orbit = new ulong[size + Hot.Padding];
        images = new ulong[Pieces * size + Hot.Padding];
        var shape = action.Shape;
        int start = 0;
        for (int part = 0; part < parts.Count; part++)
        {
            firstPiece[part] = start;
            count = (ulong)UInt128.Min((UInt128)count * (uint)choices[part], MostWords);
            var (row, symbols) = parts[part];
            foreach (int symbol in symbols)
            {
                for (int element = 0; element < cosetOf.Length; element++)
                {
                    var (toRow, toSymbol) = action.Image(element, row, symbol);
                    images[start + cosetOf[element]] |= shape.Pack(toRow, toSymbol);
                }
                start += size;
            }
        }
        unit = ulong.MaxValue / count;
        index = (ulong)random.NextInt64((long)count);
        stride = (ulong)(count * GoldenSection);
        while (!BigInteger.GreatestCommonDivisor(stride, count).IsOne)
            stride++;
    }

    /// <summary>The words that the subgroup fixes.</summary>
    public long Count => (long)count;

    /// <summary>Whether every word has had its turn. They then come round again.</summary>
    public bool IsExhausted => given >= count;

    /// <summary>The work of one <see cref="Next"/>.</summary>
    public int Cost => 4 + choices.Length * (2 + size / 16) / 2;

    /// <summary>The pieces in all, each of which took a scan of the group to set up.</summary>
    public int Pieces => choices.Sum();

    /// <summary>Null if the subgroup fixes no word.</summary>
    [MethodImpl(Hot.Loop)]
    public static FixedWords? Of(GroupAction action, int[] subgroup, Random random)
    {
        // A piece is settled by its symbol in its first row, which must stay whenever the row does.
        List<(int Row, List<int> Symbols)> parts = [];
        var isCovered = new bool[action.Shape.Rows];
        for (int row = 0; row < isCovered.Length; row++)
        {
            if (isCovered[row])
                continue;
            List<int> symbols = [];
            for (int symbol = 0; symbol < action.Shape.Symbols; symbol++)
            {
                bool stays = true;
                for (int member = 0; member < subgroup.Length && stays; member++)
                {
                    var (toRow, toSymbol) = action.Image(subgroup[member], row, symbol);
                    isCovered[toRow] = true;
                    stays = toRow != row || toSymbol == symbol;
                }
                if (stays)
                    symbols.Add(symbol);
            }
            if (symbols.Count == 0)
                return null;
            parts.Add((row, symbols));
        }
        return new FixedWords(action, subgroup, parts, random);
    }

    /// <summary>
    /// The next word's orbit, valid until the next call. It is empty if the word has a larger
    /// stabiliser, and so belongs to another list.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<ulong> Next()
    {
        given++;
        index += stride;
        index -= index >= count ? count : 0;

        // As a fraction of the count, the index yields its digits by multiplying, which is quicker.
        // A digit is below 256, so eight bits make room for it.
        ulong fraction = index * unit + unit / 2;
        for (int part = 0; part < choices.Length; part++)
        {
            int digit = (int)(((fraction >> 8) * (ulong)choices[part]) >> 56);
            fraction *= (ulong)choices[part];
            chosen[part] = firstPiece[part] + digit * size;
        }
        for (int at = 0; at < size; at += Vector512<ulong>.Count)
        {
            var words = Vector512<ulong>.Zero;
            foreach (int piece in chosen)
                words |= Vector512.LoadUnsafe(ref images.At(piece + at));
            words.StoreUnsafe(ref orbit.At(at));
        }
        return orbit.AsSpan(1, size - 1).Contains(orbit[0]) ? [] : orbit.AsSpan(0, size);
    }
}
