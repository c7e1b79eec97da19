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
internal sealed class PartialRequirements<T, TLanes> where T : struct, IBinaryInteger<T> where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Packing<T> packing;
    private readonly List<State> states = [];
    private readonly List<Move> growing = [], finishing = [];
    private readonly List<(Step[] Growing, Step[] Finishing)> steps = []; // by column
    private T[] masks = new T[Hot.Padding];
    private int ready; // the columns that the lists reflect

    public PartialRequirements(Packing<T> packing, int[][] types)
    {
        this.packing = packing;
        foreach (int[] parts in types)
        {
            var known = new Dictionary<string, State>();
            var empty = Discover(parts, new int[parts.Length], known);
            empty.Length = 1;
            empty.Lists[0].Masks[0] = packing.All;
        }
    }

    /// <summary>What <see cref="Open"/> wrote.</summary>
    public T[] Masks => masks;

    /// <summary>Notes that the columns from this one on have changed.</summary>
    public void Forget(int column) => ready = Math.Min(ready, column);

    /// <summary>Writes the masks of the requirements through the newest column that lack one more, and returns how many.</summary>
    [MethodImpl(Hot.Loop)]
    public int Open(T[] columns, int newest)
    {
        while (steps.Count <= newest)
            Schedule();
        for (Forget(newest); ready < newest; ready++)
        {
            foreach (var step in steps[ready].Growing)
                Take(step, columns[ready], ref step.Move.Into!.Masks.At(step.Offset));
        }
        int total = 0;
        foreach (var step in steps[newest].Finishing)
        {
            Take(step, columns[newest], ref masks.At(total));
            total += step.Count;
        }
        return total;
    }

    [MethodImpl(Hot.Inline)]
    private void Take(Step step, T column, ref T into) => MaskKernel<T, TLanes>.Extend(
        packing, column, step.Move.Bars ? column : T.Zero, step.Move.Joined.Masks, step.Move.Carried.Masks, step.Count, ref into);

    // Lays out where the next column's masks go.
    private void Schedule()
    {
        foreach (var list in states.SelectMany(state => state.Lists))
            list.Length = list.State.Length;
        Step[] grow = [.. growing.Where(move => move.Joined.State.Length > 0).Select(move =>
            new Step(move, move.Joined.State.Length, (move.Into!.Length += move.Joined.State.Length) - move.Joined.State.Length))];
        Step[] finish = [.. finishing.Where(move => move.Joined.State.Length > 0).Select(move => new Step(move, move.Joined.State.Length, 0))];
        Hot.Reserve(ref masks, finish.Sum(step => (long)step.Count));
        foreach (var list in states.SelectMany(state => state.Lists))
            Hot.Reserve(ref list.Masks, list.State.Length = list.Length);
        steps.Add((grow, finish));
    }

    private State Discover(int[] parts, int[] filled, Dictionary<string, State> known)
    {
        if (known.TryGetValue(string.Join(',', filled), out var state))
            return state;
        states.Add(known[string.Join(',', filled)] = state = new State());
        // Empty parts bar the same symbols, so they share the list of the first of them.
        int Owner(int[] of, int part) => of[part] > 0 ? part : Array.IndexOf(of, 0);
        int[] Owners(int[] of) => [.. Enumerable.Range(0, parts.Length).Where(part => of[part] < parts[part] && Owner(of, part) == part)];
        state.Lists = [.. Owners(filled).Select(_ => new MaskList(state))];
        MaskList ListOf(int part) => state.Lists[Array.IndexOf(Owners(filled), Owner(filled, part))];

        for (int part = 0; part < parts.Length; part++)
        {
            // Equal parts are opened in order, so that each requirement arises once.
            if (filled[part] == parts[part] || filled[part] == 0 && part > 0 && parts[part - 1] == parts[part] && filled[part - 1] == 0)
                continue;
            int[] next = [.. filled];
            next[part]++;
            var target = next.Sum() == parts.Sum() - 1 ? null : Discover(parts, next, known);
            foreach (var (index, other) in Owners(next).Index())
                (target is null ? finishing : growing).Add(new Move(ListOf(part), ListOf(other), target?.Lists[index], Bars: other != part));
        }
        return state;
    }

    private sealed class State
    {
        public int Length;
        public MaskList[] Lists = [];
    }

    private sealed class MaskList(State state)
    {
        public readonly State State = state;
        public T[] Masks = new T[1 + Hot.Padding];
        public int Length;
    }

    private sealed record Move(MaskList Joined, MaskList Carried, MaskList? Into, bool Bars);

    private readonly record struct Step(Move Move, int Count, int Offset);
}
