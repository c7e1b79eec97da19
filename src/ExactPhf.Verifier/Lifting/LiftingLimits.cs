namespace ExactPhf.Verifier;

/// <summary>The sizes that the verifier can lift to.</summary>
internal static class LiftingLimits
{
    private const int MostWords = 1 << 22;
    private const double MostWordsTimesSquaredColumns = 2e9;
    private const int MostRequirements = 1_000_000;

    /// <summary>
    /// The symbols that lifts are written in. No row has more symbols than columns, so beside the
    /// labels that many are enough.
    /// </summary>
    public static int Alphabet(Sizes sizes) =>
        (int)Math.Min(sizes.Symbols, (long)sizes.Columns + sizes.KeptSymbols);

    /// <summary>The limit that these sizes are past, to follow their name in a sentence; null if none.</summary>
    public static string? Obstacle(Sizes sizes)
    {
        if (sizes.Symbols <= sizes.KeptSymbols)
            return "has fewer symbols than parts, which a theorem refutes and lifting does not";
        if (sizes.Rows > LiftingPlan.MostRows)
            return Past(LiftingPlan.MostRows, "rows");
        if (sizes.Columns > LiftingPlan.MostColumns)
            return Past(LiftingPlan.MostColumns, "columns");
        if (sizes.Symbols > LiftingPlan.MostSymbols)
            return Past(LiftingPlan.MostSymbols, "symbols");
        double mostWords = Math.Min(MostWords, MostWordsTimesSquaredColumns / sizes.Columns / sizes.Columns);
        if (Words(sizes) > mostWords)
            return Past((int)mostWords, "words on all rows but one");
        if (Requirements.Count(sizes.Columns, sizes.Types) > MostRequirements)
            return Past(MostRequirements, "requirements");
        return null;
    }

    /// <summary>A rough figure for the memory of one thread's search, to choose the number of threads by.</summary>
    public static double BytesOfSearch(Sizes sizes)
    {
        const int Tables = 4;
        const int SpareBytes = 8 << 20;
        double setsOfWords = sizes.Rows * Alphabet(sizes) + sizes.Columns * sizes.Columns / 2;
        double requirements = (double)Requirements.Count(sizes.Columns, sizes.Types);
        return Tables * Words(sizes) * (sizeof(ulong) + setsOfWords / 8)
            + requirements * OpenRequirements.BytesEach(sizes.Strength)
            + SpareBytes;
    }

    private static double Words(Sizes sizes) => Math.Pow(Alphabet(sizes), sizes.Rows - 1);

    private static string Past(int limit, string what) =>
        $"is past the limits of a lifting certificate: it has more than {limit:N0} {what}";
}
