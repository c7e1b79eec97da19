using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Vectors;

/// <summary>A register of 512 bits.</summary>
internal readonly struct Lanes512<T>(Vector512<T> value) : ILanes<Lanes512<T>, T>
{
    private readonly Vector512<T> value = value;

    public static int Count => Vector512<T>.Count;

    public ulong NonZero
    {
        [MethodImpl(Hot.Inline)]
        get => (~Vector512.Equals(value, Vector512<T>.Zero)).ExtractMostSignificantBits();
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator &(Lanes512<T> a, Lanes512<T> b) => new(a.value & b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator |(Lanes512<T> a, Lanes512<T> b) => new(a.value | b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator ^(Lanes512<T> a, Lanes512<T> b) => new(a.value ^ b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.value + b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.value - b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator ~(Lanes512<T> a) => new(~a.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator >>>(Lanes512<T> a, int bits) => new(a.value >>> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Min(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Min(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Fill(T word) => new(Vector512.Create(word));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Load(ref T first) => new(Vector512.LoadUnsafe(ref first));

    [MethodImpl(Hot.Inline)]
    public void Store(ref T first) => value.StoreUnsafe(ref first);
}
