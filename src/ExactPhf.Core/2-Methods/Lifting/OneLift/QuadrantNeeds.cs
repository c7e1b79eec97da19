using System.Runtime.CompilerServices;
using ExactPhf.Vectors;

namespace ExactPhf.Lifting;

/// <summary>A number of columns for each of the three quadrants beside a binary base.</summary>
/// <param name="Inner">Those that the last lift but one adds: 1 in its row, and 0 in the last.</param>
/// <param name="Beside">Those that the last lift adds with 0 in the row before it.</param>
/// <param name="Opposite">Those that the last lift adds with 1 there.</param>
internal readonly record struct QuadrantCounts(int Inner, int Beside, int Opposite);

/// <summary>What a branch of the quadrant search still lacks, and where there is room for it.</summary>
/// <param name="Inner">The columns that the last lift but one must still add.</param>
/// <param name="Outer">The columns that the last lift must still add.</param>
/// <param name="RoomBeside">How many of those may lie beside the base.</param>
/// <param name="RoomOpposite">How many may lie opposite it.</param>
internal readonly record struct QuadrantNeeds(int Inner, int Outer, int RoomBeside, int RoomOpposite)
{
    public const int InnerQuadrant = 0, BesideQuadrant = 1, OppositeQuadrant = 2;

    /// <summary>
    /// The last row is a best one, so neither half of the row before it holds more than
    /// <paramref name="middle"/> columns. That limits both outer quadrants.
    /// </summary>
    public static QuadrantNeeds Of(int size, int middle, int top) =>
        new(middle - size, top - middle, RoomBeside: middle - size, RoomOpposite: size);

    [MethodImpl(Hot.Inline)]
    public QuadrantNeeds AfterTaking(int quadrant) => quadrant switch
    {
        InnerQuadrant => this with { Inner = Inner - 1 },
        BesideQuadrant => this with { Outer = Outer - 1, RoomBeside = RoomBeside - 1 },
        _ => this with { Outer = Outer - 1, RoomOpposite = RoomOpposite - 1 },
    };

    [MethodImpl(Hot.Inline)]
    public bool AreMetBy(QuadrantCounts offered)
    {
        int outer = Hot.Least(RoomBeside, offered.Beside) + Hot.Least(RoomOpposite, offered.Opposite);
        return (offered.Inner - Inner | outer - Outer | RoomBeside | RoomOpposite) >= 0;
    }

    /// <summary>
    /// Where to branch, for needs that are met: every completion takes one of the first
    /// <c>Branches</c> candidates from the start of <c>Quadrant</c> on.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public (int Quadrant, int Branches) Scarcest(QuadrantCounts offered)
    {
        int inner = Branches(offered.Inner, Inner);
        int opposite = Branches(offered.Opposite, Outer - Hot.Least(RoomBeside, offered.Beside));
        int beside = Branches(offered.Beside, Outer - Hot.Least(RoomOpposite, offered.Opposite));
        int eitherOuter = Branches(offered.Beside + offered.Opposite, Outer);
        int fewest = Math.Min(Math.Min(inner, opposite), Math.Min(beside, eitherOuter));
        if (fewest == opposite)
            return (OppositeQuadrant, fewest);
        return (fewest == inner ? InnerQuadrant : BesideQuadrant, fewest);
    }

    [MethodImpl(Hot.Inline)]
    private static int Branches(int offered, int wanted) => wanted > 0 ? offered - wanted + 1 : int.MaxValue;
}
