using System.Globalization;

namespace ExactPhf;

/// <summary>
/// What a family must separate: one type such as {1,2}, or several at once. A perfect hash family
/// of strength w has the type of w ones.
/// </summary>
public sealed record FamilyType
{
    private readonly string text;

    private FamilyType(IEnumerable<int[]> types)
    {
        var byText = new Dictionary<string, int[]>();
        foreach (int[] given in types)
        {
            int[] parts = Ascending(given);
            byText[string.Join(',', Array.ConvertAll(parts, size => $"{size}"))] = parts;
        }
        Limits.InRange(byText.Count, 1, Limits.Types, "The number of types");
        string[] texts = [.. byText.Keys];
        Array.Sort(texts, StringComparer.Ordinal);
        Types = Array.ConvertAll(texts, one => byText[one]);
        text = string.Join('+', texts);
        Strength = Types.Max(parts => parts.Sum());
        MostParts = Types.Max(parts => parts.Length);
        FewestParts = Types.Min(parts => parts.Length);
    }

    /// <summary>The most columns in one requirement: w.</summary>
    public int Strength { get; }

    /// <summary>Whether this is the type of a perfect hash family.</summary>
    public bool IsPerfect => Types is [var only] && only.Length == Strength;

    /// <summary>Each type's part sizes, ascending. Never modify them.</summary>
    internal int[][] Types { get; }

    /// <summary>The most parts in a type: no family has fewer symbols.</summary>
    public int MostParts { get; }

    /// <summary>The fewest parts in a type: a row separates nothing among columns with fewer symbols.</summary>
    internal int FewestParts { get; }

    /// <summary>The type of a perfect hash family.</summary>
    public static FamilyType Perfect(int strength) =>
        Of([.. Enumerable.Repeat(1, Limits.InRange(strength, 2, Limits.Strength, "The strength"))]);

    /// <summary>
    /// The types of a distributing family: every way to split <paramref name="strength"/> columns into
    /// as many parts as there are <paramref name="values"/>, or into single columns if that is fewer.
    /// </summary>
    /// <exception cref="ExactPhfException">A number is out of range, or there are more than 16 such types.</exception>
    public static FamilyType Distributing(int strength, int values)
    {
        Limits.InRange(strength, 2, Limits.Strength, "The strength");
        Limits.InRange(values, 2, Limits.Size, "The number of values");
        return new(Splits(strength, Math.Min(strength, values), least: 1));
    }

    /// <summary>The type with these part sizes.</summary>
    public static FamilyType Of(params int[] parts) => new([parts]);

    /// <summary>Reads <c>1,2</c>, <c>{1,2}</c> or <c>1 2</c>, and several joined by <c>+</c>.</summary>
    /// <exception cref="ExactPhfException">The text is not a type.</exception>
    public static FamilyType Parse(string text) =>
        new(text.Split('+', StringSplitOptions.TrimEntries).Select(one => ParseParts(one, text)));

    /// <summary>Both this and <paramref name="other"/> at once.</summary>
    public FamilyType And(FamilyType other) => new([.. Types, .. other.Types]);

    /// <inheritdoc/>
    public bool Equals(FamilyType? other) => text == other?.text;

    /// <inheritdoc/>
    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    /// <summary>The form that <see cref="Parse"/> reads, such as <c>1,1,1+2,2</c>.</summary>
    public override string ToString() => text;

    /// <summary>As the field writes it: <c>3</c> for a PHF, else <c>{1,2}</c>.</summary>
    public string Label => new Verifier.Sizes(0, 0, 0, Types).Label;

    private static int[] Ascending(int[] given)
    {
        if (given.Length < 2)
            throw new ExactPhfException("A type needs at least two parts, as in 1,2.");
        foreach (int size in given)
            Limits.InRange(size, 1, Limits.Strength, "A part's size");
        Limits.InRange(given.Sum(), 2, Limits.Strength, "The strength");
        int[] parts = [.. given];
        Array.Sort(parts);
        return parts;
    }

    // Every ascending list of so many parts, each at least `least`, with this total.
    private static IEnumerable<int[]> Splits(int total, int parts, int least)
    {
        if (parts == 1)
            return [[total]];
        return from first in Enumerable.Range(least, total / parts - least + 1)
               from rest in Splits(total - first, parts - 1, first)
               select (int[])[first, .. rest];
    }

    private static int[] ParseParts(string one, string whole)
    {
        string inner = one is ['{', .. var braced, '}'] ? braced.Trim() : one;
        string[] parts = inner.Contains(',')
            ? inner.Split(',', StringSplitOptions.TrimEntries)
            : inner.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var sizes = new int[parts.Length];
        for (int part = 0; part < parts.Length; part++)
        {
            if (!int.TryParse(parts[part], NumberStyles.None, CultureInfo.InvariantCulture, out sizes[part]))
                throw new ExactPhfException($"'{whole}' is not a type: write the part sizes as in 1,2 or {{1,2}}.");
        }
        return sizes;
    }
}
