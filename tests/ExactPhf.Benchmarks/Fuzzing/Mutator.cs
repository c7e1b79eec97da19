using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ExactPhf.Fuzzing;

/// <summary>
/// Damages a valid file a little. Most changes are to whole numbers, words and lines, since those get
/// past a parser's first checks and reach its arithmetic.
/// </summary>
internal sealed partial class Mutator(Random random)
{
    private const int MostChanges = 4;
    private const int MostBytes = 1 << 20;

    private static readonly string[] Numbers =
    [
        "0", "-1", "1", "2", "3", "31", "32", "33", "63", "64", "65", "250", "251", "255", "256", "1000", "65536",
        "1000000", "46341", "999999999", "1000000000", "2147483647", "2147483648", "-2147483648", "4294967296",
        "9223372036854775807", "79228162514264337593543950335", "1e9", "1e400", "1e-9", "0.5", "3.0", "NaN", "",
    ];

    private static readonly string[] Signs =
    [
        "\n", "\r", "\0", "\t", " ", ",", ";", ":", "=", "#", "%", "\"", "'", "[", "]", "{", "}", "(", ")", "&",
        "\\", "$", "+", "-", ".", "..", "*", "/", "null", "\\ud800", "\u00e9", "\u00ff",
    ];

    private static readonly int[] Repeats = [2, 3, 100, 20_000];

    /// <summary>A gzipped file is mostly changed inside, so that it still unpacks.</summary>
    public byte[] Mutate(byte[] bytes)
    {
        if (bytes is [0x1f, 0x8b, ..] && random.Next(10) > 0)
            return Pack(Mutate(Unpack(bytes)));

        // Latin-1 gives one character to a byte, so binary files pass through it too.
        string text = Encoding.Latin1.GetString(bytes);
        for (int changes = 1 + random.Next(1 + random.Next(MostChanges)); changes > 0; changes--)
            text = Change(text);
        return Encoding.Latin1.GetBytes(text[..Math.Min(text.Length, MostBytes)]);
    }

    private static byte[] Unpack(byte[] bytes)
    {
        using var gzip = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        gzip.CopyTo(plain);
        return plain.ToArray();
    }

    private static byte[] Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private string Change(string text) => random.Next(12) switch
    {
        0 or 1 or 2 => Replace(text, Number(), _ => Pick(Numbers)),
        3 => Replace(text, Number(), OffByOne),
        4 => Replace(text, Word(), _ => Piece(text, Word())),
        5 => Replace(text, Pick([Word(), Line(), Byte()]), _ => ""),
        6 => Replace(text, Pick([Word(), Line(), Byte()]), Repeated),
        7 => Replace(text, Line(), line => Piece(text, Line()) + line),
        8 or 9 => text.Insert(Place(text.Length + 1), Pick(Signs)),
        10 => Replace(text, Byte(), _ => $"{(char)random.Next(256)}"),
        _ => text[..random.Next(text.Length + 1)],
    };

    private string OffByOne(string number) => long.TryParse(number, out long value) ? $"{value + Pick([-1, 1])}" : "0";

    private string Repeated(string piece) =>
        string.Concat(Enumerable.Repeat(piece, Math.Min(Pick(Repeats), 1 + MostBytes / piece.Length)));

    private string Replace(string text, Regex kind, Func<string, string> change)
    {
        Match found = Find(text, kind);
        return found.Success ? text[..found.Index] + change(found.Value) + text[(found.Index + found.Length)..] : text;
    }

    private string Piece(string text, Regex kind) => Find(text, kind).Value;

    private Match Find(string text, Regex kind) => kind.Match(text, Place(text.Length + 1));

    // A third of the changes fall in the header, where the sizes are.
    private int Place(int length) => random.Next(random.Next(3) == 0 ? Math.Min(length, 80) : length);

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];

    [GeneratedRegex("(?<![0-9])[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<!\S)\S+ ?")]
    private static partial Regex Word();

    [GeneratedRegex("^.*\n", RegexOptions.Multiline)]
    private static partial Regex Line();

    [GeneratedRegex(".", RegexOptions.Singleline)]
    private static partial Regex Byte();
}
