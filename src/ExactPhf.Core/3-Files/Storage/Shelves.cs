using System.Collections.Concurrent;

namespace ExactPhf.Storage;

/// <summary>The facts of a store, with those of each variant apart from the others and from the plain ones.</summary>
internal sealed class Shelves
{
    private readonly ConcurrentDictionary<Variant, Knowledge> byVariant = [];

    public Knowledge Of(Variant variant) => byVariant.GetOrAdd(variant, _ => new Knowledge(variant));
}
