using System.Numerics;

namespace ExactPhf.Verifier;

/// <summary>
/// Ranks the ways to take a family apart: a row, and κ of its symbols. A rank depends on no order and
/// on no symbol's name, and weight counts first. So every family is a lift whose new row and labels
/// have the top rank, and a walk may drop all other lifts. The colours make ties rare. For one thread.
/// </summary>
/// <remarks>The rank decides which subtree a family lies in, so a change needs a new version of the format.</remarks>
internal sealed class Rank<T>(LiftingTools<T> tools) where T : struct, IBinaryInteger<T>
{
    // A score is a count above a tie-break of 40 bits. Up to 31 tie-breaks add up to less than one column.
    private const int CountShift = 48;
    private const int TieBreakShift = 24;

    private readonly ulong[] counts = new ulong[tools.Layout.Symbols];
    private readonly ulong[] scores = new ulong[tools.Layout.Symbols];

    /// <summary>Whether no row and κ symbols rank above the new row and its labels. A tie passes.</summary>
    /// <remarks>The colouring has just been started on this lift.</remarks>
    public bool HasTopRank(ReadOnlySpan<T> lift, int rows, Colouring<T> colours)
    {
        Score(lift, rows - 1, colours);
        ulong own = 0;
        foreach (ulong score in scores.AsSpan(0, tools.Plan.Kept))
            own += score;
        if (TakeGreatestScores() > own)
            return false;
        for (int row = 0; row < rows - 1; row++)
        {
            Score(lift, row, colours);
            if (TakeGreatestScores() > own)
                return false;
        }
        return true;
    }

    private void Score(ReadOnlySpan<T> lift, int row, Colouring<T> colours)
    {
        counts.AsSpan().Clear();
        scores.AsSpan().Clear();
        for (int column = 0; column < lift.Length; column++)
        {
            int symbol = tools.Layout.SymbolOf(lift[column], row);
            counts[symbol]++;
            scores[symbol] += colours[column];
        }
        for (int symbol = 0; symbol < scores.Length; symbol++)
            scores[symbol] = (counts[symbol] << CountShift) + (Colouring<T>.Mix(scores[symbol]) >> TieBreakShift);
    }

    // The sum of the κ greatest scores, which are used up.
    private ulong TakeGreatestScores()
    {
        ulong sum = 0;
        for (int taken = 0; taken < tools.Plan.Kept; taken++)
        {
            int greatest = 0;
            for (int symbol = 1; symbol < scores.Length; symbol++)
                greatest = scores[symbol] > scores[greatest] ? symbol : greatest;
            sum += scores[greatest];
            scores[greatest] = 0;
        }
        return sum;
    }
}
