using System.Globalization;
using System.Text.RegularExpressions;
using ExactPhf.Formats;

namespace ExactPhf.Hypergraphs;

/// <summary>A line of a set-cover file that is not blank, without its comment.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Text">Its text, trimmed.</param>
internal sealed partial record SourceLine(int Number, string Text)
{
    public static List<SourceLine> Split(string text) =>
    [
        .. text.Split('\n')
            .Select((line, index) => new SourceLine(index + 1, Comment().Replace(line, "").Trim()))
            .Where(line => line.Text.Trim(',', ';').Length > 0),
    ];

    public static decimal? AsNumber(string word) =>
        decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    public static bool IsNumber(string word) => AsNumber(word) is not null;

    public string[] Words() => Text.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);

    public ExactPhfException Fault(string message) => InputText.Fault(Number, message);

    // A # directly after a letter is part of a name, as in C#.
    [GeneratedRegex(@"^ *(%|//).*|(?<!\p{L})#.*")]
    private static partial Regex Comment();
}
