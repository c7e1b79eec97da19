using System.Runtime.CompilerServices;
using ExactPhf.Vectors;
using ExactPhf.Verifier;

namespace ExactPhf.LocalSearch;

/// <summary>
/// A way to lay a requirement out in places, with a given column in place 0. Columns in different
/// parts are rivals, and the last place always holds a rival of the first.
/// </summary>
/// <param name="PartOf">Each place's part, ascending; that of place 0 is 0.</param>
/// <param name="After">The earlier place whose column each place's must exceed, or -1.</param>
internal sealed record Layout(int[] PartOf, int[] After)
{
    /// <summary>Whether every two places are rivals.</summary>
    public bool IsPerfect { get; } = PartOf[^1] == PartOf.Length - 1;

    /// <summary>One layout for each type and each size of part that place 0 can be in.</summary>
    public static Layout[] Of(FamilyType type) =>
        [.. type.Types.SelectMany(parts => parts.Distinct().Select(size => Of(parts, size)))];

    /// <summary>The requirement that has these columns in its places.</summary>
    public int[][] Parts(ReadOnlySpan<int> columns) =>
    [
        .. PartOf.Zip(columns.ToArray())
            .GroupBy(place => place.First, place => place.Second)
            .Select(part => part.ToArray()),
    ];

    /// <summary>A hash of the requirement, whatever the order of its parts and within them.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong KeyOf(ReadOnlySpan<int> columns)
    {
        int[] partOf = PartOf;
        ulong key = 0;
        ulong part = 0;
        for (int place = 0; place < partOf.Length; place++)
        {
            part += Hot.Mix((ulong)columns[place] + 1);
            if (place + 1 == partOf.Length || partOf[place + 1] != partOf[place])
            {
                // Scrambled, or the key would not tell which columns share a part.
                key += part * (part >> 17 | 1);
                part = 0;
            }
        }
        return key;
    }

    private static Layout Of(int[] parts, int firstSize)
    {
        List<int> others = [.. parts];
        others.Remove(firstSize);
        var (partOf, after) = Requirements.Places([.. others]);

        // The given column may be anywhere in its part, so only its companions are in order.
        var firstAfter = Enumerable.Range(0, firstSize).Select(place => place < 2 ? -1 : place - 1);
        var othersAfter = after.Select(place => place < 0 ? -1 : place + firstSize);
        return new Layout([.. new int[firstSize], .. partOf], [.. firstAfter, .. othersAfter]);
    }
}
