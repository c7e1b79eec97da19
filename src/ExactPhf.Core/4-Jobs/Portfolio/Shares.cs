namespace ExactPhf.Portfolio;

/// <summary>
/// How a race divides its time. The engine with the lowest estimate gets most of it. The others keep
/// a little, since an estimate may be wrong by powers of ten. An engine that cannot finish within
/// the time limit leaves its time to the hunt for a family.
/// </summary>
internal static class Shares
{
    /// <summary>The weight of the hunt for a family, against 1 for the favourite engine.</summary>
    public const double Hunt = 0.4;

    /// <summary>The weight of a solver before any estimate.</summary>
    public const double UntriedSolver = 0.3;

    /// <summary>The weight of lifting as a finder of families, once refuting has become slow.</summary>
    public const double Prospecting = 0.3;

    // An engine within this factor of the favourite may well be the faster one.
    private const double CloseRival = 30;

    // Estimates, as multiples of the time left.
    private const double Doubtful = 5;
    private const double Hopeless = 100;

    private const double HopelessWeight = 0.04;

    /// <param name="seconds">An engine's estimate.</param>
    /// <param name="favourite">The lowest estimate of any engine.</param>
    /// <param name="secondsLeft">The time until the limit, which may be infinite.</param>
    public static double Of(double seconds, double favourite, double secondsLeft)
    {
        double weight = AmongEngines(seconds, favourite);
        if (seconds > Hopeless * secondsLeft)
            return Math.Min(weight, HopelessWeight);
        return seconds > Doubtful * secondsLeft ? Math.Min(weight, Hunt) : weight;
    }

    private static double AmongEngines(double seconds, double favourite)
    {
        const double FavouriteFactor = 20, RivalFactor = 0.5, OutsiderFactor = 0.1;
        if (seconds <= favourite)
            return Math.Min(1, FavouriteFactor * Promise(seconds));
        return Promise(seconds) * (seconds <= CloseRival * favourite ? RivalFactor : OutsiderFactor);
    }

    private static double Promise(double seconds) => seconds switch
    {
        < 30 => 1, // while one waits
        < 3e3 => 0.3, // within the hour
        < 1e6 => 0.05, // within a fortnight
        _ => 0.01,
    };
}
