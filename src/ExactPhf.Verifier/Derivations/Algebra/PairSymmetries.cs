namespace ExactPhf.Verifier.Derivations;

/// <summary>
/// The renamings of a requirement's points that keep its type, each as the permutation that it
/// makes of the pairs in different parts. Where one maps a pair to an earlier pair and fixes all
/// that were chosen before, choosing the later pair only repeats work.
/// </summary>
internal static class PairSymmetries
{
    /// <summary>The pairs of points that lie in different parts. Points are numbered part by part.</summary>
    public static (int First, int Second)[] CrossPairs(int[] parts)
    {
        int[] partOf = [.. parts.SelectMany((size, part) => Enumerable.Repeat(part, size))];
        return
        [
            .. from second in Enumerable.Range(0, partOf.Length)
               from first in Enumerable.Range(0, second)
               where partOf[first] != partOf[second]
               select (first, second),
        ];
    }

    public static int[][] Of(int points, (int First, int Second)[] pairs)
    {
        var placeOf = new int[points, points];
        foreach (var (place, (first, second)) in pairs.Index())
        {
            placeOf[first, second] = place + 1;
            placeOf[second, first] = place + 1;
        }
        int[] Images(int[] renaming) =>
            [.. pairs.Select(pair => placeOf[renaming[pair.First], renaming[pair.Second]] - 1)];

        // A pair that is sent into one part has the image -1.
        return [.. Permutations(points).Select(Images).Where(images => !images.Contains(-1))];
    }

    public static bool IsLeast(int pair, int[][] symmetries)
    {
        foreach (int[] images in symmetries)
        {
            if (images[pair] < pair)
                return false;
        }
        return true;
    }

    public static int[][] Fixing(int pair, int[][] symmetries) =>
        symmetries.Length == 1 ? symmetries : Filter(pair, symmetries);

    private static int[][] Filter(int pair, int[][] symmetries) =>
        Array.FindAll(symmetries, images => images[pair] == pair);

    private static IEnumerable<int[]> Permutations(int count)
    {
        if (count == 0)
            return [[]];
        return from shorter in Permutations(count - 1)
               from place in Enumerable.Range(0, count)
               select (int[])[.. shorter[..place], count - 1, .. shorter[place..]];
    }
}
