using System.Globalization;

namespace ExactPhf.Formats;

/// <summary>Numbers as files write them. <c>what</c> names the field in an error.</summary>
internal static class Numerals
{
    public const int LongestRange = Notation.LongestRange;

    /// <summary>Digits alone, with a sign at most: in a file, <c>1e6</c> may be a label.</summary>
    public static int Whole(string? text, string what)
    {
        if (text is null)
            throw Notation.Missing(what);
        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value))
            return value;
        string shown = Notation.Excerpt(text);
        if (text.Length > 0 && text.All(char.IsAsciiDigit))
            throw new ExactPhfException($"{what} {shown} is too large: the limit is {int.MaxValue:N0}.");
        throw new ExactPhfException($"{what} takes a whole number, not {shown}.");
    }

    public static int[] Range(string? text, string what) => Notation.ParseRange(text, what);

    public static TimeSpan? Seconds(string? text, string what) =>
        text is null ? null : Notation.ParseDuration(text, what);
}
