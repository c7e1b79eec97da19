using System.Text;

namespace ExactPhf.Formats;

/// <summary>
/// Turns a body's cells into numbers, straight into the array that is kept. A record is one line of
/// a table, or one word; it becomes a row or a column.
/// </summary>
internal sealed class SymbolReader
{
    private const int NoSymbol = -1;

    private readonly Body body;

    /// <exception cref="ExactPhfException">The records differ in length.</exception>
    public SymbolReader(Body body)
    {
        this.body = body;
        var lengths = new Dictionary<int, int>();
        foreach (var (_, length) in Records())
        {
            lengths[length] = lengths.GetValueOrDefault(length) + 1;
            Count++;
        }
        Length = lengths.MaxBy(length => length.Value).Key;
        if (lengths.Count > 1)
            throw Ragged();
        if (Length == 0)
            throw new ExactPhfException("The file holds no array.");
    }

    /// <summary>The number of records.</summary>
    public int Count { get; }

    /// <summary>The symbols in each.</summary>
    public int Length { get; }

    /// <summary>An array of zeros.</summary>
    /// <exception cref="ExactPhfException">It is past the limit on cells.</exception>
    public static int[][] NewCells(int rows, int columns)
    {
        if ((long)rows * columns > Limits.Cells)
        {
            throw new ExactPhfException(
                $"An array of {rows:N0} by {columns:N0} is past the limit of {Limits.Cells:N0} cells.");
        }
        return [.. Enumerable.Range(0, rows).Select(_ => new int[columns])];
    }

    public int LineOf(int record) => Records().ElementAt(record).Line;

    /// <summary>The rows of the array. Letters are numbered in their order, and numbers stay as they are.</summary>
    /// <param name="layout">Whether a record is a row or a column.</param>
    /// <param name="symbols">The size of the alphabet, if it is known.</param>
    /// <param name="notes">Is told how letters were numbered.</param>
    public int[][] Read(LineLayout layout, int? symbols, List<string> notes)
    {
        bool areRows = layout == LineLayout.Rows;
        int[][] cells = areRows ? NewCells(Count, Length) : NewCells(Length, Count);
        int[]? symbolOf = body.AreWords || body.IsLettered ? NumberCharacters(symbols, notes) : null;
        var buffer = new int[areRows ? 0 : Length];
        int record = 0;
        foreach (var line in body.Lines)
        {
            if (!body.AreWords)
            {
                ReadRow(line, symbolOf, areRows ? cells[record] : buffer);
                Scatter(buffer, cells, record++);
                continue;
            }
            foreach (var word in line)
            {
                if (word.IsEmpty)
                    continue;
                ReadWord(line.Number, word, symbolOf!, areRows ? cells[record] : buffer);
                Scatter(buffer, cells, record++);
            }
        }
        return cells;
    }

    private static void Scatter(int[] column, int[][] cells, int at)
    {
        for (int row = 0; row < column.Length; row++)
            cells[row][at] = column[row];
    }

    private static void ReadRow(Line line, int[]? symbolOf, int[] into)
    {
        int place = 0;
        foreach (var cell in line)
        {
            int symbol = symbolOf is null ? Cell.Number(cell) ?? NoSymbol : LetterOf(cell, symbolOf);
            into[place++] = symbol is >= 0 and < Limits.Size ? symbol : throw NotASymbol(line.Number, cell);
        }
    }

    private static int LetterOf(ReadOnlySpan<byte> cell, int[] symbolOf) =>
        cell.Length == 1 ? symbolOf[cell[0]] : NoSymbol;

    private static void ReadWord(int line, ReadOnlySpan<byte> word, int[] symbolOf, int[] into)
    {
        for (int place = 0; place < word.Length; place++)
        {
            into[place] = symbolOf[word[place]];
            if (into[place] == NoSymbol)
                throw NotASymbol(line, word[place] < 0x80 ? word.Slice(place, 1) : word);
        }
    }

    private static ExactPhfException NotASymbol(int line, ReadOnlySpan<byte> cell) => InputText.Fault(
        line,
        cell.IsEmpty ? "an entry is empty." : $"{InputText.Excerpt(Encoding.UTF8.GetString(cell))} is not a symbol.");

    // The symbol that each byte stands for.
    private int[] NumberCharacters(int? symbols, List<string> notes)
    {
        var uses = new long[256];
        foreach (var line in body.Lines)
        {
            foreach (byte next in line.Text.Span)
                uses[next]++;
        }
        char[] used = [.. Enumerable.Range(0, 128).Where(code => uses[code] > 0).Select(code => (char)code)];
        long letters = used.Where(char.IsAsciiLetter).Sum(letter => uses[letter]);
        long digits = used.Where(char.IsAsciiDigit).Sum(digit => uses[digit]);

        // Words may mix digits and letters, as in hexadecimal; elsewhere a letter among numbers is a slip.
        bool outgrowsDigits = letters > 0 && (uses['9'] > 0 || symbols > 10);
        string alphabet = "0123456789";
        if (body.IsLettered || letters > digits || outgrowsDigits)
        {
            alphabet = string.Concat(used.Where(body.AreWords ? char.IsAsciiLetterOrDigit : char.IsAsciiLetter));
            notes.Add($"the symbols {alphabet} become 0..{alphabet.Length - 1}");
        }
        return [.. Enumerable.Range(0, 256).Select(code => alphabet.IndexOf((char)code, StringComparison.Ordinal))];
    }

    private IEnumerable<(int Line, int Length)> Records()
    {
        var lengths = new List<int>();
        foreach (var line in body.Lines)
        {
            Measure(line, lengths);
            for (int record = 0; record < lengths.Count; record++)
                yield return (line.Number, lengths[record]);
        }
    }

    private void Measure(Line line, List<int> lengths)
    {
        lengths.Clear();
        if (!body.AreWords)
        {
            lengths.Add(line.Count);
            return;
        }
        foreach (var word in line)
        {
            if (!word.IsEmpty)
                lengths.Add(word.Length);
        }
    }

    private ExactPhfException Ragged()
    {
        var (line, length) = Records().First(record => record.Length != Length);
        string others = Count > 2 ? "most have" : "the other has";
        string fault = $"this {(body.AreWords ? "word" : "row")} has {length} entries, where {others} {Length}.";
        bool mayHaveLostZeros = body.AreWords && length < Length;
        if (mayHaveLostZeros)
            fault += " A spreadsheet drops leading zeros, unless the cells are text.";
        return InputText.Fault(line, fault);
    }
}
