using System.Runtime.CompilerServices;
using System.Text;

namespace ExactPhf.Formats;

/// <summary>
/// The cells of one line of a table, or of one innermost list. They stay in the file's own bytes
/// and are cut out on demand, so that a large file costs little more than its array.
/// </summary>
/// <param name="Number">Where it begins in the file, from 1.</param>
/// <param name="Text">The cells and their delimiters, in UTF-8.</param>
/// <param name="Delimiter">What stands between two cells, or <see cref="Loose"/>.</param>
internal readonly record struct Line(int Number, ReadOnlyMemory<byte> Text, byte Delimiter)
{
    /// <summary>Any run of spaces and delimiters parts two cells, so none is empty.</summary>
    public const byte Loose = 0;

    private const int SampleSize = 200;

    public int Count
    {
        get
        {
            int count = 0;
            for (var cells = GetEnumerator(); cells.MoveNext();)
                count++;
            return count;
        }
    }

    public string First
    {
        get
        {
            var cells = GetEnumerator();
            return cells.MoveNext() ? Encoding.UTF8.GetString(cells.Current) : "";
        }
    }

    /// <summary>Enough of the first cells to tell what kind of line this is.</summary>
    public string[] Sample => [.. Cells().Take(SampleSize)];

    /// <summary>The cells of the sample that are not empty.</summary>
    public string[] Filled => Array.FindAll(Sample, cell => cell.Length > 0);

    /// <summary>A line whose cells are parted by a delimiter, unless spaces do that work.</summary>
    public static Line Delimited(int number, ReadOnlyMemory<byte> text, byte delimiter)
    {
        var line = new Line(number, text, delimiter);
        return delimiter == Loose || line.HasSpacedCell() ? line with { Delimiter = Loose } : line;
    }

    public IEnumerable<string> Cells()
    {
        for (var rest = this; rest.GetEnumerator().MoveNext(); rest = rest.Skip(1))
            yield return rest.First;
    }

    public Line Skip(int count)
    {
        var cells = GetEnumerator();
        for (int skipped = 0; skipped < count; skipped++)
            cells.MoveNext();
        return this with { Text = Text[^cells.Left..] };
    }

    public Enumerator GetEnumerator() => new(Text.Span, Delimiter);

    // As after a label, or in a row that was pasted into one cell of a spreadsheet.
    private bool HasSpacedCell()
    {
        const int CellsTried = 3;
        var cells = GetEnumerator();
        for (int tried = 0; tried < CellsTried && cells.MoveNext(); tried++)
        {
            if (cells.Current.ContainsAny(" ,\n"u8) && HoldsSeveralSymbols(cells.Current))
                return true;
        }
        return false;
    }

    private static bool HoldsSeveralSymbols(ReadOnlySpan<byte> cell)
    {
        int numbers = 0;
        int letters = 0;
        for (var parts = new Enumerator(cell, Loose); parts.MoveNext();)
        {
            if (Cell.IsDigits(parts.Current))
                numbers++;
            else if (Cell.IsLetter(parts.Current))
                letters++;
            else
                return false;
        }
        // Two numbers around a comma are more likely a decimal.
        return numbers + letters > 2 || (numbers == 2 && !cell.Contains((byte)','));
    }

    /// <summary>The cells, without the spaces and quotation marks around them.</summary>
    public ref struct Enumerator(ReadOnlySpan<byte> text, byte delimiter)
    {
        private readonly ReadOnlySpan<byte> text = text;
        private int at;

        public ReadOnlySpan<byte> Current { get; private set; }

        /// <summary>The bytes not yet read.</summary>
        public readonly int Left => Math.Max(0, text.Length - at);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool MoveNext()
        {
            while (at < text.Length)
            {
                int end = at;
                while (end < text.Length && !EndsCell(text[end]))
                    end++;
                Current = Trim(text[at..end]);
                at = end + 1;
                if (delimiter != Loose || !Current.IsEmpty)
                    return true;
            }
            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly bool EndsCell(byte next) => delimiter == Loose
            ? (char)next is ' ' or '\t' or '\n' or ',' or ';' or '|'
            : next == delimiter;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
        {
            // A spreadsheet keeps a number as text by writing ="0".
            while (!cell.IsEmpty && (IsPadding(cell[0]) || cell[0] == '='))
                cell = cell[1..];
            while (!cell.IsEmpty && IsPadding(cell[^1]))
                cell = cell[..^1];
            return cell;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static bool IsPadding(byte next) => (char)next is ' ' or '\t' or '\n' or '"' or '\'' or '$' or '\\';
    }
}
