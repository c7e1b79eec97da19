using System.Security.Cryptography;
using System.Text;
using ExactPhf.Verifier;

namespace ExactPhf;

/// <summary>SHA-256, to notice damaged or mismatched files.</summary>
internal static class Digest
{
    public static string Of(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>
    /// Of a file's unpacked contents, which do not depend on the compressor. Null where it is missing
    /// or unreadable.
    /// </summary>
    public static string? OfFile(string path)
    {
        try
        {
            using var stream = Certificate.Open(path);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            return null;
        }
    }
}
