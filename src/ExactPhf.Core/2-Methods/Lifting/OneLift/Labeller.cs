using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>Takes a labelled base and the set of words that fit it. Returns false to stop the search.</summary>
internal delegate bool LabellingFound(ReadOnlySpan<int> labels, ReadOnlySpan<ulong> words);

/// <summary>
/// Gives a base's columns their symbols (labels) in the new row, one column at a time, for as long as
/// enough words fit. It looks ahead: a word must leave some label open to every later column too.
/// </summary>
internal sealed class Labeller<TBlock>(int kept, Heartbeat heartbeat, LabellingFound found)
    where TBlock : struct, ILanes<TBlock, ulong>
{
    private readonly int[] labels = new int[LiftingPlan.MostColumns];

    // For each label, the columns that have it, and the last of them or -1.
    private readonly int[] sizes = new int[kept], latest = new int[kept];

    // For each number of labelled columns, the words that fit so far.
    private BitBuffer fitting;

    // For a column and a later one: the words that let the two share a label, and those that let the
    // later one join the label that the first has been given.
    private BitBuffer sharing, joinable;
    private int columns, width, leastSize, leastWords;

    /// <summary>What the words that fit must offer, beyond their number. Set before <see cref="Run"/>.</summary>
    public SymbolDemands<TBlock> Demands { get; } = new();

    /// <param name="columns">The base's columns.</param>
    /// <param name="sharing">For each pair of columns, the words that let it share a label.</param>
    /// <param name="words">How many words there are.</param>
    /// <param name="width">The length of each set of words.</param>
    /// <param name="leastSize">The fewest columns that each label must get.</param>
    /// <param name="leastWords">The fewest words that must fit.</param>
    public bool Run(int columns, BitBuffer sharing, int words, int width, int leastSize, int leastWords)
    {
        this.columns = columns;
        this.sharing = sharing;
        this.width = width;
        this.leastSize = leastSize;
        this.leastWords = leastWords;
        fitting.Reserve((columns + 1L) * width);
        Hot.FillOnes(ref fitting.At(0), width, words);
        joinable.Reserve((long)BaseTables.Pair(0, columns) * width);
        Array.Clear(sizes);
        Array.Fill(latest, -1);
        return Label(column: 0, used: 0, lacking: kept * leastSize);
    }

    /// <summary>Meets every labelling, for a lift that adds no column.</summary>
    public bool RunWithoutWords(int columns)
    {
        Demands.Start(width: 0, most: 0);
        return Run(columns, sharing: default, words: 0, width: 0, leastSize: 0, leastWords: 0);
    }

    /// <summary>With one label there is nothing to choose, and every word that passed the sieve fits.</summary>
    public bool RunWithOneLabel(int columns, int words, int width)
    {
        fitting.Reserve(width);
        Hot.FillOnes(ref fitting.At(0), width, words);
        return found(labels.AsSpan(0, columns), fitting.Slice(0, width));
    }

    // `lacking` counts the columns that the labels still need to reach their least size.
    [MethodImpl(Hot.Loop)]
    private bool Label(int column, int used, int lacking)
    {
        if (column == columns)
            return found(labels.AsSpan(0, columns), fitting.Slice(columns * width, width));
        heartbeat.Beat(8 + width);
        for (int label = 0; label < Math.Min(kept, used + 1); label++)
        {
            int nowUsed = Math.Max(used, label + 1);
            int stillLacking = lacking - (sizes.At(label) < leastSize ? 1 : 0);
            if (stillLacking >= columns - column || Narrow(column, label, allUsed: nowUsed == kept) < leastWords)
                continue;
            if (!Demands.AreMetBy(ref fitting.At((column + 1) * width), isComplete: column + 1 == columns))
                continue;

            int previous = latest.At(label);
            labels[column] = label;
            latest[label] = column;
            sizes.At(label)++;
            bool goOn = Label(column + 1, nowUsed, stillLacking);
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
            TBlock alive = TBlock.Load(ref fitting.At(column * width + at));
            if (previous >= 0)
                alive &= TBlock.Load(ref joinable.At(BaseTables.Pair(previous, column) * width + at));

            // Deeper sets are only ever read under `alive`, so a dead block may keep stale ones.
            int later = alive.NonZero != 0 ? column + 1 : columns;
            for (int pairs = BaseTables.Pair(0, later) * width + at; later < columns; pairs += later++ * width)
            {
                TBlock open = TBlock.Load(ref sharing.At(pairs + column * width));
                if (previous >= 0)
                    open &= TBlock.Load(ref joinable.At(pairs + previous * width));
                open.Store(ref joinable.At(pairs + column * width));
                if (!allUsed)
                    continue;
                for (int other = 0; other < kept; other++)
                {
                    if (other != label)
                        open |= TBlock.Load(ref joinable.At(pairs + latest.At(other) * width));
                }
                alive &= open;
            }
            ref ulong into = ref fitting.At((column + 1) * width + at);
            alive.Store(ref into);
            count += Hot.PopCount(ref into, TBlock.Count);
        }
        return count;
    }
}
