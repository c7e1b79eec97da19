using System.Numerics;
using System.Runtime.CompilerServices;

namespace ExactPhf.Verifier;

/// <summary>An open requirement in the form that its mask is computed from.</summary>
/// <param name="Rivals">The columns in parts other than the open one.</param>
/// <param name="CrossPairs">The pairs of its columns that lie in different parts, lower first.</param>
internal readonly record struct Gap(byte[] Rivals, (byte Low, byte High)[] CrossPairs)
{
    /// <summary>
    /// The rows that separate the chosen columns, less the symbols that the rivals have there.
    /// A column completes the requirement exactly when it meets this mask.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Mask<T>(WordLayout<T> layout, ReadOnlySpan<T> chosen) where T : struct, IBinaryInteger<T>
    {
        T clashes = T.Zero;
        foreach (var (low, high) in CrossPairs)
            clashes |= chosen[low] & chosen[high];
        T taken = T.Zero;
        foreach (byte rival in Rivals)
            taken |= chosen[rival];
        return layout.RowsWithout(clashes) & ~taken;
    }
}

/// <summary>The requirements that lack one column, listed under the highest column that they have.</summary>
internal sealed class OpenRequirements
{
    private readonly Gap[][] all;
    private readonly Gap[][] withCrossPair;
    private readonly Gap[][] asRival;

    public OpenRequirements(Sizes top, MemoryBudget memory, CancellationToken token)
    {
        int columns = top.Columns - 1;
        List<Gap>[] lists = [.. Enumerable.Range(0, columns).Select(_ => new List<Gap>())];
        foreach (var open in Requirements.Open(columns, top.Types))
        {
            token.ThrowIfCancellationRequested();
            memory.Take(BytesEach(top.Strength));
            int[][] parts = [open.Own, .. open.Rivals];
            var gap = new Gap(
                [.. open.Rivals.SelectMany(part => part).Select(column => (byte)column)],
                [.. Requirements.CrossPairs(parts).Select(pair => ((byte)pair.Low, (byte)pair.High))]);
            lists[parts.SelectMany(part => part).Max()].Add(gap);
        }
        all = [.. lists.Select(list => list.ToArray())];
        withCrossPair = [.. all.Select(gaps => Array.FindAll(gaps, gap => gap.CrossPairs.Length > 0))];
        asRival = [.. all.Select((gaps, column) => Array.FindAll(gaps, gap => gap.Rivals.Contains((byte)column)))];
    }

    public static int BytesEach(int strength) => 128 + strength * strength;

    /// <summary>Those whose highest column is this one.</summary>
    public Gap[] EndingAt(int column) => all[column];

    /// <summary>Of those, the ones that have columns in two parts already.</summary>
    public Gap[] WithCrossPair(int column) => withCrossPair[column];

    /// <summary>Of those, the ones where this column is not in the open part.</summary>
    public Gap[] AsRival(int column) => asRival[column];
}
