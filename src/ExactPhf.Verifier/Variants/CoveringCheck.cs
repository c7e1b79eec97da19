namespace ExactPhf.Verifier;

/// <summary>Some columns, and a value for each.</summary>
internal sealed record Interaction(int[] Columns, int[] Values);

/// <summary>
/// Checks a covering array from its definition, and knows nothing of how it was made. For each set
/// of columns it reads each row's values there as one number, and looks for a number that is missing.
/// </summary>
internal sealed class CoveringCheck
{
    /// <summary>The limit on values^strength, which no array with fewer rows can cover.</summary>
    public const int MostTuples = 1 << 24;

    private readonly int[][] byColumn;
    private readonly int values;
    private readonly CancellationToken token;
    private readonly int[] chosen;

    // For each place, each row's values in the columns before it, as a number.
    private readonly int[][] numbers;
    private readonly bool[] isSeen;

    private CoveringCheck(int[][] byColumn, int strength, int values, CancellationToken token)
    {
        this.byColumn = byColumn;
        this.values = values;
        this.token = token;
        chosen = new int[strength];
        numbers = [.. chosen.Select(_ => new int[byColumn[0].Length])];
        isSeen = new bool[(int)System.Numerics.BigInteger.Pow(values, strength)];
    }

    /// <summary>The first interaction of <paramref name="strength"/> columns that no row holds, or null.</summary>
    /// <param name="byColumn">The columns, at least as many as the strength, with values from 0.</param>
    /// <param name="strength">At least 1, with values^strength at most <see cref="MostTuples"/>.</param>
    /// <param name="values">The number of values.</param>
    /// <param name="threads">At least 1. The result does not depend on it.</param>
    /// <param name="token">Abandons the check.</param>
    public static Interaction? FindUncovered(
        int[][] byColumn, int strength, int values, int threads, CancellationToken token)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(byColumn.Length, strength);
        if (byColumn.Any(column => column.Any(value => value < 0 || value >= values)))
            throw new ArgumentException("A value is out of range.", nameof(byColumn));

        var checks = new CoveringCheck?[threads];
        var byFirstColumn = new Interaction?[byColumn.Length - strength + 1];
        Tasks.Run(byFirstColumn.Length, threads, (thread, first) =>
        {
            var check = checks[thread] ??= new CoveringCheck(byColumn, strength, values, token);
            byFirstColumn[first] = check.Choose(0, first);
        });
        return Array.Find(byFirstColumn, uncovered => uncovered is not null);
    }

    private Interaction? Choose(int place, int column)
    {
        token.ThrowIfCancellationRequested();
        chosen[place] = column;
        if (place == chosen.Length - 1)
            return FindMissing(numbers[place], byColumn[column]);

        for (int row = 0; row < numbers[place].Length; row++)
            numbers[place + 1][row] = numbers[place][row] * values + byColumn[column][row];
        int placesLeft = chosen.Length - 1 - place;
        for (int next = column + 1; next <= byColumn.Length - placesLeft; next++)
        {
            if (Choose(place + 1, next) is { } uncovered)
                return uncovered;
        }
        return null;
    }

    private Interaction? FindMissing(int[] before, int[] last)
    {
        Array.Clear(isSeen);
        for (int row = 0; row < last.Length; row++)
            isSeen[before[row] * values + last[row]] = true;
        int missing = Array.IndexOf(isSeen, false);
        if (missing < 0)
            return null;

        var digits = new int[chosen.Length];
        for (int place = chosen.Length - 1; place >= 0; place--)
            missing = Math.DivRem(missing, values, out digits[place]);
        return new Interaction([.. chosen], digits);
    }
}
