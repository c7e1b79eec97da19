namespace ExactPhf;

/// <summary>An array that the independent verifier has accepted. There is no other way to make one.</summary>
public sealed class Family
{
    private Family(HashArray array, Problem problem, string source) => (Array, Problem, Source) = (array, problem, source);

    /// <summary>The symbols.</summary>
    public HashArray Array { get; }

    /// <summary>The sizes and type that the array attains.</summary>
    public Problem Problem { get; }

    /// <summary>The method or engine that found it.</summary>
    public string Source { get; }

    /// <summary>Verifies an array as a family over an alphabet of <paramref name="symbols"/>.</summary>
    /// <exception cref="ExactPhfException">It is not one; the message names columns, from 1, that no row separates.</exception>
    public static Family Verify(
        HashArray array, int symbols, FamilyType type, string source = "user", int? threads = null, CancellationToken cancellationToken = default)
    {
        var problem = new Problem(array.Rows, array.Columns, symbols, type);
        if (array.Symbols > symbols)
            throw new ExactPhfException($"The array ({source}) is no {problem}: it holds the symbol {array.Symbols - 1}.");
        return array.FindCounterexample(type, threads, cancellationToken) is { } parts
            ? throw new ExactPhfException($"The array ({source}) is no {problem}: no row separates columns {Describe(parts)}.")
            : new Family(array, problem, source);
    }

    /// <summary>Such as <c>{1} {4,7}</c>, with columns counted from 1.</summary>
    internal static string Describe(int[][] parts) =>
        string.Join(' ', parts.Select(part => $"{{{string.Join(',', part.Select(column => column + 1))}}}"));

    /// <summary>A family of exactly these easier sizes: columns dropped, rows repeated, and verified again.</summary>
    internal Family FitTo(Problem easier, CancellationToken token = default) => easier == Problem
        ? this
        : Verify(HashArray.Create(easier.Rows, easier.Columns, (row, column) => Array[row % Array.Rows, column]),
            easier.Symbols, easier.Type, Source, null, token);
}
