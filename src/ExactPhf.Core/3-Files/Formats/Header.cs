using System.Globalization;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>The sizes and type that a file declares.</summary>
internal sealed partial record Header(int Line, int Rows, int Columns, int Symbols, FamilyType Type)
{
    /// <summary>The last <c>PHF(N;n,m,w)</c>, <c>SHF(N;n,m,{1,2})</c> or <c>PHF(N,w,n,m)</c> in a line of text.</summary>
    public static Header? Find(string text, int line)
    {
        if (Pattern().Matches(text.Replace("\\", "", StringComparison.Ordinal)) is not [.., var match])
            return null;
        int[] sizes = [.. match.Groups["size"].Captures.Select(size => Number(size.Value, line))];
        string last = match.Groups["last"].Value.Trim();
        if (!last.All(char.IsAsciiDigit))
            return At(line, () => new(line, sizes[0], sizes[1], sizes[2], FamilyType.Parse(last)));
        // With commas throughout the strength comes second, unless it would then exceed the columns.
        return match.Groups["semicolon"].Success || sizes[1] > sizes[2]
            ? Of(line, sizes[0], sizes[1], sizes[2], Number(last, line))
            : Of(line, sizes[0], sizes[2], Number(last, line), sizes[1]);
    }

    public static Header Of(int line, int rows, int columns, int symbols, int strength) =>
        At(line, () => new(line, rows, columns, symbols, FamilyType.Perfect(strength)));

    private static Header At(int line, Func<Header> make)
    {
        try
        {
            return make();
        }
        catch (ExactPhfException failure)
        {
            throw InputText.Fault(line, $"in the header, {char.ToLowerInvariant(failure.Message[0])}{failure.Message[1..]}");
        }
    }

    private static int Number(string digits, int line) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw InputText.Fault(line, $"the header's size {InputText.Excerpt(digits)} is too large.");

    [GeneratedRegex(@"\b[PS]HF\}? ?\( *(?<size>[0-9]+) *(?:(?<semicolon>;)|,) *(?<size>[0-9]+) *, *(?<size>[0-9]+) *, *(?<last>[0-9]+ *|\{[0-9,{}+ ]{1,400})\)", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
