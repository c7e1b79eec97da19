using System.Runtime.CompilerServices;
using ExactPhf.Equivalence;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.Lifting;

/// <summary>
/// Skips a labelling that an automorphism of the base maps to a lesser one. The least labelling of each
/// orbit is never skipped, and all of an orbit have equivalent lifts. Only the generators of the group
/// are tried, which is quick and leaves few copies.
/// </summary>
internal sealed class BaseSymmetry(int kept, Heartbeat heartbeat)
{
    // Most bases have so few labellings that finding their automorphisms would not pay.
    private const int LabellingsUnchecked = 12;

    private readonly Canonizer canonizer = new(heartbeat);
    private readonly int[] names = new int[kept];
    private Pattern? basis;
    private int labellings;

    public void Start(Pattern basis)
    {
        if (ReferenceEquals(basis, this.basis))
            return;
        this.basis = basis;
        labellings = 0;
    }

    /// <param name="labels">Each label first appears after the one below it.</param>
    [MethodImpl(Hot.Loop)]
    public bool HasLesserImage(ReadOnlySpan<int> labels)
    {
        if (labellings <= LabellingsUnchecked)
        {
            if (labellings++ < LabellingsUnchecked)
                return false;
            canonizer.Canonical(basis!);
        }
        foreach (int[] automorphism in canonizer.Generators)
        {
            if (IsLesser(automorphism, labels))
                return true;
        }
        return false;
    }

    [MethodImpl(Hot.Inline)]
    private bool IsLesser(int[] automorphism, ReadOnlySpan<int> labels)
    {
        names.AsSpan().Fill(-1);
        for (int column = 0, used = 0; column < labels.Length; column++)
        {
            ref int name = ref names[labels[automorphism[column]]];
            if (name < 0)
                name = used++;
            if (name != labels[column])
                return name < labels[column];
        }
        return false;
    }
}
