using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ExactPhf.Vectors;

/// <summary>
/// Several words side by side. A kernel is written once against this interface, and the JIT compiles
/// it for each register width, so the scalar twin and the vector kernels cannot drift apart.
/// </summary>
internal interface ILanes<TSelf, T> where TSelf : struct, ILanes<TSelf, T>
{
    static abstract int Count { get; }

    /// <summary>One bit for each lane that is not zero.</summary>
    ulong NonZero { get; }

    static abstract TSelf operator &(TSelf a, TSelf b);
    static abstract TSelf operator |(TSelf a, TSelf b);
    static abstract TSelf operator +(TSelf a, TSelf b);
    static abstract TSelf operator -(TSelf a, TSelf b);
    static abstract TSelf operator ~(TSelf a);
    static abstract TSelf operator >>>(TSelf a, int bits);
    static abstract TSelf Min(TSelf a, TSelf b);
    static abstract TSelf Fill(T word);

    /// <summary>Unchecked, as is <see cref="Store"/>: the buffer must hold a whole register from here on.</summary>
    static abstract TSelf Load(ref T first);

    void Store(ref T first);
}

/// <summary>The scalar twin, which also serves words too wide for a vector's lanes.</summary>
internal readonly struct Lanes1<T>(T value) : ILanes<Lanes1<T>, T> where T : IBinaryInteger<T>
{
    private readonly T value = value;

    public static int Count => 1;
    public ulong NonZero => T.IsZero(value) ? 0UL : 1;
    public static Lanes1<T> operator &(Lanes1<T> a, Lanes1<T> b) => new(a.value & b.value);
    public static Lanes1<T> operator |(Lanes1<T> a, Lanes1<T> b) => new(a.value | b.value);
    public static Lanes1<T> operator +(Lanes1<T> a, Lanes1<T> b) => new(a.value + b.value);
    public static Lanes1<T> operator -(Lanes1<T> a, Lanes1<T> b) => new(a.value - b.value);
    public static Lanes1<T> operator ~(Lanes1<T> a) => new(~a.value);
    public static Lanes1<T> operator >>>(Lanes1<T> a, int bits) => new(a.value >>> bits);
    public static Lanes1<T> Min(Lanes1<T> a, Lanes1<T> b) => new(T.Min(a.value, b.value));
    public static Lanes1<T> Fill(T word) => new(word);
    public static Lanes1<T> Load(ref T first) => new(first);
    public void Store(ref T first) => first = value;
}

internal readonly struct Lanes128<T>(Vector128<T> value) : ILanes<Lanes128<T>, T>
{
    private readonly Vector128<T> value = value;

    public static int Count => Vector128<T>.Count;
    public ulong NonZero { [MethodImpl(Hot.Inline)] get => (~Vector128.Equals(value, Vector128<T>.Zero)).ExtractMostSignificantBits(); }
    [MethodImpl(Hot.Inline)] public static Lanes128<T> operator &(Lanes128<T> a, Lanes128<T> b) => new(a.value & b.value);
    [MethodImpl(Hot.Inline)] public static Lanes128<T> operator |(Lanes128<T> a, Lanes128<T> b) => new(a.value | b.value);
    [MethodImpl(Hot.Inline)] public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.value + b.value);
    [MethodImpl(Hot.Inline)] public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.value - b.value);
    [MethodImpl(Hot.Inline)] public static Lanes128<T> operator ~(Lanes128<T> a) => new(~a.value);
    [MethodImpl(Hot.Inline)] public static Lanes128<T> operator >>>(Lanes128<T> a, int bits) => new(a.value >>> bits);
    [MethodImpl(Hot.Inline)] public static Lanes128<T> Min(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Min(a.value, b.value));
    [MethodImpl(Hot.Inline)] public static Lanes128<T> Fill(T word) => new(Vector128.Create(word));
    [MethodImpl(Hot.Inline)] public static Lanes128<T> Load(ref T first) => new(Vector128.LoadUnsafe(ref first));
    [MethodImpl(Hot.Inline)] public void Store(ref T first) => value.StoreUnsafe(ref first);
}

internal readonly struct Lanes256<T>(Vector256<T> value) : ILanes<Lanes256<T>, T>
{
    private readonly Vector256<T> value = value;

    public static int Count => Vector256<T>.Count;
    public ulong NonZero { [MethodImpl(Hot.Inline)] get => (~Vector256.Equals(value, Vector256<T>.Zero)).ExtractMostSignificantBits(); }
    [MethodImpl(Hot.Inline)] public static Lanes256<T> operator &(Lanes256<T> a, Lanes256<T> b) => new(a.value & b.value);
    [MethodImpl(Hot.Inline)] public static Lanes256<T> operator |(Lanes256<T> a, Lanes256<T> b) => new(a.value | b.value);
    [MethodImpl(Hot.Inline)] public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.value + b.value);
    [MethodImpl(Hot.Inline)] public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.value - b.value);
    [MethodImpl(Hot.Inline)] public static Lanes256<T> operator ~(Lanes256<T> a) => new(~a.value);
    [MethodImpl(Hot.Inline)] public static Lanes256<T> operator >>>(Lanes256<T> a, int bits) => new(a.value >>> bits);
    [MethodImpl(Hot.Inline)] public static Lanes256<T> Min(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Min(a.value, b.value));
    [MethodImpl(Hot.Inline)] public static Lanes256<T> Fill(T word) => new(Vector256.Create(word));
    [MethodImpl(Hot.Inline)] public static Lanes256<T> Load(ref T first) => new(Vector256.LoadUnsafe(ref first));
    [MethodImpl(Hot.Inline)] public void Store(ref T first) => value.StoreUnsafe(ref first);
}

internal readonly struct Lanes512<T>(Vector512<T> value) : ILanes<Lanes512<T>, T>
{
    private readonly Vector512<T> value = value;

    public static int Count => Vector512<T>.Count;
    public ulong NonZero { [MethodImpl(Hot.Inline)] get => (~Vector512.Equals(value, Vector512<T>.Zero)).ExtractMostSignificantBits(); }
    [MethodImpl(Hot.Inline)] public static Lanes512<T> operator &(Lanes512<T> a, Lanes512<T> b) => new(a.value & b.value);
    [MethodImpl(Hot.Inline)] public static Lanes512<T> operator |(Lanes512<T> a, Lanes512<T> b) => new(a.value | b.value);
    [MethodImpl(Hot.Inline)] public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.value + b.value);
    [MethodImpl(Hot.Inline)] public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.value - b.value);
    [MethodImpl(Hot.Inline)] public static Lanes512<T> operator ~(Lanes512<T> a) => new(~a.value);
    [MethodImpl(Hot.Inline)] public static Lanes512<T> operator >>>(Lanes512<T> a, int bits) => new(a.value >>> bits);
    [MethodImpl(Hot.Inline)] public static Lanes512<T> Min(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Min(a.value, b.value));
    [MethodImpl(Hot.Inline)] public static Lanes512<T> Fill(T word) => new(Vector512.Create(word));
    [MethodImpl(Hot.Inline)] public static Lanes512<T> Load(ref T first) => new(Vector512.LoadUnsafe(ref first));
    [MethodImpl(Hot.Inline)] public void Store(ref T first) => value.StoreUnsafe(ref first);
}
