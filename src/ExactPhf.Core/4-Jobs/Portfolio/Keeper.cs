using System.Diagnostics;

namespace ExactPhf.Portfolio;

/// <summary>Carries facts between an inquiry and its store, if it has one.</summary>
internal sealed class Keeper(ResultStore? store, Knowledge knowledge)
{
    // How long a table may go without looking for what other processes have stored.
    private static readonly TimeSpan ReadEvery = TimeSpan.FromSeconds(30);

    private readonly Dictionary<(FamilyType, Variant), Stopwatch> sinceRead = [];
    private bool hasTriedFolder;

    /// <summary>The writes of the present job.</summary>
    public Saves Saves { get; private set; } = new();

    /// <summary>Begins a job, which reads the store afresh and answers for its own writes.</summary>
    public void BeginJob()
    {
        sinceRead.Clear();
        hasTriedFolder = false;
        Saves = new Saves();
    }

    /// <summary>Makes the stored plain facts of a type known, unless that was done a moment ago.</summary>
    public void Recall(FamilyType type, bool withRefutations, CancellationToken token) =>
        Recall(knowledge, type, withRefutations, token);

    /// <summary>The same for the variant that <paramref name="into"/> is about.</summary>
    public void Recall(Knowledge into, FamilyType type, bool withRefutations, CancellationToken token)
    {
        var shelf = (type, into.Variant);
        if (store is null || (sinceRead.TryGetValue(shelf, out Stopwatch? since) && since.Elapsed < ReadEvery))
            return;
        try
        {
            store.Load(type, into.Variant, token);
        }
        catch (OperationCanceledException)
        {
            // What was read by then is the best so far.
        }
        Knowledge stored = store.KnownOf(into.Variant);
        foreach (Family family in stored.FamiliesOf(type))
            into.Add(family);
        foreach (Refutation refutation in withRefutations ? stored.RefutationsOf(type) : [])
            into.Add(refutation);
        sinceRead[shelf] = Stopwatch.StartNew();
    }

    /// <summary>
    /// Refuses a store that cannot be written, before the job's first search. A job that only reads
    /// its answers from the store never comes here.
    /// </summary>
    public void BeforeSearch(Question question)
    {
        if (!hasTriedFolder)
            store?.CheckWritable(question);
        hasTriedFolder = true;
    }

    /// <summary>Stores the facts, and the search that a deduced refutation rests on.</summary>
    public void Keep(Family? family, Refutation? refutation)
    {
        if (store is null)
            return;
        if (family is not null)
            Saves.Try(() => store.AddToLoaded(family));
        if (refutation?.Premise is { } premise)
            Saves.Try(() => store.AddToLoaded(premise));
        if (refutation is not null)
            Saves.Try(() => store.AddToLoaded(refutation));
    }
}
