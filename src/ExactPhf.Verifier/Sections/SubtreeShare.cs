namespace ExactPhf.Verifier;

/// <summary>
/// Which subtrees of a certificate's walks one run takes, and which it has finished. They are numbered
/// from 0 through the whole certificate. A subtree counts as unwalked until its walk has returned.
/// </summary>
/// <param name="isWanted">Whether this run takes a subtree; by default it takes all.</param>
/// <param name="onFinished">Told of each subtree that held no family, on one thread at a time.</param>
internal sealed class SubtreeShare(Func<int, bool>? isWanted = null, Action<int>? onFinished = null)
{
    public const int MostSubtrees = 1_000_000;

    private readonly Lock gate = new();
    private readonly HashSet<int> unwalked = [];
    private int first; // the number of the first subtree of the present section

    /// <summary>The subtrees of all sections so far.</summary>
    public int Count { get; private set; }

    /// <summary>Adds the subtrees of a section, and returns the places among them of those to walk.</summary>
    public int[] Announce(int subtrees)
    {
        if (subtrees > MostSubtrees - Count)
            throw RejectedException.PastLimit($"the walks are past the limit of {MostSubtrees:N0} subtrees");
        first = Count;
        Count += subtrees;
        unwalked.UnionWith(Enumerable.Range(first, subtrees));
        return [.. Enumerable.Range(0, subtrees).Where(place => isWanted?.Invoke(first + place) ?? true)];
    }

    public void Finish(int place)
    {
        lock (gate)
        {
            unwalked.Remove(first + place);
            onFinished?.Invoke(first + place);
        }
    }

    /// <summary>Ends a section, and returns the subtrees of it that this run has not walked.</summary>
    public int[] TakeUnwalked()
    {
        int[] left = [.. unwalked.Order()];
        unwalked.Clear();
        return left;
    }
}
