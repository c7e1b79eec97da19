using System.Numerics;
using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>
/// The masks of every partly filled requirement among the chosen columns, for any types. Those that
/// are filled alike (so many columns in each part) form a state, with one list of masks for each part
/// that can still grow. A new column extends every list by a fixed sequence of kernel calls, and since
/// the lists' lengths depend only on the number of columns, backtracking has nothing to undo.
/// </summary>
internal sealed class PartialRequirements<T, TLanes>
    where T : struct, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Packing<T> packing;
    private readonly List<State> states = [];

    // The moves into another state, and those after which a requirement lacks just one column.
    private readonly List<Move> growing = [], finishing = [];
    private readonly List<(Step[] Growing, Step[] Finishing)> stepsByColumn = [];
    private readonly int skipped;
    private T[] masks = new T[Hot.Padding];

    // The columns that the lists reflect.
    private int ready;

    /// <param name="packing">The packing of the columns.</param>
    /// <param name="types">What must be separated.</param>
    /// <param name="skipped">
    /// <see cref="Open"/> leaves out the requirements that have only the newest column outside the first so many.
    /// </param>
    public PartialRequirements(Packing<T> packing, int[][] types, int skipped = 0)
    {
        this.packing = packing;
        this.skipped = skipped;
        foreach (int[] parts in types)
        {
            State empty = Discover(parts, new int[parts.Length], known: []);
            empty.Length = 1;
            empty.Lists[0].Masks[0] = packing.All;
        }
    }

    /// <summary>What <see cref="Open"/> wrote.</summary>
    public T[] Masks => masks;

    /// <summary>Notes that the columns from this one on have changed.</summary>
    public void Forget(int column) => ready = Math.Min(ready, column);

    /// <summary>
    /// Writes the masks of the requirements through the newest column that lack one more, and
    /// counts them.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Open(T[] columns, int newest)
    {
        while (stepsByColumn.Count <= newest)
            Schedule();
        for (Forget(newest); ready < newest; ready++)
        {
            foreach (Step step in stepsByColumn[ready].Growing)
                Take(step, columns[ready], ref step.Move.Into!.Masks.At(step.To));
        }
        int total = 0;
        foreach (Step step in stepsByColumn[newest].Finishing)
        {
            Take(step, columns[newest], ref masks.At(total));
            total += step.Count;
        }
        return total;
    }

    // Empty parts bar the same symbols, so they share the list of the first of them.
    private static int OwnerOf(int[] filled, int part) => filled[part] > 0 ? part : Array.IndexOf(filled, 0);

    private static int[] Owners(int[] parts, int[] filled) => Enumerable.Range(0, parts.Length)
        .Where(part => filled[part] < parts[part] && OwnerOf(filled, part) == part)
        .ToArray();

    // Equal parts are opened in order, so that each requirement arises once.
    private static bool MayGrow(int[] parts, int[] filled, int part)
    {
        bool waitsForItsTwin = part > 0 && parts[part - 1] == parts[part] && filled[part - 1] == 0;
        return filled[part] < parts[part] && (filled[part] > 0 || !waitsForItsTwin);
    }

    [MethodImpl(Hot.Inline)]
    private void Take(Step step, T column, ref T into)
    {
        Move move = step.Move;
        ref T joined = ref move.Joined.Masks.At(step.From), carried = ref move.Carried.Masks.At(step.From);
        MaskKernel<T, TLanes>.Extend(
            packing, column, move.Bars ? column : T.Zero, ref joined, ref carried, step.Count, ref into);
    }

    // Lays out where the next column's masks go.
    private void Schedule()
    {
        if (skipped > 0 && stepsByColumn.Count == skipped)
            states.ForEach(state => state.Skipped = state.Length);

        var finish = new List<Step>();
        foreach (Move move in finishing.Where(move => move.From.Length > move.From.Skipped))
            finish.Add(new Step(move, move.From.Skipped, move.From.Length - move.From.Skipped, To: 0));
        Hot.Reserve(ref masks, finish.Sum(step => (long)step.Count));

        var grow = new List<Step>();
        foreach (Move move in growing.Where(move => move.From.Length > 0))
        {
            grow.Add(new Step(move, From: 0, move.From.Length, move.Into!.Length));
            move.Into.Length += move.From.Length;
        }
        foreach (MaskList list in states.SelectMany(state => state.Lists))
        {
            list.State.Length = Math.Max(list.State.Length, list.Length);
            Hot.Reserve(ref list.Masks, list.Length);
        }
        stepsByColumn.Add(([.. grow], [.. finish]));
    }

    private State Discover(int[] parts, int[] filled, Dictionary<string, State> known)
    {
        string key = string.Join(',', filled);
        if (known.TryGetValue(key, out State? state))
            return state;
        state = known[key] = new State();
        states.Add(state);
        int[] owners = Owners(parts, filled);
        state.Lists = [.. owners.Select(_ => new MaskList(state))];
        MaskList ListOf(int part) => state.Lists[Array.IndexOf(owners, OwnerOf(filled, part))];

        foreach (int part in Enumerable.Range(0, parts.Length).Where(part => MayGrow(parts, filled, part)))
        {
            int[] next = [.. filled];
            next[part]++;
            State? target = next.Sum() == parts.Sum() - 1 ? null : Discover(parts, next, known);
            List<Move> moves = target is null ? finishing : growing;
            foreach (var (index, other) in Owners(parts, next).Index())
                moves.Add(new Move(ListOf(part), ListOf(other), target?.Lists[index], Bars: other != part));
        }
        return state;
    }

    private sealed class State
    {
        public int Length, Skipped;
        public MaskList[] Lists = [];
    }

    private sealed class MaskList(State state)
    {
        public readonly State State = state;
        public T[] Masks = new T[1 + Hot.Padding];
        public int Length;
    }

    // A column joins one part, and the list of a part that can still grow is carried along.
    private sealed record Move(MaskList Joined, MaskList Carried, MaskList? Into, bool Bars)
    {
        public State From => Joined.State;
    }

    private readonly record struct Step(Move Move, int From, int Count, int To);
}
