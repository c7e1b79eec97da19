using System.Globalization;
using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>The sizes and type that a file declares. A JSON object may leave any of them out.</summary>
internal sealed partial record Header(int Line, int? Rows, int? Columns, int? Symbols, FamilyType? Type)
{
    /// <summary>
    /// Reads what stands between the brackets of <c>PHF(N;n,m,w)</c>, <c>SHF(N;n,m,{1,2})</c> or
    /// <c>PHF(N,w,n,m)</c>. Null if those are not four sizes.
    /// </summary>
    public static Header? Parse(string inner, int line)
    {
        Match match = Sizes().Match(LatexMarkup().Replace(inner, ""));
        if (!match.Success)
            return null;
        int[] sizes = [.. match.Groups["size"].Captures.Select(size => Number(size.Value, line))];
        string last = match.Groups["last"].Value.Trim();
        if (last.StartsWith('{'))
            return new(line, sizes[0], sizes[1], sizes[2], TypeAt(line, () => FamilyType.Parse(last)));

        // With commas throughout the strength comes second, unless it would then exceed the columns.
        bool strengthIsLast = match.Groups["semicolon"].Success || sizes[1] > sizes[2];
        return strengthIsLast
            ? Perfect(line, sizes[0], sizes[1], sizes[2], strength: Number(last, line))
            : Perfect(line, sizes[0], sizes[2], Number(last, line), strength: sizes[1]);
    }

    /// <summary>The header <c>N n m w</c>, if the line is four numbers.</summary>
    public static Header? Of(Line line) => FourNumbers(line) is [var rows, var columns, var symbols, var strength]
        ? Perfect(line.Number, rows, columns, symbols, strength)
        : null;

    /// <summary>The numbers of a line that could be <c>N n m w</c>, and otherwise none.</summary>
    public static int[] FourNumbers(Line line)
    {
        string[] cells = line.Filled;
        return cells.Length == 4 && cells.All(Cell.IsNumber) ? [.. cells.Select(cell => Cell.Number(cell)!.Value)] : [];
    }

    private static Header Perfect(int line, int rows, int columns, int symbols, int strength) =>
        new(line, rows, columns, symbols, TypeAt(line, () => FamilyType.Perfect(strength)));

    private static FamilyType TypeAt(int line, Func<FamilyType> make)
    {
        try
        {
            return make();
        }
        catch (ExactPhfException failure)
        {
            throw InputText.Fault(
                line, $"in the header, {char.ToLowerInvariant(failure.Message[0])}{failure.Message[1..]}");
        }
    }

    private static int Number(string digits, int line) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw InputText.Fault(line, $"the header's size {InputText.Excerpt(digits)} is too large.");

    [GeneratedRegex(@"\\(?:right|[bB]igr?|[,;:! ])|[\\$~]")]
    private static partial Regex LatexMarkup();

    [GeneratedRegex(@"^ *(?<size>[0-9]+) *(?:(?<semicolon>;)|,) *(?<size>[0-9]+) *, *(?<size>[0-9]+) *, *"
        + @"(?<last>[0-9]+ *|\{[0-9,{}+ ]+)$")]
    private static partial Regex Sizes();
}
