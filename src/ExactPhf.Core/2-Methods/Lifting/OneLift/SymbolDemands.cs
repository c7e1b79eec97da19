using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// The balance of the old rows, as a test on a set of words. An old row can only stay balanced if some
/// of its symbols occur often enough among the new columns, so a labelling is lost once too few of
/// the words that fit it have such a symbol.
/// </summary>
internal sealed class SymbolDemands<TBlock> where TBlock : struct, ILanes<TBlock, ulong>
{
    // While a labelling is incomplete, only the tightest demands are worth their time.
    private const int TriedEarly = 3;

    private (float Tightness, int Start, int Least)[] demands = [];
    private BitBuffer holders;
    private int count, width;

    /// <summary>Forgets all demands, and makes room for so many on sets of this width.</summary>
    public void Start(int width, int most)
    {
        this.width = width;
        count = 0;
        Hot.Reserve(ref demands, most);
        holders.Reserve((long)most * width);
    }

    /// <summary>Demands <paramref name="least"/> words that have <paramref name="bit"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public void Add<T, TLanes>(WordIndex<T, TLanes, TBlock> index, T bit, int least)
        where T : struct, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        int start = count * width;
        int offered = 0;
        for (int at = 0; at < width; at += TBlock.Count)
        {
            index.Meeting(bit, at).Store(ref holders.At(start + at));
            offered += Hot.PopCount(ref holders.At(start + at), TBlock.Count);
        }

        float tightness = (float)least / (offered + 1);
        int place = count++;
        for (; place > 0 && demands[place - 1].Tightness < tightness; place--)
            demands[place] = demands[place - 1];
        demands[place] = (tightness, start, least);
    }

    [MethodImpl(Hot.Inline)]
    public bool AreMetBy(ref ulong words, bool isComplete)
    {
        int tried = isComplete ? count : Math.Min(count, TriedEarly);
        for (int i = 0; i < tried; i++)
        {
            var (_, start, lacking) = demands.At(i);
            for (int lane = 0; lane < width && lacking > 0; lane++)
                lacking -= BitOperations.PopCount(Unsafe.Add(ref words, lane) & holders.At(start + lane));
            if (lacking > 0)
                return false;
        }
        return true;
    }
}
