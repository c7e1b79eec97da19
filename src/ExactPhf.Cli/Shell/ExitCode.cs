namespace ExactPhf.Cli;

internal static class ExitCode
{
    /// <summary>Yes, valid, optimal or done.</summary>
    public const int Yes = 0;

    /// <summary>No, invalid or rejected.</summary>
    public const int No = 1;

    /// <summary>Bad usage, bad input, past a limit, or any other failure.</summary>
    public const int Error = 2;

    /// <summary>Undecided within the time limit.</summary>
    public const int Undecided = 3;

    public const int Interrupted = 130;

    public static int Of(Existence status) => status switch
    {
        Existence.Exists => Yes,
        Existence.Impossible => No,
        _ => Undecided,
    };

    public static int Of(OptimumStatus status) => status switch
    {
        OptimumStatus.Optimal => Yes,
        OptimumStatus.Impossible => No,
        _ => Undecided,
    };

    /// <summary>A table is done when no cell is open.</summary>
    public static int Of(IEnumerable<Optimum> cells) =>
        cells.Any(cell => cell.Status == OptimumStatus.Open) ? Undecided : Yes;
}
