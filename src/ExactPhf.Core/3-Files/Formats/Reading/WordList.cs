using System.Text.RegularExpressions;

namespace ExactPhf.Formats;

/// <summary>
/// Recognises codewords: columns whose symbols run together, such as 0121. One to a line, they can
/// be nothing else. Several to a line could be a row of large symbols, and are words only if they
/// have leading zeros or are too alike in length for that.
/// </summary>
internal sealed partial class WordList(Source source, int? symbols, List<string> notes)
{
    private const int Digits = 10;

    // Two digits make an ordinary symbol, and three seldom do.
    private const int TellingLength = 3;

    /// <summary>Blanks what a paper puts around words: dollars, a name, numbers, "and", a full stop.</summary>
    /// <returns>False, with the line untouched, if more than words would be left.</returns>
    public static bool BlankPunctuation(Span<byte> line)
    {
        const int Window = 80;
        var start = line[..Math.Min(line.Length, Window)];
        bool isPunctuated =
            start.ContainsAny("$:=)]"u8) || start.IndexOf(". "u8) >= 0 || line.TrimEnd((byte)' ').EndsWith("."u8);
        if (!isPunctuated)
            return false;

        byte[] bare = line.ToArray();
        FamilyText.Blank(bare, Punctuation());
        var tally = Tally.Of([new Line(0, bare, Line.Loose)]);
        bool areAlike = tally.AreDigits || tally.Shortest == tally.Longest;
        if (!tally.AreWords || !areAlike || (tally.Shortest < TellingLength && !tally.IsPadded))
            return false;
        bare.CopyTo(line);
        return true;
    }

    /// <summary>The words below any titles, or null if the file holds none.</summary>
    public Body? Find()
    {
        var lines = WithoutLabels(source.Lines);
        string[] last = lines[^1].Filled;
        if (last.Length > 1 && !last.All(Cell.IsWord))
            return null;

        int titles = source.IsList ? 0 : lines.TakeWhile(line => IsTitle(line, last)).Count();
        var body = lines[titles..];
        var tally = Tally.Of(body);
        bool isOneToALine = tally.Count == body.Count && source.Shape != Shape.Nested;
        if (tally.Count < 2 || !(isOneToALine ? tally.Longest > 1 : AreWordsInARow(body, tally)))
            return null;
        if (source.Shape is Shape.Lists or Shape.Nested && body.Count > 1 && tally.Count > body.Count)
            throw Blocks.SecondArray(body[1].Number);

        var above = source.Lines[..titles];
        var header = source.HeaderAbove(body[0]) ?? (titles > 0 ? Header.Of(above[^1]) : null);
        foreach (var title in above.Where(title => title.Number != header?.Line))
            RefuseIfData(title, body[0]);
        TableBody.NoteTitles(above, header, notes);
        if (lines != source.Lines)
            notes.Add(Labels.RowsNote);
        return new Body(body, header) { AreWords = true };
    }

    // As in a b-file or a spreadsheet: a number or a name, and then the word.
    private ArraySegment<Line> WithoutLabels(ArraySegment<Line> lines)
    {
        if (source.IsList || lines[^1].Sample is not [var label, var word] || !Cell.IsWord(word))
            return lines;
        if (word.Length < TellingLength || label.Length == word.Length || symbols > Digits)
            return lines;

        bool IsLabelled(Line line) => line.Sample is [_, var second] && second.Length == word.Length
            && second.All(char.IsAsciiDigit) == word.All(char.IsAsciiDigit);
        var body = lines[lines.TakeWhile(line => !IsLabelled(line)).Count()..];
        var labels = body.Select(line => line.First);
        if (body.Count < 2 || !body.All(IsLabelled) || !(Cell.AreNumbering(labels) || !labels.Any(Cell.IsNumber)))
            return lines;
        return (Line[])[.. lines[..^body.Count], .. body.Select(line => line.Skip(1))];
    }

    // The last line shows what words look like in this file.
    private static bool IsTitle(Line line, string[] last)
    {
        string[] cells = line.Filled;
        bool areDigits = last.All(cell => cell.All(char.IsAsciiDigit));
        Func<char, bool> isSymbol = areDigits ? char.IsAsciiDigit : char.IsAsciiLetterOrDigit;
        bool isTooWide = cells.Length > last.Length && !cells.All(Cell.IsWord);
        return isTooWide || !cells.All(cell => cell.All(isSymbol));
    }

    private bool AreWordsInARow(ArraySegment<Line> body, Tally tally)
    {
        if (!tally.AreWords)
            return false;
        if (!tally.AreDigits)
            return source.IsList;

        var header = source.HeaderAbove(body[0]);
        int alphabet = symbols ?? header?.Symbols ?? 0;
        bool fitAlphabet = alphabet > Digits && tally.Longest <= $"{alphabet}".Length;
        if (fitAlphabet && (header?.Rows ?? body.Count) == body.Count)
            return false;

        bool areLong = tally.Shortest >= TellingLength;
        if (tally.IsPadded)
            return areLong || body.Count == 1;
        return areLong && tally.Shortest == tally.Longest && source.Shape is not (Shape.Lists or Shape.Nested);
    }

    // A damaged word or a row of numbers must not be skipped as a title.
    private static void RefuseIfData(Line title, Line firstWords)
    {
        int length = firstWords.Filled[0].Length;
        string[] cells = title.Filled;
        bool IsAlmostWord(string cell) => cell.Length >= length && 2 * cell.Count(char.IsAsciiDigit) > cell.Length;
        if (cells.All(Cell.IsNumber))
        {
            throw InputText.Fault(
                firstWords.Number,
                $"this line has {firstWords.Count} of the {title.Count} entries of line {title.Number}.");
        }
        if (2 * cells.Count(IsAlmostWord) > cells.Length)
        {
            string odd = Array.Find(cells, cell => !cell.All(char.IsAsciiDigit)) ?? cells[0];
            throw InputText.Fault(title.Number, $"{InputText.Excerpt(odd)} is not a word of digits.");
        }
    }

    // In turn: a word's number or name, as in 1:, c_1 =, (1) or 1.; the list's name; and the rest.
    [GeneratedRegex(@"(?<!\w)(?:[A-Za-z]{0,8} ?_?\{?[0-9]{1,7}\}? *[:=]"
        + @"|[(\[]?[0-9]{1,7}[)\]]|[0-9]{1,7}\. )(?= *[0-9A-Za-z])"
        + @"|^[^:=0-9]{1,40}[:=](?=[ $\\{]*\w+[ ,;]+\w)|\band\b|\$|\\[{},; ]|\.[ $]*$")]
    private static partial Regex Punctuation();

    /// <summary>What the cells of some lines have in common.</summary>
    private record struct Tally(
        int Count, int Shortest, int Longest, bool IsPadded, bool AreDigits, bool AreAlphanumeric)
    {
        public readonly bool AreWords => Count > 0 && AreAlphanumeric && Shortest > 1;

        public static Tally Of(ReadOnlySpan<Line> lines)
        {
            var tally = new Tally(0, int.MaxValue, 0, IsPadded: false, AreDigits: true, AreAlphanumeric: true);
            foreach (var line in lines)
            {
                foreach (var cell in line)
                {
                    if (!cell.IsEmpty)
                        tally.Add(cell);
                }
            }
            return tally;
        }

        private void Add(ReadOnlySpan<byte> cell)
        {
            Count++;
            Shortest = Math.Min(Shortest, cell.Length);
            Longest = Math.Max(Longest, cell.Length);
            IsPadded |= cell.Length > 1 && cell[0] == '0';
            if (Cell.IsDigits(cell))
                return;
            AreDigits = false;
            AreAlphanumeric &= !cell.ContainsAnyExcept(Cell.Alphanumerics);
        }
    }
}
