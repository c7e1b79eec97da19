using System.Globalization;

namespace ExactPhf.Formats;

/// <summary>Numbers and ranges, as options and files write them. <c>what</c> names the option or the field in an error.</summary>
internal static class Numerals
{
    public const int LongestRange = 10_000;

    private const double LongestTime = 4_000_000; // a timer holds 49 days

    public static int Whole(string? text, string what) =>
        int.TryParse(text ?? throw Missing(what), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) ? value
        : throw new ExactPhfException(text.Length > 0 && text.All(char.IsAsciiDigit) ? $"{what} {InputText.Excerpt(text)} is too large."
        : $"{what} takes a whole number, not {InputText.Excerpt(text)}.");

    /// <summary>Reads <c>7</c> or <c>4..16</c>.</summary>
    public static int[] Range(string? text, string what)
    {
        string[] ends = (text ?? throw Missing(what)).Split("..");
        if (ends.Length > 2 || ends.Any(end => end.Length == 0 || !end.All(char.IsAsciiDigit)))
            throw new ExactPhfException($"{what} takes a number or a range such as 4..16, not {InputText.Excerpt(text)}.");
        int first = Whole(ends[0], what), last = Whole(ends[^1], what);
        return first > last ? throw new ExactPhfException($"The range {text} of {what} is empty.")
            : last - first >= LongestRange ? throw new ExactPhfException($"The range {text} of {what} has more than {LongestRange:N0} values.")
            : [.. Enumerable.Range(first, last - first + 1)];
    }

    public static TimeSpan? Seconds(string? text, string what) => text is null ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is > 0 and <= LongestTime
            ? TimeSpan.FromSeconds(seconds)
        : throw new ExactPhfException($"{what} takes seconds above 0 and up to {LongestTime:N0}, not {InputText.Excerpt(text)}.");

    private static ExactPhfException Missing(string what) => new($"{what} is required.");
}
