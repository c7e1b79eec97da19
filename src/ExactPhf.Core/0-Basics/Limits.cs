namespace ExactPhf;

/// <summary>The sizes past which a request is refused.</summary>
internal static class Limits
{
    /// <summary>The most rows, columns or symbols in a question.</summary>
    public const int Size = 1_000_000_000;

    public const int Strength = 32;

    public const int Types = 16;

    /// <summary>The most cells in an array that is built or read.</summary>
    public const int Cells = 50_000_000;

    public const int Threads = 1024;

    /// <summary>The bytes that one engine or construction may plan to hold.</summary>
    public const long Memory = 1L << 30;

    public static int InRange(int value, int least, int most, string what)
    {
        if (value < least)
            throw new ExactPhfException($"{what} must be at least {least}, not {value}.");
        if (value > most)
            throw new ExactPhfException($"{what} must be at most {most:N0}, not {value}.");
        return value;
    }
}
