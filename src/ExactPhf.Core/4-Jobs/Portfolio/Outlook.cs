namespace ExactPhf.Portfolio;

/// <summary>The warning for a run that is not going to end soon.</summary>
internal static class Outlook
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;
    private const double Year = 365.25 * Day;

    private const string Advice = "--time-limit or Ctrl+C gives the best so far, construct builds a family "
        + "without proving it best, and campaign spreads a search over many machines.";

    public static bool DeservesCloserLook(double seconds) => seconds is >= Hour and < Year;

    /// <summary>Null where the refutation should take less than an hour.</summary>
    public static string? Of(Problem closing, double seconds)
    {
        // A sample misses the rare, rich classes, so the estimate is more a floor than a mean.
        string? verdict = seconds switch
        {
            < Hour => null,
            < Day => "is estimated to take hours, and may take far longer",
            < Year => "is estimated to take days or months, and may take years",
            double.PositiveInfinity => "is past the limits of every engine",
            _ => "is estimated to take years",
        };
        if (verdict is null)
            return null;
        return $"Unless a family turns up, this needs to refute {closing}, which {verdict}. {Advice}";
    }
}
