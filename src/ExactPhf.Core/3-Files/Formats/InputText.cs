using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ExactPhf.Formats;

/// <summary>
/// The one place where a user's file becomes text. It may be gzipped, and in UTF-8, UTF-16,
/// UTF-32 or a legacy code page. Lines come out ending in LF, and odd spaces as plain ones.
/// </summary>
internal static class InputText
{
    public const int MostBytes = 64 << 20;

    private const int LongestExcerpt = 30;

    private static readonly SearchValues<byte> PlainAscii =
        SearchValues.Create([.. "\t\n\r"u8, .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (byte)code)]);

    public static string Read(string path) => Decode(Bytes(path));

    public static string Read(Stream stream) => Decode(Bytes(stream));

    /// <summary>Gives a plain message where there is no such file.</summary>
    public static void RequireFile(string path)
    {
        if (Directory.Exists(path))
            throw new ExactPhfException($"'{path}' is a folder, not a file.");
        if (!File.Exists(path))
            throw new ExactPhfException($"There is no file '{path}'.");
    }

    /// <summary>For a file that will be read twice. The second reading of a pipe would find it empty.</summary>
    public static void RequireNoPipe(string path)
    {
        RequireFile(path);
        using var file = File.OpenRead(path);
        if (!file.CanSeek)
            throw new ExactPhfException($"'{path}' is a pipe, which cannot be read twice. Save it as a file.");
    }

    public static byte[] Bytes(string path, int limit = MostBytes)
    {
        RequireFile(path);
        using var file = File.OpenRead(path);
        return Bytes(file, limit);
    }

    public static byte[] Bytes(Stream stream, int limit = MostBytes) => InputBytes.Read(stream, limit);

    /// <summary>
    /// A legacy code page is read as Latin-1, which is right for its ASCII alone: see
    /// <see cref="IsLegacy"/>.
    /// </summary>
    public static string Decode(byte[] bytes) => Encoding.UTF8.GetString(ToUtf8([.. bytes]).Span);

    /// <summary>
    /// The same text as <see cref="Decode"/> gives, in UTF-8. It may overwrite <paramref
    /// name="bytes"/>.
    /// </summary>
    public static Memory<byte> ToUtf8(byte[] bytes)
    {
        Memory<byte> text = bytes;
        if (text.Span.StartsWith(Encoding.UTF8.Preamble))
            text = text[Encoding.UTF8.Preamble.Length..];
        if (text.Span.ContainsAnyExcept(PlainAscii))
            text = Transcode(bytes);
        return text[..EndLinesInLf(text.Span)];
    }

    /// <summary>Whether the file is in some legacy code page. Nothing in it tells which.</summary>
    public static bool IsLegacy(byte[] bytes) => EncodingOf(bytes) == Encoding.Latin1;

    /// <summary>The start of a piece of the user's text, for a message.</summary>
    public static string Excerpt(string text) =>
        text.Length <= LongestExcerpt ? $"'{text}'" : $"'{text[..(LongestExcerpt - 3)]}...'";

    public static ExactPhfException Fault(int line, string message) => new($"Line {line}: {message}");

    private static Encoding EncodingOf(byte[] bytes)
    {
        // UTF-32's mark begins with UTF-16's, so it comes first.
        Encoding[] marked =
            [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode];
        if (Array.Find(marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } declared)
            return declared;

        // In UTF-16 every other byte of ASCII is zero.
        var start = bytes.AsSpan(0, Math.Min(bytes.Length, 200));
        if (start.Count((byte)0) * 3 > start.Length)
            return start.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
    }

    // In blocks, so that a large file is never held as UTF-16.
    private static Memory<byte> Transcode(byte[] bytes)
    {
        var encoding = EncodingOf(bytes);
        int mark = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        using var reader = new StreamReader(new MemoryStream(bytes, mark, bytes.Length - mark), encoding, false);
        using var utf8 = new MemoryStream(bytes.Length / encoding.GetByteCount("0"));
        using var writer = new StreamWriter(utf8, new UTF8Encoding(false));
        var block = new char[4096];
        bool ended = false;
        for (int read = reader.Read(block); read > 0; read = reader.Read(block))
        {
            int kept = 0;
            foreach (char next in block.AsSpan(0, read))
            {
                // Padding, and the end-of-file mark of DOS, may only close the file.
                if (next is '\0' or '\x1A')
                    ended = true;
                else if (ended || IsBinary(next))
                    throw NotText(bytes);
                else if (next is not ('\uFEFF' or '\u200B'))
                    block[kept++] = Plain(next);
            }
            writer.Write(block, 0, kept);
        }
        writer.Flush();
        return utf8.GetBuffer().AsMemory(0, (int)utf8.Length);
    }

    private static bool IsBinary(char next) => next < ' ' && next is not ('\t' or '\n' or '\r' or '\f');

    private static char Plain(char next) => next switch
    {
        < '\x7F' and not '\f' => next,
        '\f' or '\u2028' or '\u2029' => '\n',
        >= '\uFF10' and <= '\uFF19' => (char)(next - '\uFF10' + '0'), // the full-width digits
        _ => char.IsWhiteSpace(next) ? ' ' : next,
    };

    private static ExactPhfException NotText(byte[] bytes) => new(bytes switch
    {
        [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..] => "This is a workbook or an archive: save the sheet as CSV.",
        [(byte)'B', (byte)'Z', (byte)'h', ..] or [0xFD, (byte)'7', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
            "This file is compressed, and not by gzip: unpack it first.",
        _ => "This is not a text file.",
    });

    // CR, CRLF and the CRCRLF of a file converted twice all become LF. Returns the new length.
    private static int EndLinesInLf(Span<byte> text)
    {
        int length = 0;
        var rest = text;
        for (int end = rest.IndexOf((byte)'\r'); end >= 0; end = rest.IndexOf((byte)'\r'))
        {
            rest[..end].CopyTo(text[length..]);
            length += end;
            rest = rest[(end + 1)..];
            if (!rest.StartsWith("\n"u8) && !rest.StartsWith("\r\n"u8))
                text[length++] = (byte)'\n';
        }
        rest.CopyTo(text[length..]);
        return length + rest.Length;
    }
}
