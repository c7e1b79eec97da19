using System.Globalization;
using System.Text;

namespace ExactPhf;

/// <summary>
/// Numbers, ranges, durations and names as people type them. In each method <c>what</c> names the
/// option or the field, for the message of the <see cref="ExactPhfException"/> that bad text gets.
/// </summary>
public static class Notation
{
    internal const int LongestRange = 10_000;

    private const double LongestSeconds = 4_000_000; // A timer holds 49 days.
    private const int LongestExcerpt = 30;

    private static readonly (string Unit, double Seconds)[] Units =
        [("ms", 0.001), ("min", 60), ("s", 1), ("m", 60), ("h", 3600), ("d", 86_400)];

    /// <summary>Reads a whole number: <c>1000000</c>, <c>1e6</c>, <c>2.5e3</c> or <c>10^6</c>.</summary>
    public static int ParseNumber(string? text, string what, int least = int.MinValue, int most = int.MaxValue)
    {
        double value = WholeNumber(text ?? throw Missing(what))
            ?? throw new ExactPhfException($"{what} takes a whole number, not {Excerpt(text)}.");
        if (value > int.MaxValue)
        {
            int limit = Math.Min(most, Limits.Size);
            throw new ExactPhfException($"{what} {Excerpt(text)} is too large: the limit is {limit:N0}.");
        }
        if (value < int.MinValue)
            throw new ExactPhfException($"{what} {Excerpt(text)} is too far below 0.");
        return Limits.InRange((int)value, least, most, what);
    }

    /// <summary>Reads <c>7</c> or <c>4..16</c>, and gives every number in it.</summary>
    public static int[] ParseRange(string? text, string what)
    {
        string[] ends = (text ?? throw Missing(what)).Split("..");
        if (ends.Length > 2 || !ends.All(end => WholeNumber(end) >= 0))
            throw new ExactPhfException($"{what} takes a number or a range such as 4..16, not {Excerpt(text)}.");
        int first = ParseNumber(ends[0], what);
        int last = ParseNumber(ends[^1], what);
        if (first > last)
            throw new ExactPhfException($"The range {text} of {what} is empty.");
        if (last - first >= LongestRange)
            throw new ExactPhfException($"The range {text} of {what} has more than {LongestRange:N0} values.");
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    /// <summary>
    /// Reads seconds, or a time with units: <c>90</c>, <c>500ms</c>, <c>10m</c>, <c>1h30m</c>,
    /// <c>2d</c>.
    /// </summary>
    public static TimeSpan ParseDuration(string? text, string what)
    {
        double seconds = Seconds(text ?? throw Missing(what));
        if (seconds is > 0 and <= LongestSeconds)
            return TimeSpan.FromSeconds(seconds);
        throw new ExactPhfException(
            $"{what} takes seconds above 0 and up to {LongestSeconds:N0}, "
            + $"or a time such as 10m or 1h30m, not {Excerpt(text)}.");
    }

    /// <summary>An enum's value as commands, JSON and files spell it: <c>fewest-rows</c>.</summary>
    public static string NameOf(Enum value)
    {
        var name = new StringBuilder();
        foreach (char letter in value.ToString())
        {
            if (char.IsUpper(letter) && name.Length > 0)
                name.Append('-');
            name.Append(char.ToLowerInvariant(letter));
        }
        return name.ToString();
    }

    /// <summary>The start of a piece of the user's text, in quotes, for a message.</summary>
    internal static string Excerpt(string text) =>
        text.Length <= LongestExcerpt ? $"'{text}'" : $"'{text[..(LongestExcerpt - 3)]}...'";

    internal static ExactPhfException Missing(string what) => new($"{what} is required.");

    // Exact wherever the value fits an int. A point needs an exponent, as 1.000 may mean a thousand.
    private static double? WholeNumber(string text)
    {
        if (text.Split('^') is [var radix, var exponent] && IsDigits(radix) && IsDigits(exponent))
            return Math.Round(Math.Pow(Real(radix), Real(exponent)));
        if (IsDigits(text is ['-' or '+', .. var unsigned] ? unsigned : text))
            return Real(text);
        if (text is not [>= '0' and <= '9', ..] || !text.Contains('e', StringComparison.OrdinalIgnoreCase))
            return null;
        double value = Real(text);
        return value == Math.Floor(value) ? value : null;
    }

    // Not a number where the text is no time.
    private static double Seconds(string text)
    {
        if (!double.IsNaN(Real(text)))
            return Real(text);
        double total = 0;
        string rest = text.Replace(" ", "").ToLowerInvariant();
        while (rest.Length > 0)
        {
            string amount = string.Concat(rest.TakeWhile(c => char.IsAsciiDigit(c) || c == '.'));
            string unit = string.Concat(rest.Skip(amount.Length).TakeWhile(char.IsAsciiLetter));
            int known = Array.FindIndex(Units, entry => entry.Unit == unit);
            if (known < 0)
                return double.NaN;
            total += Real(amount) * Units[known].Seconds;
            rest = rest[(amount.Length + unit.Length)..];
        }
        return total;
    }

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private static double Real(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
