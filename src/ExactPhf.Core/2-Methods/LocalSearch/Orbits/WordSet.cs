using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// A family that is a stack of whole orbits, with the test of whether another orbit fits. The group
/// takes any requirement that meets the new orbit to one through its first word, so only those are
/// tried. They may meet as many orbits as the strength, so no table of pairs could replace the test.
/// </summary>
internal sealed class WordSet
{
    private const int Lanes = 8; // of a Vector512<ulong>, which the runtime splits where it must

    private readonly WordShape shape;
    private readonly Layout[] layouts;
    private readonly Heartbeat heartbeat;
    private readonly int capacity;

    // The stack grows down from `capacity`, and the orbit on trial lies above it. The scan goes up,
    // so it begins with the newest orbit, the likeliest to clash.
    private readonly ulong[] words;

    // By place, then as `words`: the rows that the earlier places leave to a word in the last place.
    private readonly ulong[] left;
    private readonly int[] chosen;
    private readonly List<ulong[]> orbits = [];

    // The words in use. The one at `end` is the first of the orbit on trial, and takes place 0.
    private int start, end;

    public WordSet(WordShape shape, FamilyType type, int capacity, Heartbeat heartbeat)
    {
        this.shape = shape;
        this.capacity = capacity;
        this.heartbeat = heartbeat;
        layouts = Layout.Of(type);
        words = new ulong[2 * capacity + Lanes];
        left = new ulong[type.Strength * words.Length];
        left.AsSpan(0, words.Length).Fill(ulong.MaxValue);
        chosen = new int[type.Strength];
        start = capacity;
    }

    public int Columns => capacity - start;

    public IReadOnlyList<ulong[]> Orbits => orbits;

    public void Push(ulong[] orbit)
    {
        orbits.Add(orbit);
        start -= orbit.Length;
        orbit.CopyTo(words, start);
    }

    public void Pop()
    {
        start += orbits[^1].Length;
        orbits.RemoveAt(orbits.Count - 1);
    }

    public void Clear()
    {
        orbits.Clear();
        start = capacity;
    }

    /// <summary>
    /// Whether the set would still be a family with this orbit, and within its capacity. A set with
    /// fewer words than the strength must separate what it has of each requirement.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public bool Fits(ReadOnlySpan<ulong> orbit)
    {
        heartbeat.Beat(6 + orbit.Length / 16);
        if (orbit.Length > start || words.AsSpan(start, Columns).Contains(orbit[0]))
            return false;
        end = capacity + orbit.Length - 1;
        orbit[1..].CopyTo(words.AsSpan(capacity));
        words[end] = orbit[0];
        foreach (var layout in layouts)
        {
            if (!AllSeparated(layout, 0, end, end + 1, shape.AllRows))
                return false;
        }
        return true;
    }

    /// <summary>Those of the orbits that each fit, as far as they are tried before the deadline.</summary>
    [MethodImpl(Hot.Loop)]
    public List<ulong[]> Fitting(ReadOnlySpan<ulong[]> candidates, long deadline)
    {
        List<ulong[]> fitting = [];
        for (int index = 0; index < candidates.Length && heartbeat.Work < deadline; index++)
        {
            if (Fits(candidates[index]))
                fitting.Add(candidates[index]);
        }
        return fitting;
    }

    /// <summary>Whether the orbit is a family by itself.</summary>
    public bool IsGood(ReadOnlySpan<ulong> orbit)
    {
        int stacked = start;
        start = capacity;
        bool fits = Fits(orbit);
        start = stacked;
        return fits;
    }

    // Tries each word of a range in a place, given the rows that separate the earlier places.
    [MethodImpl(Hot.Loop)]
    private bool AllSeparated(Layout layout, int place, int from, int to, ulong rows)
    {
        int[] partOf = layout.PartOf;
        int last = partOf.Length - 1;
        int after = layout.After[place + 1];
        bool perfect = layout.IsPerfect;
        ulong notRivalOfLast = partOf[place] == partOf[last] ? ulong.MaxValue : 0;
        ref ulong leftHere = ref left.At(place * words.Length);
        ref ulong leftNext = ref left.At((place + 1) * words.Length);
        var shape = this.shape;
        for (int index = from; index < to; index++)
        {
            ulong word = words.At(index);
            ulong separating = rows;
            if (perfect)
            {
                separating &= Unsafe.Add(ref leftHere, index);
            }
            else
            {
                if (IsChosen(index, place))
                    continue;
                for (int earlier = 0; partOf[earlier] != partOf[place]; earlier++)
                    separating &= shape.Differ(word, words.At(chosen[earlier]));
            }
            if (separating == 0)
                return false;

            chosen[place] = index;
            int next = after < 0 ? start : chosen[after] + 1;

            // Passes on the rows left to each last word or, just before the last place, tests them.
            int first = perfect || place == last - 1 ? next : start;
            heartbeat.Beat(2 + (end - first) / 16);
            var own = Vector512.Create(word);
            var exempt = Vector512.Create(notRivalOfLast);
            for (int at = first; at < end; at += Lanes)
            {
                var differing = shape.Differ(own, Vector512.LoadUnsafe(ref words.At(at))) | exempt;
                var remaining = differing & Vector512.LoadUnsafe(ref leftHere, (nuint)at);
                if (place < last - 1)
                {
                    remaining.StoreUnsafe(ref leftNext, (nuint)at);
                    continue;
                }
                var failing = Vector512.Equals(remaining & Vector512.Create(separating), default);
                for (ulong hits = failing.ExtractMostSignificantBits(); hits != 0; hits &= hits - 1)
                {
                    int hit = at + BitOperations.TrailingZeroCount(hits);
                    if (hit < end && !IsChosen(hit, last))
                        return false;
                }
            }
            if (place < last - 1 && !AllSeparated(layout, place + 1, next, end, separating))
                return false;
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsChosen(int index, int places)
    {
        for (int place = 1; place < places; place++)
        {
            if (chosen.At(place) == index)
                return true;
        }
        return false;
    }
}
