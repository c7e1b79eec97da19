namespace ExactPhf.Variants;

/// <summary>A set of numbers below a bound, from which a random member is drawn in constant time.</summary>
internal sealed class IndexedSet(int bound)
{
    private readonly int[] members = new int[bound];

    // One more than each member's place, and 0 for the rest.
    private readonly int[] places = new int[bound];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    public int Draw(Random random) => members[random.Next(Count)];

    /// <summary>Adds or removes a number, unless that is so already.</summary>
    public void Set(int number, bool isMember)
    {
        if (isMember == places[number] > 0)
            return;
        if (isMember)
        {
            members[Count++] = number;
            places[number] = Count;
            return;
        }
        int last = members[--Count];
        members[places[number] - 1] = last;
        places[last] = places[number];
        places[number] = 0;
    }
}
