using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ExactPhf.Vectors;

namespace ExactPhf.LocalSearch.Orbits;

/// <summary>
/// Finds orbits of one group that fit a set. A stabiliser that fixes few words is read once, and its
/// good orbits, those that are families by themselves, are listed. One that fixes many is sampled
/// afresh for each set, since the few orbits that fit would be missing from any list.
/// </summary>
internal sealed class OrbitSupply
{
    // The size of the list in words, about a megabyte, and what an orbit takes beside its own.
    private const int MostListedWords = 1 << 17, WordsOfOverhead = 6;

    // A stabiliser that fixes so many words is read in about the time of a few trials.
    private const int FewWords = 20_000;

    // The random chains of subgroups from which the stabilisers are taken.
    private const int Chains = 6;

    // The words taken from one stabiliser before the next has its turn.
    private const int Batch = 16;

    private readonly WordSet set;
    private readonly Random random;
    private readonly Heartbeat heartbeat;
    private readonly List<FixedWords> sources = [];
    private readonly List<ulong[]> listed = [];
    private readonly HashSet<ulong> listedNames = [];
    private int listedWords;
    private int turn;

    public OrbitSupply(GroupAction action, WordSet set, Random random, Heartbeat heartbeat)
    {
        this.set = set;
        this.random = random;
        this.heartbeat = heartbeat;

        // Conjugate stabilisers give the same orbits.
        var group = action.Group;
        HashSet<ulong> seen = [];
        for (int chain = 0; chain < Chains; chain++)
        {
            heartbeat.Beat(200 + 10 * group.Order);
            foreach (int[] subgroup in group.DrawChain([], group.Elements, random))
            {
                if (!seen.Add(group.KeyOf(subgroup)))
                    continue;
                if (FixedWords.Of(action, subgroup, random) is not { } words)
                    break; // nor does any larger subgroup fix a word
                heartbeat.Beat(300 + words.Pieces * group.Order);
                sources.Add(words);
            }
        }
    }

    /// <summary>Whether every good orbit with one of the chosen stabilisers is listed.</summary>
    public bool IsComplete => sources.Count == 0;

    private bool HasRoom => listedWords < MostListedWords;

    /// <summary>Orbits that each fit the set: the listed ones, then fresh ones up to the deadline.</summary>
    public List<ulong[]> Gather(long deadline)
    {
        // Shuffled, so that no orbit is always the one that time runs out before.
        var known = CollectionsMarshal.AsSpan(listed);
        random.Shuffle(known);
        heartbeat.Beat(known.Length);
        var fitting = set.Columns == 0 ? [.. known] : set.Fitting(known, deadline);
        while (sources.Count > 0 && heartbeat.Work < deadline)
        {
            turn = (turn + 1) % sources.Count;
            ReadBatch(sources[turn], fitting, deadline);
        }
        return fitting;
    }

    /// <summary>Lists a good orbit, if it is new and there is room.</summary>
    public void Remember(ulong[] orbit)
    {
        heartbeat.Beat(20 + orbit.Length);
        if (HasRoom && listedNames.Add(NameOf(orbit)))
        {
            listed.Add(orbit);
            listedWords += orbit.Length + WordsOfOverhead;
        }
    }

    // Its least word.
    [MethodImpl(Hot.Loop)]
    private static ulong NameOf(ReadOnlySpan<ulong> orbit)
    {
        ulong least = ulong.MaxValue;
        foreach (ulong word in orbit)
            least = Math.Min(least, word);
        return least;
    }

    [MethodImpl(Hot.Loop)]
    private void ReadBatch(FixedWords source, List<ulong[]> fitting, long deadline)
    {
        for (int taken = 0; taken < Batch && heartbeat.Work < deadline; taken++)
        {
            bool isListing = source.Count <= FewWords && HasRoom;
            if (isListing && source.IsExhausted)
            {
                sources.Remove(source);
                return;
            }
            heartbeat.Beat(source.Cost);
            var orbit = source.Next();
            if (orbit.IsEmpty)
                continue;

            // Most listed words are repeats, and most sampled ones do not fit: that test goes first.
            bool isWanted = isListing
                ? !listedNames.Contains(NameOf(orbit)) && set.IsGood(orbit)
                : set.Fits(orbit) && !listedNames.Contains(NameOf(orbit));
            if (!isWanted)
                continue;
            ulong[] good = orbit.ToArray();
            Remember(good);
            if (!isListing || set.Columns == 0 || set.Fits(good))
                fitting.Add(good);
        }
    }
}
