using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Walks the lifts below a base depth first, and so holds no level. Two rules keep it from meeting a
/// class many times over: a lift must have the top <see cref="Rank{T}"/>, and must not be a twin of an
/// earlier lift of the same base. A class that slips past both is merely walked twice.
/// </summary>
internal sealed class Walk<T>(LiftingTools<T> tools) : PlainSearch where T : struct, IBinaryInteger<T>
{
    // The lifts of one base that are remembered, to know their twins by, take at most this much.
    private const int MostTwinBytes = 4 << 20;

    private readonly int topRows = tools.Plan.Top.Rows;
    private readonly Colouring<T> colouring = new(tools);
    private readonly Rank<T> rank = new(tools);
    private readonly PlainLift<T>?[] orderedLifts = new PlainLift<T>[tools.Plan.Top.Rows + 1];
    private readonly PlainLift<T>?[] quickLifts = new PlainLift<T>[tools.Plan.Top.Rows + 1];
    private readonly long[] lifted = new long[tools.Plan.Top.Rows];

    public override IReadOnlyList<long> Lifted => lifted;

    public override void Lift(Pattern basis, int columns, Action<Pattern> meet)
    {
        // A certificate lists no lift on the top level, so there the order does not matter.
        int rows = basis.Rows + 1;
        var plainLift = orderedLifts[rows] ??= new PlainLift<T>(tools, rows, inOrder: rows < topRows);
        plainLift.Run(tools.Layout.Pack(basis), columns, lift => meet(tools.Layout.Unpack(lift, rows)));
    }

    public override void WalkBelow(Pattern basis, bool byRank, Action<Pattern> meet)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(basis.Rows, topRows);
        Descend(tools.Layout.Pack(basis), basis.Rows, byRank, meet);
    }

    private void Descend(T[] basis, int baseRows, bool byRank, Action<Pattern> meet)
    {
        lifted[baseRows]++;
        int rows = baseRows + 1;
        var plainLift = quickLifts[rows] ??= NewQuickLift(rows);
        var earlier = new HashSet<Pattern>();
        foreach (int columns in tools.Plan.Targets(baseRows, basis.Length))
            plainLift.Run(basis, columns, OnLift);

        void OnLift(ReadOnlySpan<T> lift)
        {
            if (rows == topRows)
            {
                meet(tools.Layout.Unpack(lift, rows));
                return;
            }
            colouring.Start(lift, rows);
            if (byRank && !rank.HasTopRank(lift, rows, colouring))
                return;
            if (!IsTwin(lift, rows, earlier))
                Descend(lift.ToArray(), rows, byRank, meet);
        }
    }

    // Lifts that some rearranging makes equal are equivalent, whatever orders were used.
    private bool IsTwin(ReadOnlySpan<T> lift, int rows, HashSet<Pattern> earlier)
    {
        var form = tools.Layout.Unpack(lift, rows).Rearranged(colouring.Order(lift, rows));
        bool hasRoom = earlier.Count < MostTwinBytes / Pattern.BytesInASet(rows, tools.Plan.Top.Columns);
        return hasRoom ? !earlier.Add(form) : earlier.Contains(form);
    }

    private PlainLift<T> NewQuickLift(int rows)
    {
        tools.Memory.Take(rows < topRows ? MostTwinBytes : 0);
        return new PlainLift<T>(tools, rows, inOrder: false);
    }
}
