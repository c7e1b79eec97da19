using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>Takes a labelled base and the set of words that fit it. Returns false to stop the search.</summary>
internal delegate bool LabellingFound(ReadOnlySpan<int> labels, ReadOnlySpan<ulong> words);

/// <summary>
/// Gives a base's columns their symbols (labels) in the new row, one column at a time, for as long as
/// enough words fit. It looks ahead: a word must leave some label open to every later column too.
/// </summary>
internal sealed class Labeller<TBlock>(int kept, Heartbeat heartbeat, LabellingFound found) where TBlock : struct, ILanes<TBlock, ulong>
{
    private readonly int[] labels = new int[Verifier.LiftingPlan.MostColumns], sizes = new int[kept];

    // For each depth, the words that fit so far. For each depth and later column, those that let it join the
    // label given at that depth; `latest` is the last depth at which each label was given, or -1.
    private BitBuffer fitting, joinable, sharing;
    private readonly int[] latest = new int[kept];
    private int columns, width, leastSize, leastWords;

    /// <param name="columns">The base's columns.</param>
    /// <param name="sharing">For each pair of columns, the words that let it share a label.</param>
    /// <param name="words">How many words there are.</param>
    /// <param name="width">The length of each set of words.</param>
    /// <param name="leastSize">The fewest columns that each label must get.</param>
    /// <param name="leastWords">The fewest words that must fit.</param>
    public bool Run(int columns, BitBuffer sharing, int words, int width, int leastSize, int leastWords)
    {
        (this.columns, this.sharing, this.width, this.leastSize, this.leastWords) = (columns, sharing, width, leastSize, leastWords);
        fitting.Reserve((columns + 1L) * width);
        Hot.FillOnes(ref fitting.At(0), width, words);
        // With one label there is nothing to choose, and the sieve has done all the work.
        if (kept == 1)
            return found(labels.AsSpan(0, columns), fitting.Slice(0, width));
        joinable.Reserve((long)BaseTables.Pair(0, columns) * width);
        Array.Clear(sizes);
        Array.Fill(latest, -1);
        return Label(0, 0, kept * leastSize);
    }

    [MethodImpl(Hot.Loop)]
    private bool Label(int column, int used, int lacking)
    {
        if (column == columns)
            return found(labels.AsSpan(0, columns), fitting.Slice(columns * width, width));
        heartbeat.Beat(8 + width);
        for (int label = 0; label < Math.Min(kept, used + 1); label++)
        {
            int stillLacking = lacking - (sizes.At(label) < leastSize ? 1 : 0), previous = latest.At(label);
            if (stillLacking >= columns - column || Narrow(column, label, allUsed: Math.Max(used, label + 1) == kept) < leastWords)
                continue;
            (labels[column], latest[label]) = (label, column);
            sizes.At(label)++;
            bool goOn = Label(column + 1, Math.Max(used, label + 1), stillLacking);
            sizes.At(label)--;
            latest[label] = previous;
            if (!goOn)
                return false;
        }
        return true;
    }

    // Writes the sets for the next depth, and returns how many words still fit.
    [MethodImpl(Hot.Inline)]
    private int Narrow(int column, int label, bool allUsed)
    {
        int previous = latest.At(label), count = 0, width = this.width;
        BitBuffer joinable = this.joinable, sharing = this.sharing;
        for (int at = 0; at < width; at += TBlock.Count)
        {
            var alive = TBlock.Load(ref fitting.At(column * width + at));
            if (previous >= 0)
                alive &= TBlock.Load(ref joinable.At(BaseTables.Pair(previous, column) * width + at));
            // Deeper sets are only ever read under `alive`, so a dead block may keep stale ones.
            if (alive.NonZero != 0)
            {
                for (int later = column + 1, row = BaseTables.Pair(0, later) * width + at; later < columns; row += later++ * width)
                {
                    var open = TBlock.Load(ref sharing.At(row + column * width));
                    if (previous >= 0)
                        open &= TBlock.Load(ref joinable.At(row + previous * width));
                    open.Store(ref joinable.At(row + column * width));
                    if (!allUsed)
                        continue;
                    for (int other = 0; other < kept; other++)
                    {
                        if (other != label)
                            open |= TBlock.Load(ref joinable.At(row + latest.At(other) * width));
                    }
                    alive &= open;
                }
            }
            ref ulong into = ref fitting.At((column + 1) * width + at);
            alive.Store(ref into);
            count += Hot.PopCount(ref into, TBlock.Count);
        }
        return count;
    }
}
