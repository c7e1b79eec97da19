using ExactPhf.Verifier.Derivations;

namespace ExactPhf.Planning;

/// <summary>
/// The alphabets over which ingredients are planned. Each costs a frontier, so they are all the
/// small ones and then a ladder of prime powers.
/// </summary>
internal static class Alphabets
{
    /// <summary>Every alphabet up to this size is planned.</summary>
    public const int Small = 64;

    // Each rung of the ladder is about a third larger than the last.
    private const int RungDivisor = 3;

    private static readonly int[] All = [.. Enumerable.Range(1, Small), .. Ladder()];

    /// <summary>Those in a range, ascending.</summary>
    public static int[] Between(int least, int most) => Array.FindAll(All, size => size >= least && size <= most);

    /// <summary>The largest that is at most this, which is at least 1.</summary>
    public static int AtMost(int most)
    {
        int place = Array.BinarySearch(All, most);
        return All[place >= 0 ? place : ~place - 1];
    }

    /// <summary>The order of the largest field that the verifier takes and that fits. At least 2.</summary>
    public static int FieldAtMost(int most)
    {
        // The very largest field takes long to set up, and the next is as good.
        int order = Math.Clamp(most, 2, GaloisField.LargestOrder - 1);
        while (!GaloisField.IsPrimePower(order))
            order--;
        return order;
    }

    public static int FieldAtLeast(int least)
    {
        int order = least;
        while (!GaloisField.IsPrimePower(order))
            order++;
        return order;
    }

    private static IEnumerable<int> Ladder()
    {
        int rung = Small;
        while (rung < Limits.Size)
        {
            rung += rung / RungDivisor;
            if (rung < GaloisField.LargestOrder)
                rung = FieldAtMost(rung);
            yield return rung;
        }
    }
}
