using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Vectors;

/// <summary>A register of 128 bits.</summary>
internal readonly struct Lanes128<T>(Vector128<T> value) : ILanes<Lanes128<T>, T>
{
    private readonly Vector128<T> value = value;

    public static int Count => Vector128<T>.Count;

    public ulong NonZero
    {
        [MethodImpl(Hot.Inline)]
        get => (~Vector128.Equals(value, Vector128<T>.Zero)).ExtractMostSignificantBits();
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator &(Lanes128<T> a, Lanes128<T> b) => new(a.value & b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator |(Lanes128<T> a, Lanes128<T> b) => new(a.value | b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator ^(Lanes128<T> a, Lanes128<T> b) => new(a.value ^ b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.value + b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.value - b.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator ~(Lanes128<T> a) => new(~a.value);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator >>>(Lanes128<T> a, int bits) => new(a.value >>> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Min(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Min(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Fill(T word) => new(Vector128.Create(word));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Load(ref T first) => new(Vector128.LoadUnsafe(ref first));

    [MethodImpl(Hot.Inline)]
    public void Store(ref T first) => value.StoreUnsafe(ref first);
}
