using System.Numerics;

namespace ExactPhf.Lifting;

/// <summary>
/// Two counts of the same arrays, for the classes of one size: the ordered arrays whose last row is a best
/// one and keeps exactly the first columns. A class that was lost, listed twice or given the wrong group
/// makes them differ. They agree only once every base of the level before has been lifted.
/// </summary>
/// <param name="Rows">The classes' rows.</param>
/// <param name="Columns">Their columns.</param>
/// <param name="Classes">How many were accepted.</param>
/// <param name="FromLifts">The count from all lifts of the level before, and their groups.</param>
/// <param name="FromClasses">The count from the accepted classes, and their groups.</param>
/// <param name="IsWhole">False if a brood was too large to remember, so that the counts mean nothing.</param>
internal sealed record DoubleCount(
    int Rows, int Columns, long Classes, BigInteger FromLifts, BigInteger FromClasses, bool IsWhole)
{
    /// <summary>Adds up the counts of each size.</summary>
    public static DoubleCount[] Sum(IEnumerable<DoubleCount> parts) =>
    [
        .. parts.GroupBy(part => (part.Rows, part.Columns))
            .OrderBy(size => size.Key)
            .Select(size => size.Aggregate((sum, part) => sum.Plus(part))),
    ];

    /// <exception cref="ContradictionException">The two counts of some size differ.</exception>
    public static void RequireAgreement(IEnumerable<DoubleCount> parts)
    {
        foreach (DoubleCount size in Sum(parts).Where(size => size.IsWhole && size.FromLifts != size.FromClasses))
        {
            throw new ContradictionException(
                $"The double count of the classes with {size.Rows} rows and {size.Columns} columns failed: "
                + $"{size.FromLifts} from the lifts, and {size.FromClasses} from the classes.");
        }
    }

    public DoubleCount Plus(DoubleCount other) => this with
    {
        Classes = Classes + other.Classes,
        FromLifts = FromLifts + other.FromLifts,
        FromClasses = FromClasses + other.FromClasses,
        IsWhole = IsWhole && other.IsWhole,
    };
}
