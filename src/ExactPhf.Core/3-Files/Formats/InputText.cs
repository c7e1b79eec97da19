using System.Text;

namespace ExactPhf.Formats;

/// <summary>The one place where a user's file becomes bytes, and bytes become text.</summary>
internal static class InputText
{
    public const int MostBytes = 64 << 20;

    public static string Read(string path) => Decode(Bytes(path));

    /// <summary>Gives a plain message where there is no such file.</summary>
    public static void RequireFile(string path)
    {
        if (!File.Exists(path))
            throw new ExactPhfException(Directory.Exists(path) ? $"'{path}' is a folder, not a file." : $"There is no file '{path}'.");
    }

    public static byte[] Bytes(string path)
    {
        RequireFile(path);
        using var file = File.OpenRead(path);
        return Bytes(file);
    }

    public static byte[] Bytes(Stream stream)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; all.Write(buffer, 0, read))
        {
            if ((stream.CanSeek ? stream.Length : all.Length + read) > MostBytes)
                throw new ExactPhfException($"The file is larger than the limit of {MostBytes >> 20} MB.");
        }
        return all.ToArray();
    }

    /// <summary>
    /// Follows a byte-order mark, or the zeros of UTF-16 without one. Bytes that are not UTF-8 can only be in
    /// titles and comments, so any code page will do for them. Lines end in LF, and odd spaces become plain ones.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        var start = bytes.AsSpan(0, Math.Min(bytes.Length, 200));
        var encoding = start.Count((byte)0) * 3 > start.Length ? start.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode
            : System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().TrimEnd('\0', '\x1A').Replace("\r\r\n", "\n", StringComparison.Ordinal).ReplaceLineEndings("\n");
        if (text.Any(c => c < ' ' && c is not ('\n' or '\t')))
        {
            throw new ExactPhfException(bytes is [(byte)'P', (byte)'K', ..]
                ? "This is a workbook or an archive: save the sheet as CSV."
                : "This is not a text file.");
        }

        return string.Concat(text.Where(c => c is not ('\uFEFF' or '\u200B')).Select(c => c is not ('\n' or '\t') && char.IsWhiteSpace(c) ? ' ' : c));
    }

    /// <summary>The start of a piece of the user's text, for a message.</summary>
    public static string Excerpt(string text) => text.Length <= 30 ? $"'{text}'" : $"'{text[..27]}...'";

    public static ExactPhfException Fault(int line, string message) => new($"Line {line}: {message}");
}
