using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch;

/// <summary>One run of the local search, which can be continued. For one thread.</summary>
internal interface IWalk
{
    /// <summary>The fewest unseparated requirements so far; <see cref="int.MaxValue"/> if there were too many to list.</summary>
    int Fewest { get; }

    /// <summary>The work that it has taken.</summary>
    long Work { get; }

    /// <summary>Walks on for about so much work, and returns the array if it separates everything.</summary>
    HashArray? Run(long work);
}

/// <summary>
/// Picks an unseparated requirement and makes the move that repairs it at the least weighted cost; where all would lose,
/// the requirement's weight rises instead. A move's loss is kept up to date, from the requirements that only its row
/// separates; its gain is summed over the few unseparated ones. Only weights above one are stored.
/// </summary>
internal sealed class WeightedSearch<T, TLanes> : IWalk where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T>
{
    private const int MostUnseparated = 100_000, Barred = 1 << 29;

    // The moves for which a changed cell may stay frozen, and the raises between two halvings. Longer freezes did worse.
    private const int LongestFreeze = 2, RaisesPerCell = 4;

    private readonly RequirementScan<T, TLanes> scan;
    private readonly Symmetry symmetry;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly int rows, columns, symbols, strength;
    private readonly int[] loss, gain, rowGain, picked;
    private readonly long[] frozenUntil;
    private readonly (int Row, int Column, int Symbol)[] orbit;
    private readonly Dictionary<ulong, int> extraWeight = [];
    private readonly List<(Layout Layout, ulong Key, int Weight)> open = [];
    private int[] openColumns = [];
    private (int Row, int Column, int Symbol) changing;
    private long moves, raises;

    public WeightedSearch(Problem problem, Symmetry symmetry, HashArray? start, Random random, Heartbeat heartbeat)
    {
        (this.symmetry, this.random, this.heartbeat) = (symmetry, random, heartbeat);
        (rows, columns, symbols, strength) = (problem.Rows, problem.Columns, Math.Min(problem.Symbols, problem.Columns), problem.Type.Strength);
        scan = new(problem, heartbeat, Visit);
        (loss, gain, rowGain, picked) = (new int[rows * columns * symbols], new int[rows * symbols], new int[rows], new int[strength]);
        (frozenUntil, orbit) = (new long[rows * columns], new (int, int, int)[symmetry.Order]);
        Array.Fill(scan.Cells, -1);
        int[] order = [.. Enumerable.Range(0, columns)];
        for (int row = 0; row < rows; row++)
        {
            random.Shuffle(order);
            for (int column = 0; column < columns; column++)
            {
                if (scan.Cells[row * columns + column] >= 0)
                    continue;
                int symbol = (row < start?.Rows && column < start.Columns ? start[row, column] : order[column]) % symbols;
                while (!symmetry.Allows(row, column, symbol))
                    symbol = (symbol + 1) % symbols;
                foreach (var cell in orbit.AsSpan(0, symmetry.Orbit(row, column, symbol, orbit)))
                    scan.Cells[cell.Row * columns + cell.Column] = cell.Symbol;
            }
        }
        scan.Reload();
        Recount();
        Fewest = open.Count < MostUnseparated ? open.Count : int.MaxValue;
    }

    public int Fewest { get; private set; }

    public long Work => heartbeat.Work;

    [MethodImpl(Hot.Loop)]
    public HashArray? Run(long work)
    {
        for (long end = heartbeat.Work + work; open.Count > 0 && Fewest < int.MaxValue && heartbeat.Work < end;)
        {
            Step();
            Fewest = open.Count < MostUnseparated ? Math.Min(Fewest, open.Count) : int.MaxValue;
        }
        return Fewest == 0 ? new HashArray(scan.Cells.Chunk(columns)) : null;
    }

    private Span<int> ColumnsOf(int entry) => openColumns.AsSpan(entry * strength, open[entry].Layout.PartOf.Length);

    // The same for every order of the columns within a part, and of the parts.
    [MethodImpl(Hot.Inline)]
    private static ulong KeyOf(Layout layout, ReadOnlySpan<int> chosen)
    {
        ulong key = 0, part = 0;
        int[] partOf = layout.PartOf;
        for (int place = 0; place < partOf.Length; place++)
        {
            part += Hot.Mix((ulong)chosen[place] + 1);
            if (place + 1 == partOf.Length || partOf[place + 1] != partOf[place])
                (key, part) = (key + part * (part >> 17 | 1), 0);
        }
        return key;
    }

    private void Recount()
    {
        Array.Clear(loss);
        open.Clear();
        changing = (-1, -1, -1);
        scan.VisitAll();
    }

    [MethodImpl(Hot.Loop)]
    private void Visit(T others)
    {
        ulong key = KeyOf(scan.Layout, scan.Chosen);
        extraWeight.TryGetValue(key, out int weight);
        weight++;
        var (before, after) = scan.Separates;
        if (!T.IsZero(others))
        {
            int row = Hot.LowestBit(others);
            Charge(row, scan.Cells[row * columns + scan.Chosen[0]], after ? -weight : weight);
            return;
        }
        if (before && changing.Row >= 0)
            Charge(changing.Row, scan.Cells[changing.Row * columns + changing.Column], -weight);
        if (after)
        {
            Charge(changing.Row, changing.Symbol, weight);
        }
        else if (open.Count < MostUnseparated)
        {
            Hot.Reserve(ref openColumns, (open.Count + 1) * strength);
            scan.Chosen.CopyTo(openColumns, open.Count * strength);
            open.Add((scan.Layout, key, weight));
        }
    }

    // The visited requirement rests on this row alone: any of its columns loses it by taking a rival's symbol.
    [MethodImpl(Hot.Loop)]
    private void Charge(int row, int firstSymbol, int weight)
    {
        int[] partOf = scan.Layout.PartOf, chosen = scan.Chosen, cells = scan.Cells, loss = this.loss;
        int start = row * columns, symbols = this.symbols;
        bool perfect = scan.Layout.IsPerfect;
        for (int holder = 0; holder < partOf.Length; holder++)
        {
            int symbol = holder == 0 ? firstSymbol : cells.At(start + chosen.At(holder));
            if (!perfect && holder > 0 && (symbol == firstSymbol || Holds(row, chosen.AsSpan(1, holder - 1), symbol)))
                continue;
            for (int place = 0; place < partOf.Length; place++)
                loss.At((start + chosen.At(place)) * symbols + symbol) += partOf[place] != partOf[holder] ? weight : 0;
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool Holds(int row, ReadOnlySpan<int> among, int symbol)
    {
        foreach (int column in among)
        {
            if (scan.Cells.At(row * columns + column) == symbol)
                return true;
        }
        return false;
    }

    [MethodImpl(Hot.Loop)]
    private void Step()
    {
        int entry = random.Next(open.Count), best = int.MinValue, ties = 0;
        var layout = open[entry].Layout;
        ColumnsOf(entry).CopyTo(picked);
        (int Row, int Column, int Symbol) move = default;
        bool repairable = false;
        for (int place = 0; place < layout.PartOf.Length; place++)
        {
            int column = picked[place];
            T candidates = scan.Separating(layout, picked, place);
            heartbeat.Beat(4 * strength);
            if (T.IsZero(candidates))
                continue;
            repairable = true;
            SumGains(column, candidates, entry);
            for (; !T.IsZero(candidates); candidates &= candidates - T.One)
            {
                int row = Hot.LowestBit(candidates), cell = row * columns + column;
                heartbeat.Beat(symbols / 2);
                for (int symbol = 0; symbol < symbols && frozenUntil[cell] <= moves; symbol++)
                {
                    int score = rowGain[row] + gain[row * symbols + symbol] - loss[cell * symbols + symbol];
                    if (score < best || score < -Barred / 2 || !symmetry.Allows(row, column, symbol))
                        continue;
                    (ties, best) = (score > best ? 1 : ties + 1, score);
                    if (ties == 1 || random.Next(ties) == 0)
                        move = (row, column, symbol);
                }
            }
        }
        if (best >= 0)
        {
            Move(move);
        }
        else if (best > int.MinValue)
        {
            Raise(layout);
        }
        else if (repairable && random.Next(8) > 0)
        {
            moves++; // let the frozen cells thaw
        }
        else if ((move = (random.Next(rows), picked[random.Next(layout.PartOf.Length)], random.Next(symbols))) is var (row, column, symbol)
            && symmetry.Allows(row, column, symbol))
        {
            Move(move);
        }
    }

    // For each candidate row and symbol of this column, the weight that it would repair: the row's, less that of the requirements where a rival has the symbol.
    [MethodImpl(Hot.Loop)]
    private void SumGains(int column, T candidates, int required)
    {
        for (T rest = candidates; !T.IsZero(rest); rest &= rest - T.One)
        {
            rowGain[Hot.LowestBit(rest)] = 0;
            gain.AsSpan(Hot.LowestBit(rest) * symbols, symbols).Clear();
        }
        var all = openColumns.AsSpan(0, open.Count * strength);
        heartbeat.Beat(4 + all.Length / 16);
        for (int at = 0, found; (found = all[at..].IndexOf(column)) >= 0; at++)
        {
            var (entry, place) = Math.DivRem(at += found, strength);
            var (layout, _, weight) = open[entry];
            var chosen = ColumnsOf(entry);
            heartbeat.Beat(4 * strength);
            for (T rest = place < chosen.Length ? candidates & scan.Separating(layout, chosen, place) : T.Zero; !T.IsZero(rest); rest &= rest - T.One)
            {
                int row = Hot.LowestBit(rest);
                rowGain[row] += weight;
                for (int other = 0; other < chosen.Length; other++)
                {
                    int symbol = scan.Cells[row * columns + chosen[other]];
                    if (layout.PartOf[other] != layout.PartOf[place]
                        && (layout.IsPerfect || !Holds(row, chosen[..other], symbol) || Holds(row, chosen.Slice(place, 1), symbol)))
                    {
                        gain[row * symbols + symbol] = Math.Max(-Barred, gain[row * symbols + symbol] - (entry == required ? Barred : weight));
                    }
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Move((int Row, int Column, int Symbol) move)
    {
        long thaw = ++moves + random.Next(LongestFreeze + 1);
        if (scan.Cells[move.Row * columns + move.Column] == move.Symbol)
            return;
        foreach (var cell in orbit.AsSpan(0, symmetry.Orbit(move.Row, move.Column, move.Symbol, orbit)))
        {
            changing = cell;
            scan.Change(cell.Row, cell.Column, cell.Symbol);
            frozenUntil[cell.Row * columns + cell.Column] = thaw;
            heartbeat.Beat(columns + 2 * open.Count);
            for (int entry = open.Count - 1; entry >= 0; entry--)
            {
                if (!ColumnsOf(entry).Contains(cell.Column) || T.IsZero(scan.Separating(open[entry].Layout, ColumnsOf(entry), without: -1)))
                    continue;
                openColumns.AsSpan((open.Count - 1) * strength, strength).CopyTo(openColumns.AsSpan(entry * strength));
                open[entry] = open[^1];
                open.RemoveAt(open.Count - 1);
            }
        }
    }

    // Raises the picked requirement with its images under the symmetry, and now and then halves all weights.
    [MethodImpl(Hot.Loop)]
    private void Raise(Layout layout)
    {
        ulong first = KeyOf(layout, picked), key = first;
        do
        {
            int weight = 1 + ++CollectionsMarshal.GetValueRefOrAddDefault(extraWeight, key, out _);
            foreach (ref var entry in CollectionsMarshal.AsSpan(open))
                entry.Weight = entry.Key == key ? weight : entry.Weight;
            heartbeat.Beat(8 + open.Count / 2);
            foreach (ref int column in picked.AsSpan(0, layout.PartOf.Length))
                column = symmetry.NextColumn(column);
        }
        while ((key = KeyOf(layout, picked)) != first);

        if (++raises * symmetry.Order < (long)RaisesPerCell * rows * columns)
            return;
        raises = 0;
        foreach (ulong stored in extraWeight.Keys)
        {
            if ((CollectionsMarshal.GetValueRefOrNullRef(extraWeight, stored) /= 2) == 0)
                extraWeight.Remove(stored);
        }
        Recount();
    }
}
