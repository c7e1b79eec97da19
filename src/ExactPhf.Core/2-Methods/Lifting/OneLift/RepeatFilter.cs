using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Equivalence;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Skips a partial lift that is equivalent to one already extended. A base with many automorphisms
/// has each of its lifts many times over, and a canonical form finds the copies while they are still
/// short. A form costs more than most branches do, so each depth compares for only as long as the work
/// that it saves pays for that.
/// </summary>
internal sealed class RepeatFilter<T>(Packing<T> packing, T[] chosen, Heartbeat heartbeat)
    where T : struct, IBinaryInteger<T>
{
    // What a canonical form costs, in the heartbeat's steps.
    private const int FormCost = 1000;

    // Forms that one depth remembers: some tens of megabytes.
    private const int MostForms = 100_000;

    private readonly Canonizer canonizer = new(heartbeat);
    private readonly Depth[] depths = [.. Enumerable.Range(0, chosen.Length + 1).Select(_ => new Depth())];
    private int size;
    private bool isOn;

    /// <summary>Forgets the last lift. A base of one column cannot be told from a new column.</summary>
    public void Start(int size, int columns, bool isOn)
    {
        this.size = size;
        this.isOn = isOn && size > 1;
        foreach (Depth depth in depths.AsSpan(size..columns))
            depth.Reset();
    }

    /// <summary>
    /// Whether the first <paramref name="count"/> chosen columns are worth extending. If so,
    /// <see cref="Leave"/> must follow.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool Enter(int count)
    {
        Depth depth = depths.At(count);
        depth.IsCompared = depth.Forms.Count > 0 && depth.Pays;
        if (depth.IsCompared && IsRepeat(depth, count))
            return false;
        depth.Began = heartbeat.Work;
        return true;
    }

    [MethodImpl(Hot.Inline)]
    public void Leave(int count)
    {
        Depth depth = depths.At(count);
        depth.Work += heartbeat.Work - depth.Began;
        depth.Branches++;
        if (isOn && !depth.IsCompared && depth.Pays)
            depth.Forms.Add(FormOf(count));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsRepeat(Depth depth, int count)
    {
        if (depth.Forms.Count >= MostForms)
            depth.Forms.Clear();
        depth.Comparisons++;
        bool isRepeat = !depth.Forms.Add(FormOf(count));
        depth.Repeats += isRepeat ? 1 : 0;
        return isRepeat;
    }

    // A further row gives the base one symbol and each new column its own, so the two never mix.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Pattern FormOf(int count)
    {
        Pattern marked = Patterns.Blank(packing.Rows + 1, count);
        packing.Unpack(chosen, marked);
        for (int column = size; column < count; column++)
            marked.Cells[packing.Rows * count + column] = (ushort)(column - size + 1);
        return canonizer.Canonical(marked, fixedRows: 2);
    }

    private sealed class Depth
    {
        public readonly HashSet<Pattern> Forms = [];
        public long Began, Work, Branches, Comparisons, Repeats;
        public bool IsCompared;

        /// <summary>Whether the mean branch, times the repeats and one more, outweighs the comparisons.</summary>
        public bool Pays => (double)Work * (Repeats + 1) > (double)FormCost * Branches * (Comparisons + 1);

        public void Reset()
        {
            Forms.Clear();
            Work = Branches = Comparisons = Repeats = 0;
        }
    }
}
