using System.Numerics;
using ExactPhf.Lifting;

namespace ExactPhf;

/// <summary>A class of families that differ only by permuting rows, columns, and the symbols of each row.</summary>
/// <param name="Family">Its canonical member.</param>
/// <param name="Automorphisms">The number of such permutations that leave a member as it is.</param>
public sealed record FamilyClass(Family Family, BigInteger Automorphisms);

/// <summary>
/// All inequivalent families of some sizes. It rests on the lifting search, with every level
/// counted twice.
/// </summary>
public sealed class Classification
{
    private Classification(List<FamilyClass> classes, BigInteger labelled)
    {
        Classes = classes;
        Labelled = labelled;
    }

    /// <summary>The classes, in an order that is the same in every run.</summary>
    public IReadOnlyList<FamilyClass> Classes { get; }

    /// <summary>The number of distinct sets of columns in all the classes together.</summary>
    public BigInteger Labelled { get; }

    /// <summary>Lists the classes.</summary>
    /// <exception cref="ExactPhfException">
    /// The sizes are past the search's limits, or the classes past its memory.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Classification Of(
        Problem problem, RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        SearchSettings settings = (options ?? new()).ToSettings();
        problem.Variant.RequireNone(problem);
        if (problem.Symbols < problem.Type.MostParts)
            return new([], 0);

        List<FamilyClass> classes = new ClassLister(problem, settings, cancellationToken).Run().ConvertAll(found =>
            new FamilyClass(LiftingEngine.Verified(found.Canonical, problem, cancellationToken), found.GroupOrder));
        BigInteger renamings = BigInteger.Pow(BroodCounter.Factorial(problem.Symbols), problem.Rows);
        BigInteger permutations = BroodCounter.Factorial(problem.Rows) * renamings;
        BigInteger labelled = 0;
        foreach (FamilyClass found in classes)
            labelled += permutations / found.Automorphisms;
        return new(classes, labelled);
    }
}
