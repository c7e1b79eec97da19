using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Vectors;

/// <summary>A register of 256 bits.</summary>
internal readonly struct Lanes256<T>(Vector256<T> value) : ILanes<Lanes256<T>, T>
{
    private readonly Vector256<T> value = value;

    public static int Count => Vector256<T>.Count;

    public ulong NonZero
    {
        [MethodImpl(Hot.Inline)]
        get => (~Vector256.Equals(value, Vector256<T>.Zero)).ExtractMostSignificantBits();
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator &(Lanes256<T> a, Lanes256<T> b) => new(a.value & b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator |(Lanes256<T> a, Lanes256<T> b) => new(a.value | b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator ^(Lanes256<T> a, Lanes256<T> b) => new(a.value ^ b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.value + b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.value - b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator ~(Lanes256<T> a) => new(~a.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator >>>(Lanes256<T> a, int bits) => new(a.value >>> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Min(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Min(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Fill(T word) => new(Vector256.Create(word));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Load(ref T first) => new(Vector256.LoadUnsafe(ref first));

    [MethodImpl(Hot.Inline)]
    public void Store(ref T first) => value.StoreUnsafe(ref first);
}
