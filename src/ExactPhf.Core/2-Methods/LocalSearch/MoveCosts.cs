using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch;

/// <summary>
/// An array with the weighted cost of every move. A move's loss is the weight of the requirements
/// that only its row separates and that it would break; it is kept up to date as cells change. Its
/// gain is summed on demand over the few open requirements, those that no row separates. Only
/// weights above one are stored.
/// </summary>
internal sealed class MoveCosts<T, TLanes>
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>The cost of a move that leaves the required requirement open: above any weight.</summary>
    public const int Barred = 1 << 29;

    // Each step reads the whole list, so a walk with more gets nowhere.
    private const int MostOpen = 100_000;

    private static readonly Entry NoChange = new(-1, -1, -1);

    private readonly RequirementScan<T, TLanes> scan;
    private readonly Heartbeat heartbeat;
    private readonly int columns, symbols, strength;

    // By row, column and symbol.
    private readonly int[] loss;

    // For one column: the weight that each row could repair, and by row and symbol, minus the
    // weight that stays open because a rival holds that symbol.
    private readonly int[] rowGain, symbolGain;

    private readonly Dictionary<ulong, int> extraWeight = [];
    private readonly List<(Layout Layout, ulong Key, int Weight)> open = [];
    private int[] openColumns = [];
    private Entry changing;

    /// <param name="problem">The sizes.</param>
    /// <param name="symbols">The symbols in use, which may be fewer than the problem allows.</param>
    /// <param name="cells">The first array, row by row.</param>
    /// <param name="heartbeat">Counts the work.</param>
    public MoveCosts(Problem problem, int symbols, int[] cells, Heartbeat heartbeat)
    {
        this.heartbeat = heartbeat;
        this.symbols = symbols;
        columns = problem.Columns;
        strength = problem.Type.Strength;
        loss = new int[cells.Length * symbols];
        rowGain = new int[problem.Rows];
        symbolGain = new int[problem.Rows * symbols];
        scan = new(problem, heartbeat, Visit);
        cells.CopyTo(scan.Cells, 0);
        scan.Reload();
        Recount();
    }

    public int OpenCount => open.Count;

    /// <summary>Whether some open requirements may be missing from the list.</summary>
    public bool HasOverflowed => open.Count >= MostOpen;

    public HashArray ToArray() => new(scan.Cells.Chunk(columns));

    public bool Holds(Entry entry) => scan.Cells[entry.Row * columns + entry.Column] == entry.Symbol;

    public Layout LayoutOf(int index) => open[index].Layout;

    public Span<int> ColumnsOf(int index) =>
        openColumns.AsSpan(index * strength, open[index].Layout.PartOf.Length);

    /// <summary>The rows in which a new symbol for the column in this place could separate them.</summary>
    public T RowsRepairing(Layout layout, ReadOnlySpan<int> chosen, int place) =>
        scan.Separating(layout, chosen, without: place);

    /// <summary>Gain less loss, for a move in the column and rows of the last <see cref="SumGains"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public int Score(int row, int column, int symbol) =>
        rowGain[row] + symbolGain[row * symbols + symbol] - loss[(row * columns + column) * symbols + symbol];

    /// <summary>Prices the moves in some rows of a column that must repair one open requirement.</summary>
    [MethodImpl(Hot.Loop)]
    public void SumGains(int column, T rows, int required)
    {
        for (T rest = rows; !T.IsZero(rest); rest &= rest - T.One)
        {
            rowGain[Hot.LowestBit(rest)] = 0;
            symbolGain.AsSpan(Hot.LowestBit(rest) * symbols, symbols).Clear();
        }
        var all = openColumns.AsSpan(0, open.Count * strength);
        heartbeat.Beat(4 + all.Length / 16);
        for (int at = 0; ; at++)
        {
            int skipped = all[at..].IndexOf(column);
            if (skipped < 0)
                return;
            at += skipped;
            heartbeat.Beat(4 * strength);
            var (index, place) = Math.DivRem(at, strength);
            var (layout, _, weight) = open[index];
            var chosen = ColumnsOf(index);
            if (place >= chosen.Length)
                continue; // left over from a requirement of a stronger type

            int penalty = index == required ? Barred : weight;
            T repairing = rows & scan.Separating(layout, chosen, without: place);
            for (; !T.IsZero(repairing); repairing &= repairing - T.One)
            {
                int row = Hot.LowestBit(repairing);
                rowGain[row] += weight;
                PenaliseRivalSymbols(row, layout, chosen, place, penalty);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Change(Entry entry)
    {
        changing = entry;
        scan.Change(entry.Row, entry.Column, entry.Symbol);
        heartbeat.Beat(columns + 2 * open.Count);
        for (int index = open.Count - 1; index >= 0; index--)
        {
            var chosen = ColumnsOf(index);
            if (!chosen.Contains(entry.Column) || T.IsZero(scan.Separating(open[index].Layout, chosen)))
                continue;
            int last = open.Count - 1;
            openColumns.AsSpan(last * strength, strength).CopyTo(openColumns.AsSpan(index * strength));
            open[index] = open[last];
            open.RemoveAt(last);
        }
    }

    /// <summary>Adds one to the weight of an open requirement.</summary>
    [MethodImpl(Hot.Loop)]
    public void Raise(ulong key)
    {
        ref int extra = ref CollectionsMarshal.GetValueRefOrAddDefault(extraWeight, key, out _);
        int weight = 1 + ++extra;
        foreach (ref var requirement in CollectionsMarshal.AsSpan(open))
            requirement.Weight = requirement.Key == key ? weight : requirement.Weight;
        heartbeat.Beat(8 + open.Count / 2);
    }

    [MethodImpl(Hot.Loop)]
    public void HalveWeights()
    {
        foreach (ulong key in extraWeight.Keys)
        {
            ref int extra = ref CollectionsMarshal.GetValueRefOrNullRef(extraWeight, key);
            extra /= 2;
            if (extra == 0)
                extraWeight.Remove(key);
        }
        Recount();
    }

    private void Recount()
    {
        Array.Clear(loss);
        open.Clear();
        changing = NoChange;
        scan.VisitAll();
    }

    // Books one requirement at risk. `others` is the row, if any, that separates it besides the changing one.
    [MethodImpl(Hot.Loop)]
    private void Visit(T others)
    {
        ulong key = scan.Layout.KeyOf(scan.Chosen);
        extraWeight.TryGetValue(key, out int extra);
        int weight = 1 + extra;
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
        else if (!HasOverflowed)
        {
            Hot.Reserve(ref openColumns, (open.Count + 1) * strength);
            scan.Chosen.CopyTo(openColumns, open.Count * strength);
            open.Add((scan.Layout, key, weight));
        }
    }

    // The visited requirement rests on this row alone: any column loses it by taking a rival's symbol.
    [MethodImpl(Hot.Loop)]
    private void Charge(int row, int firstSymbol, int weight)
    {
        int[] partOf = scan.Layout.PartOf, chosen = scan.Chosen, cells = scan.Cells, loss = this.loss;
        int start = row * columns, symbols = this.symbols;
        bool perfect = scan.Layout.IsPerfect;
        for (int holder = 0; holder < partOf.Length; holder++)
        {
            int symbol = holder == 0 ? firstSymbol : cells.At(start + chosen.At(holder));
            // Columns of one part may share a symbol, which is charged once.
            if (!perfect && holder > 0)
            {
                if (symbol == firstSymbol || AnyHolds(row, chosen.AsSpan(1, holder - 1), symbol))
                    continue;
            }
            for (int place = 0; place < partOf.Length; place++)
            {
                int charge = partOf[place] != partOf[holder] ? weight : 0;
                loss.At((start + chosen.At(place)) * symbols + symbol) += charge;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private void PenaliseRivalSymbols(
        int row, Layout layout, ReadOnlySpan<int> chosen, int place, int penalty)
    {
        for (int other = 0; other < chosen.Length; other++)
        {
            if (layout.PartOf[other] == layout.PartOf[place])
                continue;
            int symbol = scan.Cells[row * columns + chosen[other]];
            bool isFirstHolder = layout.IsPerfect || !AnyHolds(row, chosen[..other], symbol);
            if (isFirstHolder || scan.Cells[row * columns + chosen[place]] == symbol)
            {
                ref int gain = ref symbolGain[row * symbols + symbol];
                gain = Math.Max(-Barred, gain - penalty);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private bool AnyHolds(int row, ReadOnlySpan<int> among, int symbol)
    {
        foreach (int column in among)
        {
            if (scan.Cells.At(row * columns + column) == symbol)
                return true;
        }
        return false;
    }
}
