using System.Runtime.InteropServices;

namespace ExactPhf.Covers;

/// <summary>Compares rows and permutations by their contents.</summary>
internal sealed class ArrayComparer : IEqualityComparer<int[]>
{
    public static ArrayComparer Instance { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
