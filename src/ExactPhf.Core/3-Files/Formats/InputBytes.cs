using System.IO.Compression;

namespace ExactPhf.Formats;

/// <summary>Reads the whole of a user's file, unpacked if it is gzipped, and never past a limit.</summary>
internal static class InputBytes
{
    private const int FirstChunk = 1 << 12;
    private const int LargestChunk = 1 << 20;

    private static ReadOnlySpan<byte> GzipMagic => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> Sentinel => "the end of the gzipped file"u8;

    /// <param name="stream">Is read to its end, and stays open.</param>
    /// <param name="limit">The most bytes, both before and after unpacking.</param>
    public static byte[] Read(Stream stream, int limit)
    {
        byte[] bytes = ToEnd(stream, limit) ?? throw TooLarge("The file", limit);
        return bytes.AsSpan().StartsWith(GzipMagic) ? Unpack(bytes, limit) : bytes;
    }

    // GZipStream takes a file that is cut short for a whole one. So a second member is put after
    // the file, and comes out only if the file ended where it should.
    private static byte[] Unpack(byte[] packed, int limit)
    {
        using var both = new MemoryStream();
        both.Write(packed);
        using (var member = new GZipStream(both, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(Sentinel);
        both.Position = 0;

        using var unpacker = new GZipStream(both, CompressionMode.Decompress);
        try
        {
            byte[] bytes = ToEnd(unpacker, limit + Sentinel.Length) ?? throw TooLarge("Unpacked, the file", limit);
            if (!bytes.AsSpan().EndsWith(Sentinel))
                throw new InvalidDataException();
            return bytes[..^Sentinel.Length];
        }
        catch (InvalidDataException failure)
        {
            throw new ExactPhfException("The gzipped file is damaged or cut short.", failure);
        }
    }

    // Null past the limit. Chunks cost twice the file at most, where a doubling buffer costs four times.
    private static byte[]? ToEnd(Stream stream, int limit)
    {
        long expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        if (expected > limit)
            return null;

        var chunks = new List<ArraySegment<byte>>();
        int total = 0;
        int size = expected > 0 ? (int)expected : FirstChunk;
        while (true)
        {
            var chunk = new byte[size];
            int read = stream.ReadAtLeast(chunk, size, throwOnEndOfStream: false);
            total += read;
            if (total > limit)
                return null;
            if (read > 0)
                chunks.Add(new(chunk, 0, read));
            if (read < size)
                return Join(chunks, total);
            size = Math.Clamp(total, FirstChunk, LargestChunk);
        }
    }

    private static byte[] Join(List<ArraySegment<byte>> chunks, int total)
    {
        if (chunks is [{ Array: { } only }] && only.Length == total)
            return only;
        var all = new byte[total];
        int at = 0;
        foreach (var chunk in chunks)
        {
            chunk.CopyTo(all, at);
            at += chunk.Count;
        }
        return all;
    }

    private static ExactPhfException TooLarge(string what, int limit) =>
        new($"{what} is larger than the limit of {limit >> 20} MB.");
}
