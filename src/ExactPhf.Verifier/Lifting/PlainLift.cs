using System.Numerics;
using System.Runtime.InteropServices;

namespace ExactPhf.Verifier;

/// <summary>Lifts one base by plain backtracking. docs/certificates.md defines the lifts and their order. For one thread.</summary>
internal abstract class PlainLift
{
    /// <summary>The most columns, on the rows of a base, that are listed as candidates.</summary>
    public const int MostCandidates = 1 << 22;

    /// <summary>Prepares to lift bases to <paramref name="rows"/> rows.</summary>
    public static PlainLift To(int rows, LiftingPlan plan, CancellationToken token) =>
        rows * plan.Top.Symbols <= 64 ? new PlainLift<ulong>(rows, plan, token) : new PlainLift<BigInteger>(rows, plan, token);

    public abstract void Run(Pattern basis, int columns, Action<Pattern> meet);
}

/// <summary>A column is a word with one bit for each row and symbol.</summary>
internal sealed class PlainLift<T> : PlainLift where T : struct, IBinaryInteger<T>
{
    private readonly LiftingPlan plan;
    private readonly CancellationToken token;
    private readonly int rows, symbols, kept;
    private readonly T[] words, chosen; // every column on the old rows, in lexicographic order; the columns of the lift
    private readonly T highBits, lowBits; // the last bit of each row, and the others
    private readonly ulong[][] holding; // for each bit, the set of words that have it
    private readonly ulong[]?[,] together; // the words that fit if two columns of the base share a symbol in the new row
    private readonly ulong[][] fitting;
    private readonly OpenRequirement[]?[] open, newlyOpen;
    private readonly List<T>[] candidates;
    private readonly int[] held; // for each bit, the chosen columns that have it
    private int size, columns;
    private bool repeats;
    private Action<Pattern> meet = _ => { };

    public PlainLift(int rows, LiftingPlan plan, CancellationToken token)
    {
        (this.rows, this.plan, this.token, symbols, kept) = (rows, plan, token, plan.Top.Symbols, plan.Kept);
        int most = plan.Top.Columns;
        words = [T.Zero];
        for (int row = 0; row < rows; row++)
        {
            (highBits, lowBits) = (highBits | Bit(row, symbols - 1), lowBits | Bit(row, symbols - 1) - Bit(row, 0));
            if (row < rows - 1)
                words = [.. words.SelectMany(word => Enumerable.Range(0, symbols).Select(symbol => word | Bit(row, symbol)))];
        }
        holding = [.. Enumerable.Range(0, rows * symbols).Select(_ => NewSet())];
        fitting = [.. Enumerable.Range(0, most + 2).Select(_ => NewSet())];
        for (int i = 0; i < words.Length; i++)
        {
            fitting[0][i / 64] |= 1UL << i;
            for (T rest = words[i]; rest != T.Zero; rest &= rest - T.One)
                holding[Lowest(rest)][i / 64] |= 1UL << i;
        }
        (chosen, held, together) = (new T[most], new int[rows * symbols], new ulong[most, most][]);
        (open, newlyOpen) = (new OpenRequirement[most + 1][], new OpenRequirement[most + 1][]);
        candidates = [.. fitting.Select(_ => new List<T>())];
    }

    public override void Run(Pattern basis, int columns, Action<Pattern> meet)
    {
        (size, this.columns, this.meet) = (basis.Columns, columns, meet);
        repeats = plan.Top.Types.All(parts => parts.Sum() > columns);
        Array.Clear(held);
        for (int column = 0; column < size; column++)
        {
            chosen[column] = T.Zero;
            for (int row = 0; row < rows - 1; row++)
                chosen[column] |= Bit(row, basis.Row(row)[column]);
            Tally(held, chosen[column], 1);
            for (int other = 0; other < column; other++)
                fitting[0].CopyTo(together[other, column] ??= NewSet(), 0);
        }
        // A new column has a symbol of its own in the new row, so that row fails a requirement
        // with one new column only where two parts share a symbol. Then an old row must serve.
        foreach (var requirement in open[size] ??= [.. Requirements.Open(size, plan.Top.Types)])
        {
            ulong[] good = fitting[^1];
            Array.Clear(good);
            for (T rest = Mask(requirement); rest != T.Zero; rest &= rest - T.One)
                Merge(good, holding[Lowest(rest)], union: true);
            foreach (var (low, high) in Requirements.CrossPairs([requirement.Own, .. requirement.Rivals]))
                Merge(together[low, high]!, good, union: false);
        }
        Label(0, 0);
    }

    private static int Lowest(T word) => int.CreateTruncating(T.TrailingZeroCount(word));

    private static void Tally(Span<int> counts, T word, int change)
    {
        for (; word != T.Zero; word &= word - T.One)
            counts[Lowest(word)] += change;
    }

    private static void Merge(ulong[] into, ulong[] other, bool union)
    {
        Span<Vector<ulong>> a = MemoryMarshal.Cast<ulong, Vector<ulong>>(into.AsSpan()), b = MemoryMarshal.Cast<ulong, Vector<ulong>>(other.AsSpan());
        for (int i = 0; i < a.Length; i++)
            a[i] = union ? a[i] | b[i] : a[i] & b[i];
    }

    private T Bit(int row, int symbol) => T.One << row * symbols + symbol;

    private ulong[] NewSet() => new ulong[(words.Length + 511) / 512 * 8];

    // The rows where the chosen columns are separated, less the symbols of the rival parts.
    private T Mask(OpenRequirement requirement)
    {
        T taken = T.Zero, clashes = T.Zero;
        foreach (int[] part in requirement.Rivals)
        {
            T own = T.Zero;
            foreach (int column in part)
                own |= chosen[column];
            (clashes, taken) = (clashes | own & taken, taken | own);
        }
        foreach (int column in requirement.Own)
            clashes |= chosen[column] & taken;
        T clean = ~((clashes & lowBits) + lowBits | clashes) & highBits; // a carry marks each row with a clash
        return (clean - (clean >> symbols - 1) | clean) & ~taken;
    }

    // Gives the base's columns their symbols in the new row.
    private void Label(int column, int used)
    {
        token.ThrowIfCancellationRequested();
        int least = (columns - size + symbols - kept - 1) / (symbols - kept), lacking = 0;
        foreach (int count in held.AsSpan((rows - 1) * symbols, kept))
            lacking += Math.Max(0, least - count);
        if (lacking > size - column || columns > size && !fitting[column].AsSpan().ContainsAnyExcept(0UL))
            return;
        if (column == size)
        {
            candidates[size].Clear();
            for (int symbol = kept; symbol < symbols && columns > size; symbol++)
            {
                for (int block = 0; block < fitting[size].Length; block++)
                {
                    for (ulong rest = fitting[size][block]; rest != 0; rest &= rest - 1)
                        candidates[size].Add(words[64 * block + BitOperations.TrailingZeroCount(rest)] | Bit(rows - 1, symbol));
                }
            }
            Extend(size);
            return;
        }
        for (int symbol = 0; symbol < Math.Min(kept, used + 1); symbol++)
        {
            T bit = Bit(rows - 1, symbol);
            fitting[column].CopyTo(fitting[column + 1], 0);
            for (int other = 0; other < column; other++)
            {
                if ((chosen[other] & bit) != T.Zero)
                    Merge(fitting[column + 1], together[other, column]!, union: false);
            }
            chosen[column] |= bit;
            Tally(held, bit, 1);
            Label(column + 1, Math.Max(used, symbol + 1));
            Tally(held, bit, -1);
            chosen[column] ^= bit;
        }
    }

    // Either a candidate comes next, or neither it nor any renaming of its unused symbols comes at all.
    private void Extend(int count)
    {
        token.ThrowIfCancellationRequested();
        List<T> list = candidates[count], next = candidates[count + 1];
        if (list.Count < (repeats ? Math.Min(1, columns - count) : columns - count))
            return;
        Span<int> offered = stackalloc int[held.Length];
        T seen = T.Zero;
        foreach (T column in chosen.AsSpan(0, count))
            seen |= column;
        foreach (T word in list)
            Tally(offered, word, repeats ? columns : 1);
        while (CanBalance(offered, columns - count, out int scarce))
        {
            if (count == columns)
            {
                meet(new Pattern(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(cell =>
                    (ushort)Lowest(chosen[cell % columns] >> cell / columns * symbols))]));
                return;
            }
            if (list.Count == 0)
                return;
            // The order matters only below the top, where the certificate follows it.
            T pick = chosen[count] = rows < plan.Top.Rows || scarce < 0 ? list[0] : list.Find(word => T.IsOddInteger(word >> scarce))!;
            next.Clear();
            if (count + 1 < columns)
                Filter(count, list, next);
            Tally(held, pick, 1);
            Extend(count + 1);
            Tally(held, pick, -1);
            int left = 0;
            foreach (T word in CollectionsMarshal.AsSpan(list))
            {
                if ((word & seen) == (pick & seen))
                    Tally(offered, word, repeats ? -columns : -1);
                else
                    list[left++] = word;
            }
            CollectionsMarshal.SetCount(list, left);
        }
    }

    // Keeps the candidates that complete every requirement through the newest column.
    private void Filter(int newest, List<T> list, List<T> next)
    {
        next.AddRange(list);
        if (!repeats)
            next.Remove(chosen[newest]);
        var alive = CollectionsMarshal.AsSpan(next);
        foreach (var requirement in newlyOpen[newest] ??= [.. Requirements.Open(newest + 1, plan.Top.Types)
            .Where(requirement => requirement.Rivals.Append(requirement.Own).Any(part => part.Contains(newest)))])
        {
            T mask = Mask(requirement);
            int left = 0;
            foreach (T word in alive)
            {
                alive[left] = word;
                left += (word & mask) != T.Zero ? 1 : 0;
            }
            alive = alive[..left];
            if (left == 0)
                break;
        }
        CollectionsMarshal.SetCount(next, alive.Length);
    }

    // Whether each row can take the missing columns, reach its floor, and still not beat the new row.
    // `scarce` is a bit that is in short supply: a hint on where to branch, on which nothing rests.
    private bool CanBalance(ReadOnlySpan<int> offered, int missing, out int scarce)
    {
        scarce = -1;
        for (int start = 0, tightest = int.MaxValue; start < held.Length; start += symbols)
        {
            int best = -1, bestLevel = 0;
            for (int level = 0; level * kept <= size; level++)
            {
                int spare = size - level * kept, supply = 0;
                for (int bit = start; bit < start + symbols; bit++)
                    (spare, supply) = (spare - Math.Max(0, held[bit] - level), supply + Math.Clamp(level - held[bit], 0, offered[bit]));
                if (spare >= 0 && spare + supply > best)
                    (best, bestLevel) = (spare + supply, level);
            }
            if (best < missing || symbols - held.AsSpan(start, symbols).Count(0) + missing < plan.Floor(rows, columns))
                return false;
            for (int bit = start; bit < start + symbols; bit++)
            {
                int wanted = Math.Clamp(bestLevel - held[bit], 0, offered[bit]) - (best - missing);
                if (wanted > 0 && offered[bit] - wanted < tightest)
                    (tightest, scarce) = (offered[bit] - wanted, bit);
            }
        }
        return true;
    }
}
