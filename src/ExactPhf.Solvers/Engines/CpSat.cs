using Google.OrTools.Sat;

namespace ExactPhf.Solvers.Engines;

/// <summary>The parameters that every use of CP-SAT shares.</summary>
internal static class CpSat
{
    // From this many workers on, CP-SAT's own choice has several complete searches.
    private const int ManyWorkers = 8;

    // Presolve's search for constraints that include one another is reported to give wrong answers
    // in version 9.15, and this is the published way round. No gap may pass for an optimum.
    private const string Always =
        "catch_sigint_signal:false presolve_inclusion_work_limit:0 absolute_gap_limit:0 relative_gap_limit:0";

    /// <summary>A malformed parameter would abort the process, so no text of the user's goes into them.</summary>
    public static CpSolver NewSolver(string parameters) => new() { StringParameters = $"{Always} {parameters}" };

    /// <summary>With a few workers CP-SAT runs just one complete search, unless it is told which to run.</summary>
    public static string Workers(SearchSettings settings, string first, string second)
    {
        string workers = $"num_workers:{settings.Threads} random_seed:{settings.Seed & int.MaxValue}";
        return settings.Threads is > 1 and < ManyWorkers
            ? $"{workers} num_full_subsolvers:2 subsolvers:[\"{first}\",\"{second}\"]"
            : workers;
    }
}
